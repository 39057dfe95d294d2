#include "svg/css/css.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "svg/css/conditions.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/properties.hpp"
#include "svg/xml/limits.hpp"

namespace batten::svg {
namespace {

// What an element must have for the selector to be worth trying.
std::string key_of(const Selector& selector) {
  std::string key;
  for (const SimpleSelector& test : selector.compounds.back().tests) {
    if (test.kind == SimpleSelector::Kind::tag) key = test.name;
    if (test.ignores_case) continue;
    if (test.name == "id" && test.comparison == '=') return "#" + test.value;
    if (test.name == "class" && test.comparison == '~') key = "." + test.value;
  }
  return key;
}

std::string unknown_query(std::string_view query) {
  return "the CSS condition '" + std::string(trimmed(query).substr(0, 60)) + "'";
}

}  // namespace

std::vector<Declaration> parse_declarations(std::string_view text) {
  std::vector<Declaration> declarations;
  while (!text.empty()) {
    const std::size_t end = find_outside(text, ";{");
    const bool is_nested_rule = text.substr(end).starts_with('{');
    std::string_view rest = take_until(text, ";{");
    if (is_nested_rule) {
      take_until(text, "}");
      continue;
    }
    const std::string name = folded_value(trimmed(take_until(rest, ":")));
    const bool is_variable = name.starts_with("--");
    if (!is_variable && properties_named(name).empty()) continue;
    const std::string_view value = trimmed(take_until(rest, "!"));
    const bool important = ascii_lower(trimmed(rest)) == "important";
    if ((is_variable || !value.empty()) && (important || rest.empty()))
      declarations.push_back({name, folded_value(value), important});
  }
  return declarations;
}

void StyleSheet::add(std::string_view text, std::string_view media, const Context& context) {
  const std::optional<bool> applies = media_matches(without_comments(media), context.viewport);
  if (!applies) context.unsupported.insert(unknown_query(media));
  if (applies.value_or(false)) add_rules(without_comments(text), context, 0);
}

void StyleSheet::add_rules(std::string_view text, const Context& context, int depth) {
  context.work += text.size();
  for (text = trimmed(text); !text.empty() && context.work <= max_svg_work; text = trimmed(text)) {
    // HTML's comment marks, which once hid a style sheet from old browsers.
    if (text.starts_with("<!--") || text.starts_with("-->")) {
      text.remove_prefix(text[0] == '<' ? 4 : 3);
      continue;
    }
    const bool is_at_rule = text.starts_with('@');
    const std::string_view stops = is_at_rule ? "{;" : "{";
    const bool has_block = text.substr(find_outside(text, stops)).starts_with('{');
    const std::string_view head = trimmed(take_until(text, stops));
    const std::string_view body = has_block ? take_until(text, "}") : "";
    is_at_rule ? add_at_rule(head.substr(1), body, context, depth)
               : add_style_rule(head, body, context);
  }
}

// Browsers pass over rules that they do not know, and those for pages change nothing.
void StyleSheet::add_at_rule(std::string_view head, std::string_view body, const Context& context,
                             int depth) {
  const std::string name = ascii_lower(take_name(head));
  if (is_one_of(name, "media supports") && depth < max_syntax_depth) {
    const std::optional<bool> applies =
        name == "media" ? media_matches(head, context.viewport) : is_supported(head);
    if (!applies) context.unsupported.insert(unknown_query(head));
    if (applies.value_or(false)) add_rules(body, context, depth + 1);
  } else if (name == "font-face") {
    FontFaceRule& rule = font_faces_.emplace_back();
    while (!body.empty()) {
      std::string_view descriptor = take_until(body, ";");
      const std::string key = ascii_lower(trimmed(take_until(descriptor, ":")));
      rule[key] = folded_value(trimmed(descriptor));
    }
  } else if (is_one_of(name, "keyframes -webkit-keyframes")) {
    keyframes_.insert(ascii_lower(unquoted(trimmed(head)).value_or(std::string(trimmed(head)))));
  } else if (name == "import" ||
             (is_one_of(name, "media supports layer container scope property") && !body.empty())) {
    context.unsupported.insert("the CSS rule @" + name);
  }
}

void StyleSheet::add_style_rule(std::string_view head, std::string_view body,
                                const Context& context) {
  if (find_outside(body, "{") < body.size()) context.unsupported.insert("nested CSS rules");
  std::vector<Declaration> declarations = parse_declarations(body);
  if (declarations.empty()) return;
  context.work += 16 * declarations.size();
  blocks_.push_back(std::move(declarations));
  SelectorList list = parse_selectors(head, context.work);
  for (const std::string_view selector : list.unsupported)
    context.unsupported.insert("the CSS selector '" + std::string(selector.substr(0, 60)) + "'");
  for (Selector& selector : list.selectors) {
    std::string key = key_of(selector);
    rules_.emplace(std::move(key), Rule{std::move(selector), blocks_.size() - 1});
  }
}

std::vector<const Declaration*> StyleSheet::match(pugi::xml_node node, std::size_t& work) const {
  if (rules_.empty()) return {};
  std::set<std::string> keys{"", std::string(local_name(node)),
                             std::string("#") + node.attribute("id").value()};
  for (const std::string_view name : split(node.attribute("class").value(), ascii_spaces))
    keys.insert("." + std::string(name));
  std::set<std::pair<std::size_t, std::size_t>> found;
  for (const std::string& key : keys) {
    for (auto [entry, end] = rules_.equal_range(key); entry != end; ++entry) {
      const Rule& rule = entry->second;
      if (matches(rule.selector, node, work)) found.emplace(rule.selector.specificity, rule.block);
    }
  }
  std::vector<const Declaration*> declarations;
  for (const auto& [specificity, block] : found) {
    for (const Declaration& declaration : blocks_[block]) declarations.push_back(&declaration);
    work += 8 * blocks_[block].size();
  }
  return declarations;
}

}  // namespace batten::svg

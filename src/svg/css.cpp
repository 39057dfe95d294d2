#include "svg/css.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "svg/limits.hpp"

namespace batten::svg {
namespace {

constexpr std::size_t max_selector_parts = 16;

std::string without_comments(std::string_view text) {
  std::string plain;
  for (std::size_t start = 0; (start = text.find("/*")) != std::string_view::npos;) {
    plain.append(text.substr(0, start));
    const std::size_t end = text.find("*/", start + 2);
    text = end == std::string_view::npos ? "" : text.substr(end + 2);
  }
  return plain.append(text);
}

// The first of `stops` that is outside quotes and brackets.
std::size_t find_outside(std::string_view text, std::string_view stops) {
  int depth = 0;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (quote != 0 || c == '"' || c == '\'') {
      quote = quote == 0 ? c : quote == c ? '\0' : quote;
    } else if (depth == 0 && stops.find(c) != std::string_view::npos) {
      return i;
    } else {
      depth = std::max(
          depth + static_cast<int>(c == '(' || c == '{') - static_cast<int>(c == ')' || c == '}'),
          0);
    }
  }
  return text.size();
}

std::string_view take_until(std::string_view& text, std::string_view stops) {
  const std::string_view taken = text.substr(0, find_outside(text, stops));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

}  // namespace

std::vector<Declaration> parse_declarations(std::string_view text) {
  const std::string plain = without_comments(text);
  std::vector<Declaration> declarations;
  for (std::string_view rest = plain; !rest.empty();) {
    std::string_view value = take_until(rest, ";");
    const std::string name = ascii_lower(trimmed(take_until(value, ":")));
    const std::string_view before_bang = trimmed(take_until(value, "!"));
    if (!before_bang.empty())
      declarations.push_back(
          {name, std::string(before_bang), ascii_lower(trimmed(value)) == "important"});
  }
  return declarations;
}

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

void StyleSheet::add(std::string_view text, std::set<std::string>& unsupported) {
  const std::string plain = without_comments(text);
  for (std::string_view rest = trimmed(plain); !rest.empty(); rest = trimmed(rest)) {
    const bool has_block = rest.substr(find_outside(rest, "{;")).starts_with('{');
    const std::string_view head = trimmed(take_until(rest, "{;"));
    const std::string_view body = has_block ? take_until(rest, "}") : "";
    if (head.starts_with('@')) {
      const std::string rule(head.substr(0, head.find_first_of(" \t\r\n(")));
      if (rule != "@charset" && rule != "@namespace")
        unsupported.insert(rule == "@keyframes" ? "animation (@keyframes)"
                                                : "the CSS rule " + rule);
      continue;
    }
    blocks_.push_back(parse_declarations(body));
    for (const std::string_view selector : split(head, ",")) {
      if (!add_selector(selector))
        unsupported.insert("the CSS selector '" + std::string(selector.substr(0, 60)) + "'");
    }
  }
}

bool StyleSheet::add_selector(std::string_view text) {
  if (text.find_first_of("[:+~\\|") != std::string_view::npos) return false;
  Rule rule{{{}}, 0, blocks_.size() - 1};
  while (!text.empty() && rule.selector.size() <= max_selector_parts) {
    const std::size_t gap = std::min(text.find_first_not_of(" \t\r\n>"), text.size());
    if (gap > 0)
      rule.selector.push_back(
          {"", "", {}, text.substr(0, gap).find('>') != std::string_view::npos});
    text.remove_prefix(gap);
    const std::string_view part = text.substr(0, text.find_first_of(" \t\r\n>.#", 1));
    Compound& compound = rule.selector.back();
    if (part.starts_with('#')) {
      compound.id = part.substr(1);
      rule.specificity += 1 << 20;
    } else if (part.starts_with('.')) {
      compound.classes.emplace_back(part.substr(1));
      rule.specificity += 1 << 10;
    } else if (part != "*") {
      compound.tag = part;
      ++rule.specificity;
    }
    text.remove_prefix(part.size());
  }
  if (!text.empty()) return false;
  const Compound& last = rule.selector.back();
  std::string key = !last.id.empty()        ? "#" + last.id
                    : !last.classes.empty() ? "." + last.classes[0]
                                            : last.tag;
  rules_.emplace(std::move(key), std::move(rule));
  return true;
}

// Whether the first `count` compounds match, the last of them at this element.
bool StyleSheet::matches(const Rule& rule, std::size_t count, pugi::xml_node node,
                         std::size_t& work) {
  const Compound& compound = rule.selector[count - 1];
  if (++work > max_svg_work || node.type() != pugi::node_element ||
      (!compound.tag.empty() && compound.tag != local_name(node)) ||
      (!compound.id.empty() && compound.id != node.attribute("id").value())) {
    return false;
  }
  if (!compound.classes.empty()) {
    const auto classes = split(node.attribute("class").value(), ascii_spaces);
    work += 4 + classes.size() * compound.classes.size();
    const auto has = [&](const std::string& name) {
      return std::find(classes.begin(), classes.end(), name) != classes.end();
    };
    if (!std::all_of(compound.classes.begin(), compound.classes.end(), has)) return false;
  }
  for (pugi::xml_node above = node.parent(); count > 1 && !above.empty(); above = above.parent()) {
    if (matches(rule, count - 1, above, work)) return true;
    if (compound.is_child) break;
  }
  return count == 1;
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
      if (matches(rule, rule.selector.size(), node, work))
        found.emplace(rule.specificity, rule.block);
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

#include <algorithm>

#include "base/ascii.hpp"
#include "base/made_once.hpp"
#include "svg/css/colors.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/undrawn_properties.hpp"

namespace batten::svg {

/// The custom properties that one element sets, with their own var()s replaced.
struct Variables {
  std::shared_ptr<const Variables> outer;
  std::map<std::string_view, std::optional<std::string_view>> values;
};

namespace {

bool has_variables(std::string_view text) {
  return text.find("var(") != std::string_view::npos;
}

class Cascade {
 public:
  Cascade(Document& document, pugi::xml_node node, const Style& parent)
      : document_(document), parent_(parent), style_{static_cast<const InheritedStyle&>(parent)} {
    style_.node = node;
    style_.shows_overflow =
        is_root() || !is_one_of(local_name(node), "svg symbol marker pattern image foreignObject");
    if (is_root()) style_.transform_origin = "50% 50%";  // As for any box of a page.
    style_.outer_decorations |= parent.decorations;
    if (parent.decorations != 0) style_.outer_decoration = parent.decoration;
    std::erase_if(style_.undrawn,
                  [](const UndrawnProperty* each) { return !each->is_inherited(); });
    document.spend(parent.line.dashes.size());
  }

  Style compute() && {
    gather();
    define_variables();
    for (const bool early : {true, false}) {
      for (const Candidate& candidate : candidates_) {
        if (candidate.property->has(Property::early) != early) continue;
        const std::size_t known = style_.unmet.size();
        consider(candidate);
        for (Unmet& unmet : std::span(style_.unmet).subspan(known)) {
          unmet.longhand = candidate.property->longhand;
          unmet.is_inherited = candidate.property->has(Property::inherited);
        }
      }
      if (is_root()) style_.units.root_font_size = style_.units.font_size;
    }
    for (const Unmet& unmet : parent_.unmet) {
      document_.spend(16);
      if (unmet.is_inherited && !is_settled(unmet.longhand)) inherit_unmet(unmet.longhand);
    }
    return std::move(style_);
  }

 private:
  struct Candidate {
    const Property* property;
    std::string_view text;
  };

  [[nodiscard]] bool is_root() const { return style_.node == document_.root(); }

  [[nodiscard]] bool is_settled(std::string_view longhand) const {
    return std::find(settled_.begin(), settled_.end(), longhand) != settled_.end();
  }

  // The parent may be one that is never drawn, such as <defs>, and so never warns.
  void inherit_unmet(std::string_view longhand) {
    document_.spend(parent_.unmet.size() + style_.unmet.size());
    const auto outer = std::ranges::find(parent_.unmet, longhand, &Unmet::longhand);
    if (outer == parent_.unmet.end() ||
        std::ranges::count(style_.unmet, longhand, &Unmet::longhand) > 0)
      return;
    style_.unmet.push_back(*outer);
    style_.unmet.back().is_from_parent = true;
  }

  // The strongest first.
  void gather() {
    std::vector<const Declaration*> declarations = document_.declarations_of(style_.node);
    std::reverse(declarations.begin(), declarations.end());
    for (const Declaration* each : declarations) {
      const Declaration& declaration = *each;
      if (declaration.name.starts_with("--")) pending_.emplace(declaration.name, declaration.value);
      if (declaration.name == "all") document_.spend(1024);  // It stands for some 200 others.
      for (const Property& property : properties_named(declaration.name)) {
        if (property.has(Property::css) && (is_root() || !property.has(Property::root_only)))
          candidates_.push_back({&property, declaration.value});
      }
    }
    for (pugi::xml_attribute each = style_.node.last_attribute(); !each.empty();
         each = each.previous_attribute()) {
      const std::string_view name = each.name();
      const std::string_view text = trimmed(each.value());
      // An image's data and a path's are read once, however often they are used. Here only their
      // end is found, and a path's is looked up.
      const std::size_t bytes_for_a_unit = name.ends_with("href") ? 256 : name == "d" ? 8 : 1;
      document_.spend(name.size() + text.size() / bytes_for_a_unit);
      for (const Property& property : properties_named(name)) {
        if (property.has(Property::attribute) && !text.empty())
          candidates_.push_back({&property, property.has(Property::css) ? as_css(text) : text});
      }
    }
  }

  std::string_view as_css(std::string_view text) {
    const bool is_plain = std::none_of(text.begin(), text.end(), [](char c) {
      return (c >= 'A' && c <= 'Z') || c == '*' || c == '\\';
    });
    return is_plain ? text : document_.keep(folded_value(trimmed(without_comments(text))));
  }

  void define_variables() {
    if (pending_.empty()) return;
    own_ = std::make_shared<Variables>(Variables{parent_.variables, {}});
    style_.variables = own_;
    while (!pending_.empty()) variable(pending_.begin()->first, 0);
  }

  std::optional<std::string_view> variable(std::string_view name, int depth) {
    if (const auto entry = pending_.extract(name);
        entry && !is_one_of(entry.mapped(), "inherit unset revert")) {
      // It has no value while it is being worked out, which ends a cycle.
      std::optional<std::string_view>& value = own_->values[entry.key()];
      document_.spend(64);
      if (entry.mapped() != "initial") value = substituted(entry.mapped(), depth + 1);
    }
    for (const Variables* scope = style_.variables.get(); scope != nullptr;
         scope = scope->outer.get()) {
      document_.spend(4);
      if (const auto found = scope->values.find(name); found != scope->values.end())
        return found->second;
    }
    return std::nullopt;
  }

  // Nothing if a var() has neither a value nor a fallback.
  std::optional<std::string_view> substituted(std::string_view text, int depth) {
    if (!has_variables(text)) return text;
    if (depth > max_syntax_depth)
      document_.exceed(std::to_string(max_syntax_depth) + " CSS variables within each other");
    document_.spend(text.size());
    std::string result;
    for (std::size_t at = 0; (at = text.find("var(")) != std::string_view::npos;) {
      result += text.substr(0, at);
      text.remove_prefix(at + 4);
      std::string_view arguments = take_until(text, ")");
      const bool has_fallback = find_outside(arguments, ",") < arguments.size();
      std::optional<std::string_view> value = variable(trimmed(take_until(arguments, ",")), depth);
      if (!value && has_fallback) value = substituted(trimmed(arguments), depth + 1);
      if (!value) return std::nullopt;
      document_.spend(value->size());
      result.append(*value).append(" ");
    }
    return trimmed(document_.keep(result.append(text)));
  }

  void consider(const Candidate& candidate) {
    const Property& property = *candidate.property;
    if (is_settled(property.longhand)) return;
    const bool is_late = property.has(Property::css) && has_variables(candidate.text);
    const std::string_view text =
        is_late ? substituted(candidate.text, 0).value_or("") : candidate.text;
    if (text.empty() || !apply(property, text)) {
      document_.spend(16 * std::min<std::size_t>(text.size(), 1024));
      if (is_beyond_batten(property.name, text)) {
        style_.unmet.push_back({"the CSS value '" + std::string(property.name) + ": " +
                                std::string(text.substr(0, 60)) + "'"});
        return;
      }
      // A value with variables has won the cascade before it turns out to be invalid.
      if (!is_late) return;
      apply(property, "unset");
    }
    settled_.push_back(property.longhand);
  }

  bool apply(const Property& property, std::string_view text) {
    const Style& initial = made_once([] { return Style(); });
    if (text == "unset") text = property.has(Property::inherited) ? "inherit" : "initial";
    if (text != "inherit" && text != "initial")
      return text == "revert" || property.read(text, style_);
    property.copy(text == "inherit" ? parent_ : initial, style_);
    if (text == "inherit") inherit_unmet(property.longhand);
    return true;
  }

  Document& document_;
  const Style& parent_;
  Style style_;
  std::vector<Candidate> candidates_;
  std::vector<std::string_view> settled_;
  std::map<std::string_view, std::string_view> pending_;
  std::shared_ptr<Variables> own_;
};

}  // namespace

std::string_view Style::attribute(const char* name) const {
  return trimmed(node.attribute(name).value());
}

Color Style::resolve(const ColorSource& source) const {
  return source.text.empty() ? source.value
                             : parse_svg_color(source.text, color, is_dark).value_or(source.value);
}

Style compute_style(Document& document, pugi::xml_node node, const Style& parent) {
  return Cascade(document, node, parent).compute();
}

std::shared_ptr<const Variables> make_variables(
    std::map<std::string_view, std::optional<std::string_view>> values) {
  return std::make_shared<const Variables>(Variables{nullptr, std::move(values)});
}

Style style_in_place(Document& document, pugi::xml_node node, const Units& units) {
  Style top;
  top.units = {units.viewport, units.root_viewport};
  top.variables = document.outer_variables;
  top.color = document.outer_color;
  return compute_style(
      document, node,
      node == document.root() ? top : style_in_place(document, node.parent(), units));
}

}  // namespace batten::svg

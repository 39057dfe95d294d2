// For the files that define properties.
#pragma once

#include "svg/css/css_syntax.hpp"
#include "svg/css/properties.hpp"

namespace batten::svg {

inline constexpr unsigned presentation = Property::css | Property::attribute;
inline constexpr unsigned inherited_presentation = presentation | Property::inherited;

using PropertyTable = std::vector<Property>;

// The property of the member that `Members` lead to, whose value `parse` reads.
template <auto... Members, typename Parse>
void define(PropertyTable& table, std::string_view name, unsigned traits, const Parse& parse,
            std::string_view longhand = "") {
  table.push_back(
      {name, longhand.empty() ? name : longhand, traits,
       [parse](std::string_view text, Style& style) {
         auto value = parse(text, style);
         if (value) (style.*....*Members) = *value;
         return value.has_value();
       },
       [](const Style& from, Style& to) { (to.*....*Members) = (from.*....*Members); }});
}

using TextTest = std::function<bool(std::string_view, const Style&)>;

inline auto text_if(const TextTest& is_valid) {
  return [is_valid](std::string_view text, const Style& style) {
    return is_valid(text, style) ? std::optional(text) : std::nullopt;
  };
}

inline auto two_way_if(bool is_css, const TextTest& is_valid) {
  return [is_css, is_valid](std::string_view text, const Style& style) {
    return is_valid(text, style) ? std::optional(TwoWayValue{text, is_css}) : std::nullopt;
  };
}

/// Reads a keyword. Each choice has its synonyms between spaces.
template <typename Value>
auto one_of(std::vector<std::pair<std::string_view, Value>> choices) {
  return [choices = std::move(choices)](std::string_view text,
                                        const Style& /*style*/) -> std::optional<Value> {
    for (const auto& [words, value] : choices) {
      if (is_one_of(text, words)) return value;
    }
    return std::nullopt;
  };
}

inline auto yes_or_no(std::string_view yes, std::string_view no) {
  return one_of<bool>({{yes, true}, {no, false}});
}

void define_text_properties(PropertyTable& table);

}  // namespace batten::svg

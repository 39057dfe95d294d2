#include "svg/css/text_properties.hpp"

#include <cmath>

#include "base/ascii.hpp"
#include "svg/css/property_table.hpp"
#include "svg/css/property_values.hpp"

namespace batten::svg {
namespace {

auto word_from(std::string_view list) {
  return text_if([list](std::string_view text, const Style&) { return is_one_of(text, list); });
}

// The font shorthand sets each of its parts, to the initial value if it does not give one.
std::optional<TextStyle> parse_font_shorthand(std::string_view text, const Style& style) {
  const std::vector<std::string_view> words = words_of(text);
  TextStyle font;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string_view word = words[i];
    if (parse_font_size(word, style) && !parse_number<double>(word)) {
      const std::size_t family = i + (words[i + 1] == "/" ? 3 : 1);
      if (family >= words.size()) break;
      font.family = text.substr(static_cast<std::size_t>(words[family].data() - text.data()));
      return font;
    }
    if (word == "normal") continue;
    font.weight = parse_font_weight(word, 400).value_or(font.weight);
    font.italic = parse_font_style(word).value_or(font.italic);
    font.width = parse_font_stretch(word).value_or(font.width);
    if (word == "small-caps") font.caps = word;
  }
  return std::nullopt;
}

template <auto Member>
void define_font_part(PropertyTable& t, std::string_view longhand) {
  define<&Style::text, Member>(
      t, "font", Property::css | Property::inherited,
      [](std::string_view text, const Style& style) {
        const std::optional<TextStyle> font = parse_font_shorthand(text, style);
        return font ? std::optional((*font).*Member) : std::nullopt;
      },
      longhand);
}

void define_fonts(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  constexpr unsigned in_css = Property::css | Property::inherited;
  define<&Style::text, &TextStyle::family>(
      t, "font-family", traits, text_if([](std::string_view, const Style&) { return true; }));
  define<&Style::text, &TextStyle::weight>(t, "font-weight", traits,
                                           [](std::string_view text, const Style& style) {
                                             return parse_font_weight(text, style.text.weight);
                                           });
  define<&Style::text, &TextStyle::italic>(
      t, "font-style", traits,
      [](std::string_view text, const Style&) { return parse_font_style(text); });
  define<&Style::text, &TextStyle::width>(
      t, "font-stretch", traits,
      [](std::string_view text, const Style&) { return parse_font_stretch(text); });
  const auto caps = word_from(
      "normal small-caps all-small-caps petite-caps all-petite-caps unicase titling-caps");
  define<&Style::text, &TextStyle::caps>(t, "font-variant", traits, caps, "font-variant-caps");
  define<&Style::text, &TextStyle::caps>(t, "font-variant-caps", in_css, caps);
  define_font_part<&TextStyle::family>(t, "font-family");
  define_font_part<&TextStyle::weight>(t, "font-weight");
  define_font_part<&TextStyle::italic>(t, "font-style");
  define_font_part<&TextStyle::width>(t, "font-stretch");
  define_font_part<&TextStyle::caps>(t, "font-variant-caps");
  define<&Style::text, &TextStyle::numerals>(
      t, "font-variant-numeric", in_css,
      text_if([](std::string_view, const Style&) { return true; }));
  define<&Style::text, &TextStyle::has_ligatures>(
      t, "font-variant-ligatures", in_css,
      yes_or_no("normal common-ligatures", "none no-common-ligatures"));
  define<&Style::text, &TextStyle::kerns>(t, "font-kerning", in_css,
                                          yes_or_no("auto normal", "none"));
  const auto settings = text_if(
      [](std::string_view text, const Style&) { return parse_font_settings(text).has_value(); });
  define<&Style::text, &TextStyle::features>(t, "font-feature-settings", in_css, settings);
  define<&Style::text, &TextStyle::variations>(t, "font-variation-settings", in_css, settings);
}

std::optional<double> parse_spacing(std::string_view text, const Style& style) {
  Units units = style.units;
  units.viewport = {units.font_size, units.font_size};
  return text == "normal" ? 0 : units.length(text, Side::width);
}

// A line's style and colour may come with it, and are not followed.
std::optional<unsigned> parse_decorations(std::string_view text, Style& style) {
  unsigned lines = 0;
  bool has_more = false;
  for (const std::string_view word : words_of(text)) {
    const auto line = keyword<unsigned>(word, {{"none", 0},
                                               {"solid", 0},
                                               {"blink", 0},
                                               {"underline", underline},
                                               {"overline", overline},
                                               {"line-through", line_through}});
    const bool is_style =
        is_one_of(word, "double dotted dashed wavy") || style.units.length(word, Side::width);
    if (!line && !is_style && !is_one_of(word, "auto from-font") &&
        !parse_color_source(word, style))
      return std::nullopt;
    has_more = has_more || is_style;
    lines |= line.value_or(0);
  }
  if (has_more && lines != 0)
    style.unmet.emplace_back("the style or thickness of a text decoration");
  return lines;
}

void define_text_layout(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  constexpr unsigned in_css = Property::css | Property::inherited;
  define<&Style::text, &TextStyle::letter_spacing>(t, "letter-spacing", traits, parse_spacing);
  define<&Style::text, &TextStyle::word_spacing>(t, "word-spacing", traits, parse_spacing);
  define<&Style::text, &TextStyle::anchor>(t, "text-anchor", traits, word_from("start middle end"));
  define<&Style::text, &TextStyle::is_right_to_left>(t, "direction", traits,
                                                     yes_or_no("rtl", "ltr"));
  define<&Style::unicode_bidi>(
      t, "unicode-bidi", presentation,
      word_from("normal embed isolate bidi-override isolate-override plaintext"));
  define<&Style::text, &TextStyle::is_vertical>(
      t, "writing-mode", traits, [](std::string_view text, Style& style) {
        if (is_one_of(text, "sideways-lr sideways-rl"))
          style.unmet.push_back("the writing mode " + std::string(text));
        return yes_or_no("tb tb-rl vertical-rl vertical-lr sideways-rl",
                         "lr lr-tb rl rl-tb horizontal-tb")(text, style);
      });
  define<&Style::text, &TextStyle::orientation>(t, "text-orientation", in_css,
                                                word_from("mixed upright sideways"));
  define<&Style::text, &TextStyle::orientation>(
      t, "glyph-orientation-vertical", traits,
      [](std::string_view text, const Style&) {
        return keyword<std::string_view>(text, {{"auto", "mixed"},
                                                {"0", "upright"},
                                                {"0deg", "upright"},
                                                {"90", "sideways"},
                                                {"90deg", "sideways"}});
      },
      "text-orientation");
  const auto baseline = word_from(
      "auto baseline alphabetic ideographic hanging mathematical central middle text-before-edge "
      "text-after-edge before-edge after-edge text-top text-bottom use-script reset-size");
  define<&Style::text, &TextStyle::dominant_baseline>(t, "dominant-baseline", traits, baseline);
  define<&Style::alignment_baseline>(t, "alignment-baseline", presentation, baseline);
  define<&Style::baseline_shift>(
      t, "baseline-shift", presentation, text_if([](std::string_view text, const Style& style) {
        return is_one_of(text, "baseline sub super") || style.units.length(text, Side::width);
      }));
  define<&Style::decorations>(t, "text-decoration", presentation, parse_decorations);
  define<&Style::decorations>(t, "text-decoration-line", Property::css, parse_decorations,
                              "text-decoration");
  define<&Style::text, &TextStyle::keeps_spaces>(
      t, "white-space", in_css, yes_or_no("pre pre-wrap break-spaces", "normal nowrap pre-line"));
  define<&Style::text, &TextStyle::keeps_spaces>(t, "xml:space",
                                                 Property::attribute | Property::inherited,
                                                 yes_or_no("preserve", "default"), "white-space");
  define<&Style::text, &TextStyle::letter_case>(t, "text-transform", in_css,
                                                word_from("none uppercase lowercase capitalize"));
  const auto language =
      text_if([](std::string_view text, const Style&) { return is_language_tag(text); });
  for (const char* name : {"xml:lang", "lang"})
    define<&Style::text, &TextStyle::language>(t, name, Property::attribute | Property::inherited,
                                               language, "lang");
}

}  // namespace

std::optional<double> parse_font_weight(std::string_view text, double outer) {
  if (const std::optional<double> number = parse_number<double>(text))
    return *number >= 1 && *number <= 1000 ? number : std::nullopt;
  return keyword<double>(text, {{"normal", 400},
                                {"bold", 700},
                                {"bolder", outer < 350   ? 400
                                           : outer < 550 ? 700
                                                         : std::max(outer, 900.0)},
                                {"lighter", outer < 550   ? std::min(outer, 100.0)
                                            : outer < 750 ? 400
                                                          : 700}});
}

std::optional<bool> parse_font_style(std::string_view text) {
  return keyword<bool>(text.substr(0, text.find(' ')),
                       {{"normal", false}, {"italic", true}, {"oblique", true}});
}

std::optional<double> parse_font_stretch(std::string_view text) {
  const auto share =
      text.ends_with('%') ? parse_number<double>(text.substr(0, text.size() - 1)) : std::nullopt;
  if (share) return *share > 0 && *share <= 1000 ? share : std::nullopt;
  return keyword<double>(text, {{"ultra-condensed", 50},
                                {"extra-condensed", 62.5},
                                {"condensed", 75},
                                {"semi-condensed", 87.5},
                                {"normal", 100},
                                {"semi-expanded", 112.5},
                                {"expanded", 125},
                                {"extra-expanded", 150},
                                {"ultra-expanded", 200}});
}

std::vector<std::string> family_names(std::string_view text) {
  std::vector<std::string> names;
  for (const std::string_view item : items_of(text)) {
    if (!item.empty()) names.push_back(unquoted(item).value_or(std::string(item)));
  }
  return names;
}

std::optional<FontSettings> parse_font_settings(std::string_view text) {
  constexpr std::size_t most_settings = 32;
  FontSettings settings;
  if (text == "normal") return settings;
  for (const std::string_view item : items_of(text)) {
    const std::vector<std::string_view> words = words_of(item);
    const std::string tag = words.empty() ? "" : unquoted(words[0]).value_or("");
    const std::optional<double> value = words.size() != 2 || words[1] == "on" ? 1
                                        : words[1] == "off"                   ? 0
                                                            : parse_number<double>(words[1]);
    const bool is_plain = ascii_lower(tag).find_first_not_of(
                              "abcdefghijklmnopqrstuvwxyz0123456789") == std::string::npos;
    if (tag.size() != 4 || !is_plain || words.size() > 2 || !value || !(std::abs(*value) <= 1e6) ||
        settings.size() == most_settings)
      return std::nullopt;
    settings.emplace_back(tag, *value);
  }
  return settings;
}

void define_text_properties(PropertyTable& table) {
  define_fonts(table);
  define_text_layout(table);
}

}  // namespace batten::svg

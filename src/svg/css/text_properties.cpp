#include "svg/css/text_properties.hpp"

#include <cmath>

#include "base/ascii.hpp"
#include "svg/css/font_variants.hpp"
#include "svg/css/property_table.hpp"
#include "svg/css/property_values.hpp"

namespace batten::svg {
namespace {

// Outside the range a number is invalid, unless it is calculated.
std::optional<double> within_range(double least, double most, double value, std::string_view text) {
  if ((value < least || value > most) && !text.ends_with(')')) return std::nullopt;
  return std::clamp(value, least, most);
}

std::optional<double> value_in(std::string_view text, Dimension dimension) {
  const std::optional<Quantity> given = parse_quantity(text, {});
  return given && given->dimension == dimension ? std::optional(given->value) : std::nullopt;
}

// The tags and numbers of font-feature-settings or font-variation-settings.
std::optional<SharedFontSettings> parse_font_settings(std::string_view text, Style& style) {
  constexpr std::size_t most_settings = 32;
  FontSettings settings;
  if (text == "normal") return SharedFontSettings();
  std::string_view unmet;
  for (const std::string_view item : items_of(text)) {
    const std::vector<std::string_view> words = words_of(item);
    const std::string tag = words.empty() ? "" : unquoted(words[0]).value_or("");
    const std::optional<double> value = words.size() != 2 || words[1] == "on" ? 1
                                        : words[1] == "off"                   ? 0
                                                            : value_in(words[1], Dimension::number);
    if (tag.size() != 4 || words.size() > 2 || !value) return std::nullopt;
    if (ascii_lower(tag).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") !=
        std::string::npos)
      unmet = "a font setting whose tag is not letters and digits";
    else if (settings.size() == most_settings)
      unmet = "more than 32 font settings in a list";
    else
      settings.emplace_back(tag, std::clamp(*value, -1e6, 1e6));
  }
  if (!unmet.empty()) style.unmet.push_back({std::string(unmet)});
  return std::make_shared<const FontSettings>(std::move(settings));
}

std::optional<BaselineShift> parse_baseline_shift(std::string_view text, const Style& style) {
  if (text == "sub") return BaselineShift{BaselineShift::Kind::subscript};
  if (text == "super") return BaselineShift{BaselineShift::Kind::superscript};
  if (text == "baseline") return BaselineShift{};
  if (style.units.length(text, Side::width)) return BaselineShift{.length = text};
  return std::nullopt;
}

// The font shorthand sets each of its parts, to the initial value if it does not give one.
std::optional<TextStyle> parse_font_shorthand(std::string_view text, const Style& style) {
  const std::vector<std::string_view> words = words_of(text);
  TextStyle font;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const std::string_view word = words[i];
    if (parse_size_in_font(word, style)) {
      const std::size_t family = i + (words[i + 1] == "/" ? 3 : 1);
      if (family >= words.size()) break;
      font.family = text.substr(static_cast<std::size_t>(words[family].data() - text.data()));
      return font;
    }
    if (word == "normal") continue;
    font.weight = parse_font_weight(word, 400).value_or(font.weight);
    font.slant = parse_font_style(word).value_or(font.slant);
    if (i > 0 && words[i - 1] == "oblique") font.slant = parse_slant(word).value_or(font.slant);
    font.width = parse_font_stretch(word).value_or(font.width);
    if (word == "small-caps") font.caps = Caps::small;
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

// A plot may have the shorthand on each of its labels, so it is not read again for each reset.
bool is_font_shorthand(std::string_view text, const Style& style) {
  thread_local std::string last_valid;
  if (text == last_valid) return !text.empty();
  if (!parse_font_shorthand(text, style)) return false;
  last_valid = text;
  return true;
}

// What the shorthand cannot give, and so always sets to the initial value.
template <auto Member>
void define_font_reset(PropertyTable& t, std::string_view longhand) {
  define<&Style::text, Member>(
      t, "font", Property::css | Property::inherited,
      [initial = TextStyle().*Member](std::string_view text, const Style& style) {
        return is_font_shorthand(text, style) ? std::optional(initial) : std::nullopt;
      },
      longhand);
}

void define_font_shorthand(PropertyTable& t) {
  define_font_part<&TextStyle::family>(t, "font-family");
  define_font_part<&TextStyle::weight>(t, "font-weight");
  define_font_part<&TextStyle::slant>(t, "font-style");
  define_font_part<&TextStyle::width>(t, "font-stretch");
  define_font_part<&TextStyle::caps>(t, "font-variant-caps");
  define_font_reset<&TextStyle::ligatures>(t, "font-variant-ligatures");
  define_font_reset<&TextStyle::numerals>(t, "font-variant-numeric");
  define_font_reset<&TextStyle::east_asian>(t, "font-variant-east-asian");
  define_font_reset<&TextStyle::alternates>(t, "font-variant-alternates");
  define_font_reset<&TextStyle::position>(t, "font-variant-position");
  define_font_reset<&TextStyle::emoji>(t, "font-variant-emoji");
  define_font_reset<&TextStyle::kerns>(t, "font-kerning");
  define_font_reset<&TextStyle::has_optical_sizing>(t, "font-optical-sizing");
  define_font_reset<&TextStyle::features>(t, "font-feature-settings");
  define_font_reset<&TextStyle::variations>(t, "font-variation-settings");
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
  define<&Style::text, &TextStyle::slant>(
      t, "font-style", traits,
      [](std::string_view text, const Style&) { return parse_font_style(text); });
  define<&Style::text, &TextStyle::width>(
      t, "font-stretch", traits,
      [](std::string_view text, const Style&) { return parse_font_stretch(text); });
  define<&Style::text, &TextStyle::kerns>(t, "font-kerning", in_css,
                                          yes_or_no("auto normal", "none"));
  define<&Style::text, &TextStyle::has_optical_sizing>(t, "font-optical-sizing", in_css,
                                                       yes_or_no("auto", "none"));
  define<&Style::text, &TextStyle::features>(t, "font-feature-settings", in_css,
                                             parse_font_settings);
  define<&Style::text, &TextStyle::variations>(t, "font-variation-settings", in_css,
                                               parse_font_settings);
}

std::optional<double> parse_spacing(std::string_view text, const Style& style) {
  Units units = style.units;
  units.viewport = {units.font_size, units.font_size};
  return text == "normal" ? 0 : units.length(text, Side::width);
}

// The parts of text-decoration that a value gives.
struct DecorationParts {
  std::optional<unsigned> lines;
  std::optional<LineStyle> style;
  std::optional<std::optional<double>> thickness;
  std::optional<std::optional<Color>> color;

  [[nodiscard]] int count() const {
    return (lines ? 1 : 0) + (style ? 1 : 0) + (thickness ? 1 : 0) + (color ? 1 : 0);
  }
};

std::optional<DecorationParts> parse_decoration(std::string_view text, const Style& style) {
  DecorationParts parts;
  for (const std::string_view word : words_of(text)) {
    if (const auto line = keyword<unsigned>(word, {{"none", 0},
                                                   {"blink", 0},
                                                   {"underline", underline},
                                                   {"overline", overline},
                                                   {"line-through", line_through}})) {
      parts.lines = parts.lines.value_or(0) | *line;
    } else if (const auto kind = keyword<LineStyle>(word, {{"solid", LineStyle::solid},
                                                           {"double", LineStyle::twice},
                                                           {"dotted", LineStyle::dotted},
                                                           {"dashed", LineStyle::dashed},
                                                           {"wavy", LineStyle::wavy}})) {
      parts.style = kind;
    } else if (is_one_of(word, "auto from-font")) {
      parts.thickness.emplace(std::nullopt);
    } else if (const auto length = word != "normal" ? parse_spacing(word, style) : std::nullopt) {
      parts.thickness.emplace(length);
    } else if (const auto color = parse_color_source(word, style)) {
      parts.color.emplace(word != "currentcolor" ? std::optional(style.resolve(*color))
                                                 : std::nullopt);
    } else {
      return std::nullopt;
    }
  }
  return parts;
}

// A longhand, and the part of the shorthand that sets it.
template <auto Part, auto... Members>
void define_decoration_part(PropertyTable& t, std::string_view longhand) {
  define<Members...>(t, longhand, Property::css, [](std::string_view text, const Style& style) {
    const std::optional<DecorationParts> parts = parse_decoration(text, style);
    return parts && parts->count() == 1 ? (*parts).*Part : std::nullopt;
  });
  define<Members...>(
      t, "text-decoration", presentation,
      [](std::string_view text, const Style& style) {
        std::optional<DecorationParts> parts = parse_decoration(text, style);
        if (parts && !((*parts).*Part)) ((*parts).*Part).emplace();
        return parts ? (*parts).*Part : std::nullopt;
      },
      longhand);
}

void define_decorations(PropertyTable& t) {
  using Parts = DecorationParts;
  constexpr auto own = &Style::decoration;
  define_decoration_part<&Parts::lines, &Style::decorations>(t, "text-decoration-line");
  define_decoration_part<&Parts::style, own, &DecorationStyle::style>(t, "text-decoration-style");
  define_decoration_part<&Parts::thickness, own, &DecorationStyle::thickness>(
      t, "text-decoration-thickness");
  define_decoration_part<&Parts::color, own, &DecorationStyle::color>(t, "text-decoration-color");
}

void define_text_layout(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  constexpr unsigned in_css = Property::css | Property::inherited;
  define<&Style::text, &TextStyle::letter_spacing>(t, "letter-spacing", traits, parse_spacing);
  define<&Style::text, &TextStyle::word_spacing>(t, "word-spacing", traits, parse_spacing);
  define<&Style::text, &TextStyle::anchor>(t, "text-anchor", traits,
                                           one_of<TextAnchor>({{"start", TextAnchor::start},
                                                               {"middle", TextAnchor::middle},
                                                               {"end", TextAnchor::end}}));
  define<&Style::text, &TextStyle::is_right_to_left>(t, "direction", traits,
                                                     yes_or_no("rtl", "ltr"));
  define<&Style::unicode_bidi>(
      t, "unicode-bidi", presentation,
      one_of<UnicodeBidi>({{"normal", UnicodeBidi::normal},
                           {"embed", UnicodeBidi::embed},
                           {"isolate", UnicodeBidi::isolate},
                           {"bidi-override", UnicodeBidi::bidi_override},
                           {"isolate-override", UnicodeBidi::isolate_override},
                           {"plaintext", UnicodeBidi::plaintext}}));
  define<&Style::text, &TextStyle::is_vertical>(
      t, "writing-mode", traits, [](std::string_view text, Style& style) {
        if (is_one_of(text, "sideways-lr sideways-rl"))
          style.unmet.push_back({"the writing mode " + std::string(text)});
        return yes_or_no("tb tb-rl vertical-rl vertical-lr sideways-rl",
                         "lr lr-tb rl rl-tb horizontal-tb")(text, style);
      });
  define<&Style::text, &TextStyle::orientation>(
      t, "text-orientation", in_css,
      one_of<TextOrientation>({{"mixed", TextOrientation::mixed},
                               {"upright", TextOrientation::upright},
                               {"sideways", TextOrientation::sideways}}));
  define<&Style::text, &TextStyle::orientation>(
      t, "glyph-orientation-vertical", traits,
      one_of<TextOrientation>({{"auto", TextOrientation::mixed},
                               {"0 0deg", TextOrientation::upright},
                               {"90 90deg", TextOrientation::sideways}}),
      "text-orientation");
}

void define_baselines(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  const auto baseline =
      one_of<Baseline>({{"auto baseline", Baseline::automatic},
                        {"alphabetic use-script reset-size", Baseline::alphabetic},
                        {"text-before-edge before-edge text-top", Baseline::top},
                        {"text-after-edge after-edge text-bottom ideographic", Baseline::bottom},
                        {"middle", Baseline::middle},
                        {"central", Baseline::central},
                        {"hanging", Baseline::hanging},
                        {"mathematical", Baseline::mathematical}});
  define<&Style::text, &TextStyle::dominant_baseline>(t, "dominant-baseline", traits, baseline);
  define<&Style::alignment_baseline>(t, "alignment-baseline", presentation, baseline);
  define<&Style::baseline_shift>(t, "baseline-shift", presentation, parse_baseline_shift);
}

std::optional<LetterCase> parse_text_transform(std::string_view text, Style& style) {
  if (text == "none") return LetterCase::none;
  std::optional<LetterCase> letter_case;
  std::string_view unmet;
  for (const std::string_view word : words_of(text)) {
    if (is_one_of(word, "full-width full-size-kana math-auto")) {
      unmet = word;
      continue;
    }
    if (letter_case) return std::nullopt;
    letter_case = keyword<LetterCase>(word, {{"uppercase", LetterCase::upper},
                                             {"lowercase", LetterCase::lower},
                                             {"capitalize", LetterCase::capitalize}});
    if (!letter_case) return std::nullopt;
  }
  if (!unmet.empty()) style.unmet.push_back({"text-transform: " + std::string(unmet)});
  return letter_case.value_or(LetterCase::none);
}

void define_characters(PropertyTable& t) {
  constexpr unsigned in_css = Property::css | Property::inherited;
  define<&Style::text, &TextStyle::keeps_spaces>(
      t, "white-space", in_css, yes_or_no("pre pre-wrap break-spaces", "normal nowrap pre-line"));
  define<&Style::text, &TextStyle::keeps_spaces>(
      t, "white-space-collapse", in_css,
      yes_or_no("preserve preserve-spaces break-spaces", "collapse preserve-breaks"),
      "white-space");
  define<&Style::text, &TextStyle::keeps_spaces>(t, "xml:space",
                                                 Property::attribute | Property::inherited,
                                                 yes_or_no("preserve", "default"), "white-space");
  define<&Style::text, &TextStyle::letter_case>(t, "text-transform", in_css, parse_text_transform);
  const auto language =
      text_if([](std::string_view text, const Style&) { return is_language_tag(text); });
  for (const char* name : {"xml:lang", "lang"})
    define<&Style::text, &TextStyle::language>(t, name, Property::attribute | Property::inherited,
                                               language, "lang");
}

}  // namespace

std::optional<double> parse_font_weight(std::string_view text, double outer) {
  if (const std::optional<double> number = value_in(text, Dimension::number))
    return within_range(1, 1000, *number, text);
  return keyword<double>(text, {{"normal", 400},
                                {"bold", 700},
                                {"bolder", outer < 350   ? 400
                                           : outer < 550 ? 700
                                                         : std::max(outer, 900.0)},
                                {"lighter", outer < 550   ? std::min(outer, 100.0)
                                            : outer < 750 ? 400
                                                          : 700}});
}

std::optional<double> parse_slant(std::string_view text) {
  const std::optional<double> angle = value_in(text, Dimension::angle);
  return angle ? within_range(-90, 90, *angle, text) : std::nullopt;
}

std::optional<double> parse_font_style(std::string_view text) {
  const std::vector<std::string_view> words = words_of(text);
  if (words.size() == 2 && words[0] == "oblique") return parse_slant(words[1]);
  return keyword<double>(trimmed(text),
                         {{"normal", 0}, {"italic", usual_slant}, {"oblique", usual_slant}});
}

std::optional<double> parse_font_stretch(std::string_view text) {
  if (const std::optional<double> share = value_in(text, Dimension::percentage)) {
    if (*share < 0 && !text.ends_with(')')) return std::nullopt;
    return std::clamp(*share, 1.0, 1000.0);  // No font is narrower or wider.
  }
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

void define_text_properties(PropertyTable& table) {
  define_fonts(table);
  define_font_variants(table);
  define_font_shorthand(table);
  define_text_layout(table);
  define_baselines(table);
  define_decorations(table);
  define_characters(table);
}

}  // namespace batten::svg

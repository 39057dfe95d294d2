#include "text/markup/pango_attributes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <hb.h>

#include "base/ascii.hpp"
#include "base/made_once.hpp"
#include "batten/limits.hpp"
#include "text/markup/width_names.hpp"

namespace batten::text {
namespace {

constexpr double pango_scale = 1024;
constexpr double size_step = 1.2;

template <typename Value>
using Keywords = std::initializer_list<std::pair<std::string_view, Value>>;

template <typename Value>
std::optional<Value> keyword_in(std::string_view text, Keywords<Value> keywords) {
  const std::string word = folded_name(text);
  for (const auto& [name, value] : keywords) {
    if (name == word) return value;
  }
  return std::nullopt;
}

std::optional<double> number_within(std::string_view text, double low, double high) {
  const std::optional<double> number = parse_number<double>(trimmed(text));
  return number && *number >= low && *number <= high ? number : std::nullopt;
}

std::optional<double> number_with_unit(std::string_view text, std::string_view unit,
                                       double factor) {
  constexpr double largest = 1e9;
  if (!text.ends_with(unit)) return std::nullopt;
  const auto number = number_within(text.substr(0, text.size() - unit.size()), -largest, largest);
  return number ? std::optional(*number * factor) : std::nullopt;
}

std::optional<double> named_weight(std::string_view text) {
  return keyword_in<double>(
      text, {{"thin", 100},       {"ultralight", 200},  {"extralight", 200},  {"light", 300},
             {"semilight", 350},  {"demilight", 350},   {"book", 380},        {"normal", 400},
             {"regular", 400},    {"medium", 500},      {"semibold", 600},    {"demibold", 600},
             {"bold", 700},       {"ultrabold", 800},   {"extrabold", 800},   {"heavy", 900},
             {"black", 900},      {"ultraheavy", 1000}, {"extraheavy", 1000}, {"ultrablack", 1000},
             {"extrablack", 1000}});
}

std::optional<bool> named_slant(std::string_view text) {
  return keyword_in<bool>(text, {{"normal", false}, {"italic", true}, {"oblique", true}});
}

std::optional<double> named_width(std::string_view text) {
  const std::string word = folded_name(text);
  for (const auto& [name, percent] : width_names) {
    if (name == word) return percent;
  }
  return word == "normal" ? std::optional(100.0) : std::nullopt;
}

// The last word of a description, without the blanks after it. It is empty after a comma.
std::string_view last_word(std::string_view text) {
  text = trimmed(text);
  return text.substr(text.find_last_of(", \t\r\n\f\v") + 1);
}

// Pango also has three and four digits for each channel.
std::optional<Color> pango_color(std::string_view text) {
  const std::size_t digits = text.size() == 10 ? 3 : text.size() == 13 || text.size() == 17 ? 4 : 0;
  if (!text.starts_with('#') || digits == 0) return parse_color(text);
  if (!parse_number<std::uint64_t>(text.substr(1), 16)) return std::nullopt;
  std::string shorter = "#";
  for (std::size_t i = 1; i < text.size(); i += digits) shorter += text.substr(i, 2);
  return parse_color(shorter);
}

bool are_features(std::string_view list) {
  return std::ranges::all_of(split(list, ","), [](std::string_view text) {
    hb_feature_t feature{};
    return hb_feature_from_string(text.data(), static_cast<int>(text.size()), &feature) != 0;
  });
}

class SpanReader {
 public:
  SpanReader(TextSpan& span, MarkupContext& context) : span_(span), context_(context) {}

  void read(const MarkupAttributes& attributes) {
    // A whole description comes before its parts, and a colour before its alpha.
    for (const int turn : {0, 1, 2}) {
      for (const auto& [given, value] : attributes) {
        const std::string name = folded_name(given);
        const int own_turn = name == "font" || name == "fontdesc" ? 0
                             : name.ends_with("alpha")            ? 2
                                                                  : 1;
        if (own_turn == turn && !read_attribute(name, given, value))
          throw MarkupFault("'" + value.substr(0, 60) + "' is no value for " + std::string(given));
      }
    }
  }

 private:
  template <typename Value>
  static bool set(std::optional<Value>& target, const std::optional<Value>& value) {
    return (target = value).has_value();
  }

  bool read_attribute(const std::string& name, std::string_view given, const std::string& value) {
    const auto is = [&](std::initializer_list<std::string_view> names) {
      return std::find(names.begin(), names.end(), name) != names.end();
    };
    if (is({"font", "fontdesc"})) return read_description(value);
    if (is({"fontfamily", "face", "family"})) return !(span_.family = trimmed(value)).empty();
    if (is({"fontsize", "size"})) return read_size(value);
    if (is({"fontstyle", "style"})) return set(span_.italic, named_slant(value));
    if (is({"fontweight", "weight"}))
      return set(span_.weight, named_weight(value)) ||
             set(span_.weight, number_within(value, 1, 1000));
    if (is({"fontstretch", "stretch"})) return set(span_.stretch, named_width(value));
    if (is({"fontvariant", "variant"})) return read_variant(value);
    if (is({"fontfeatures", "features"})) return span_.features += value + ",", are_features(value);
    if (is({"fontvariations", "variations"})) return read_variations(value);
    if (is({"foreground", "fgcolor", "color"})) return set(span_.foreground, pango_color(value));
    if (is({"background", "bgcolor"})) return set(span_.background, pango_color(value));
    if (is({"alpha", "fgalpha"})) return read_alpha(value, span_.foreground, context_.foreground);
    if (is({"backgroundalpha", "bgalpha"}))
      return read_alpha(value, span_.background, context_.background);
    if (is({"underlinecolor"})) return set(span_.underline_color, pango_color(value));
    if (is({"strikethroughcolor"})) return set(span_.strikethrough_color, pango_color(value));
    if (is({"underline"})) {
      using enum Underline;
      return set(span_.underline, keyword_in<Underline>(value, {{"none", none},
                                                                {"false", none},
                                                                {"single", single},
                                                                {"true", single},
                                                                {"low", single},
                                                                {"error", single},
                                                                {"singleline", single},
                                                                {"errorline", single},
                                                                {"double", twice},
                                                                {"doubleline", twice}}));
    }
    if (is({"strikethrough"}))
      return set(span_.strikethrough,
                 keyword_in<bool>(
                     value, {{"true", true}, {"yes", true}, {"false", false}, {"no", false}}));
    if (is({"letterspacing"})) return set(span_.letter_spacing, length_of(value, 1));
    if (is({"rise"}))
      return span_.rise = height_of(value).value_or(0), height_of(value).has_value();
    if (is({"lineheight"})) return read_line_height(trimmed(value));
    if (is({"lang", "language"})) return is_language_tag(span_.language = trimmed(value));
    throw MarkupFault("the attribute '" + std::string(given.substr(0, 60)) + "' is not supported");
  }

  // A bare number counts 1024ths of `unit`.
  [[nodiscard]] std::optional<double> length_of(std::string_view text, double unit) const {
    if (const auto points = number_with_unit(text, "pt", context_.dpi / 72)) return points;
    if (const auto pixels = number_with_unit(text, "px", 1)) return pixels;
    return number_with_unit(text, "", unit / pango_scale);
  }

  // Pango scales only the sizes of fonts by the resolution, so here a point is a pixel.
  [[nodiscard]] std::optional<double> height_of(std::string_view text) const {
    return text.ends_with("pt") ? number_with_unit(text, "pt", 1) : length_of(text, 1);
  }

  // A whole number over 1024 is a length, and any other a factor.
  bool read_line_height(std::string_view text) {
    const std::optional<double> number = number_within(text, 0, 1e6);
    if (number && (*number <= pango_scale || text.find('.') != std::string_view::npos))
      return set(span_.line_height, number);
    return set(span_.absolute_line_height, height_of(text)) && span_.absolute_line_height >= 0;
  }

  bool set_size(std::optional<double> pixels) {
    return set(span_.size, pixels) && pixels >= limits::font_size.low &&
           pixels <= limits::font_size.high;
  }

  bool read_size(std::string_view text) {
    constexpr double step = size_step;
    // These are shares of the size that was last given outright, however deep they are.
    std::optional<double> share = keyword_in<double>(text, {{"xxsmall", 1 / (step * step * step)},
                                                            {"xsmall", 1 / (step * step)},
                                                            {"small", 1 / step},
                                                            {"medium", 1},
                                                            {"large", step},
                                                            {"xlarge", step * step},
                                                            {"xxlarge", step * step * step}});
    if (!share) share = number_with_unit(text, "%", 0.01);
    if (share) return span_.scale = *share / context_.scale, *share >= 1e-3 && *share <= 1e3;
    const auto factor = keyword_in<double>(text, {{"smaller", 1 / step}, {"larger", step}});
    span_.scale = factor.value_or(1);
    return factor || set_size(length_of(text, context_.dpi / 72));
  }

  bool read_variant(std::string_view text) {
    const auto features = keyword_in<const char*>(text, {{"normal", "-smcp,-c2sc,"},
                                                         {"smallcaps", "smcp,"},
                                                         {"allsmallcaps", "smcp,c2sc,"},
                                                         {"petitecaps", "pcap,"},
                                                         {"allpetitecaps", "pcap,c2pc,"},
                                                         {"unicase", "unic,"},
                                                         {"titlecaps", "titl,"}});
    span_.features += features.value_or("");
    return features.has_value();
  }

  bool read_variations(std::string_view text) {
    for (const std::string_view setting : split(text, ",")) {
      const std::vector<std::string_view> sides = split(setting, "= '\"");
      const auto value = sides.size() == 2 ? number_with_unit(sides[1], "", 1) : std::nullopt;
      if (!value || sides[0].size() > 4) return false;
      span_.variations.push_back({std::string(sides[0]), *value});
    }
    return true;
  }

  static bool read_alpha(std::string_view text, std::optional<Color>& color,
                         const std::optional<Color>& outer) {
    if (!color) color = outer;
    if (!color) throw MarkupFault("an alpha needs a colour, in its span or one around it");
    std::optional<double> share = number_with_unit(text, "%", 0.01);
    if (!share) share = number_with_unit(text, "", 1.0 / 65535);
    if (!share || *share < 0 || *share > 1.0001) return false;
    color->alpha = static_cast<std::uint8_t>(std::lround(*share * 255));
    return true;
  }

  // Roman is left to the family, or Times New Roman would lose it.
  bool read_style_word(std::string_view word) {
    const std::string name = folded_name(word);
    if (name == "normal" || name == "notrotated") return true;
    if (name == "upsidedown" || name == "rotatedleft" || name == "rotatedright")
      throw MarkupFault("the gravity '" + std::string(word) + "' is not supported");
    const std::optional<double> weight =
        name.starts_with("weight=") ? number_within(name.substr(7), 1, 1000) : named_weight(word);
    if (weight) return set(span_.weight, weight);
    if (const auto italic = named_slant(word)) return set(span_.italic, italic);
    if (const auto width = named_width(word)) return set(span_.stretch, width);
    return read_variant(word);
  }

  // "FAMILIES STYLES SIZE @VARIATIONS #FEATURES", each of which may be left out. It is read from
  // its end, and all up to a comma is families.
  bool read_description(std::string_view text) {
    const auto drop_last_word = [&] {
      text = trimmed(text);
      text.remove_suffix(last_word(text).size());
    };
    if (const std::size_t at = text.rfind('#');
        at == 0 || (at != std::string_view::npos && text[at - 1] == ' ')) {
      if (!are_features(text.substr(at + 1))) return false;
      span_.features.append(text.substr(at + 1)).append(",");
      text = text.substr(0, at);
    }
    if (const std::size_t at = text.find('@'); at != std::string_view::npos) {
      if (!read_variations(text.substr(at + 1))) return false;
      text = text.substr(0, at);
    }
    std::optional<double> size = number_with_unit(last_word(text), "px", 1);
    if (!size) size = number_with_unit(last_word(text), "", context_.dpi / 72);
    if (size && !set_size(size)) return false;
    if (size) drop_last_word();
    span_.weight = 400;
    span_.italic = false;
    while (read_style_word(last_word(text))) drop_last_word();
    text = trimmed(text);
    if (text.ends_with(',')) text.remove_suffix(1);
    span_.family = join(split(text, ascii_spaces), " ");
    if (!span_.family.empty() && !span_.stretch) span_.stretch = 100;
    return true;
  }

  TextSpan& span_;
  MarkupContext& context_;
};

}  // namespace

TextSpan span_of_element(std::string_view name, const MarkupAttributes& attributes,
                         MarkupContext& context) {
  const auto& plain_elements = made_once([] {
    return std::map<std::string_view, TextSpan>{{"markup", {}},
                                                {"b", {.weight = 700}},
                                                {"i", {.italic = true}},
                                                {"u", {.underline = Underline::single}},
                                                {"s", {.strikethrough = true}},
                                                {"sub", {.position = ScriptPosition::subscript}},
                                                {"sup", {.position = ScriptPosition::superscript}},
                                                {"big", {.scale = size_step}},
                                                {"small", {.scale = 1 / size_step}},
                                                {"tt", {.family = "monospace"}}};
  });
  TextSpan span;
  if (name == "span") {
    SpanReader(span, context).read(attributes);
  } else if (const auto known = plain_elements.find(name); known == plain_elements.end()) {
    throw MarkupFault("there is no tag <" + std::string(name.substr(0, 60)) +
                      ">; the tags are b, i, u, s, sub, sup, big, small, tt and span");
  } else if (!attributes.empty()) {
    throw MarkupFault("<" + std::string(name) + "> takes no attributes; <span> does");
  } else {
    span = known->second;
  }
  context.scale = span.size ? 1 : context.scale * span.scale;
  if (span.foreground) context.foreground = span.foreground;
  if (span.background) context.background = span.background;
  return span;
}

}  // namespace batten::text

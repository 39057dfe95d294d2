#include "text/markup/pango_attributes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <hb.h>

#include "base/ascii.hpp"
#include "base/made_once.hpp"
#include "batten/limits.hpp"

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
  return keyword_in<double>(text, {{"thin", 100},
                                   {"ultralight", 200},
                                   {"extralight", 200},
                                   {"light", 300},
                                   {"semilight", 350},
                                   {"book", 380},
                                   {"normal", 400},
                                   {"regular", 400},
                                   {"medium", 500},
                                   {"semibold", 600},
                                   {"demibold", 600},
                                   {"bold", 700},
                                   {"ultrabold", 800},
                                   {"extrabold", 800},
                                   {"heavy", 900},
                                   {"black", 900},
                                   {"ultraheavy", 1000}});
}

std::optional<bool> named_slant(std::string_view text) {
  return keyword_in<bool>(text, {{"normal", false}, {"italic", true}, {"oblique", true}});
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
      return span_.rise = length_of(value, 1).value_or(0), length_of(value, 1).has_value();
    if (is({"lang", "language"})) return is_language_tag(span_.language = trimmed(value));
    throw MarkupFault("the attribute '" + std::string(given.substr(0, 60)) + "' is not supported");
  }

  // A bare number counts 1024ths of `unit`.
  [[nodiscard]] std::optional<double> length_of(std::string_view text, double unit) const {
    if (const auto points = number_with_unit(text, "pt", context_.dpi / 72)) return points;
    if (const auto pixels = number_with_unit(text, "px", 1)) return pixels;
    return number_with_unit(text, "", unit / pango_scale);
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
    const auto features = keyword_in<const char*>(
        text, {{"normal", "-smcp,-c2sc,"}, {"smallcaps", "smcp,"}, {"allsmallcaps", "smcp,c2sc,"}});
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

  // "FAMILIES STYLES SIZE @VARIATIONS", each of which may be left out. It is read from its end.
  bool read_description(std::string_view text) {
    const std::size_t at = std::min(text.find('@'), text.size());
    if (at < text.size() && !read_variations(text.substr(at + 1))) return false;
    std::vector<std::string_view> words = split(text.substr(0, at), ascii_spaces);
    if (!words.empty()) {
      std::optional<double> size = number_with_unit(words.back(), "px", 1);
      if (!size) size = number_with_unit(words.back(), "", context_.dpi / 72);
      if (size && !set_size(size)) return false;
      if (size) words.pop_back();
    }
    span_.weight = 400;
    span_.italic = false;
    std::string width;  // Installed fonts know it as a part of the family's name.
    for (; !words.empty(); words.pop_back()) {
      if (const auto weight = named_weight(words.back()))
        span_.weight = weight;
      else if (const auto italic = named_slant(words.back()))
        span_.italic = italic;
      else if (folded_name(words.back()).ends_with("condensed") ||
               folded_name(words.back()).ends_with("expanded"))
        width = words.back();
      else if (!read_variant(words.back()))
        break;
    }
    span_.family = join(words, " ");
    if (!width.empty() && !words.empty()) span_.family += " " + width;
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

#include "svg/css/property_values.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "svg/css/colors.hpp"
#include "svg/css/css_syntax.hpp"

namespace batten::svg {
namespace {

bool are_all_of(const std::vector<std::string_view>& words, std::string_view list) {
  return std::all_of(words.begin(), words.end(),
                     [list](std::string_view word) { return is_one_of(word, list); });
}

std::optional<double> at_least(double least, std::optional<double> value, std::string_view text) {
  if (!value || (*value < least && !text.ends_with(')'))) return std::nullopt;
  return std::max(*value, least);
}

}  // namespace

std::optional<ColorSource> parse_color_source(std::string_view text, const Style& style) {
  const std::optional<Color> color = parse_svg_color(text, style.color, style.is_dark);
  if (!color) return std::nullopt;
  return ColorSource{*color, text.find("currentcolor") != std::string_view::npos ? text : ""};
}

std::optional<PaintSource> parse_paint(std::string_view text, const Style& style) {
  if (text == "context-fill") return PaintSource{.context = ContextPaint::fill};
  if (text == "context-stroke") return PaintSource{.context = ContextPaint::stroke};
  PaintSource paint;
  if (text.starts_with("url(")) {
    paint.reference = words_of(text)[0];
    text = trimmed(text.substr(paint.reference.size()));
  }
  if (text.empty() || text == "none") return paint;
  paint.color = parse_color_source(text, style);
  return paint.color ? std::optional(paint) : std::nullopt;
}

std::optional<ColorSource> parse_background(std::string_view text, const Style& style) {
  ColorSource color{transparent};
  for (const std::string_view word : words_of(items_of(text).back())) {
    if (const std::optional<ColorSource> found = parse_color_source(word, style)) {
      color = *found;
    } else if (!has_image(word) && !style.units.length(word, Side::width) &&
               !is_one_of(word,
                          "none / left right top bottom center auto cover contain repeat repeat-x "
                          "repeat-y no-repeat space round scroll fixed local border-box "
                          "padding-box content-box")) {
      return std::nullopt;
    }
  }
  return color;
}

std::optional<bool> parse_color_scheme(std::string_view text, const Style& /*style*/) {
  const std::vector<std::string_view> words = words_of(text);
  return std::count(words.begin(), words.end(), "dark") > 0 &&
         std::count(words.begin(), words.end(), "light") == 0;
}

std::optional<double> parse_extent(std::string_view text, const Style& style) {
  return at_least(0, style.units.length(text, Side::diagonal), text);
}

std::optional<double> parse_miter_limit(std::string_view text, const Style& style) {
  const std::optional<Quantity> limit = parse_quantity(text, style.units);
  if (!limit || limit->dimension != Dimension::number) return std::nullopt;
  // No miter is under a width long, so any limit up to 1 bevels every corner.
  if (!at_least(0, limit->value, text)) return std::nullopt;
  return std::max(limit->value, 1.0);
}

std::optional<std::vector<double>> parse_dashes(std::string_view text, const Style& style) {
  std::vector<double> dashes;
  if (text == "none") return dashes;
  for (const std::string_view item : items_of(text)) {
    for (const std::string_view word : words_of(item)) {
      const std::optional<double> dash = parse_extent(word, style);
      if (!dash) return std::nullopt;
      dashes.push_back(*dash);
    }
  }
  return dashes;
}

// The style still has its parent's size.
std::optional<double> parse_font_size(std::string_view text, const Style& style) {
  Units units = style.units;
  units.viewport = {units.font_size, units.font_size};
  const auto named = keyword<double>(text, {{"xx-small", 9},
                                            {"x-small", 10},
                                            {"small", 13},
                                            {"medium", 16},
                                            {"large", 18},
                                            {"x-large", 24},
                                            {"xx-large", 32},
                                            {"xxx-large", 48},
                                            {"smaller", units.font_size / 1.2},
                                            {"larger", units.font_size * 1.2}});
  return named ? named : at_least(0, units.length(text, Side::width), text);
}

std::optional<double> parse_size_in_font(std::string_view word, const Style& style) {
  const std::optional<Quantity> given = parse_quantity(word, style.units);
  const bool is_weight =
      given && given->dimension == Dimension::number && (given->value != 0 || word.ends_with(')'));
  return is_weight ? std::nullopt : parse_font_size(word, style);
}

// A family must follow the size.
std::optional<double> parse_font(std::string_view text, const Style& style) {
  const std::vector<std::string_view> words = words_of(text);
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    if (const std::optional<double> size = parse_size_in_font(words[i], style)) return size;
  }
  return std::nullopt;
}

std::optional<Display> parse_display(std::string_view text, const Style& /*style*/) {
  if (text == "none" || text == "contents")
    return text == "none" ? Display::none : Display::contents;
  if (!are_all_of(words_of(text),
                  "inline block flow flow-root flex grid ruby ruby-text math list-item table "
                  "inline-block inline-flex inline-grid inline-table table-row-group "
                  "table-header-group table-footer-group table-row table-column-group "
                  "table-column table-cell table-caption -webkit-box -webkit-inline-box "
                  "-webkit-flex run-in compact marker"))
    return std::nullopt;
  return Display::shown;
}

std::optional<BlendMode> parse_blend_mode(std::string_view text, const Style& /*style*/) {
  constexpr std::array<std::string_view, 15> names{
      "screen",     "overlay",    "darken",     "lighten",    "color-dodge",
      "color-burn", "hard-light", "soft-light", "difference", "exclusion",
      "multiply",   "hue",        "saturation", "color",      "luminosity"};
  const auto index = std::find(names.begin(), names.end(), text) - names.begin();
  if (index < std::ssize(names))
    return static_cast<BlendMode>(static_cast<int>(BlendMode::screen) + index);
  return keyword<BlendMode>(
      text, {{"normal", BlendMode::source_over}, {"plus-lighter", BlendMode::plus}});
}

std::optional<PaintOrder> parse_paint_order(std::string_view text, const Style& /*style*/) {
  std::vector<std::string_view> words = words_of(text);
  std::sort(words.begin(), words.end());
  if (text != "normal" && (!are_all_of(words, "fill stroke markers") ||
                           std::adjacent_find(words.begin(), words.end()) != words.end()))
    return std::nullopt;
  constexpr std::array<std::string_view, 3> names{"fill", "stroke", "markers"};
  PaintOrder order{PaintStep::fill, PaintStep::stroke, PaintStep::markers};
  std::ranges::stable_sort(
      order, {}, [&](PaintStep step) { return text.find(names[static_cast<std::size_t>(step)]); });
  return order;
}

std::optional<bool> parse_overflow(std::string_view text, const Style& /*style*/) {
  const std::vector<std::string_view> words = words_of(text);
  if (words.empty() || words.size() > 2 || !are_all_of(words, "visible auto hidden scroll clip"))
    return std::nullopt;
  return is_one_of(words[0], "visible auto");
}

bool has_image(std::string_view text) {
  return text.find("url(") != std::string_view::npos ||
         text.find("gradient(") != std::string_view::npos;
}

}  // namespace batten::svg

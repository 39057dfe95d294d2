// The matrices are those of the W3C's Filter Effects.

#include "svg/css/filter_functions.hpp"

#include <algorithm>

#include "canvas/effects/picture.hpp"
#include "canvas/image/srgb.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/property_values.hpp"

namespace batten::svg {
namespace {

using Mix = std::array<double, 9>;

constexpr Mix same_colors{1, 0, 0, 0, 1, 0, 0, 0, 1};
constexpr Mix to_luminance{0.213, 0.715, 0.072, 0.213, 0.715, 0.072, 0.213, 0.715, 0.072};

Mix between(const Mix& from, const Mix& to, double share) {
  Mix mix{};
  for (std::size_t i = 0; i < mix.size(); ++i) mix[i] = from[i] + (to[i] - from[i]) * share;
  return mix;
}

canvas::ColorMatrix matrix_of(const Mix& mix, double constant = 0, double alpha = 1) {
  const auto number = [](double value) { return static_cast<float>(std::clamp(value, -1e9, 1e9)); };
  canvas::ColorMatrix matrix;
  for (std::size_t i = 0; i < mix.size(); ++i) matrix.numbers[i / 3 * 5 + i % 3] = number(mix[i]);
  matrix.numbers[4] = matrix.numbers[9] = matrix.numbers[14] = number(constant);
  matrix.numbers[18] = number(alpha);
  return matrix;
}

std::optional<canvas::ColorMatrix> adjustment_for(std::string_view name,
                                                  std::string_view argument) {
  const std::optional<Quantity> given = parse_quantity(argument, {});
  if (name == "hue-rotate") {
    if (!argument.empty() &&
        (!given || (given->dimension != Dimension::angle && given->value != 0)))
      return std::nullopt;
    return hue_matrix(given ? given->value : 0);
  }
  if (!argument.empty() && (!given || given->value < 0 || given->dimension > Dimension::percentage))
    return std::nullopt;
  const double amount =
      !given ? 1 : given->value / (given->dimension == Dimension::percentage ? 100 : 1);
  const double share = std::min(amount, 1.0);
  constexpr Mix to_sepia{0.393, 0.769, 0.189, 0.349, 0.686, 0.168, 0.272, 0.534, 0.131};
  return keyword<canvas::ColorMatrix>(
      name, {{"brightness", matrix_of(between({}, same_colors, amount))},
             {"contrast", matrix_of(between({}, same_colors, amount), (1 - amount) / 2)},
             {"grayscale", saturation_matrix(1 - share)},
             {"invert", matrix_of(between({}, same_colors, 1 - 2 * share), share)},
             {"opacity", matrix_of(same_colors, 0, share)},
             {"saturate", saturation_matrix(amount)},
             {"sepia", matrix_of(between(same_colors, to_sepia, share))}});
}

std::optional<double> filter_length(std::string_view text, const Style& style) {
  return text.find('%') == std::string_view::npos ? style.units.length(text, Side::width)
                                                  : std::nullopt;
}

bool add_css_shadow(std::string_view arguments, const Style& style, canvas::Filter& filter) {
  std::vector<std::string_view> words = words_of(arguments);
  Color color = style.color;
  for (const bool at_end : {false, true}) {
    const auto given =
        words.empty() ? std::nullopt : parse_color_source(at_end ? words.back() : words[0], style);
    if (!given) continue;
    color = given->value;
    words.erase(at_end ? words.end() - 1 : words.begin());
    break;
  }
  if (words.size() == 2) words.emplace_back("0");
  std::vector<double> lengths;
  for (const std::string_view word : words) {
    if (const std::optional<double> length = filter_length(word, style)) lengths.push_back(*length);
  }
  if (words.size() != 3 || lengths.size() != 3 || lengths[2] < 0) return false;
  add_drop_shadow(filter, 0, {lengths[0], lengths[1]}, {lengths[2], lengths[2]}, color,
                  {.region = canvas::everywhere});
  return true;
}

}  // namespace

canvas::ColorMatrix saturation_matrix(double amount) {
  return matrix_of(between(to_luminance, same_colors, amount));
}

canvas::ColorMatrix hue_matrix(double degrees) {
  constexpr Mix by_sine{-0.213, -0.715, 0.928, 0.143, 0.140, -0.283, -0.787, 0.715, 0.072};
  const Transform turn = Transform::rotate(degrees);
  Mix mix = between(to_luminance, same_colors, turn.a);
  for (std::size_t i = 0; i < mix.size(); ++i) mix[i] += by_sine[i] * turn.b;
  return matrix_of(mix);
}

// The shadow is blurred while it is black, which is a quarter of the work.
void add_drop_shadow(canvas::Filter& filter, std::size_t input, Point offset, Point deviation,
                     Color color, const canvas::Filter::Step& like) {
  const auto add = [&](const canvas::Filter::Operation& operation, std::vector<std::size_t> inputs,
                       const Rect& region) {
    filter.steps.push_back({operation, std::move(inputs), region, like.in_linear_light});
    return filter.steps.size() - 1;
  };
  canvas::ColorMatrix tint = matrix_of({}, 0, color.alpha / 255.0);
  std::size_t row = 0;
  for (const std::uint8_t level : {color.red, color.green, color.blue})
    tint.numbers[5 * row++ + 4] =
        static_cast<float>(like.in_linear_light ? canvas::srgb_to_linear(level) : level / 255.0);
  std::size_t shadow = add(matrix_of({}), {input}, canvas::everywhere);
  shadow = add(canvas::Filter::Blur{deviation}, {shadow}, canvas::everywhere);
  shadow = add(canvas::Filter::Offset{offset}, {shadow}, like.region);
  add(BlendMode::source_over, {input, add(tint, {shadow}, like.region)}, like.region);
}

std::optional<canvas::Filter> parse_filter_function(std::string_view text, const Style& style) {
  const std::optional<Function> function = function_of(text);
  if (!function) return std::nullopt;
  canvas::Filter filter{{{.region = canvas::everywhere}}};
  if (function->name == "drop-shadow")
    return add_css_shadow(function->arguments, style, filter) ? std::optional(filter)
                                                              : std::nullopt;
  if (function->name == "blur") {
    const std::optional<double> deviation =
        function->arguments.empty() ? 0 : filter_length(function->arguments, style);
    if (!deviation || *deviation < 0) return std::nullopt;
    filter.steps.push_back(
        {canvas::Filter::Blur{{*deviation, *deviation}}, {0}, canvas::everywhere});
    return filter;
  }
  const std::optional<canvas::ColorMatrix> matrix =
      adjustment_for(function->name, function->arguments);
  if (!matrix) return std::nullopt;
  filter.steps.push_back({*matrix, {0}, canvas::everywhere});
  return filter;
}

bool is_filter_list(std::string_view text, const Style& style) {
  return text == "none" || std::ranges::all_of(words_of(text), [&](std::string_view word) {
           return url_of(word) || parse_filter_function(word, style);
         });
}

}  // namespace batten::svg

#include "canvas/paint/source.hpp"

#include <bit>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "canvas/image/pixels.hpp"

namespace batten::canvas {
namespace {

// Stops that are closer than floats can tell are a hard stop.
constexpr double least_ramp_piece = 2e-7;

std::array<float, 4> levels_of(Color color, bool blue_first, bool premultiplied) {
  if (blue_first) std::swap(color.red, color.blue);
  const float scale = premultiplied ? static_cast<float>(color.alpha) / 255 : 1;
  return {float(color.red) * scale + 0.5F, float(color.green) * scale + 0.5F,
          float(color.blue) * scale + 0.5F, float(color.alpha) + 0.5F};
}

// A hard stop at either end needs a level piece beyond it.
void build_ramp(const Gradient& gradient, bool blue_first, Source& source,
                std::vector<RampPiece>& ramp) {
  const std::vector<GradientStop>& stops = gradient.stops;
  source.premultiplied = gradient.premultiplied &&
                         std::any_of(stops.begin(), stops.end(), [&](const GradientStop& stop) {
                           return stop.color.alpha != stops[0].color.alpha;
                         });
  const auto levels = [&](std::size_t i) {
    return levels_of(stops[i].color, blue_first, source.premultiplied);
  };
  ramp.clear();
  double from = std::clamp(stops[0].offset, 0.0, 1.0);
  bool ends_hard = true;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const double to = std::clamp(stops[i].offset, from, 1.0);
    ends_hard = to - from < least_ramp_piece;
    if (ends_hard && i == 1) ramp.push_back({-1, levels(0)});
    if (ends_hard) continue;
    RampPiece& piece =
        ramp.emplace_back(RampPiece{static_cast<float>(from), levels(i - 1), levels(i)});
    for (std::size_t c = 0; c < 4; ++c)
      piece.slope[c] = (piece.slope[c] - piece.level[c]) / (static_cast<float>(to) - piece.start);
    from = to;
  }
  if (ends_hard) ramp.push_back({static_cast<float>(from), levels(stops.size() - 1)});
  source.ramp = ramp;
  source.ramp_end = static_cast<float>(from);
}

// Each gives the transform from the gradient's own coordinates to those that its kernel takes.
Transform set_shape(const LinearGradient& g, Source& source) {
  source.kind = Source::Kind::linear;
  const Point axis = (g.end - g.start) * (1 / dot(g.end - g.start, g.end - g.start));
  return {axis.x, 0, axis.y, 0, -dot(g.start, axis), 0};
}

Transform set_shape(const RadialGradient& g, Source& source) {
  const Point travel = g.end_center - g.start_center;
  const double scale =
      1 / std::max({length(travel), std::abs(g.start_radius), std::abs(g.end_radius)});
  source.kind = travel == Point{} && g.start_radius == 0 && g.end_radius > 0 ? Source::Kind::round
                                                                             : Source::Kind::cone;
  source.travel = length(travel) * scale;
  source.start = g.start_radius * scale;
  source.growth = (g.end_radius - g.start_radius) * scale;
  const Point axis = (source.travel > 0 ? unit(travel) : Point{1, 0}) * scale;
  return Transform{axis.x, -axis.y, axis.y, axis.x, 0, 0} *
         Transform::translate(-g.start_center.x, -g.start_center.y);
}

Transform set_shape(const SweepGradient& g, Source& source) {
  source.kind = Source::Kind::sweep;
  source.start = g.start_degrees;
  source.growth = g.end_degrees - g.start_degrees;
  return Transform::translate(-g.center.x, -g.center.y);
}

}  // namespace

Source solid_source(Color color, bool blue_first) {
  if (blue_first) std::swap(color.red, color.blue);
  return {.color = std::bit_cast<std::uint32_t>(color)};
}

// A gradient that is degenerate paints nothing, as a source that is left as it starts does.
Source paint_source(const Paint& paint, const Transform& to_pixels, bool blue_first,
                    std::vector<RampPiece>& ramp) {
  if (const auto* color = std::get_if<Color>(&paint.source))
    return solid_source(*color, blue_first);
  const auto& gradient = std::get<Gradient>(paint.source);
  for (const GradientStop& stop : gradient.stops)
    require_in_range("gradient stop", stop.offset, -1e300, 1e300);
  Source source{.extend = gradient.extend};
  source.from_pixels =
      std::visit([&](const auto& shape) { return set_shape(shape, source); }, gradient.shape) *
      inverted(to_pixels * gradient.transform);
  const bool has_no_sweep =
      source.kind == Source::Kind::sweep && source.growth == 0 && gradient.extend != Extend::pad;
  if (gradient.stops.empty() || has_no_sweep || !is_finite(source.from_pixels) ||
      largest_stretch(source.from_pixels) > 1e100 ||
      !is_finite(Point{source.travel + source.start, source.growth}))
    return {};
  build_ramp(gradient, blue_first, source, ramp);
  return source;
}

bool is_whole_shift(const Transform& transform) {
  const auto is_whole = [](double value) {
    return std::abs(value) < 0x1p29 && value == floor_to_int(value);
  };
  return linear_part(transform) == Transform{} && is_whole(transform.e) && is_whole(transform.f);
}

Source image_source(const std::uint8_t* pixels, PixelSize size, std::ptrdiff_t stride,
                    PixelFormat format, const Transform& to_pixels, bool blue_first) {
  const Transform to_image = inverted(to_pixels);
  if (!is_finite(to_image) || largest_stretch(to_image) > 1e100 || size.width == 0 ||
      size.height == 0)
    return {};
  // A mere turn must not count as shrinking.
  const auto reach_for = [](Point step) {
    return length(step) < 1 + 1e-9 ? 0.5 : length(step) / 2;
  };
  const bool shifted = is_whole_shift(to_pixels);
  return {.kind = shifted ? Source::Kind::shifted_image : Source::Kind::filtered_image,
          .premultiplied = shifted && is_premultiplied(format),
          .from_pixels = to_image,
          .pixels = pixels,
          .width = size.width,
          .height = size.height,
          .stride = static_cast<int>(stride),
          .bytes_per_pixel = bytes_per_pixel(format),
          .is_stored_premultiplied = is_premultiplied(format),
          .swaps_red_and_blue = is_blue_first(format) != blue_first,
          .reach = {reach_for({to_image.a, to_image.c}), reach_for({to_image.b, to_image.d})}};
}

}  // namespace batten::canvas

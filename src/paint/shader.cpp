#include "paint/shader.hpp"

#include <numbers>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "paint/surface.hpp"

namespace batten {
namespace {

// Halving the angle twice lets a short series stand in for atan2, which differs between machines.
double degrees_of(Point p) {
  const double x = std::abs(p.x);
  const double y = std::abs(p.y);
  double t = y / (length(p) + x + 0x1p-900);
  t /= 1 + std::sqrt(1 + t * t);
  double series = 0;
  for (int n = 21; n > 0; n -= 2) series = 1.0 / n - series * t * t;
  const double acute = 4 * t * series * (180 / std::numbers::pi);
  const double upper = p.x < 0 ? 180 - acute : acute;
  return p.y < 0 ? 360 - upper : upper;
}

// Each gives a point's offset along the gradient, or NaN where it paints nothing.
double offset_at(const LinearGradient& g, Point p, Extend /*extend*/) {
  const Point axis = g.end - g.start;
  return dot(p - g.start, axis) / dot(axis, axis);
}

// The largest offset whose circle passes through the point and has a radius that is not negative.
double offset_at(const RadialGradient& g, Point p, Extend /*extend*/) {
  const Point travel = g.end_center - g.start_center;
  const double growth = g.end_radius - g.start_radius;
  const Point from = p - g.start_center;
  const double a = dot(travel, travel) - growth * growth;
  const double b = dot(from, travel) + g.start_radius * growth;
  const double c = dot(from, from) - g.start_radius * g.start_radius;
  const double q = b + std::copysign(std::sqrt(b * b - a * c), b);
  double best = NAN;
  for (const double root : {q / a, q == 0 && c == 0 && a != 0 ? 0 : c / q}) {
    if (std::isfinite(root) && g.start_radius + root * growth >= 0 && !(root < best)) best = root;
  }
  return best;
}

double offset_at(const SweepGradient& g, Point p, Extend extend) {
  const double past_start = degrees_of(p - g.center) - g.start_degrees;
  if (g.start_degrees != g.end_degrees) return past_start / (g.end_degrees - g.start_degrees);
  return extend != Extend::pad ? NAN : past_start < 0 ? -1 : 2;
}

class ColorRamp {
 public:
  ColorRamp(const Gradient& gradient, float opacity)
      : extend_(gradient.extend), premultiplied_(gradient.premultiplied), opacity_(opacity) {
    for (const GradientStop& stop : gradient.stops) {
      require_in_range("gradient stop", stop.offset, -1e300, 1e300);
      offsets_.push_back(std::clamp(stop.offset, offsets_.empty() ? 0 : offsets_.back(), 1.0));
      colors_.push_back(to_floats(stop.color));
    }
  }

  [[nodiscard]] Premultiplied at(double offset) const {
    if (!std::isfinite(offset) || offsets_.empty()) return Float4{};
    if (extend_ == Extend::repeat) offset -= std::floor(offset);
    if (extend_ == Extend::reflect) offset = std::abs(offset - 2 * std::floor(offset / 2 + 0.5));
    const auto next = static_cast<std::size_t>(
        std::upper_bound(offsets_.begin(), offsets_.end(), offset) - offsets_.begin());
    if (next == 0 || next == offsets_.size())
      return premultiply(next == 0 ? colors_.front() : colors_.back()) * opacity_;
    const auto share =
        static_cast<float>((offset - offsets_[next - 1]) / (offsets_[next] - offsets_[next - 1]));
    const Float4 from = colors_[next - 1];
    const Float4 to = colors_[next];
    if (premultiplied_ && from[3] != to[3])
      return (premultiply(from) + (premultiply(to) - premultiply(from)) * share) * opacity_;
    return premultiply(from + (to - from) * share) * opacity_;
  }

 private:
  Extend extend_;
  bool premultiplied_;
  float opacity_;
  std::vector<double> offsets_;
  std::vector<Float4> colors_;
};

// The mean of the image over a box, with the pixels at its border going on for ever. A box one
// pixel across gives bilinear interpolation, and a larger one the exact area average.
Premultiplied box_mean(const Image& image, Point center, Point reach,
                       std::vector<Premultiplied>& row) {
  const auto span_of = [](double middle, double half, double size) {
    const double low = std::clamp(middle - half, 0.0, size - 0x1p-10);
    return std::pair{low, std::clamp(middle + half, low + 0x1p-10, size)};
  };
  const auto [left, right] = span_of(center.x, reach.x, image.width());
  const auto [top, bottom] = span_of(center.y, reach.y, image.height());
  const PixelRect box = pixels_touched({left, top, right, bottom});
  row.resize(static_cast<std::size_t>(box.width));
  Premultiplied sum{};
  for (int y = box.y; y < box.y + box.height; ++y) {
    load_pixels(image.row(y), box.x, image.format(), row);
    const double height = std::min<double>(y + 1, bottom) - std::max<double>(y, top);
    for (int x = box.x; x < box.x + box.width; ++x) {
      sum +=
          row[x - box.x] *
          static_cast<float>(height * (std::min<double>(x + 1, right) - std::max<double>(x, left)));
    }
  }
  return sum * static_cast<float>(1 / ((right - left) * (bottom - top)));
}

Shader solid_shader(Premultiplied color) {
  return [color](int /*x*/, int /*y*/, std::span<Premultiplied> out) {
    std::fill(out.begin(), out.end(), color);
  };
}

}  // namespace

Shader paint_shader(const Paint& paint, const Transform& to_pixels) {
  require_in_range("opacity", paint.opacity, 0, 1);
  const auto opacity = static_cast<float>(paint.opacity);
  if (const auto* color = std::get_if<Color>(&paint.source))
    return solid_shader(premultiply(to_floats(*color)) * opacity);
  const auto& gradient = std::get<Gradient>(paint.source);
  return std::visit(
      [&](const auto& shape) -> Shader {
        return [&shape, extend = gradient.extend, ramp = ColorRamp(gradient, opacity),
                to_gradient = inverted(to_pixels * gradient.transform)](
                   int x, int y, std::span<Premultiplied> out) {
          for (Premultiplied& color : out)
            color = ramp.at(offset_at(shape, to_gradient({x++ + 0.5, y + 0.5}), extend));
        };
      },
      gradient.shape);
}

Shader image_shader(const Image& image, const Transform& to_pixels, double opacity) {
  require_in_range("opacity", opacity, 0, 1);
  const Transform to_image = inverted(to_pixels);
  if (!is_finite(to_image) || largest_stretch(to_image) > 1e100) return solid_shader(Float4{});
  const Point reach{std::max(length({to_image.a, to_image.c}), 1.0) / 2,
                    std::max(length({to_image.b, to_image.d}), 1.0) / 2};
  return [&image, to_image, reach, opacity](int x, int y, std::span<Premultiplied> out) {
    std::vector<Premultiplied> row;
    for (Premultiplied& color : out)
      color =
          box_mean(image, to_image({x++ + 0.5, y + 0.5}), reach, row) * static_cast<float>(opacity);
  };
}

}  // namespace batten

#pragma once

#include <bit>
#include <cstdint>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "raster/glyph/prepared_shape.hpp"

namespace batten::font {

inline constexpr double max_transformed_size = 1.6e7;
/// Above this, a knot for each pixel would be many times what the spline needs.
inline constexpr std::uint32_t largest_text_class = 128;

/// Glyphs are prepared at a few sizes, and drawn at that size or a little smaller. The class is
/// the least of 16, 24, 32, 48, 64, 96, 128 and the greater powers of two that holds `size` pixels
/// per em. It depends on nothing else, so pixels never depend on what was drawn before.
inline std::uint32_t size_class_for(double size) {
  const int pixels = ceil_to_int(size * (1 / raster::max_stamp_stretch));
  const auto least = static_cast<std::uint32_t>(std::max(pixels, 16));
  const std::uint32_t power = std::bit_ceil(least);
  return power <= largest_text_class && least <= power / 4 * 3 ? power / 4 * 3 : power;
}

/// From font units with y up to pixels with y down.
inline Transform font_to_pixels(double size, int units_per_em) {
  return Transform::scale(size / units_per_em, -size / units_per_em);
}

inline raster::Preparation preparation_for(std::uint32_t size_class, int units_per_em, Fit fit,
                                           raster::StampKind kind = raster::StampKind::upright) {
  return {font_to_pixels(size_class, units_per_em), fit, kind, size_class <= largest_text_class};
}

/// How glyphs are prepared for, and then taken to, one size under one transform.
struct GlyphScale {
  std::uint32_t size_class = 0;
  raster::StampKind kind = raster::StampKind::upright;
  Transform from_class{};  // From pixels at the class's size to the target's, for a pen at 0, 0.

  /// Throws `invalid_argument` for a size or a transform that is out of range.
  GlyphScale(double size, const Transform& transform) {
    require_in_range("size", size, limits::font_size);
    if (!is_finite(transform)) {
      throw Error(ErrorCode::invalid_argument, "transform", "its numbers must be finite");
    }
    const double stretched = size * largest_stretch(transform);
    require_in_range("size after the transform", stretched, 0, max_transformed_size);
    size_class = size_class_for(stretched);
    kind = is_upright(transform) ? raster::StampKind::upright : raster::StampKind::turnable;
    const double k = size / size_class;
    from_class = {transform.a * k, transform.b * k, transform.c * k,
                  transform.d * k, transform.e,     transform.f};
  }

  [[nodiscard]] Transform at(Point pen) const {
    Transform placement = from_class;
    placement.e += pen.x;
    placement.f += pen.y;
    return placement;
  }
};

}  // namespace batten::font

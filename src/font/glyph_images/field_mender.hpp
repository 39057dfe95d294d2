#pragma once

#include <algorithm>

#include "batten/image.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::font {

template <typename Level>
constexpr Level median_of(Level a, Level b, Level c) {
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

/// Takes from a multi-channel field the specks and notches that interpolating it would show.
void mend_field(const raster::Polylines& boundary, double range, const Image& plain, Image& field);

}  // namespace batten::font

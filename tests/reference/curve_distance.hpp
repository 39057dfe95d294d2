#pragma once

#include "reference/exact_coverage.hpp"

namespace reference {

/// The largest distance from points along `from` to the nearest point of `to`. A distance is
/// followed down only as far as `good_enough`.
double directed_distance(const Shape& from, const Shape& to, double good_enough);

}  // namespace reference

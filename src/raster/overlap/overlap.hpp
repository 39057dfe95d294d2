#pragma once

#include "batten/path.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Adds to `out` the boundary of what `shape` covers under `rule`: closed chains that wind once
/// around every covered point and not at all around any other. No edge moves by more than a step
/// of the grid. Coordinates are below 2²⁰ pixels. It takes O((edges + crossings) log edges) time,
/// and throws `limit_exceeded` past `max_crossings`.
void append_boundary(const Polylines& shape, FillRule rule, Polylines& out);

inline constexpr std::size_t max_crossings = std::size_t{1} << 21;

}  // namespace batten::raster

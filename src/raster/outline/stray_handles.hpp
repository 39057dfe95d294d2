#pragma once

#include <span>
#include <vector>

#include "batten/segment.hpp"
#include "batten/stroke.hpp"

namespace batten::raster {

/// A handle that rounding has left a hair from its end points anywhere, and would swing the pen
/// round in a fan. This gives the contour with each such handle, up to `longest`, moved onto its
/// end. The result is `contour` itself if it has none, and otherwise lies in `storage`.
std::span<const Segment> without_stray_handles(std::span<const Segment> contour, bool closed,
                                               const StrokeStyle& pen, double longest,
                                               std::vector<Segment>& storage);

}  // namespace batten::raster

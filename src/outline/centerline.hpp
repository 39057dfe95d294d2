#pragma once

#include <functional>
#include <span>
#include <vector>

#include "batten/stroke.hpp"

namespace batten {

/// A point of a contour and the unit direction there. A corner is two stations at one point.
struct Station {
  Point point{};
  Point direction{};
  bool after_corner = false;  // The turn from the station before takes the style's join.
};

/// Stations close enough that the lines between the tips of a pen of this radius at each stay
/// within `tolerance` of the pen's path. A cusp is a turn on the spot that is no corner.
void trace_centerline(std::span<const Segment> segments, double radius, double tolerance,
                      std::vector<Station>& out);

/// Calls `take` with each dash of a centerline, and with whether it is the whole of a closed one.
/// `count` goes on from earlier contours, for the limit.
void for_each_dash(std::span<const Station> line, bool closed, const StrokeStyle& style,
                   std::size_t& count,
                   const std::function<void(std::span<const Station>, bool closed)>& take);

}  // namespace batten

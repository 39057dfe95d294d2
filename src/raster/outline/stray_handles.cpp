#include "raster/outline/stray_handles.hpp"

#include <algorithm>

#include "base/geometry.hpp"

namespace batten::raster {
namespace {

constexpr double most_share_of_its_curve = 0.01;
constexpr double sine_of_least_swing = 0.0175;  // One degree.

// The points are in order from the end in question. True if it moved any.
bool retract_handle(Point end, Point& first, Point& second, Point other_end, double longest) {
  const auto square_to = [end](Point point) { return dot(point - end, point - end); };
  const Point handle = (first != end ? first : second) - end;
  if (handle == Point{} || dot(handle, handle) > longest * longest) return false;
  const double limit =
      std::min(longest * longest, most_share_of_its_curve * most_share_of_its_curve *
                                      std::max(square_to(second), square_to(other_end)));
  if (dot(handle, handle) > limit) return false;
  const bool takes_both = square_to(second) <= limit;
  const Point ahead = unit((takes_both ? other_end : second) - end);
  if (dot(unit(handle), ahead) > 0 && std::abs(cross(unit(handle), ahead)) < sine_of_least_swing)
    return false;
  first = end;
  if (takes_both) second = end;
  return true;
}

}  // namespace

// A round cap or join covers the whole fan anyway.
std::span<const Segment> without_stray_handles(std::span<const Segment> contour, bool closed,
                                               const StrokeStyle& pen, double longest,
                                               std::vector<Segment>& storage) {
  const auto shows = [&](bool is_outer) {
    return is_outer && !closed ? pen.cap != LineCap::round : pen.join != LineJoin::round;
  };
  storage.clear();
  for (std::size_t i = 0; i < contour.size(); ++i) {
    Segment s = contour[i];
    if (s.is_line()) continue;
    const bool at_start =
        shows(i == 0) && retract_handle(s.start, s.control1, s.control2, s.end, longest);
    const bool at_end = shows(i + 1 == contour.size()) &&
                        retract_handle(s.end, s.control2, s.control1, s.start, longest);
    if (!at_start && !at_end) continue;
    if (storage.empty()) storage.assign(contour.begin(), contour.end());
    storage[i] = s;
  }
  return storage.empty() ? contour : storage;
}

}  // namespace batten::raster

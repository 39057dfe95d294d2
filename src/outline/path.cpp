#include "batten/path.hpp"

#include <utility>

#include "base/geometry.hpp"
#include "batten/error.hpp"

namespace batten {
namespace {

[[noreturn]] void throw_not_finite() {
  throw Error(ErrorCode::invalid_argument, "path", "a coordinate is infinite or not a number");
}

}  // namespace

PathBuilder& PathBuilder::reserve(std::size_t segments, std::size_t contours) {
  path_.segments_.reserve(segments);
  path_.contour_ends_.reserve(contours);
  return *this;
}

PathBuilder& PathBuilder::move_to(Point point) {
  if (!is_finite(point)) throw_not_finite();
  close();
  contour_start_ = pen_ = point;
  return *this;
}

PathBuilder& PathBuilder::line_to(Point end) {
  return cubic_to(pen_, end, end);
}

PathBuilder& PathBuilder::quad_to(Point control, Point end) {
  return cubic_to(lerp(pen_, control, 2.0 / 3), lerp(end, control, 2.0 / 3), end);
}

PathBuilder& PathBuilder::cubic_to(Point control1, Point control2, Point end) {
  if (!is_finite(control1 * 0 + control2 * 0 + end)) throw_not_finite();
  if (end != pen_ || control1 != pen_ || control2 != pen_) {
    path_.segments_.push_back({pen_, control1, control2, end});
  }
  pen_ = end;
  return *this;
}

PathBuilder& PathBuilder::close() {
  line_to(contour_start_);
  const std::size_t closed = path_.contour_ends_.empty() ? 0 : path_.contour_ends_.back();
  if (path_.segments_.size() > closed) path_.contour_ends_.push_back(path_.segments_.size());
  return *this;
}

Path PathBuilder::build() {
  move_to({});
  return std::exchange(path_, {});
}

}  // namespace batten

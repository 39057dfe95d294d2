#include "batten/path.hpp"

#include <utility>

#include "base/geometry.hpp"
#include "batten/error.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/path_tools.hpp"

namespace batten {

using namespace raster;

namespace {

[[noreturn]] void throw_not_finite() {
  throw Error(ErrorCode::invalid_argument, "path", "a coordinate is infinite or not a number");
}

}  // namespace

std::optional<Rect> Path::bounds() const {
  const Rect box = tight_bounds(*this, {});
  return has_points(box) ? std::optional(box) : std::nullopt;
}

Path Path::transformed(const Transform& transform) const {
  PathBuilder builder;
  builder.reserve(segments_.size(), contours_.size());
  append_dots(builder, *this, transform);
  append_path(builder, *this, transform);
  return builder.build();
}

PathBuilder& PathBuilder::reserve(std::size_t segments, std::size_t contours) {
  path_.segments_.reserve(segments);
  path_.contours_.reserve(contours);
  return *this;
}

PathBuilder& PathBuilder::move_to(Point point) {
  if (!is_finite(point)) throw_not_finite();
  end_contour(false);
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
    // Growing from one segment would take a small shape as long as drawing it does.
    if (path_.segments_.capacity() == 0) path_.segments_.reserve(16);
    path_.segments_.push_back({pen_, control1, control2, end});
  }
  pen_ = end;
  has_drawn_ = true;
  return *this;
}

PathBuilder& PathBuilder::close() {
  end_contour(true);
  return *this;
}

void PathBuilder::end_contour(bool closed) {
  const std::size_t first =
      path_.contours_.empty() ? 0 : path_.contours_.back().first + path_.contours_.back().count;
  const std::size_t drawn = path_.segments_.size() - first;
  if (drawn > 0) {
    line_to(contour_start_);
    const std::size_t count = path_.segments_.size() - first;
    path_.contours_.push_back({first, count, closed ? count : drawn, closed});
  } else if (has_drawn_) {
    path_.dots_.push_back(pen_);
  }
  has_drawn_ = false;
}

PathBuilder& PathBuilder::add_rect(const Rect& r) {
  return move_to({r.left, r.top})
      .line_to({r.right, r.top})
      .line_to({r.right, r.bottom})
      .line_to({r.left, r.bottom})
      .close();
}

PathBuilder& PathBuilder::add_segments(std::span<const Segment> segments, bool closed) {
  if (segments.empty()) return *this;
  move_to(segments[0].start);
  for (const Segment& s : segments) cubic_to(s.control1, s.control2, s.end);
  return closed ? close() : *this;
}

Path PathBuilder::build() {
  move_to({});
  return std::exchange(path_, {});
}

}  // namespace batten

#pragma once

#include "base/lanes.hpp"
#include "batten/path.hpp"

namespace batten {

/// Refills a path with closed contours, in the memory that it has. It is PathBuilder for a caller
/// whose coordinates are finite, and to whom the checks and allocations would show.
class PathWriter {
 public:
  explicit PathWriter(Path& path) : path_(path) {
    path.segments_.clear();
    path.contours_.clear();
    path.dots_.clear();
  }

  void reserve(std::size_t segments) { path_.segments_.reserve(segments); }
  void move_to(Double2 point) { start_ = pen_ = point; }
  void line_to(Double2 end) { cubic_to(pen_, end, end); }
  void quad_to(Double2 control, Double2 end) {
    cubic_to(pen_ + (control - pen_) * (2.0 / 3), end + (control - end) * (2.0 / 3), end);
  }

  void cubic_to(Double2 control1, Double2 control2, Double2 end) {
    const Double2 size =
        lane_abs(control1 - pen_) + lane_abs(control2 - pen_) + lane_abs(end - pen_);
    if (size[0] + size[1] == 0) return;
    Segment& segment = path_.segments_.emplace_back();
    store(pen_, segment.start);
    store(control1, segment.control1);
    store(control2, segment.control2);
    store(pen_ = end, segment.end);
  }

  void close() {
    line_to(start_);
    const std::size_t count = path_.segments_.size() - first_;
    count > 0 ? path_.contours_.push_back({first_, count, count, true})
              : path_.dots_.push_back(to_point(pen_));
    first_ += count;
  }

 private:
  Path& path_;
  std::size_t first_ = 0;
  Double2 start_{};
  Double2 pen_{};
};

}  // namespace batten

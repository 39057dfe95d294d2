#pragma once

#include "base/lanes.hpp"
#include "batten/path.hpp"

namespace batten {

/// Refills a path with closed contours, in the memory that it has. It is PathBuilder for a caller
/// whose coordinates are finite, and to whom the checks and allocations would show. The path is
/// whole again once this is gone.
class PathWriter {
 public:
  /// The closing lines count among the segments.
  PathWriter(Path& path, std::size_t most_segments) : path_(path) {
    path.contours_.clear();
    path.dots_.clear();
    if (path.segments_.size() < most_segments) path.segments_.resize(most_segments);
    next_ = path.segments_.data();
  }
  PathWriter(const PathWriter&) = delete;
  PathWriter& operator=(const PathWriter&) = delete;
  ~PathWriter() {
    path_.segments_.erase(path_.segments_.begin() + static_cast<std::ptrdiff_t>(first_),
                          path_.segments_.end());
  }

  void move_to(Double2 point) { start_ = pen_ = point; }
  void line_to(Double2 end) { add(pen_, end, end, lane_abs(end - pen_)); }
  void quad_to(Double2 control, Double2 end) {
    const Double2 out = control - pen_;
    const Double2 back = control - end;
    add(pen_ + out * (2.0 / 3), end + back * (2.0 / 3), end, lane_abs(out) + lane_abs(back));
  }
  void cubic_to(Double2 control1, Double2 control2, Double2 end) {
    add(control1, control2, end,
        lane_abs(control1 - pen_) + lane_abs(control2 - pen_) + lane_abs(end - pen_));
  }

  void close() {
    line_to(start_);
    const std::size_t count = static_cast<std::size_t>(next_ - path_.segments_.data()) - first_;
    count > 0 ? path_.contours_.push_back({first_, count, count, true})
              : path_.dots_.push_back(to_point(pen_));
    first_ += count;
  }

 private:
  // A segment of no size is left out.
  void add(Double2 control1, Double2 control2, Double2 end, Double2 size) {
    Segment& segment = *next_;
    store(pen_, segment.start);
    store(control1, segment.control1);
    store(control2, segment.control2);
    store(pen_ = end, segment.end);
    next_ += size[0] + size[1] > 0 ? 1 : 0;
  }

  Path& path_;
  Segment* next_ = nullptr;
  std::size_t first_ = 0;
  Double2 start_{};
  Double2 pen_{};
};

}  // namespace batten

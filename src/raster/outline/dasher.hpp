#pragma once

#include <functional>

#include "raster/outline/centerline.hpp"

namespace batten::raster {

/// Cuts centre lines into dashes. It keeps its memory between strokes.
class Dasher {
 public:
  /// Takes a dash, which it may change, and whether that is the whole of a closed line.
  using TakeDash = std::function<void(std::vector<Station>& dash, bool closed)>;

  void begin_stroke(const StrokeStyle& style);
  /// Dashes along hidden steps are passed over, and do not count towards the limit.
  void cut(std::vector<Station>& line, bool closed, const TakeDash& take);

 private:
  [[nodiscard]] bool is_on() const { return index_ % 2 == 0; }
  void advance() { left_ = pattern_[index_ = (index_ + 1) % pattern_.size()]; }
  [[nodiscard]] double slack_for(double distance) const;
  void skip(double distance);

  std::vector<double> pattern_;
  double period_ = 0;
  double offset_ = 0;
  std::size_t count_ = 0;
  std::size_t index_ = 0;
  double left_ = 0;
  std::vector<Station> first_;
  std::vector<Station> dash_;
};

}  // namespace batten::raster

// Round caps that all but coincide add nothing to what the pen would sweep between them. With a gap
// g and a radius r, the notch between two caps is g² / 8r deep, so dashes whose notch is within the
// tolerance are joined into one. Each cap that is spared has hundreds of edges.
#pragma once

#include <algorithm>
#include <vector>

#include "raster/outline/centerline.hpp"

namespace batten::raster {

class DashBridger {
 public:
  DashBridger(double radius, double tolerance, std::vector<Station>& memory)
      : radius_(radius), tolerance_(tolerance), joined_(memory) {
    joined_.clear();
  }

  /// Takes the dashes of a line in order, and passes on each that is complete.
  template <typename Take>
  void add(std::vector<Station>& dash, const Take& take) {
    // The caps beside a corner may cover what its join does not.
    const bool is_smooth = std::all_of(dash.begin() + 1, dash.end(), [](const Station& station) {
      return station.step == Step::fine;
    });
    if (is_smooth && !joined_.empty() && can_bridge(joined_.back(), dash[0])) {
      dash[0].step = Step::fine;
      joined_.insert(joined_.end(), dash.begin(), dash.end());
      return;
    }
    finish(take);
    is_smooth ? joined_.assign(dash.begin(), dash.end()) : take(dash);
  }

  template <typename Take>
  void finish(const Take& take) {
    if (!joined_.empty()) take(joined_);
    joined_.clear();
  }

 private:
  [[nodiscard]] bool can_bridge(const Station& end, const Station& start) const {
    const Point gap = start.point - end.point;
    if (dot(gap, gap) > 8 * radius_ * tolerance_) return false;
    // The pen's outer tip must go nearly straight too, and all of it forwards.
    const double turn = length(start.direction - end.direction);
    return turn * (length(gap) + radius_ * turn) <= 8 * tolerance_ &&
           dot(gap, end.direction) >= 0.999 * length(gap);
  }

  double radius_;
  double tolerance_;
  std::vector<Station>& joined_;
};

}  // namespace batten::raster

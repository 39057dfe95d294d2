#pragma once

#include <optional>
#include <vector>

#include "raster/glyph/stamp_drawer.hpp"

namespace batten::raster {

/// Finds what two stamps both cover.
class StampIntersector {
 public:
  explicit StampIntersector(const Kernels& kernels) : builder_(kernels) {}

  /// An upright stamp whose vertical edges are left out, in the pixels that the two are placed in.
  /// There is none if so many of their edges share columns that comparing them would take long.
  std::optional<Stamp> intersect(const PlacedStamp& a, const PlacedStamp& b);

 private:
  // An edge from left to right, and what it adds to the winding number under it.
  struct Span {
    Point left;
    Point right;
    int change = 0;

    [[nodiscard]] double y_at(double x) const;
  };

  // One stamp's spans, and their indices column by column.
  struct Side {
    std::vector<Span> spans;
    std::vector<int> column_starts;
    std::vector<int> by_column;
  };

  struct Step {
    double x = 0;
    int change = 0;
  };

  [[nodiscard]] int column_of(double x) const;
  void gather(const PlacedStamp& placed, Side& side) const;
  void add_step(double x, int change);
  void add_steps_under(const Span& span, const Span& other, bool wins_ties);
  void keep(const Span& span, double from, double to, int copies);
  void keep_parts_inside(const Side& own, const Side& other, bool wins_ties);

  Rect window_{};
  Side first_;
  Side second_;
  std::vector<Step> steps_;  // Where the other's winding number changes along one span.
  Polylines kept_;
  EdgeBuffer edges_;
  StampBuilder builder_;
};

}  // namespace batten::raster

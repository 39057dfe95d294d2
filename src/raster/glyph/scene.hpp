#pragma once

#include <span>
#include <vector>

#include "raster/glyph/stamp_drawer.hpp"
#include "raster/outline/polylines.hpp"

namespace batten::raster {

/// Closed chains of any size, in the target's pixels, that nowhere wind negatively.
struct Region {
  Polylines edges{};
  Rect bounds{};
};

/// One closed chain, which winds positively unless the transform mirrors it.
Polylines chain_around(const Rect& box, const Transform& transform = {});

/// Shapes that are drawn as one: their union, each by the non-zero rule.
struct Scene {
  /// A stamp under a linear transform, which may have many copies.
  struct Form {
    PlacedStamp placed{};
    Rect bounds{};
  };
  struct Copy {
    Point pen{};
    std::uint32_t form = 0;
  };

  std::vector<Form> forms;
  std::vector<Copy> copies;
  std::vector<Region> regions;
  std::vector<Rect> boxes;  // Such as underlines. None is minute, and no two overlap.
  Rect bounds = no_bounds;
  /// Whether the pens take few positions within a pixel, all multiples of the memo's step.
  bool positions_recur = false;

  /// Returns its index. The stamp is not empty.
  std::uint32_t add_form(const PlacedStamp& placed) {
    forms.push_back({placed, placed.bounds()});
    return static_cast<std::uint32_t>(forms.size() - 1);
  }

  /// Adds a copy, unless it would miss what is visible.
  void place(std::uint32_t form, Point pen, const Rect& visible) {
    const Rect ink = translated(forms[form].bounds, pen);
    if (!overlaps(ink, visible)) return;
    copies.push_back({pen, form});
    bounds = united(bounds, ink);
  }

  /// Winds the edges positively, so that no other shape's can cancel them.
  void add(Polylines edges, Winding winding);

  /// Adds what lies in sight of some rectangles, all at once.
  void add_rectangles(std::span<const Rect> rectangles, const Transform& transform,
                      const Rect& visible);
};

}  // namespace batten::raster

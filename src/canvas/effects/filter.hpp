#pragma once

#include <functional>
#include <variant>
#include <vector>

#include "canvas/effects/patch.hpp"

namespace batten::canvas {

/// Steps that turn what was drawn into other pixels, as SVG's filters do. Lengths are in the units
/// of what it applies to.
struct Filter {
  struct Source {};
  struct Blur {
    Point deviation{};
  };
  struct Offset {
    Point by{};
  };
  /// A colour floods the region. The last two take two inputs, of which the first is on top.
  using Operation = std::variant<Source, Color, Blur, Offset, ColorMatrix, Combination, BlendMode>;

  struct Step {
    Operation operation{};
    std::vector<std::size_t> inputs{};  // Earlier steps.
    Rect region{};                      // Its result is clear outside this.
    bool in_linear_light = false;
  };

  std::vector<Step> steps;  // The first is the only Source, and the last gives the result.

  /// Where the result can have ink, if the source has it only within `source`.
  [[nodiscard]] Rect reach(const Rect& source) const;
};

/// What a filter needs of its caller.
struct FilterJob {
  Transform to_pixels{};  // It neither turns nor skews.
  PixelRect wanted{};
  Rect source_reach{};
  int threads = 1;
  std::function<Patch(const PixelRect&)> draw_source{};
  /// Told of the pixels that each step goes over, and of those that are then held. It may throw.
  std::function<void(double work, double held)> spend{};
};

/// The result within `wanted`, as sRGB levels.
Patch run_filter(const Filter& filter, const FilterJob& job);

}  // namespace batten::canvas

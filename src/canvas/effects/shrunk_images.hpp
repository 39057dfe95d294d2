#pragma once

#include <map>

#include "canvas/effects/patch.hpp"
#include "canvas/paint/canvas_state.hpp"

namespace batten::canvas {

/// Draws a picture's images. Shrinking one reads all of its pixels, so an icon that is placed
/// thousands of times is at last drawn from a smaller copy, which is averaged once.
class ShrunkImages {
 public:
  /// The image must outlive this.
  void draw(const Image& image, bool is_crisp, CanvasState& state);

 private:
  struct Uses {
    double work = 0;
    std::map<int, Patch> copies{};  // By how many times smaller they are.
  };

  std::map<const Image*, Uses> uses_;
};

}  // namespace batten::canvas

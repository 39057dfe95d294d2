#pragma once

#include <array>
#include <memory>

#include "raster/glyph/shape_stamper.hpp"
#include "raster/outline/outliner.hpp"

namespace batten::canvas {

struct Shape;

/// Makes stamps of a canvas's small shapes. It keeps the last fill's and the last stroke's, since a
/// plot draws one marker many times. A stamp leaves out the translation, so reuse changes no pixel.
class ShapeStamps {
 public:
  /// At most one of the two is set, and it lasts until the next call.
  struct Made {
    const raster::Stamp* stamp = nullptr;
    raster::Polylines* edges = nullptr;  // In place, if they were made but gave no stamp.
    int new_edges = 0;
  };

  Made make(const Shape& shape, const Transform& to_pixels, const Rect& visible,
            raster::Outliner& outliner);

 private:
  struct Kept {
    raster::Stamp stamp;
    Rect bounds{};
    // What it was made of, if that may be drawn again.
    std::shared_ptr<const Path> path;
    StrokeStyle stroke;
    FillRule rule = FillRule::non_zero;
    Transform linear;
  };

  Made make_fill(const Shape& shape, const Transform& to_pixels, const Rect& visible, Kept& kept);
  Made make_stroke(const Shape& shape, const Transform& to_pixels, const Rect& visible,
                   raster::Outliner& outliner, Kept& kept);

  raster::ShapeStamper stamper_;
  std::array<Kept, 2> kept_;  // Filled, and stroked.
};

}  // namespace batten::canvas

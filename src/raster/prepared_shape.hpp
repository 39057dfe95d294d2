#pragma once

#include <memory>

#include "outline/fit.hpp"
#include "raster/scene.hpp"

namespace batten {

/// A shape that is too large for a stamp. Only its visible part is flattened, at each draw.
struct LargeShape {
  SplineOutline outline;
  Transform to_class{};
  Rect bounds{};  // In the class's pixels.
  Winding winding = Winding::unknown;
};

/// A shape in the pixels of its size class, ready to draw at that size or a little smaller.
struct PreparedShape {
  Stamp stamp;
  std::unique_ptr<const LargeShape> large;  // If set, the stamp is empty.

  [[nodiscard]] std::size_t memory_size() const;

  /// Adds the shape to a scene that is drawn on `target`, unless it would miss that. The scene may
  /// point into this object.
  void add_to(Scene& scene, const Transform& placement, const PixelRect& target) const;
};

/// Takes paths in font units through the stages: fit, flatten, resolve overlaps, cut into a stamp.
class ShapePreparer {
 public:
  PreparedShape prepare(const Path& path, const Transform& to_class, Fit fit, StampKind kind);

 private:
  Fitter fitter_;
  WindingProver prover_;
  Polylines edges_;
  Polylines boundary_;
  StampBuilder builder_;
};

}  // namespace batten

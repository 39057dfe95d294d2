#pragma once

#include <vector>

#include "batten/path.hpp"
#include "batten/rect.hpp"

namespace batten::raster {

/// What is known about the winding numbers of a shape. Positive is the sense from +x towards +y.
enum class Winding {
  unknown,   ///< Anything: the shape may overlap itself.
  positive,  ///< Only 0 and 1.
  negative,  ///< Only 0 and -1.
};

/// The winding after a transform that has this determinant.
constexpr Winding transformed(Winding winding, double determinant) {
  if (winding == Winding::unknown || determinant >= 0) return winding;
  return winding == Winding::positive ? Winding::negative : Winding::positive;
}

/// Shows cheaply that a glyph has no overlap, so that its signed area is its coverage. In any
/// doubt it answers `unknown`, which costs time but never accuracy. Paths are in font units.
class WindingProver {
 public:
  Winding prove(const Path& path);

 private:
  struct Contour {
    std::size_t first = 0;
    std::size_t end = 0;
    Rect bounds{};
  };

  [[nodiscard]] bool apart_from(std::span<const Segment> segments, std::size_t index,
                                std::size_t first, std::size_t end) const;
  [[nodiscard]] bool nothing_crosses(std::span<const Segment> segments) const;
  [[nodiscard]] Winding winding_by_nesting(const Path& path) const;

  std::vector<Rect> boxes_;
  std::vector<Contour> contours_;
};

}  // namespace batten::raster

#pragma once

#include <functional>
#include <map>
#include <tuple>

#include "canvas/effects/patch.hpp"
#include "canvas/effects/picture.hpp"
#include "canvas/image/tile_sums.hpp"
#include "canvas/paint/source.hpp"

namespace batten::canvas {

/// Turns a picture's patterns into pixels to paint with, and keeps their tiles for the next shape.
class PatternSources {
 public:
  /// Draws a pattern's content over a box. That content may hold patterns too.
  struct Artist {
    /// Once, under a transform to the box's pixels.
    std::function<Patch(const PixelRect& box, const Transform& to_box)> draw_one;
    /// In each tile of these columns and rows, where they lie on the canvas.
    std::function<Patch(const PixelRect& box, const Rect& tiles)> draw_in_place;
    std::function<void(double work)> spend;
  };

  /// For the pixels of `box`. The result lasts as long as `own`, and until the next call. The
  /// pattern must outlive this.
  Source source_for(const Pattern& pattern, const Transform& to_pixels, const PixelRect& box,
                    bool blue_first, const Artist& artist, Patch& own);

 private:
  template <typename Tile>
  using Tiles = std::map<std::tuple<const Pattern*, int, int>, Tile>;

  template <typename Tile>
  const Tile& tile_of(Tiles<Tile>& kept, const Pattern& pattern, PixelSize size,
                      const Artist& artist);
  void make_room(double pixels);

  Tiles<Patch> tiles_;
  Tiles<TileSums> fine_tiles_;
  double pixels_kept_ = 0;
};

}  // namespace batten::canvas

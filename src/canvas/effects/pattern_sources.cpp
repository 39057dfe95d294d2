#include "canvas/effects/pattern_sources.hpp"

#include <algorithm>
#include <array>
#include <type_traits>

#include "canvas/effects/axes.hpp"

namespace batten::canvas {
namespace {

// Whether each pixel of a tile lands on one of the canvas, to within a level across the box.
bool lands_on_pixels(const Transform& from_pixels, const PixelRect& box) {
  const auto whole = [](double value) { return std::floor(value + 0.5); };
  const Transform& t = from_pixels;
  const Transform snapped{whole(t.a), whole(t.b), whole(t.c), whole(t.d), whole(t.e), whole(t.f)};
  const Rect r = to_rect(box);
  const std::array<Point, 3> corners{{{r.left, r.top}, {r.right, r.top}, {r.left, r.bottom}}};
  return stretch_of(snapped) == Point{1, 1} && std::ranges::all_of(corners, [&](Point corner) {
           return length(t(corner) - snapped(corner)) < 1.0 / 512;
         });
}

// How many times finer than the canvas a tile of this size is drawn, if it falls between pixels.
// The cost stays in proportion to the box that it fills, and is bounded for a tile that holds much.
// Aslant, the mean is rougher anyway, and a larger table would miss the cache at every pixel.
double fineness_for(Point size, const Transform& to_pixels, const PixelRect& box,
                    std::size_t weight) {
  const double pixels =
      std::min({std::max(64.0 * box.width * box.height, 0x1p12), TileSums::most_pixels / 4,
                0x1p30 / static_cast<double>(weight + 1)});
  double fineness = keeps_boxes(to_pixels) ? 64 : 8;
  while (fineness > 1 && std::ceil(size.x * fineness) * std::ceil(size.y * fineness) > pixels)
    fineness /= 2;
  return fineness;
}

}  // namespace

template <typename Tile>
const Tile& PatternSources::tile_of(Tiles<Tile>& kept, const Pattern& pattern, PixelSize size,
                                    const Artist& artist) {
  const std::tuple key{&pattern, size.width, size.height};
  if (const auto known = kept.find(key); known != kept.end()) return known->second;
  const Rect& tile = pattern.tile;
  Patch patch =
      artist.draw_one({0, 0, size.width, size.height},
                      Transform::scale(size.width / tile.width(), size.height / tile.height()) *
                          Transform::translate(-tile.left, -tile.top));
  if constexpr (std::is_same_v<Tile, TileSums>) {
    const double memory = 4.0 * (size.width + 1) * (size.height + 1);  // In pixels.
    artist.spend(memory);
    make_room(memory);
    return kept.try_emplace(key, patch.image(), size).first->second;
  } else {
    make_room(1.0 * size.width * size.height);
    return kept[key] = std::move(patch);
  }
}

void PatternSources::make_room(double pixels) {
  constexpr double most_pixels_kept = 1 << 24;
  if (pixels_kept_ > most_pixels_kept) {
    tiles_.clear();
    fine_tiles_.clear();
    pixels_kept_ = 0;
  }
  pixels_kept_ += pixels;
}

// A lone tile, or a few large ones, are drawn right where they lie, on `own`. Otherwise one is
// drawn and repeated: as it is if it lands on whole pixels, and else finely, to be averaged.
Source PatternSources::source_for(const Pattern& pattern, const Transform& to_pixels,
                                  const PixelRect& box, bool blue_first, const Artist& artist,
                                  Patch& own) {
  constexpr double most_side = 4096;
  const Rect& tile = pattern.tile;
  const Transform to_tiles = Transform::scale(1 / tile.width(), 1 / tile.height()) *
                             Transform::translate(-tile.left, -tile.top) * inverted(to_pixels);
  if (!is_finite(to_tiles) || largest_stretch(to_tiles) > 1e30 ||
      length({to_tiles.e, to_tiles.f}) > 1e30)
    return {};
  const Rect needed = whole_pixels(
      transformed(inflated(to_rect(box), std::min(box.width, box.height) > 2 ? -1 : 0), to_tiles));
  const double count = needed.width() * needed.height();
  const Point size{tile.width() * stretch_of(to_pixels).x, tile.height() * stretch_of(to_pixels).y};
  const bool has_short_sides = std::max(size.x, size.y) <= most_side;
  const bool repeats = count > 1 && (count > 256 || (size.x * size.y < 1 << 20 && has_short_sides));
  if (!repeats) {
    own = artist.draw_in_place(box, needed);
    return image_source(own.image().row(0), {box.width, box.height}, own.image().stride(),
                        own.image().format(), Transform::translate(box.x, box.y), blue_first);
  }
  const auto side = [&](double pixels) {
    return ceil_to_int(std::clamp(pixels - 0.01, 1.0, most_side));
  };
  const PixelSize whole{side(size.x), side(size.y)};
  const Transform from_pixels = Transform::scale(whole.width, whole.height) * to_tiles;
  const double fineness = fineness_for(size, to_pixels, box, pattern.content.weight());
  // Far from the origin, or with very many tiles to a pixel, the sums would lose their digits.
  const bool can_sum = largest_stretch(to_tiles) < 1e3 && length({to_tiles.e, to_tiles.f}) < 1e7;
  if (fineness > 1 && can_sum && has_short_sides && !lands_on_pixels(from_pixels, box)) {
    const PixelSize fine{std::max(ceil_to_int(size.x * fineness - 1e-6), 1),
                         std::max(ceil_to_int(size.y * fineness - 1e-6), 1)};
    return {.kind = Source::Kind::summed_tile,
            .premultiplied = true,
            .from_pixels = Transform::scale(fine.width, fine.height) * to_tiles,
            .swaps_red_and_blue = blue_first,
            .sums = &tile_of(fine_tiles_, pattern, fine, artist)};
  }
  return {.kind = Source::Kind::tiled_image,
          .premultiplied = true,
          .from_pixels = from_pixels,
          .pixels = tile_of(tiles_, pattern, whole, artist).image().row(0),
          .width = whole.width,
          .height = whole.height,
          .stride = 4 * whole.width,
          .swaps_red_and_blue = blue_first};
}

}  // namespace batten::canvas

#include "canvas/image/tile_sums.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/geometry.hpp"

namespace batten::canvas {

TileSums::TileSums(const Image& tile, PixelSize size)
    : size_(size),
      sums_(static_cast<std::size_t>(size.width + 1) * static_cast<std::size_t>(size.height + 1)) {
  const auto width = static_cast<std::size_t>(size.width);
  const std::array<std::int32_t, 4>* above = sums_.data();
  for (int y = 0; y < size.height; ++y, above += width + 1) {
    const std::uint8_t* pixels = tile.row(y);
    std::array<std::int32_t, 4>* own = &sums_[static_cast<std::size_t>(y + 1) * (width + 1)];
    std::array<std::int32_t, 4> row{};
    for (std::size_t x = 0; x < width; ++x) {
      for (std::size_t c = 0; c < 4; ++c) {
        row[c] += pixels[4 * x + c];
        own[x + 1][c] = above[x + 1][c] + row[c];
      }
    }
  }
}

TileSums::Cut TileSums::cut_at(double place, int side) {
  const double tiles = std::floor(place / side);
  const double within = place - tiles * side;
  const int pixels = std::clamp(static_cast<int>(within), 0, side - 1);
  return {tiles, pixels, within - pixels};
}

// Over the band between `top` and `bottom`, from the side of one tile up to `across`.
TileSums::Channels TileSums::sum_before(const Cut& across, const Cut& top,
                                        const Cut& bottom) const {
  Channels sum{};
  const auto add = [&](int row, double weight) {
    if (weight == 0) return;
    const auto* corner = sums_.data() + std::ptrdiff_t{row} * (size_.width + 1) + across.pixels;
    for (std::size_t c = 0; c < 4; ++c)
      sum[c] += weight * (corner[0][c] + across.share * (corner[1][c] - corner[0][c]));
  };
  add(bottom.pixels, 1 - bottom.share);
  add(bottom.pixels + 1, bottom.share);
  add(top.pixels, top.share - 1);
  add(top.pixels + 1, -top.share);
  add(size_.height, bottom.tiles - top.tiles);
  return sum;
}

void TileSums::shade(const Transform& from_pixels, int x, int y, int count, bool blue_first,
                     std::uint32_t* out) const {
  const Transform& t = from_pixels;
  const Point side{length({t.a, t.c}), length({t.b, t.d})};
  const double per_area = 1 / (side.x * side.y);
  const Cut tile_end{0, size_.width - 1, 1};
  for (int i = 0; i < count; ++i) {
    const Point corner = t({x + i + 0.5, y + 0.5}) - side * 0.5;
    const Cut left = cut_at(corner.x, size_.width);
    const Cut right = cut_at(corner.x + side.x, size_.width);
    const Cut top = cut_at(corner.y, size_.height);
    const Cut bottom = cut_at(corner.y + side.y, size_.height);
    const Channels from = sum_before(left, top, bottom);
    const Channels to = sum_before(right, top, bottom);
    const double tiles = right.tiles - left.tiles;
    const Channels whole = tiles != 0 ? sum_before(tile_end, top, bottom) : Channels{};
    std::array<std::uint8_t, 4> color{};
    for (std::size_t c = 0; c < 4; ++c) {
      const double mean = (to[c] - from[c] + tiles * whole[c]) * per_area;
      color[c] = static_cast<std::uint8_t>(std::clamp(mean + 0.5, 0.0, 255.0));
    }
    for (std::size_t c = 0; c < 3; ++c) color[c] = std::min(color[c], color[3]);
    if (blue_first) std::swap(color[0], color[2]);
    out[i] = std::bit_cast<std::uint32_t>(color);
  }
}

}  // namespace batten::canvas

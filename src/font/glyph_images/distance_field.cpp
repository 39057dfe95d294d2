// Distances past half the range all look the same, so each edge need only visit the pixels within
// that of it. The sign comes apart from the distance, by counting the edges above each pixel.

#include "font/glyph_images/distance_field.hpp"

#include "raster/overlap/silhouette.hpp"

namespace batten::font {
namespace {

class DistanceField {
 public:
  DistanceField(const MaskView& mask, double reach)
      : box_{0, 0, mask.width, mask.height},
        reach_(reach),
        squares_(static_cast<std::size_t>(mask.width) * mask.height,
                 static_cast<float>(reach * reach)),
        flips_(squares_.size()) {}

  // Coordinates are shifted so that pixels' middles are whole numbers.
  void add_edge(Point from, Point to) {
    add_crossings(from, to);
    // A long slanted edge has a box far larger than the band around it, so it goes in parts.
    const int parts = ceil_to_int(
        std::min(std::abs(to.x - from.x), std::abs(to.y - from.y)) / (2 * reach_ + 2) + 1e-9);
    for (int i = 0; i < parts; ++i)
      add_distances(lerp(from, to, 1.0 * i / parts), lerp(from, to, (i + 1.0) / parts));
  }

  void write(const MaskView& mask) {
    const auto scale = static_cast<float>(127.5 / reach_);
    for (int y = 0; y < box_.height; ++y) {
      for (int x = 0; x < box_.width; ++x) {
        if (y > 0) flips_[index(x, y)] ^= flips_[index(x, y - 1)];
        const float offset = std::min(std::sqrt(squares_[index(x, y)]) * scale, 127.5F);
        mask.pixels[y * mask.stride + x] =
            static_cast<std::uint8_t>(128 + (flips_[index(x, y)] != 0 ? offset : -offset));
      }
    }
  }

 private:
  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y) * box_.width + x;
  }

  void add_crossings(Point from, Point to) {
    const int end = std::min(ceil_to_int(std::max(from.x, to.x)), box_.width);
    for (int x = std::max(ceil_to_int(std::min(from.x, to.x)), 0); x < end; ++x) {
      const int y =
          std::max(ceil_to_int(from.y + (to.y - from.y) * ((x - from.x) / (to.x - from.x))), 0);
      if (y < box_.height) flips_[index(x, y)] ^= 1;
    }
  }

  void add_distances(Point from, Point to) {
    const Rect near = inflated(bounds_of(from, to), reach_);
    const int left = ceil_to_int(near.left);
    const int top = ceil_to_int(near.top);
    const PixelRect pixels = intersection(
        box_, {left, top, ceil_to_int(near.right) - left, ceil_to_int(near.bottom) - top});
    const Point along = to - from;
    const double per_square = 1 / (dot(along, along) + 0x1p-200);
    for (int y = pixels.y; y < pixels.y + pixels.height; ++y) {
      float* row = squares_.data() + index(0, y);
      for (int x = pixels.x; x < pixels.x + pixels.width; ++x) {
        const Point offset{x - from.x, y - from.y};
        const Point gap =
            offset - along * std::min(std::max(dot(offset, along) * per_square, 0.0), 1.0);
        row[x] = std::min(row[x], static_cast<float>(dot(gap, gap)));
      }
    }
  }

  PixelRect box_;
  double reach_;
  std::vector<float> squares_;
  std::vector<std::uint8_t> flips_;
};

}  // namespace

void draw_distance_field(const raster::Polylines& boundary, double range, const MaskView& mask) {
  DistanceField field(mask, range / 2);
  constexpr Point middle{0.5, 0.5};
  for (std::size_t chain = 0; chain < boundary.size(); ++chain) {
    const auto points = boundary[chain];
    if (raster::is_crack(points, widest_crack(range))) continue;
    for (std::size_t i = 1; i < points.size(); ++i)
      field.add_edge(points[i - 1] - middle, points[i] - middle);
  }
  field.write(mask);
}

}  // namespace batten::font

// Viktor Chlumský's multi-channel distance field. Each side of a contour, from corner to corner, is
// in two of the three channels, and its neighbours each lack another one. A channel holds the
// distance to the line through its nearest edge. So near a corner two channels each hold one of its
// sides as a plane, which interpolation keeps, and the median of the three is the corner.

#include "font/glyph_images/multichannel_field.hpp"

#include <array>

#include "font/glyph_images/distance_field.hpp"
#include "font/glyph_images/field_mender.hpp"
#include "raster/overlap/silhouette.hpp"

namespace batten::font {
namespace {

constexpr int no_channel = 3;

struct SideEdge {
  Point from{};  // Pixels' middles are whole numbers.
  Point direction{};
  double length = 0;
  int lacks = no_channel;
};

std::vector<SideEdge> edges_of(std::span<const Point> chain) {
  // The direction of a shorter edge, as a crossing may leave, is mostly rounding.
  constexpr double shortest = 0.002;
  std::vector<SideEdge> edges;
  Point from = chain[0];
  for (const Point to : chain) {
    if (length(to - from) < shortest) continue;
    edges.push_back({from - Point{0.5, 0.5}, unit(to - from), length(to - from)});
    from = to;
  }
  return edges;
}

void share_out_channels(std::vector<SideEdge>& edges) {
  constexpr double cosine_of_least_corner = 0.95;
  const std::size_t count = edges.size();
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < count; ++i) {
    if (dot(edges[(i + count - 1) % count].direction, edges[i].direction) < cosine_of_least_corner)
      starts.push_back(i);
  }
  // The one corner of a teardrop needs two sides.
  if (starts.size() == 1) starts.push_back(starts[0] + count / 2);
  for (std::size_t side = 0; side < starts.size(); ++side) {
    const bool is_last = side + 1 == starts.size();
    const int lacks = is_last && side % 3 == 0 ? 1 : static_cast<int>(side % 3);
    for (std::size_t i = starts[side]; i < (is_last ? starts[0] + count : starts[side + 1]); ++i)
      edges[i % count].lacks = lacks;
  }
}

// Some rows of the field, so that its memory stays small beside the image's.
class ChannelBand {
 public:
  ChannelBand(const PixelRect& box, double reach)
      : box_(box), reach_(reach), nearest_(static_cast<std::size_t>(box.width) * box.height) {}

  void add(const SideEdge& edge) {
    const Point along = edge.direction * edge.length;
    // A long slanted edge has a box far larger than the band around it, so it goes in parts.
    const int parts =
        ceil_to_int(std::min(std::abs(along.x), std::abs(along.y)) / (2 * reach_) + 1e-9);
    for (int i = 0; i < parts; ++i) {
      const Rect part =
          bounds_of(edge.from + along * (1.0 * i / parts), edge.from + along * ((i + 1.0) / parts));
      add(edge, pixels_touched(inflated(part, reach_), box_));
    }
  }

  void write(double range, const Image& plain, Image& field) const {
    const int size = bytes_per_pixel(field.format());
    const auto scale = static_cast<float>(255 / range);
    for (int y = box_.y; y < box_.y + box_.height; ++y) {
      for (int x = 0; x < box_.width; ++x) {
        std::uint8_t* pixel = field.row(y) + std::ptrdiff_t{x} * size;
        std::fill_n(pixel, size, plain.row(y)[x]);
        std::array<std::uint8_t, 3> levels{pixel[0], pixel[0], pixel[0]};
        for (int i = 0; i < 3; ++i) {
          if (const Nearest& found = nearest_[index(x, y)][i]; found.square < reach_ * reach_)
            levels[i] = static_cast<std::uint8_t>(
                128 + std::clamp(found.distance * scale, -127.5F, 127.5F));
        }
        if ((median_of(levels[0], levels[1], levels[2]) < 128) == (pixel[0] < 128))
          std::copy(levels.begin(), levels.end(), pixel);
      }
    }
  }

 private:
  struct Nearest {
    float square = 0x1p100F;
    float distance = 0;
  };

  [[nodiscard]] std::size_t index(int x, int y) const {
    return static_cast<std::size_t>(y - box_.y) * box_.width + x;
  }

  void add(const SideEdge& edge, const PixelRect& pixels) {
    // Two edges are equally near past their shared end. This picks the one that the pixel is more
    // beside.
    constexpr double overshoot_weight = 1.001;
    for (int y = pixels.y; y < pixels.y + pixels.height; ++y) {
      for (int x = pixels.x; x < pixels.x + pixels.width; ++x) {
        const Point offset = Point{1.0 * x, 1.0 * y} - edge.from;
        const double along = dot(offset, edge.direction);
        const double past = std::max(std::max(-along, along - edge.length), 0.0);
        const double across = cross(edge.direction, offset);
        const Nearest here{static_cast<float>(across * across + past * past * overshoot_weight),
                           static_cast<float>(across)};
        for (int i = 0; i < 3; ++i) {
          Nearest& best = nearest_[index(x, y)][i];
          if (i != edge.lacks && here.square < best.square) best = here;
        }
      }
    }
  }

  PixelRect box_;
  double reach_;
  std::vector<std::array<Nearest, 3>> nearest_;
};

}  // namespace

Image draw_multichannel_field(const raster::Polylines& boundary, double range, const Image& plain,
                              PixelFormat format) {
  std::vector<SideEdge> edges;
  for (std::size_t chain = 0; chain < boundary.size(); ++chain) {
    if (raster::is_crack(boundary[chain], widest_crack(range))) continue;
    std::vector<SideEdge> contour = edges_of(boundary[chain]);
    share_out_channels(contour);
    edges.insert(edges.end(), contour.begin(), contour.end());
  }
  Image field(plain.width(), plain.height(), format);
  const int rows = (1 << 20) / plain.width() + 1;
  for (int top = 0; top < plain.height(); top += rows) {
    ChannelBand band({0, top, plain.width(), std::min(rows, plain.height() - top)},
                     range / 2 + 1.5);
    for (const SideEdge& edge : edges) band.add(edge);
    band.write(range, plain, field);
  }
  mend_field(boundary, range, plain, field);
  return field;
}

}  // namespace batten::font

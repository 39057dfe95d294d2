// Each shape is clipped and reduced to its own boundary, wound positively; the boundary of them
// all is then that of the union. Its signed area is summed as in the kernels, but one column of an
// edge at a time, and in the finer units of the grid so that millions of edges can share a pixel.

#include "raster/union_filler.hpp"

#include "base/geometry.hpp"
#include "raster/clip.hpp"
#include "raster/grid.hpp"
#include "raster/overlap.hpp"

namespace batten {

void UnionFiller::begin(const PixelRect& window) {
  window_ = window;
  shape_count_ = 0;
  shapes_.clear();
}

void UnionFiller::add(const Polylines& shape, Winding winding, FillRule rule) {
  const std::size_t first_chain = shapes_.size();
  if (winding == Winding::unknown) {
    scratch_.clear();
    append_clipped(shape, window_, scratch_);
    append_boundary(scratch_, rule, shapes_);
  } else {
    append_clipped(shape, window_, shapes_);
  }
  if (winding == Winding::negative) shapes_.reverse_from(first_chain);
  if (shapes_.size() > first_chain) ++shape_count_;
}

void UnionFiller::finish(Area* out, std::ptrdiff_t stride) {
  if (shape_count_ > 1) {
    scratch_.clear();
    append_boundary(shapes_, FillRule::non_zero, scratch_);
    std::swap(shapes_, scratch_);
  }
  const auto width = static_cast<std::size_t>(window_.width);
  const auto height = static_cast<std::size_t>(window_.height);
  cells_.assign(width * (height + 2), 0);
  for (std::size_t chain = 0; chain < shapes_.size(); ++chain) {
    const auto points = shapes_[chain];
    for (std::size_t i = 1; i < points.size(); ++i) add_edge(points[i - 1], points[i]);
  }

  constexpr int units_per_area = (1 << grid_bits) / full_area;
  std::int32_t* sums = cells_.data();
  for (std::size_t y = 0; y < height; ++y, out += stride) {
    const std::int32_t* next = sums + (y + 1) * width;
    for (std::size_t x = 0; x < width; ++x) {
      const auto sum = static_cast<std::uint32_t>(std::clamp(sums[x], 0, 1 << grid_bits));
      out[x] = static_cast<Area>((sum + units_per_area / 2) / units_per_area);
      sums[x] += next[x];
    }
  }
}

void UnionFiller::add_edge(Point from, Point to) {
  std::int64_t x = to_grid(from.x);
  std::int64_t end = to_grid(to.x);
  if (x == end) return;
  const int sign = end > x ? 1 : -1;
  if (sign < 0) {
    std::swap(x, end);
    std::swap(from, to);
  }
  const std::int64_t start = x;
  const double slope = (to.y - from.y) / static_cast<double>(end - start);
  for (double y = from.y; x < end;) {
    const std::int64_t column = x >> grid_bits;
    const std::int64_t next_x = std::min((column + 1) << grid_bits, end);
    const double next_y = from.y + slope * static_cast<double>(next_x - start);
    add_to_column(column, sign * (next_x - x), y, next_y);
    x = next_x;
    y = next_y;
  }
}

// Each cell gets the growth, from the row above, of the area under the edge.
void UnionFiller::add_to_column(std::int64_t column, std::int64_t width, double from_y,
                                double to_y) {
  const double height = window_.height;
  const double top = std::clamp(std::min(from_y, to_y), 0.0, height);
  const double bottom = std::clamp(std::max(from_y, to_y), 0.0, height);
  const double signed_width = from_grid(width);
  int row = static_cast<int>(top);
  std::int32_t* cell = cells_.data() + std::ptrdiff_t{row} * window_.width + column;
  std::int64_t covered = 0;
  do {
    const double enters = std::max<double>(top, row);
    const double leaves = std::min<double>(bottom, ++row);
    const double mean_depth = row - (enters + leaves) / 2;
    const double share = top == bottom
                             ? mean_depth
                             : (enters - top + (leaves - enters) * mean_depth) / (bottom - top);
    const std::int64_t area = to_grid(signed_width * share);
    *cell += static_cast<std::int32_t>(area - covered);
    covered = area;
    cell += window_.width;
  } while (row < bottom);
  *cell += static_cast<std::int32_t>(width - covered);
}

}  // namespace batten

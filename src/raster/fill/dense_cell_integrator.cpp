// The ink on a line across the edges is found exactly, and changes linearly as the line moves, but
// for a kink at each corner of the ink. So the cell is cut into slabs, and each counts as its
// middle line. A kink where slopes differ by s, in a slab of width w, costs at most s w² / 8. Slabs
// are therefore narrower the more the slopes differ, and a steep edge gets slabs of its own.

#include "raster/fill/dense_cell_integrator.hpp"

#include <bit>
#include <utility>

namespace batten::raster {
namespace {

constexpr float steep_slope = 8;
constexpr int slabs_for_a_steep_edge = 4;
constexpr double least_slabs = 31;
constexpr double slabs_for_spread =
    20;  // Times the root of how far the slopes are from their mean.
// Uneven widths keep the slabs out of step with any hatching.
constexpr double golden_step = 0.6180339887;

}  // namespace

void DenseCellIntegrator::reserve(std::size_t edges) {
  sloped_edges_.reserve(edges);
  keys_.reserve(edges * edge_lanes);
  borders_.reserve(4 * edges);
  xs_.reserve(4 * edges);
  covered_.reserve(4 * edges);
}

// The lines are to run across most of the edges, so it may swap the axes. That negates the winding
// numbers, and makes an end at the corner count on the other side of it.
void DenseCellIntegrator::take_edges(const EdgeCell& cell, std::span<const Edge> edges) {
  const Rect& box = cell.box;
  const Point scale{1 / box.width(), 1 / box.height()};
  const Point extent = total_extent(edges);
  const bool swaps = extent.y * scale.y > extent.x * scale.x;
  winding_ = swaps ? -cell.winding : cell.winding;
  sloped_edges_.clear();
  for (const Edge& edge : edges) {
    const auto in_square = [&](Point p) {
      const auto x = static_cast<float>((p.x - box.left) * scale.x);
      const auto y = static_cast<float>((p.y - box.top) * scale.y);
      return swaps ? std::pair{y, x} : std::pair{x, y};
    };
    auto left = in_square(edge.from);
    auto right = in_square(edge.to);
    if (swaps)
      winding_ += static_cast<int>(left.first + left.second == 0) -
                  static_cast<int>(right.first + right.second == 0);
    const int direction = right.first < left.first ? -1 : 1;
    if (direction < 0) std::swap(left, right);
    sloped_edges_.push_back(
        {left.first, right.first, left.second,
         (right.second - left.second) / std::max(right.first - left.first, 0x1p-40F), direction,
         left.second == 0 ? -direction : 0, right.second == 0 ? direction : 0});
  }
}

void DenseCellIntegrator::mark(double x) {
  const auto place =
      static_cast<unsigned>(floor_to_int(x * usable_places_ + 0.5) * (places / usable_places_));
  marks_[place / 64] |= std::uint64_t{1} << place % 64;
}

double DenseCellIntegrator::plan(const EdgeCell& cell, std::span<const Edge> edges) {
  take_edges(cell, edges);
  // An error counts only by the cell's share of the pixel.
  const double side = std::sqrt(cell.box.width() * cell.box.height());
  usable_places_ = static_cast<int>(
      std::bit_ceil(static_cast<unsigned>(std::clamp<double>(4 * side * places, 16, places))));
  const auto count = static_cast<double>(sloped_edges_.size());
  const auto slope_of = [](const DenseCell::SlopedEdge& s) {
    return std::clamp(s.slope, -steep_slope, steep_slope);
  };
  double mean = 0;
  for (const DenseCell::SlopedEdge& sloped : sloped_edges_) mean += slope_of(sloped) / count;
  double spread = 0;
  for (const DenseCell::SlopedEdge& sloped : sloped_edges_) {
    spread += std::abs(slope_of(sloped) - mean);
    for (int i = 0; std::abs(sloped.slope) > steep_slope && i <= slabs_for_a_steep_edge; ++i)
      mark(sloped.left + (sloped.right - sloped.left) * (1.0 * i / slabs_for_a_steep_edge));
  }
  const int slabs =
      floor_to_int(std::min<double>(least_slabs + slabs_for_spread * std::sqrt(spread), places));
  for (int i = 0; i < slabs; ++i)
    mark((i + (i * golden_step - floor_to_int(i * golden_step)) / 2) / slabs);
  mark(1);

  borders_.clear();
  for (std::size_t word = 0; word < marks_.size(); ++word) {
    for (std::uint64_t bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1)
      borders_.push_back(static_cast<int>(word * 64) + std::countr_zero(bits));
  }
  const auto passes = static_cast<double>(std::bit_width(sloped_edges_.size()));
  return count * (2 + static_cast<double>(borders_.size()) * passes * passes / 512);
}

double DenseCellIntegrator::covered_share(bool even_odd) {
  const std::size_t lines = borders_.size() - 1;
  float* const xs = xs_.reserve(lines + edge_lanes);
  for (std::size_t i = 0; i < lines; ++i)
    xs[i] = static_cast<float>(borders_[i] + borders_[i + 1]) * (0.5F / places);
  std::int32_t* const covered = covered_.reserve(lines + edge_lanes);
  kernels_->measure_dense_cell({sloped_edges_, winding_, even_odd, xs, lines,
                                keys_.reserve(sloped_edges_.size() * edge_lanes), covered});
  std::int64_t area = 0;
  for (std::size_t i = 0; i < lines; ++i)
    area += std::int64_t{covered[i]} * (borders_[i + 1] - borders_[i]);
  return static_cast<double>(area) / places / (1 << DenseCell::height_bits);
}

}  // namespace batten::raster

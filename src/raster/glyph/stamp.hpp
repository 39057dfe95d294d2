#pragma once

#include <bit>
#include <memory>
#include <span>

#include "base/bits.hpp"
#include "batten/rect.hpp"
#include "batten/transform.hpp"
#include "raster/kernel/kernels.hpp"
#include "raster/outline/edge_buffer.hpp"
#include "raster/overlap/winding_proof.hpp"

namespace batten::raster {

/// A stamp is at most this many pixels wide and high, which keeps floats precise enough.
inline constexpr double max_stamp_extent = 2048;

/// How much a stamp may be stretched before an edge of it exceeds a pixel.
inline constexpr double max_stamp_stretch = 1.0005;

/// An overlap-free shape, cut into edges of less than a pixel, that the kernels can draw at any
/// position and at its own size or smaller.
///
/// The edges form one long path, which is cut into `edge_lanes` equal parts. Row k of `vertices`
/// holds the k-th vertex of each part: all the x, then all the y. So edges that are neighbours in
/// memory lie far apart, and seldom wait for the same cell. A set lowest bit in x means that the
/// path jumps to that vertex without drawing.
struct Stamp {
  std::unique_ptr<std::byte[]> memory;  // NOLINT(*-avoid-c-arrays): the three lists lie in it.
  std::span<const float> vertices;
  int steps = 0;  // Edges in each part; there is one row more.
  std::span<const HorizontalEdge> horizontals;
  std::span<const VerticalEdge> verticals;
  Point origin{};  // Vertices are measured from here.
  Rect bounds = {};
  Winding winding = Winding::positive;
  std::uint64_t serial = 0;  // No other stamp ever has the same.

  [[nodiscard]] bool empty() const { return steps == 0 && horizontals.empty(); }
  [[nodiscard]] std::size_t memory_size() const {
    return vertices.size_bytes() + horizontals.size_bytes() + verticals.size_bytes();
  }
};

inline bool is_jump(float x) {
  return (bit_cast<std::uint32_t>(x) & 1U) != 0;
}

inline float without_jump_bit(float x) {
  return bit_cast<float>(bit_cast<std::uint32_t>(x) & ~1U);
}

/// The transforms that a stamp is good for. An upright one needs no vertical edges.
enum class StampKind { upright, turnable };

class StampBuilder {
 public:
  explicit StampBuilder(const Kernels& kernels) : kernels_(&kernels) {}

  /// `shape`'s chains are closed, taken together, and wind as `winding` says, which is known.
  Stamp build(const EdgeBuffer& shape, Winding winding, StampKind kind);

 private:
  std::uint64_t next_serial();

  const Kernels* kernels_;
  std::uint64_t serial_ = 0;
  AlignedBuffer<std::int32_t> lists_;
  AlignedBuffer<float> path_;
  AlignedBuffer<HorizontalEdge> horizontals_;
  AlignedBuffer<VerticalEdge> verticals_;
};

/// Calls `visit(point, starts_chain)` for each vertex, measured from the stamp's origin. One that
/// does not start a chain ends an edge from the vertex before it.
template <typename Visit>
void for_each_vertex(const Stamp& stamp, const Visit& visit) {
  const auto steps = static_cast<std::size_t>(stamp.steps);
  for (std::size_t lane = 0; steps > 0 && lane < edge_lanes; ++lane) {
    // Each lane starts with the vertex on which the lane before it ended.
    for (std::size_t step = lane == 0 ? 0 : 1; step <= steps; ++step) {
      const float* x = &stamp.vertices[step * vertex_row_size + lane];
      visit(Point{without_jump_bit(*x), x[edge_lanes]}, step == 0 || is_jump(*x));
    }
  }
  for (const HorizontalEdge& edge : stamp.horizontals) {
    visit(Point{edge.from_x, edge.y}, true);
    visit(Point{edge.to_x, edge.y}, false);
  }
  for (const VerticalEdge& edge : stamp.verticals) {
    visit(Point{edge.x, edge.from_y}, true);
    visit(Point{edge.x, edge.to_y}, false);
  }
}

/// Adds the stamp's edges under `placement`, wound positively.
void unpack_stamp(const Stamp& stamp, const Transform& placement, Polylines& out);

}  // namespace batten::raster

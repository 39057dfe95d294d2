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
/// The edges form one long path. A set lowest bit in x means that it jumps to that vertex without
/// drawing. The last vertex is repeated `edge_lanes` times.
struct Stamp {
  std::unique_ptr<std::byte[]> memory;  // NOLINT(*-avoid-c-arrays): the lists lie in it.
  std::size_t memory_size = 0;
  const float* x = nullptr;
  const float* y = nullptr;
  int edge_count = 0;  // Jumps included.
  std::span<const HorizontalEdge> horizontals;
  Point origin{};  // Vertices are measured from here.
  Rect bounds = {};
  Winding winding = Winding::positive;
  std::uint64_t serial = 0;  // No other stamp ever has the same.

  [[nodiscard]] bool empty() const { return edge_count == 0; }
};

inline bool is_jump(float x) {
  return (bit_cast<std::uint32_t>(x) & 1U) != 0;
}

inline float without_jump_bit(float x) {
  return bit_cast<float>(bit_cast<std::uint32_t>(x) & ~1U);
}

/// The transforms that a stamp is good for. An upright one may have long straight edges.
enum class StampKind { upright, turnable };

class StampBuilder {
 public:
  explicit StampBuilder(const Kernels& kernels) : kernels_(&kernels) {}

  /// `shape`'s chains are closed, taken together, and wind as `winding` says, which is known.
  Stamp build(const EdgeBuffer& shape, Winding winding, StampKind kind);
  /// The same in a stamp's own memory, if that is enough.
  void rebuild(Stamp& stamp, const EdgeBuffer& shape, Winding winding, StampKind kind);

 private:
  std::uint64_t next_serial();

  const Kernels* kernels_;
  std::uint64_t serial_ = 0;
  AlignedBuffer<std::int32_t> ints_;
  AlignedBuffer<float> floats_;
  AlignedBuffer<std::uint8_t> ranks_;
};

/// Calls `visit(point, starts_chain)` for each vertex, measured from the stamp's origin. One that
/// does not start a chain ends an edge from the vertex before it.
template <typename Visit>
void for_each_vertex(const Stamp& stamp, const Visit& visit) {
  for (int i = 0; stamp.edge_count > 0 && i <= stamp.edge_count; ++i)
    visit(Point{without_jump_bit(stamp.x[i]), stamp.y[i]}, i == 0 || is_jump(stamp.x[i]));
  for (const HorizontalEdge& edge : stamp.horizontals) {
    visit(Point{edge.from_x, edge.y}, true);
    visit(Point{edge.to_x, edge.y}, false);
  }
}

/// Adds the stamp's edges under `placement`, wound positively.
void unpack_stamp(const Stamp& stamp, const Transform& placement, Polylines& out);

}  // namespace batten::raster

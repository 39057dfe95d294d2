#include "raster/glyph/stamp.hpp"

#include <atomic>

#include "base/geometry.hpp"

namespace batten::raster {

// Numbers are taken in blocks, so that threads seldom touch the same counter.
std::uint64_t StampBuilder::next_serial() {
  constexpr std::uint64_t block = 1 << 16;
  static std::atomic<std::uint64_t> next_block = block;
  if (serial_ % block == 0) serial_ = next_block.fetch_add(block, std::memory_order_relaxed);
  return serial_++;
}

Stamp StampBuilder::build(const EdgeBuffer& shape, Winding winding, StampKind kind) {
  Stamp stamp;
  if (shape.list().count > 0) rebuild(stamp, shape, winding, kind);
  return stamp;
}

void StampBuilder::rebuild(Stamp& stamp, const EdgeBuffer& shape, Winding winding, StampKind kind) {
  EdgeSorting job{.edges = shape.list(), .upright = kind == StampKind::upright};
  const auto list = static_cast<std::size_t>((job.edges.count + EdgeList::padding) & -16);
  job.cuts = ints_.reserve(4 * list);
  job.firsts = job.cuts + list;
  job.cut_edges = job.firsts + list;
  job.horizontal_starts = job.cut_edges + list;
  job.marked_x = floats_.reserve(3 * list);
  job.steps = {job.marked_x + list, job.marked_x + 2 * list};
  kernels_->survey_edges(job);

  const auto vertices = static_cast<std::size_t>(job.path_count) + edge_lanes;
  job.ranks = ranks_.reserve(vertices);
  const std::size_t size = 2 * vertices * sizeof(float) +
                           static_cast<std::size_t>(job.horizontal_count) * sizeof(HorizontalEdge);
  if (size > stamp.memory_size) {
    const std::size_t room = std::max(size, 2 * stamp.memory_size);
    // NOLINTNEXTLINE(modernize-make-unique): that would clear it first.
    stamp.memory.reset(new std::byte[room]);
    stamp.memory_size = room;
  }
  job.path.x = reinterpret_cast<float*>(stamp.memory.get());
  job.path.y = job.path.x + vertices;
  job.horizontals = reinterpret_cast<HorizontalEdge*>(job.path.y + vertices);
  kernels_->sort_edges(job);

  stamp.x = job.path.x;
  stamp.y = job.path.y;
  stamp.edge_count = job.path_count - 1;
  stamp.horizontals = {job.horizontals, static_cast<std::size_t>(job.horizontal_count)};
  stamp.origin = shape.origin();
  stamp.bounds = translated({job.left, job.top, job.right, job.bottom}, stamp.origin);
  stamp.winding = winding;
  stamp.serial = next_serial();
}

void unpack_stamp(const Stamp& stamp, const Transform& placement, Polylines& out) {
  const std::size_t first_chain = out.size();
  const Transform place = placement * Transform::translate(stamp.origin.x, stamp.origin.y);
  for_each_vertex(stamp, [&](Point vertex, bool starts_chain) {
    if (starts_chain) out.end_chain();
    out.points.push_back(place(vertex));
  });
  out.end_chain();
  if (transformed(stamp.winding, determinant(placement)) == Winding::negative)
    out.reverse_from(first_chain);
}

}  // namespace batten::raster

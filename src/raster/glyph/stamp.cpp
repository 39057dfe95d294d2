#include "raster/glyph/stamp.hpp"

#include <atomic>
#include <utility>

#include "base/geometry.hpp"

namespace batten::raster {
namespace {

// Takes the next list from a stamp's memory.
template <typename T>
std::span<T> take_list(std::byte*& memory, std::size_t count) {
  auto* const list = reinterpret_cast<T*>(std::exchange(memory, memory + count * sizeof(T)));
  return {list, count};
}

template <typename T>
std::span<const T> copy_list(std::byte*& memory, std::span<T> from) {
  const std::span<T> list = take_list<T>(memory, from.size());
  std::copy(from.begin(), from.end(), list.begin());
  return list;
}

// The path has room to repeat its last vertex until the lanes are full.
void interleave(const PointColumns& path, int count, std::ptrdiff_t steps, float* row) {
  std::fill_n(path.x + count, edge_lanes, float{path.x[count - 1]});
  std::fill_n(path.y + count, edge_lanes, float{path.y[count - 1]});
  for (std::ptrdiff_t step = 0; step <= steps; ++step, row += vertex_row_size) {
#pragma GCC unroll 16
    for (std::ptrdiff_t lane = 0; lane < edge_lanes; ++lane) {
      row[lane] = path.x[lane * steps + step];
      row[edge_lanes + lane] = path.y[lane * steps + step];
    }
  }
}

}  // namespace

// Numbers are taken in blocks, so that threads seldom touch the same counter.
std::uint64_t StampBuilder::next_serial() {
  constexpr std::uint64_t block = 1 << 16;
  static std::atomic<std::uint64_t> next_block = block;
  if (serial_ % block == 0) serial_ = next_block.fetch_add(block, std::memory_order_relaxed);
  return serial_++;
}

Stamp StampBuilder::build(const EdgeBuffer& shape, Winding winding, StampKind kind) {
  Stamp stamp;
  if (shape.list().count == 0) return stamp;
  const auto room = [](int count) { return static_cast<std::size_t>(count) + EdgeList::padding; };
  EdgeSorting job{.edges = shape.list(), .upright = kind == StampKind::upright};
  job.others = lists_.reserve(2 * room(job.edges.count));
  job.parts = job.others + room(job.edges.count);
  kernels_->survey_edges(job);
  job.path.x = path_.reserve(2 * room(job.most_in_path));
  job.path.y = job.path.x + room(job.most_in_path);
  job.horizontals = horizontals_.reserve(room(job.other_count));
  job.verticals = verticals_.reserve(room(job.other_count));
  kernels_->sort_edges(job);

  stamp.winding = winding;
  stamp.serial = next_serial();
  stamp.origin = shape.origin();
  stamp.bounds = translated({job.left, job.top, job.right, job.bottom}, stamp.origin);
  stamp.steps = (job.path_count + edge_lanes - 2) / edge_lanes;
  const auto floats =
      static_cast<std::size_t>(stamp.steps > 0 ? stamp.steps + 1 : 0) * vertex_row_size;
  const std::span horizontals(job.horizontals, static_cast<std::size_t>(job.horizontal_count));
  const std::span verticals(job.verticals, static_cast<std::size_t>(job.vertical_count));
  // NOLINTNEXTLINE(modernize-make-unique): that would clear it first.
  stamp.memory.reset(
      new std::byte[floats * sizeof(float) + horizontals.size_bytes() + verticals.size_bytes()]);
  std::byte* memory = stamp.memory.get();
  const std::span vertices = take_list<float>(memory, floats);
  if (stamp.steps > 0) interleave(job.path, job.path_count, stamp.steps, vertices.data());
  stamp.vertices = vertices;
  stamp.horizontals = copy_list(memory, horizontals);
  stamp.verticals = copy_list(memory, verticals);
  return stamp;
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

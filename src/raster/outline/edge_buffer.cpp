#include "raster/outline/edge_buffer.hpp"

namespace batten::raster {

void EdgeBuffer::begin(int most_vertices, Point origin, double reach) {
  // The kernels also look one vertex back, and a whole cache line keeps the lists aligned.
  constexpr int lead = 16;
  const auto size = static_cast<std::size_t>(most_vertices) + lead + EdgeList::padding;
  list_ = {{x_.reserve(size) + lead, y_.reserve(size) + lead}, ends_.reserve(size) + lead, 0};
  std::fill_n(list_.ends, most_vertices, 0);
  chain_ends_.clear();
  origin_ = origin;
  reach_ = reach;
}

void EdgeBuffer::finish() {
  const int count = list_.count;
  std::fill_n(list_.vertices.x + count, EdgeList::padding, float{list_.vertices.x[count - 1]});
  std::fill_n(list_.vertices.y + count, EdgeList::padding, float{list_.vertices.y[count - 1]});
  std::fill_n(list_.ends + count, EdgeList::padding, 1);
}

void EdgeBuffer::assign(const Polylines& chains) {
  const Rect bounds = chains.empty() ? Rect{} : chains.bounds();
  begin(static_cast<int>(chains.points.size()),
        lerp({bounds.left, bounds.top}, {bounds.right, bounds.bottom}, 0.5),
        std::max(bounds.width(), bounds.height()) / 2);
  for (std::size_t i = 0; i < chains.points.size(); ++i) {
    list_.vertices.x[i] = static_cast<float>(chains.points[i].x - origin_.x);
    list_.vertices.y[i] = static_cast<float>(chains.points[i].y - origin_.y);
  }
  for (const std::size_t end : chains.ends) end_chain(static_cast<int>(end));
  finish();
}

void EdgeBuffer::copy_to(Polylines& chains) const {
  chains.clear();
  for (int i = 0; i < list_.count; ++i) {
    chains.points.push_back(origin_ + Point{list_.vertices.x[i], list_.vertices.y[i]});
    if (list_.ends[i] != 0) chains.end_chain();
  }
}

}  // namespace batten::raster

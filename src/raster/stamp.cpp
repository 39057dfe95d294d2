#include "raster/stamp.hpp"

#include <bit>

#include "base/geometry.hpp"

namespace batten {
namespace {

// Leaves room for max_stamp_stretch and for the rounding of floats.
constexpr double max_edge_length = 0.998;
constexpr double min_ledge_length = 6;

float with_jump_bit(float x, bool jump) {
  return std::bit_cast<float>((std::bit_cast<std::uint32_t>(x) & ~1U) | (jump ? 1U : 0U));
}

bool is_jump(float x) {
  return (std::bit_cast<std::uint32_t>(x) & 1U) != 0;
}

}  // namespace

Stamp StampBuilder::build(const Polylines& shape, Winding winding, StampKind kind) {
  Stamp stamp;
  if (shape.empty()) return stamp;
  stamp.winding = winding;
  stamp.bounds = shape.bounds();
  stamp.origin = {stamp.bounds.left, stamp.bounds.top};

  path_.clear();
  ledges_.clear();
  walls_.clear();
  for (std::size_t i = 0; i < shape.size(); ++i) add_chain(shape[i], kind, stamp.origin);
  stamp.ledges = ledges_;
  stamp.walls = walls_;
  interleave(stamp);
  return stamp;
}

void StampBuilder::add_chain(std::span<const Point> chain, StampKind kind, Point origin) {
  const auto vertex = [&](Point point, bool jump) {
    return Vertex{with_jump_bit(static_cast<float>(point.x - origin.x), jump),
                  static_cast<float>(point.y - origin.y)};
  };
  const bool upright = kind == StampKind::upright;
  bool must_jump = true;
  for (std::size_t i = 1; i < chain.size(); ++i) {
    const Point from = chain[i - 1];
    const Point to = chain[i];
    const Point step = to - from;
    const double extent = upright ? std::max(std::abs(step.x), std::abs(step.y)) : length(step);
    if (upright && (step.x == 0 || (step.y == 0 && extent >= min_ledge_length))) {
      const Vertex start = vertex(from, false);
      const Vertex end = vertex(to, false);
      step.x != 0 ? ledges_.push_back({start.x, end.x, start.y})
                  : walls_.push_back({start.x, start.y, end.y});
      must_jump = true;
      continue;
    }
    if (must_jump) path_.push_back(vertex(from, true));
    must_jump = false;
    if (extent > max_edge_length) {
      const int parts = ceil_to_int(extent / max_edge_length);
      const Point part = step * (1.0 / parts);
      for (int k = 1; k < parts; ++k) path_.push_back(vertex(from + part * k, false));
    }
    path_.push_back(vertex(to, false));
  }
}

void StampBuilder::interleave(Stamp& stamp) const {
  if (path_.empty()) return;
  const std::size_t last = path_.size() - 1;
  const std::size_t steps = (last + edge_lanes - 1) / edge_lanes;
  stamp.steps = static_cast<int>(steps);
  stamp.vertices.resize((steps + 1) * vertex_row_size);
  for (std::size_t step = 0; step <= steps; ++step) {
    float* row = &stamp.vertices[step * vertex_row_size];
    for (std::size_t lane = 0; lane < edge_lanes; ++lane) {
      const Vertex vertex = path_[std::min(lane * steps + step, last)];
      row[lane] = vertex.x;
      row[edge_lanes + lane] = vertex.y;
    }
  }
}

void unpack_stamp(const Stamp& stamp, const Transform& placement, Polylines& out) {
  const std::size_t first_chain = out.size();
  const Transform place = placement * Transform::translate(stamp.origin.x, stamp.origin.y);
  const auto steps = static_cast<std::size_t>(stamp.steps);
  for (std::size_t lane = 0; steps > 0 && lane < edge_lanes; ++lane) {
    for (std::size_t step = lane == 0 ? 0 : 1; step <= steps; ++step) {
      const float* x = &stamp.vertices[step * vertex_row_size + lane];
      if (is_jump(*x)) out.end_chain();
      out.points.push_back(place({with_jump_bit(*x, false), x[edge_lanes]}));
    }
  }
  out.end_chain();
  for (const Ledge& ledge : stamp.ledges) {
    out.points.push_back(place({ledge.from_x, ledge.y}));
    out.points.push_back(place({ledge.to_x, ledge.y}));
    out.end_chain();
  }
  for (const Wall& wall : stamp.walls) {
    out.points.push_back(place({wall.x, wall.from_y}));
    out.points.push_back(place({wall.x, wall.to_y}));
    out.end_chain();
  }
  if (transformed(stamp.winding, determinant(placement)) == Winding::negative)
    out.reverse_from(first_chain);
}

}  // namespace batten

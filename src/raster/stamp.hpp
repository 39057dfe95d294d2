#pragma once

#include <vector>

#include "batten/rect.hpp"
#include "batten/transform.hpp"
#include "kernel/kernels.hpp"
#include "outline/polylines.hpp"
#include "outline/winding_proof.hpp"

namespace batten {

/// A stamp is at most this many pixels wide and high, which keeps floats precise enough.
inline constexpr double max_stamp_extent = 2048;

/// How much a stamp may be stretched before an edge of it exceeds a pixel.
inline constexpr double max_stamp_stretch = 1.0005;

/// A vertical edge of an upright stamp. It changes no cell, but it closes the outline.
struct Wall {
  float x = 0;
  float from_y = 0;
  float to_y = 0;
};

/// An overlap-free shape, cut into edges of less than a pixel, that the kernels can draw at any
/// position and at its own size or smaller.
///
/// The edges form one long path, which is cut into `edge_lanes` equal parts. Row k of `vertices`
/// holds the k-th vertex of each part: all the x, then all the y. So edges that are neighbours in
/// memory lie far apart, and seldom wait for the same cell. A set lowest bit in x means that the
/// path jumps to that vertex without drawing.
struct Stamp {
  std::vector<float> vertices;
  int steps = 0;  // Edges in each part; there is one row more.
  std::vector<Ledge> ledges;
  std::vector<Wall> walls;
  Point origin{};  // Vertices are measured from here.
  Rect bounds = {};
  Winding winding = Winding::positive;

  [[nodiscard]] bool empty() const { return steps == 0 && ledges.empty(); }
};

/// The transforms that a stamp is good for. An upright one needs no vertical edges.
enum class StampKind { upright, turnable };

class StampBuilder {
 public:
  /// `shape` is closed, and winds as `winding` says, which is not `unknown`.
  Stamp build(const Polylines& shape, Winding winding, StampKind kind);

 private:
  struct Vertex {
    float x;
    float y;
  };

  void add_chain(std::span<const Point> chain, StampKind kind, Point origin);
  void interleave(Stamp& stamp) const;

  std::vector<Vertex> path_;
  std::vector<Ledge> ledges_;
  std::vector<Wall> walls_;
};

/// Adds the stamp's edges under `placement`, wound positively.
void unpack_stamp(const Stamp& stamp, const Transform& placement, Polylines& out);

}  // namespace batten

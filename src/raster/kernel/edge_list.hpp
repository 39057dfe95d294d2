// What the kernels need to take a glyph from its edges to a stamp.
#pragma once

#include <cstdint>

namespace batten::raster {

struct PointColumns {
  float* x = nullptr;
  float* y = nullptr;
};

/// Chains of edges, one after the other. Edge i runs from vertex i to the next, unless i ends a
/// chain. The kernels read `padding` more vertices, which repeat the last and each end a chain.
struct EdgeList {
  static constexpr int padding = 32;

  PointColumns vertices{};
  std::int32_t* ends = nullptr;  // Where a chain ends, the number of its vertices; elsewhere 0.
  int count = 0;
};

/// Finds the pairs of edges whose boxes come within `margin`. Neighbours may be left out.
struct ContactSearch {
  static constexpr int index_bits = 16;
  static constexpr int most_vertices = 1 << 15;

  EdgeList edges{};
  float margin = 0;

  // Room for an entry for each vertex, and the padding.
  std::int32_t* firsts = nullptr;
  std::int32_t* headings = nullptr;  // The entry before the first is read too.
  PointColumns low{};
  PointColumns high{};

  std::int32_t* contacts = nullptr;  // Each is the indices of two edges.
  int most_contacts = 0;             // There is room for the padding too.
};

/// What lies on the way from a point straight up.
struct RayCrossings {
  int winding = 0;  // By the edges that are clear of the point.
  int near = 0;     // How many are not.
};

/// A long horizontal edge, which is cheaper to add as a row than as short edges.
struct HorizontalEdge {
  float from_x = 0;
  float to_x = 0;
  float y = 0;
};

/// A vertical edge of an upright stamp. It changes no cell, but it closes the outline.
struct VerticalEdge {
  float x = 0;
  float from_y = 0;
  float to_y = 0;
};

/// Sorts edges into vertical ones, long horizontal ones and one path of short edges, which jumps
/// where those were.
struct EdgeSorting {
  /// Leaves room for max_stamp_stretch and for the rounding of floats.
  static constexpr float longest_edge = 0.998F;

  EdgeList edges{};
  bool upright = true;

  // The edges that are not short, and how many parts each becomes: 0 for a jump.
  std::int32_t* others = nullptr;
  std::int32_t* parts = nullptr;
  int other_count = 0;
  int most_in_path = 0;
  float left = 0, top = 0, right = 0, bottom = 0;

  PointColumns path{};  // A set lowest bit in x means a jump to that vertex.
  HorizontalEdge* horizontals = nullptr;
  VerticalEdge* verticals = nullptr;
  int path_count = 0;
  int horizontal_count = 0;
  int vertical_count = 0;
};

}  // namespace batten::raster

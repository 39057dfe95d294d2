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

/// Finds the pairs of edges that may come within `margin`. Neighbours may be left out.
struct ContactSearch {
  static constexpr int index_bits = 16;
  static constexpr int most_vertices = 1 << 15;

  EdgeList edges{};
  float margin = 0;
  /// Where most strands are single edges, as in a polygon, up to this many are compared in all
  /// pairs.
  int most_edges_in_all_pairs = 0;

  /// Boxes are tested on a coarse grid, with x and y as the halves of one number.
  static constexpr int grid_side = (1 << 15) - 4;
  float to_grid = 0;  // Its steps in a pixel. The origin is its middle.
  std::int32_t* grid_vertices = nullptr;

  // For each strand. There is room for an entry for each vertex, and the padding.
  int strand_count = 0;
  std::int32_t* firsts = nullptr;
  std::int32_t* headings = nullptr;  // The entry before the first is read too.
  float* start_xs = nullptr;
  std::int32_t* low = nullptr;  // The corners of its box, on the grid.
  std::int32_t* high = nullptr;

  std::int32_t* contacts = nullptr;  // Each is the indices of two edges.
  int most_contacts = 0;             // There is room for `spare_contacts` more.
  static constexpr int spare_contacts = 16 * 16 + EdgeList::padding;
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

/// Sorts edges into long horizontal ones and one path of short edges, which jumps where those were.
/// In an upright stamp a vertical edge counts as short, since it changes no cell.
struct EdgeSorting {
  /// Leaves room for max_stamp_stretch and for the rounding of floats.
  static constexpr float longest_edge = 0.998F;

  EdgeList edges{};
  bool upright = true;

  // For each vertex, and the padding.
  std::int32_t* cuts = nullptr;  // In its edge.
  std::int32_t* firsts = nullptr;
  float* marked_x = nullptr;  // As in the path.
  PointColumns steps{};
  std::int32_t* cut_edges = nullptr;
  std::int32_t* horizontal_starts = nullptr;

  int path_count = 0;
  int cut_edge_count = 0;
  int horizontal_count = 0;
  float left = 0, top = 0, right = 0, bottom = 0;

  // For each vertex of the path, and `edge_lanes` more.
  PointColumns path{};  // A set lowest bit in x means a jump to that vertex.
  std::uint8_t* ranks = nullptr;

  HorizontalEdge* horizontals = nullptr;
};

}  // namespace batten::raster

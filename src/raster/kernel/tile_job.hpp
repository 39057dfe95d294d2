// What the kernels need to turn edges of any length, which may overlap, into a tile's coverage.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

#include "batten/rect.hpp"
#include "raster/kernel/edge.hpp"

namespace batten::raster {

/// The coverage of a block of pixels. Those that no run holds have none.
struct CoverageRun {
  PixelRect box{};
  /// From 0 to 255, or null if it is all 255. Each row goes on with zeros to a multiple of
  /// `block_width`.
  const std::uint8_t* levels = nullptr;
  std::ptrdiff_t stride = 0;
};

/// Only blocks of this size that an edge touches are summed.
inline constexpr int block_width = 16;
inline constexpr int block_height = 4;

constexpr int whole_blocks(int width) {
  return (width + block_width - 1) & -block_width;
}

inline constexpr int max_tile_width = 32 * block_width;
inline constexpr int max_tile_height = 384;

/// The kernels may read or write this many entries past the end of any list.
inline constexpr std::size_t kernel_overrun = 64;

/// Edges cut at the borders of pixels. A piece runs from the point before it to its own.
struct Pieces {
  static constexpr int column_bits = 10;
  static constexpr std::int32_t jump = -1;
  static constexpr std::int32_t first = 2;  // The entries before it are jumps.

  std::int32_t* x = nullptr;  // On the grid, from the tile's corner.
  std::int32_t* y = nullptr;
  std::int32_t* pixel = nullptr;  // The row and then the column, or `jump` for no piece.
  std::int32_t* area = nullptr;   // Under it, within its pixel.
  /// For a piece that starts a visit to a pixel, the number of the visit before, if there was one.
  std::uint32_t* earlier = nullptr;
};

struct TileJob {
  static constexpr std::uint8_t touched = 1;
  static constexpr std::uint8_t ambiguous = 2;

  PixelRect box{};
  bool even_odd = false;
  Pieces pieces{};
  /// A visit's number is this plus the index of its first piece. Lower ones are of other tiles.
  std::uint32_t first_visit = 0;

  // Each of these has an entry for each pixel, in rows of `stride`, and a block's height more.
  int stride = 0;
  std::int32_t* cells = nullptr;  // The change in area from the pixel above. Zero before and after.
  std::uint32_t* last_visits = nullptr;
  std::int32_t* totals = nullptr;  // The integral of the winding number, in ambiguous blocks.
  std::uint8_t* levels = nullptr;

  std::uint8_t* marks = nullptr;             // For each row of each block. Zero before and after.
  std::int32_t* sums = nullptr;              // For each column, the total along the tile's top.
  std::int32_t* ambiguous_pixels = nullptr;  // Cells, some more than once.
  std::uint32_t* pieces_in_pixel = nullptr;  // Room for the indices of all the pieces.
};

/// A batch of unit squares that each hold a few edges.
struct SparseCells {
  static constexpr int capacity = 16;
  static constexpr int most_edges = 12;
  using Ends = std::array<float, 4>;  // An edge's x and y, where it starts and where it ends.

  int count = 0;
  int edges_in_each = 0;  // An even number.
  bool even_odd = false;
  alignas(64) std::array<std::array<Ends, capacity>, most_edges> edges{};
  alignas(64) std::array<std::int32_t, capacity> winding{};  // At the top left.
  alignas(64) std::array<float, capacity> area{};            // What is covered.
};

/// A unit square that holds many edges, and some vertical lines through it.
struct DenseCell {
  static constexpr int height_bits = 22;

  struct SlopedEdge {
    float left;
    float right;
    float left_y;
    float slope;
    std::int32_t direction;
    // How the winding number along the top changes after each end.
    std::int32_t left_step;
    std::int32_t right_step;
  };

  std::span<const SlopedEdge> edges;
  int winding = 0;  // At the top left.
  bool even_odd = false;
  const float* xs = nullptr;
  std::size_t line_count = 0;
  std::int32_t* keys = nullptr;     // Room for a vector for each edge.
  std::int32_t* covered = nullptr;  // For each line, the length that is ink.
};

}  // namespace batten::raster

#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "raster/kernel/fine_fit_job.hpp"
#include "raster/kernel/fit_job.hpp"
#include "raster/kernel/tile_job.hpp"

namespace batten::raster {

/// A pixel's covered area, with `full_area` for all of it. Sums of areas wrap around, so their
/// order does not matter.
using Area = std::int16_t;
inline constexpr int area_bits = 14;
inline constexpr int full_area = 1 << area_bits;

/// No kernel has more lanes of floats.
inline constexpr int edge_lanes = 16;

/// How the cells are arranged, which depends on their number and never shows in a result.
enum class CellLayout {
  /// For few cells. Edges that start in odd columns have a plane of their own, so two edges touch
  /// either the same pair of cells or different ones. A processor stalls on reading a pair of
  /// which it has just written half, and among few cells that would happen all the time.
  two_planes,
  one_plane,
  /// For many cells. Edges mark the blocks that they touch, and the sweep reads no others.
  marked_blocks,
};

inline constexpr int second_plane_bit = 12;
inline constexpr int second_plane = 1 << second_plane_bit;

inline constexpr int sweep_block_width = 32;
inline constexpr int sweep_block_height = 8;
inline constexpr int max_cell_stride = 4096;

/// Added to every x, so that its float is a whole multiple of 1 / full_area.
inline constexpr int column_bias = 512;

/// Everything needed to draw one stamp into a window of cells.
struct StampJob {
  const float* x = nullptr;  // As in Stamp.
  const float* y = nullptr;
  int edge_count = 0;
  const HorizontalEdge* horizontals = nullptr;
  std::size_t horizontal_count = 0;

  // To pixels from the corner of the stamp's box; `dx` includes the bias.
  float xx = 1, xy = 0, dx = 0;
  float yx = 0, yy = 1, dy = 0;

  // The window within that box. Edges outside it are added at its border, where the results are
  // wrong: two cells deep at the left and top, and one at the right and bottom.
  int left = 0;
  int top = 0;
  int width = 0;
  int height = 0;

  CellLayout layout = CellLayout::one_plane;
  Area* cells = nullptr;  // All zero before and after.
  int stride = 0;         // Of the cells and of the output: 16, or a multiple of 32.
  int rows = 0;           // Swept and written; at least height + 2.

  std::uint8_t* marks = nullptr;  // All zero before and after.
  int mark_stride = 0;
};

/// The part of a stamp's cells that is wanted as runs.
struct RunWindow {
  int column = 0;  // Of its corner, among the cells.
  int row = 0;
  PixelRect box{};      // In the target.
  bool is_cut = false;  // Whether the stamp goes on outside it.

  static constexpr int most_width = 64 * block_width;
};

/// Adds a box of areas to others. It may touch 16 entries past each row, without changing them.
struct AreaSum {
  const Area* added = nullptr;
  std::ptrdiff_t added_stride = 0;
  Area* sums = nullptr;
  std::ptrdiff_t stride = 0;
  int width = 0;
  int height = 0;
  Area sign = 1;
};

/// The vector routines for one instruction set. All sets give the same bytes.
struct Kernels {
  const char* name;
  /// Writes coverage from 0 to 255.
  void (*draw_levels)(const StampJob& job, std::uint8_t* out);
  /// Writes coverage from 0 to full_area.
  void (*draw_areas)(const StampJob& job, Area* out);
  /// Writes the levels that its runs need, and returns the number of runs.
  std::size_t (*draw_runs)(const StampJob& job, const RunWindow& window, std::uint8_t* levels,
                           CoverageRun* runs);
  void (*add_areas)(const AreaSum& job);
  /// Turns areas into levels, and clears them; `count` is a multiple of 16.
  void (*take_levels)(Area* areas, std::uint8_t* levels, std::size_t count);

  /// Fills the job's pieces from edges that lie within its box, and returns their end.
  std::int32_t (*cut_edges)(const TileJob& job, const Edge* edges, std::size_t count);
  /// Fills its cells, marks and visits from the pieces, and returns the number of ambiguous pixels.
  std::size_t (*add_pieces)(const TileJob& job, std::int32_t end);
  /// Fills its levels, as if no pixel were ambiguous, and returns the number of runs.
  std::size_t (*sweep_blocks)(const TileJob& job, CoverageRun* runs);
  void (*measure_sparse_cells)(SparseCells& cells);
  void (*measure_dense_cell)(const DenseCell& cell);

  /// Each fills the rest of its job from the first `count` curves.
  void (*plan_knots)(KnotPlan& plan, int count);
  void (*check_pieces)(PieceCheck& check, int count);

  /// Fills the job's controls from its source.
  PlacedControls (*place_controls)(const FineFitJob& job);
  /// Fills the rest of what it has for each segment.
  void (*plan_fine_fit)(const FineFitJob& job);
  /// Fills what it has for each knot. If a piece strays, it returns false and has no vertices.
  bool (*solve_fine_fit)(const FineFitJob& job);
  /// Fills the job's strands, and returns their number.
  int (*find_strands)(const ContactSearch& job);
  /// Returns the number of contacts, or more than there is room for.
  int (*find_contacts)(const ContactSearch& job);
  RayCrossings (*cast_ray)(const ContactSearch& job, float x, float y);
  /// The first counts and bounds the edges, and the second fills the path and the horizontals.
  void (*survey_edges)(EdgeSorting& job);
  void (*sort_edges)(const EdgeSorting& job);
};

/// The kernels that this processor can run, from the plainest to the widest.
std::vector<const Kernels*> available_kernels();

/// The widest available kernels that are no wider than `cap`, which is empty or a kernel's name.
const Kernels& select_kernels(std::string_view cap);

/// The kernels that the BATTEN_SIMD environment variable allows.
const Kernels& active_kernels();

namespace kernel {
extern const Kernels scalar;
extern const Kernels sse4;
extern const Kernels avx2;
extern const Kernels avx512;
extern const Kernels neon;
extern const Kernels wasm;
}  // namespace kernel

}  // namespace batten::raster

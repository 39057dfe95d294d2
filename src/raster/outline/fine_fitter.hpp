#pragma once

#include "base/geometry.hpp"
#include "batten/path.hpp"
#include "batten/transform.hpp"
#include "raster/kernel/kernels.hpp"
#include "raster/outline/edge_buffer.hpp"
#include "raster/outline/spline_outline.hpp"

namespace batten::raster {

/// How far, in pixels, a fine fit may be from its source. Only pieces of a third of a pixel or less
/// may be as far as that, and a piece of a whole pixel a third as far.
inline constexpr double fine_fit_tolerance = 0.003;

/// A faithful fit for glyphs at the sizes of text, and for small shapes. There a stamp needs about
/// as many edges as the spline needs pieces, so it gets a piece for each edge, and every step runs
/// on vector lanes.
class FineFitter {
 public:
  explicit FineFitter(const Kernels& kernels) : kernels_(&kernels) {}

  /// Fits the path under `to_pixels`, and flattens it. Edges of curves are about a pixel at most:
  /// in length, or along each axis if they will stay `upright`. Returns false if the path is large,
  /// or has a cusp that only `Fitter` can follow.
  bool fit(const Path& path, const Transform& to_pixels, bool upright, EdgeBuffer& edges) {
    if (!read(path, to_pixels)) return false;
    plan(upright);
    return solve(path, edges);
  }

  /// The three steps of `fit`.
  bool read(const Path& path, const Transform& to_pixels);
  void plan(bool upright);
  bool solve(const Path& path, EdgeBuffer& edges);

  /// Of the controls that were read, in pixels.
  [[nodiscard]] Rect bounds() const {
    return translated({controls_.left, controls_.top, controls_.right, controls_.bottom}, origin_);
  }
  /// As planned.
  [[nodiscard]] int knot_count() const { return job_.knot_count; }

  /// The spline that the last call found, in the path's units and in doubles. The transform must
  /// have scaled evenly.
  [[nodiscard]] SplineOutline spline(const Path& path) const;

 private:
  void read_segments(const Path& path);
  void count_knots();
  void make_room_for_segments(int count);
  void make_room_for_knots(int count);
  void add_pieces_where_it_strays();

  const Kernels* kernels_;
  FineFitJob job_;
  PlacedControls controls_;
  Point origin_{};
  double reach_ = 0;  // Of the controls from there, along an axis.
  int segment_room_ = 0;
  int knot_room_ = 0;
  AlignedBuffer<float> segment_floats_;
  AlignedBuffer<std::int32_t> segment_ints_;
  AlignedBuffer<float> source_;
  AlignedBuffer<std::uint8_t> ranks_;
  AlignedBuffer<float> knot_floats_;
  AlignedBuffer<std::int32_t> knot_ints_;
};

}  // namespace batten::raster

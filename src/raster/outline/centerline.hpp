#pragma once

#include <optional>
#include <span>
#include <vector>

#include "batten/stroke.hpp"
#include "raster/outline/fit.hpp"
#include "raster/outline/stroke_style.hpp"

namespace batten::raster {

/// What lies between a station and the one before it.
enum class Step {
  corner,  // A turn on the spot that takes the style's join.
  cusp,    // One that is no corner.
  fine,    // A line, or so little of a curve that the lines between the pen's tips are close to it.
  coarse,  // More of a curve, for which the tips are moved to keep its area.
  hidden,  // Anything that cannot show.
};

/// A point of a contour and the unit direction there.
struct Station {
  Point point{};
  Point direction{};
  Step step = Step::corner;
  double length = 0;  // Of the step, if the stroke is dashed.
};

/// How closely a stroke is followed. Lengths are in the path's own units.
struct StrokeAccuracy {
  double tolerance = 0;
  /// If not 0, the outline is for filling at this scale, and need only give the right areas.
  double pixels_per_unit = 0;
  Transform to_pixels{};
  std::optional<Rect> visible{};                // In pixels. By default, all of it is.
  std::size_t most_edges_of_dashes = SIZE_MAX;  // Past this, stroking throws TooManyDashes.
};

/// Places stations along the spline of a contour. It keeps its memory between calls.
class CenterlineTracer {
 public:
  /// A closed line ends on its first point. The stations last until the next call.
  std::vector<Station>& trace(std::span<const Segment> segments, bool closed,
                              const StrokeStyle& style, const StrokeAccuracy& accuracy);

 private:
  // The end of a run, if its cap or join may leave bare some of what lies near it.
  struct BareEnd {
    Point point;
    Point inwards;           // The run's direction, or zero if any side of the point may be bare.
    std::size_t pieces = 0;  // How many lie near it, counting from it.
  };

  [[nodiscard]] bool is_hidden(const Rect& bounds, double margin) const;
  void add_line(Point from, Point to);
  [[nodiscard]] BareEnd bare_end(std::span<const spline::Knot> run,
                                 std::span<const spline::Knot> next, bool at_start,
                                 const StrokeStyle& style) const;
  void add_curve(std::span<const spline::Knot> knots, const BareEnd& start, const BareEnd& end);
  void add_piece(const spline::Knot& from, const spline::Knot& to, bool pivots_show, bool is_alone);
  [[nodiscard]] double steps_for(double turn, double span, Step kind) const;
  bool add_even_steps(const spline::Cubic& piece, int count, Step kind, double most_turn);
  void step_to(const spline::Cubic& piece, double from, double to, Step kind, double most_turn,
               int halvings);

  Fitter fitter_;
  std::vector<Segment> mended_;
  std::vector<Station> stations_;
  StrokeAccuracy accuracy_;
  double radius_ = 0;
  double reach_ = 0;
  bool dashed_ = false;
};

}  // namespace batten::raster

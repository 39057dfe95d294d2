#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "batten/export.h"
#include "batten/rect.hpp"
#include "batten/segment.hpp"
#include "batten/transform.hpp"

namespace batten {

class PathWriter;

/// How splines are fitted to an outline.
enum class Fit {
  faithful,  ///< Keeps corners and lines, and stays within 0.001 px, or 0.003 in small shapes.
  smooth,    ///< One periodic spline through each contour's on-curve points.
};

/// How a run of a fitted contour, which is one spline, ends.
enum class RunKind {
  line,      ///< It is straight.
  clamped,   ///< With the outline's own tangents.
  periodic,  ///< It is a whole contour without corners.
};

/// Which points a path covers, by the number of times that it winds around them.
enum class FillRule {
  non_zero,  ///< Any number but zero, counting the two directions against each other.
  even_odd,  ///< An odd number, so that overlaps are holes.
};

/// An immutable set of contours, made by a PathBuilder. It guarantees that every coordinate is
/// finite, that no contour is empty, that no segment is a single point, that each segment starts
/// where the one before it ends, and that each contour ends where it starts.
class Path {
 public:
  /// How many contours it has.
  [[nodiscard]] std::size_t contour_count() const { return contours_.size(); }

  /// A contour as it is filled: with a closing line, if it was left open.
  [[nodiscard]] std::span<const Segment> contour(std::size_t index) const {
    const Contour& c = contours_.at(index);
    return std::span(segments_).subspan(c.first, c.count);
  }

  /// A contour as it is stroked: without that line.
  [[nodiscard]] std::span<const Segment> drawn_part(std::size_t index) const {
    return contour(index).first(contours_[index].drawn_count);
  }

  /// Whether a contour was ended by `close`.
  [[nodiscard]] bool is_closed(std::size_t index) const { return contours_.at(index).closed; }

  /// The segments of all contours, in order.
  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }

  /// Where the pen drew without moving. Only a stroke's caps show there.
  [[nodiscard]] std::span<const Point> dots() const { return dots_; }

  /// The tight box around its contours; nothing if it has none.
  [[nodiscard]] BATTEN_CXX_API std::optional<Rect> bounds() const;

  /// A copy with each point moved by the transform. Throws `invalid_argument` if one is then not
  /// finite.
  [[nodiscard]] BATTEN_CXX_API Path transformed(const Transform& transform) const;

 private:
  friend class PathBuilder;
  friend class PathWriter;

  struct Contour {
    std::size_t first = 0;
    std::size_t count = 0;
    std::size_t drawn_count = 0;
    bool closed = false;
  };

  std::vector<Segment> segments_;
  std::vector<Contour> contours_;
  std::vector<Point> dots_;
};

/// Collects drawing commands. The pen starts at (0, 0). A coordinate that is not finite throws
/// `invalid_argument`.
class PathBuilder {
 public:
  /// Makes room for that many segments and contours in all.
  BATTEN_CXX_API PathBuilder& reserve(std::size_t segments, std::size_t contours);

  /// Starts a contour.
  BATTEN_CXX_API PathBuilder& move_to(Point point);
  /// A straight line from the pen.
  BATTEN_CXX_API PathBuilder& line_to(Point end);
  /// A quadratic Bézier from the pen.
  BATTEN_CXX_API PathBuilder& quad_to(Point control, Point end);
  /// A cubic Bézier from the pen.
  BATTEN_CXX_API PathBuilder& cubic_to(Point control1, Point control2, Point end);
  /// An elliptical arc, as SVG's A command.
  BATTEN_CXX_API PathBuilder& arc_to(Point radii, double rotation_degrees, bool large_arc,
                                     bool sweep, Point end);
  /// Ends the contour with a line to its start, if need be, and a join there.
  BATTEN_CXX_API PathBuilder& close();

  /// A rectangle, clockwise in an image.
  BATTEN_CXX_API PathBuilder& add_rect(const Rect& rect);
  /// The same with elliptical corners, whose radii are cut to half of each side.
  BATTEN_CXX_API PathBuilder& add_rounded_rect(const Rect& rect, Point radii);
  /// An upright ellipse, clockwise in an image.
  BATTEN_CXX_API PathBuilder& add_ellipse(Point center, Point radii);
  /// A contour of segments that follow each other, such as a spline's `to_beziers()`.
  BATTEN_CXX_API PathBuilder& add_segments(std::span<const Segment> segments, bool closed = false);

  /// Hands over the path, and leaves the builder empty.
  [[nodiscard]] BATTEN_CXX_API Path build();

 private:
  void end_contour(bool closed);

  Path path_;
  bool has_drawn_ = false;
  Point contour_start_{};
  Point pen_{};
};

}  // namespace batten

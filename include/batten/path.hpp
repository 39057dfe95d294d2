#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "batten/point.hpp"

namespace batten {

/// How splines are fitted to an outline.
enum class Fit {
  faithful,  ///< Keeps corners and lines, and stays within a thousandth of a pixel.
  smooth,    ///< One periodic spline through each contour's on-curve points.
};

/// Which points a path covers, by the number of times that it winds around them.
enum class FillRule { non_zero, even_odd };

/// A cubic Bézier curve. A line has its control points on its ends.
struct Segment {
  Point start{};
  Point control1{};
  Point control2{};
  Point end{};

  [[nodiscard]] constexpr bool is_line() const { return control1 == start && control2 == end; }
};

/// An immutable set of contours, made by a PathBuilder. It guarantees that every coordinate is
/// finite, that no contour is empty, that no segment is a single point, that each segment starts
/// where the one before it ends, and that each contour ends where it starts.
class Path {
 public:
  [[nodiscard]] std::size_t contour_count() const { return contour_ends_.size(); }

  [[nodiscard]] std::span<const Segment> contour(std::size_t index) const {
    const std::size_t first = index == 0 ? 0 : contour_ends_.at(index - 1);
    return std::span(segments_).subspan(first, contour_ends_.at(index) - first);
  }

  /// The segments of all contours, in order.
  [[nodiscard]] std::span<const Segment> segments() const { return segments_; }

 private:
  friend class PathBuilder;
  std::vector<Segment> segments_;
  std::vector<std::size_t> contour_ends_;
};

/// Collects drawing commands. The pen starts at (0, 0), and a contour left open is closed by a
/// line. A coordinate that is not finite throws `invalid_argument`.
class PathBuilder {
 public:
  /// Makes room for that many segments and contours in all.
  PathBuilder& reserve(std::size_t segments, std::size_t contours);

  PathBuilder& move_to(Point point);
  PathBuilder& line_to(Point end);
  PathBuilder& quad_to(Point control, Point end);
  PathBuilder& cubic_to(Point control1, Point control2, Point end);
  /// Ends the contour, and puts the pen back at its start.
  PathBuilder& close();

  /// Hands over the path, and leaves the builder empty.
  [[nodiscard]] Path build();

 private:
  Path path_;
  Point contour_start_{};
  Point pen_{};
};

}  // namespace batten

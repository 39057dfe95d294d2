#pragma once

#include "batten/path.hpp"
#include "batten/transform.hpp"

namespace batten::raster {

/// Adds a path's contours, transformed, to a builder.
inline void append_path(PathBuilder& builder, const Path& path, const Transform& t) {
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    builder.move_to(t(path.contour(i)[0].start));
    for (const Segment& s : path.drawn_part(i))
      builder.cubic_to(t(s.control1), t(s.control2), t(s.end));
    if (path.is_closed(i)) builder.close();
  }
}

/// The same for its dots. Call it first, to leave the pen at the end of the last contour.
inline void append_dots(PathBuilder& builder, const Path& path, const Transform& t) {
  for (const Point dot : path.dots()) builder.move_to(t(dot)).line_to(t(dot));
}

}  // namespace batten::raster

#include "text/drawing/layout_outlines.hpp"

#include "raster/outline/bounds.hpp"
#include "raster/outline/fit_error.hpp"
#include "raster/outline/path_tools.hpp"
#include "raster/outline/segments.hpp"
#include "raster/overlap/silhouette.hpp"

namespace batten::text {

Path wound_positively(const Path& path) {
  if (raster::signed_area(path.segments()) >= 0) return path;
  PathBuilder builder;
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    const auto contour = path.contour(i);
    builder.move_to(contour[0].start);
    for (std::size_t k = contour.size(); k-- > 0;)
      builder.cubic_to(contour[k].control2, contour[k].control1, contour[k].start);
    builder.close();
  }
  return builder.build();
}

Path fitted_outlines(LayoutInk& ink, const InkPart& part) {
  raster::Fitter fitter;
  PathBuilder builder;
  ink.for_each_outline(part, [&](const Path& outline, const Transform& to_pixels, Fit fit) {
    const Path fitted =
        raster::to_path(fitter.fit(outline, fit, raster::fit_tolerance_under(to_pixels)));
    raster::append_path(builder, wound_positively(fitted.transformed(to_pixels)), {});
  });
  return builder.build();
}

std::vector<Path> silhouette_of(LayoutInk& ink, const InkPart& part, const Rect& visible) {
  raster::SilhouetteTracer tracer;
  raster::Polylines one;
  raster::Polylines all;
  ink.for_each_outline(part, [&](const Path& outline, const Transform& to_pixels, Fit fit) {
    const Rect bounds = raster::control_bounds(outline);
    if (!has_points(bounds) ||
        !overlaps(
            transformed(inflated(bounds, fit == Fit::smooth ? bounds.width() + bounds.height() : 0),
                        to_pixels),
            visible))
      return;
    tracer.trace(outline, to_pixels, raster::fit_tolerance_in_pixels, one, fit);
    all.append(one);
  });
  raster::find_boundary(all, FillRule::non_zero, one);

  std::vector<Path> contours;
  for (std::size_t i = 0; i < one.size(); ++i) {
    if (raster::is_crack(one[i], 4 * raster::fit_tolerance_in_pixels)) continue;
    PathBuilder builder;
    builder.move_to(one[i][0]);
    for (const Point point : one[i]) builder.line_to(point);
    contours.push_back(builder.close().build());
  }
  return contours;
}

}  // namespace batten::text

namespace batten {

using namespace text;

Path layout_to_path(const TextLayout& layout) {
  PathBuilder builder;
  LayoutInk(layout, {}, {})
      .for_each_outline(whole_ink_of(layout), [&](const Path& outline, const Transform& to_pixels,
                                                  Fit fit) {
        const Path shape =
            fit == Fit::smooth ? raster::to_path(raster::Fitter().fit(outline, fit, 0)) : outline;
        raster::append_path(builder, wound_positively(shape.transformed(to_pixels)), {});
      });
  return builder.build();
}

}  // namespace batten

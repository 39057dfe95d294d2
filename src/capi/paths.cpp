#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

Path batten::capi::to_path(const batten_path* path) {
  return PathBuilder(required(path, "path").builder).build();
}

PathBuilder batten::capi::builder_of(const Path& path) {
  PathBuilder builder;
  for (const Point dot : path.dots()) builder.move_to(dot).line_to(dot);
  for (std::size_t i = 0; i < path.contour_count(); ++i)
    builder.add_segments(path.drawn_part(i), path.is_closed(i));
  return builder;
}

StrokeStyle batten::capi::to_stroke_style(const batten_stroke_options* options) {
  const auto given = read_options(options, batten_stroke_options_init);
  const auto dashes = to_span(given.dashes, given.dash_count, "dashes");
  return {given.width,
          to_enum(given.cap, LineCap::square, "cap"),
          to_enum(given.join, LineJoin::bevel, "join"),
          given.miter_limit,
          {dashes.begin(), dashes.end()},
          given.dash_offset};
}

const char* batten_version(void) {
  return version();
}

int batten_rasterizer_revision(void) {
  return rasterizer_revision();
}

const char* batten_simd_kernel(void) {
  const char* name = nullptr;
  guarded([&] { name = simd_kernel(); });
  return name;
}

batten_status batten_stroke_options_init(batten_stroke_options* options, size_t size) {
  batten_stroke_options defaults{};
  defaults.width = 1;
  defaults.miter_limit = StrokeStyle().miter_limit;
  return init_options(options, size, defaults);
}

batten_status batten_fill_options_init(batten_fill_options* options, size_t size) {
  batten_fill_options defaults{};
  defaults.transform = identity;
  defaults.threads = 1;
  return init_options(options, size, defaults);
}

batten_status batten_path_create(batten_path** path) {
  return create(path, [] { return PathBuilder(); });
}

void batten_path_destroy(batten_path* path) {
  delete path;
}

batten_status batten_path_move_to(batten_path* path, double x, double y) {
  return guarded([&] { required(path, "path").builder.move_to({x, y}); });
}

batten_status batten_path_line_to(batten_path* path, double x, double y) {
  return guarded([&] { required(path, "path").builder.line_to({x, y}); });
}

batten_status batten_path_quad_to(batten_path* path, double control_x, double control_y, double x,
                                  double y) {
  return guarded([&] { required(path, "path").builder.quad_to({control_x, control_y}, {x, y}); });
}

batten_status batten_path_cubic_to(batten_path* path, double x1, double y1, double x2, double y2,
                                   double x, double y) {
  return guarded([&] { required(path, "path").builder.cubic_to({x1, y1}, {x2, y2}, {x, y}); });
}

batten_status batten_path_close(batten_path* path) {
  return guarded([&] { required(path, "path").builder.close(); });
}

batten_status batten_path_add_spline(batten_path* path, const double* coordinates, size_t count,
                                     int closed) {
  return guarded([&] {
    to_span(&required(coordinates, "coordinates"), count, "count");
    std::vector<Point> points(count);
    for (std::size_t i = 0; i < count; ++i)
      points[i] = {coordinates[2 * i], coordinates[2 * i + 1]};
    required(path, "path")
        .builder.add_segments(curve_through(points, {.closed = closed != 0}).to_beziers(),
                              closed != 0);
  });
}

batten_status batten_path_arc_to(batten_path* path, double radius_x, double radius_y,
                                 double rotation_degrees, int large_arc, int sweep, double x,
                                 double y) {
  return guarded([&] {
    required(path, "path")
        .builder.arc_to({radius_x, radius_y}, rotation_degrees, large_arc != 0, sweep != 0, {x, y});
  });
}

batten_status batten_path_add_rect(batten_path* path, const batten_rect* rect, double radius_x,
                                   double radius_y) {
  return guarded([&] {
    const batten_rect& r = required(rect, "rect");
    required(path, "path")
        .builder.add_rounded_rect({r.left, r.top, r.right, r.bottom}, {radius_x, radius_y});
  });
}

batten_status batten_path_add_ellipse(batten_path* path, double x, double y, double radius_x,
                                      double radius_y) {
  return guarded([&] { required(path, "path").builder.add_ellipse({x, y}, {radius_x, radius_y}); });
}

batten_status batten_path_add_curve(batten_path* path, const batten_curve* curve) {
  return guarded([&] {
    const Curve& own = required(curve, "curve").curve;
    required(path, "path").builder.add_segments(own.to_beziers(), own.is_periodic());
  });
}

batten_status batten_path_get_segments(const batten_path* path, batten_segment* segments,
                                       size_t capacity, size_t* count) {
  return guarded([&] {
    const Path own = to_path(path);
    std::vector<batten_segment> all;
    for (std::size_t i = 0; i < own.contour_count(); ++i) {
      for (const Segment& s : own.contour(i))
        all.push_back({to_c(s.start), to_c(s.control1), to_c(s.control2), to_c(s.end), i});
    }
    give_list(all, segments, capacity, count, std::identity());
  });
}

batten_status batten_path_get_contours(const batten_path* path, batten_contour* contours,
                                       size_t capacity, size_t* count) {
  return guarded([&] {
    const Path own = to_path(path);
    std::vector<batten_contour> all;
    for (std::size_t i = 0, first = 0; i < own.contour_count(); first += own.contour(i++).size())
      all.push_back(
          {first, own.contour(i).size(), own.drawn_part(i).size(), own.is_closed(i) ? 1 : 0});
    give_list(all, contours, capacity, count, std::identity());
  });
}

batten_status batten_path_create_stroked(const batten_path* path,
                                         const batten_stroke_options* options, double tolerance,
                                         batten_path** outline) {
  return create(outline, [&] {
    return builder_of(stroke_outline(to_path(path), to_stroke_style(options), tolerance));
  });
}

batten_status batten_path_draw_mask(const batten_path* path, const batten_fill_options* options,
                                    uint8_t* pixels, int width, int height, ptrdiff_t stride) {
  return guarded([&] {
    const auto given = read_options(options, batten_fill_options_init);
    fill_path(
        to_path(path), {pixels, width, height, stride},
        {to_rule(given.rule), to_transform(given.transform), to_fit(given.fit), given.threads});
  });
}

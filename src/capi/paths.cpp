#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

namespace {

Path built_copy(const batten_path* path) {
  return PathBuilder(required(path, "path").builder).build();
}

}  // namespace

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
    required(coordinates, "coordinates");
    std::vector<Point> points(count);
    for (std::size_t i = 0; i < count; ++i)
      points[i] = {coordinates[2 * i], coordinates[2 * i + 1]};
    required(path, "path")
        .builder.add_segments(curve_through(points, {.closed = closed != 0}).to_beziers(),
                              closed != 0);
  });
}

batten_status batten_path_fill(const batten_path* path, int rule, uint32_t color,
                               const batten_view* view) {
  return guarded([&] {
    Canvas(to_view(view))
        .fill(built_copy(path), {batten::from_rgba(color)},
              to_enum(rule, FillRule::even_odd, "rule"));
  });
}

batten_status batten_path_stroke(const batten_path* path, double width, int cap, int join,
                                 uint32_t color, const batten_view* view) {
  return guarded([&] {
    const StrokeStyle style{width, to_enum(cap, LineCap::square, "cap"),
                            to_enum(join, LineJoin::bevel, "join")};
    Canvas(to_view(view)).stroke(built_copy(path), {batten::from_rgba(color)}, style);
  });
}

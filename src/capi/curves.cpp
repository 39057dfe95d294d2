#include "capi/handles.hpp"

using namespace batten;
using namespace batten::capi;

batten_status batten_curve_options_init(batten_curve_options* options, size_t size) {
  batten_curve_options defaults{};
  return init_options(options, size, defaults);
}

namespace {

SplineEnd<Point> to_end(int kind, batten_point value) {
  return {to_enum(kind, EndKind::curvature, "end"), to_point(value)};
}

}  // namespace

batten_status batten_curve_create(const batten_point* points, size_t count,
                                  const batten_curve_options* options, batten_curve** curve) {
  return create(curve, [&] {
    const auto given = read_options(options, batten_curve_options_init);
    const auto corners = to_span(given.corners, given.corner_count, "corners");
    CurveOptions own{given.closed != 0,
                     to_enum(given.parameter, Parameter::uniform, "parameter"),
                     to_end(given.start, given.start_value),
                     to_end(given.end, given.end_value),
                     {corners.begin(), corners.end()}};
    const std::vector<Point> all = to_vector(points, count, "points", to_point);
    if (given.knots == nullptr) return curve_through(all, own);
    if (own.closed) own.start.kind = own.end.kind = EndKind::periodic;
    return Curve({given.knots, given.knots + count}, all, {own.start, own.end, own.corners});
  });
}

batten_status batten_curve_create_graph(const batten_point* points, size_t count,
                                        const batten_curve_options* options, batten_curve** curve) {
  return create(curve, [&] {
    const auto given = read_options(options, batten_curve_options_init);
    return graph_through(to_vector(points, count, "points", to_point),
                         {to_end(given.start, {}).kind, given.start_value.y},
                         {to_end(given.end, {}).kind, given.end_value.y});
  });
}

void batten_curve_destroy(batten_curve* curve) {
  delete curve;
}

batten_status batten_curve_get_info(const batten_curve* curve, batten_curve_info* info) {
  return guarded([&] {
    const Curve& own = required(curve, "curve").curve;
    required(info, "info") = {own.knots().size(), own.knots().front(),  own.knots().back(),
                              own.arc_length(),   own.bending_energy(), to_c(own.bounds())};
  });
}

batten_status batten_curve_get_piece(const batten_curve* curve, size_t index,
                                     batten_curve_piece* piece) {
  return guarded([&] {
    const auto c = required(curve, "curve").curve.coefficients(index);
    required(piece, "piece") = {curve->curve.knots()[index],
                                {to_c(c[0]), to_c(c[1]), to_c(c[2]), to_c(c[3])}};
  });
}

batten_status batten_curve_evaluate(const batten_curve* curve, const double* positions,
                                    size_t count, int order, batten_point* points) {
  return guarded([&] {
    give_list(
        required(curve, "curve").curve.evaluate(to_span(positions, count, "positions"), order),
        points, count, &count, [](Point p) { return to_c(p); });
  });
}

batten_status batten_curve_get_curvature(const batten_curve* curve, double position,
                                         double* curvature) {
  return guarded([&] {
    required(curvature, "curvature") = required(curve, "curve").curve.curvature(position);
  });
}

batten_status batten_curve_integrate(const batten_curve* curve, double from, double to,
                                     batten_point* integral) {
  return guarded([&] {
    required(integral, "integral") = to_c(required(curve, "curve").curve.integral(from, to));
  });
}

#include "binding.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<EndKind> =
    "natural not-a-knot periodic clamped curvature";
template <>
inline constexpr std::string_view names_of<Parameter> = "chord centripetal uniform";

namespace {

// `ends` serves for both, unless one is given by its own name.
template <typename Value>
SplineOptions<Value> read_spline_options(Keywords& keywords) {
  const auto read_end = [&](const char* name, SplineEnd<Value> end) {
    const py::object value = keywords.take(name);
    if (!value) return end;
    const Given given{value, name};
    if (given.is_text()) return SplineEnd<Value>{given.as<EndKind>()};
    const py::tuple parts = given.items();
    if (parts.size() != 2) given.refuse("a name, or a name and a value");
    return SplineEnd<Value>{Given{parts[0], name}.as<EndKind>(), Given{parts[1], name}.as<Value>()};
  };
  const SplineEnd<Value> both = read_end("ends", {});
  return {read_end("start", both), read_end("end", both),
          keywords.get("corners", std::vector<std::size_t>())};
}

template <typename Value>
Class<CubicSpline<Value>> define_spline(py::module_& module, const char* name, const char* doc) {
  using Own = const CubicSpline<Value>&;
  return define_class<CubicSpline<Value>>(module, name, doc)
      .def(
          "__call__",
          [](Own spline, Object at, Object order) -> py::object {
            const int derivative = Given{order, "order"}.as<int>();
            const Given given{at, "at"};
            if (!given.is_sequence()) return to_python(spline(given.as<double>(), derivative));
            const auto positions = given.as<std::vector<double>>();
            return list_of(without_gil([&] { return spline.evaluate(positions, derivative); }));
          },
          py::arg("at"), py::arg("order") = 0,
          "__call__(at, order=0)\n\nThe value, or a derivative up to the third, at one position or "
          "at each of many.")
      .def_property_readonly(
          "knots", [](Own spline) { return list_of(spline.knots()); },
          "The parameter at each point.")
      .def_property_readonly(
          "values", [](Own spline) { return list_of(spline.values()); }, "One for each knot.")
      .def_property_readonly(
          "second_derivatives", [](Own spline) { return list_of(spline.second_derivatives()); },
          "One for each knot.")
      .def_property_readonly(
          "bounds", [](Own spline) { return to_python(spline.bounds()); },
          "The tight box around it.")
      .def(
          "coefficients",
          [](Own spline, Object piece) {
            return list_of(spline.coefficients(Given{piece, "piece"}.as<std::size_t>()));
          },
          py::arg("piece"),
          "coefficients(piece)\n\nOf the powers 0 to 3 of the distance from the piece's first "
          "knot.")
      .def(
          "curvature",
          [](Own spline, Object at) {
            return spline.curvature(Given{at, "at"}.as<double>());
          },
          py::arg("at"), "curvature(at)\n\nPositive where it turns from +x towards +y.")
      .def(
          "integral",
          [](Own spline, Object start, Object end) {
            return to_python(spline.integral(Given{start, "start"}.as<double>(),
                                             Given{end, "end"}.as<double>()));
          },
          py::arg("start"), py::arg("end"), "integral(start, end)\n\nOver the parameter.")
      .def(
          "arc_length", [](Own spline) { return without_gil([&] { return spline.arc_length(); }); },
          "arc_length()\n\nFrom the first knot to the last.")
      .def(
          "bending_energy", [](Own spline) { return spline.bending_energy(); },
          "bending_energy()\n\nThe integral of the squared second derivative.")
      .def(
          "to_path",
          [](Own spline) {
            const bool is_closed = std::is_same_v<Value, Point> && spline.is_periodic();
            return GrowingPath(PathBuilder().add_segments(spline.to_beziers(), is_closed).build());
          },
          "to_path()\n\nThe same curve exactly, to draw.");
}

}  // namespace

void define_splines(py::module_& module) {
  define_spline<double>(module, "Spline",
                        "Spline(x, y, *, ends='natural', start=None, end=None, corners=())\n\nA "
                        "cubic spline y(x). An end is 'natural', 'not-a-knot', 'periodic', "
                        "('clamped', slope)\nor ('curvature', second derivative).")
      .def(py::init([](Object x, Object y, Options options) {
             Keywords keywords(options, "Spline");
             const SplineOptions<double> ends = read_spline_options<double>(keywords);
             keywords.finish();
             auto knots = Given{x, "x"}.as<std::vector<double>>();
             auto values = Given{y, "y"}.as<std::vector<double>>();
             return without_gil([&] { return Spline(std::move(knots), std::move(values), ends); });
           }),
           py::arg("x"), py::arg("y"));
  define_spline<Point>(module, "Curve",
                       "Curve(points, *, closed=False, parameter='chord', ends='natural', "
                       "start=None, end=None, corners=())\n\nA cubic spline through points in the "
                       "plane. Its ends are as a Spline's, with (x, y) values.")
      .def(py::init([](Object points, Options options) {
             Keywords keywords(options, "Curve");
             auto [start, end, corners] = read_spline_options<Point>(keywords);
             const CurveOptions how{keywords.get("closed", false),
                                    keywords.get("parameter", Parameter::chord), start, end,
                                    std::move(corners)};
             keywords.finish();
             const auto all = Given{points, "points"}.as<std::vector<Point>>();
             return without_gil([&] { return curve_through(all, how); });
           }),
           py::arg("points"))
      .def(
          "plot",
          [](const Curve& curve, Options options) {
            Keywords keywords(options, "plot");
            CurvePlotOptions how;
            keywords.read("size", how.size)
                .read("fill", how.fill)
                .read("compare", how.compare)
                .finish();
            return without_gil([&] { return plot_curve(curve, how).to_image(); });
          },
          "plot(*, size=(800, 560), fill=False, compare=False)\n\nThe picture that `batten curve` "
          "draws.");
}

}  // namespace batten::python

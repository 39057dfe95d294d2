#include "binding.hpp"

namespace batten::python {
namespace {

Point point_of(Object point) {
  return Given{point, "point"}.as<Point>();
}

py::list segments_of(std::span<const Segment> segments) {
  return list_of(segments, [](const Segment& s) {
    return record("Segment", s.start, s.control1, s.control2, s.end);
  });
}

py::tuple pickled(GrowingPath& self) {
  const std::shared_ptr<const Path> path = self.built();
  py::list contours;
  for (std::size_t i = 0; i < path->contour_count(); ++i)
    contours.append(py::make_tuple(segments_of(path->drawn_part(i)), path->is_closed(i)));
  return py::make_tuple(record_type("_unpickle_path"),
                        py::make_tuple(contours, list_of(path->dots())));
}

void define_path_facts(Class<GrowingPath>& type) {
  type.def_property_readonly(
          "contours",
          [](GrowingPath& self) {
            const std::shared_ptr<const Path> path = self.built();
            py::list all;
            for (std::size_t i = 0; i < path->contour_count(); ++i)
              all.append(segments_of(path->contour(i)));
            return all;
          },
          "The segments of each, as it is filled.")
      .def_property_readonly(
          "drawn_parts",
          [](GrowingPath& self) {
            const std::shared_ptr<const Path> path = self.built();
            py::list all;
            for (std::size_t i = 0; i < path->contour_count(); ++i)
              all.append(segments_of(path->drawn_part(i)));
            return all;
          },
          "The segments of each contour, as it is stroked: an open one has no closing line.")
      .def_property_readonly(
          "closed",
          [](GrowingPath& self) {
            const std::shared_ptr<const Path> path = self.built();
            py::list all;
            for (std::size_t i = 0; i < path->contour_count(); ++i) all.append(path->is_closed(i));
            return all;
          },
          "Whether each contour was closed, so that a stroke has a join there and no caps.")
      .def(
          "stroked",
          [](GrowingPath& self, Options options) {
            Keywords keywords(options, "stroked");
            const StrokeStyle style = read_stroke_style(keywords);
            keywords.finish();
            return without_gil([&style, path = self.built()] {
              return GrowingPath(stroke_outline(*path, style));
            });
          },
          "stroked(*, width=1, cap='butt', join='miter', miter_limit=4, dashes=(), "
          "dash_offset=0)\n\nThe outline of what a pen sweeps.")
      .def_property_readonly(
          "bounds", [](GrowingPath& self) { return to_python(self.built()->bounds()); },
          "The tight box around it, or None.")
      .def(
          "transformed",
          [](GrowingPath& self, Object matrix) {
            const auto transform = Given{matrix, "matrix"}.as<Transform>();
            return GrowingPath(self.built()->transformed(transform));
          },
          py::arg("matrix"), "transformed(matrix)\n\nA copy under (a, b, c, d, e, f), as in SVG.")
      .def("__reduce__", pickled);
}

// Each step returns the path. Its arguments are read first, as reading them can run the caller's
// code.
template <auto Step, typename... Arguments>
py::object add(Object self, const Arguments&... arguments) {
  (self.cast<GrowingPath&>().builder().*Step)(arguments...);
  return self;
}

}  // namespace

template <>
inline constexpr std::string_view names_of<LineCap> = "butt round square";
template <>
inline constexpr std::string_view names_of<LineJoin> = "miter round bevel";

GrowingPath::GrowingPath(const Path& path) {
  for (const Point dot : path.dots()) builder_.move_to(dot).line_to(dot);
  for (std::size_t i = 0; i < path.contour_count(); ++i)
    builder_.add_segments(path.drawn_part(i), path.is_closed(i));
}

std::shared_ptr<const Path> GrowingPath::built() {
  if (!built_) built_ = std::make_shared<const Path>(PathBuilder(builder_).build());
  return built_;
}

std::shared_ptr<const Path> read_path(py::handle path) {
  if (py::hasattr(path, "to_path"))
    return Given{path.attr("to_path")(), "path"}.as<GrowingPath>().built();
  return py::isinstance<GrowingPath>(path) ? path.cast<GrowingPath&>().built()
                                           : Given{path, "path"}.as<GrowingPath>().built();
}

StrokeStyle read_stroke_style(Keywords& keywords) {
  StrokeStyle style;
  keywords.read("width", style.width)
      .read("cap", style.cap)
      .read("join", style.join)
      .read("miter_limit", style.miter_limit)
      .read("dashes", style.dashes)
      .read("dash_offset", style.dash_offset);
  return style;
}

void define_paths(py::module_& module) {
  using Builder = PathBuilder;
  auto type =
      define_class<GrowingPath>(module, "Path",
                                "Path()\n\nContours of lines and curves. Points are (x, y), and "
                                "each step returns the path.")
          .def(py::init())
          .def(
              "move_to",
              [](Object self, Object point) {
                return add<&Builder::move_to>(self, point_of(point));
              },
              py::arg("point"), "move_to(point)\n\nStarts a contour.")
          .def(
              "line_to",
              [](Object self, Object end) { return add<&Builder::line_to>(self, point_of(end)); },
              py::arg("end"), "line_to(end)\n\nA straight line from the pen.")
          .def(
              "quad_to",
              [](Object self, Object control, Object end) {
                return add<&Builder::quad_to>(self, point_of(control), point_of(end));
              },
              py::arg("control"), py::arg("end"),
              "quad_to(control, end)\n\nA quadratic Bézier curve.")
          .def(
              "cubic_to",
              [](Object self, Object first, Object second, Object end) {
                return add<&Builder::cubic_to>(self, point_of(first), point_of(second),
                                               point_of(end));
              },
              py::arg("control1"), py::arg("control2"), py::arg("end"),
              "cubic_to(control1, control2, end)\n\nA cubic Bézier curve.")
          .def(
              "arc_to",
              [](Object self, Object radii, Object end, Options options) {
                Keywords keywords(options, "arc_to");
                const std::tuple how{keywords.get("rotation", 0.0),
                                     keywords.get("large_arc", false),
                                     keywords.get("sweep", false)};
                keywords.finish();
                return add<&Builder::arc_to>(self, point_of(radii), std::get<0>(how),
                                             std::get<1>(how), std::get<2>(how), point_of(end));
              },
              py::arg("radii"), py::arg("end"),
              "arc_to(radii, end, *, rotation=0, large_arc=False, sweep=False)\n\nAn elliptical "
              "arc, "
              "as in SVG.")
          .def(
              "close", [](Object self) { return add<&Builder::close>(self); },
              "close()\n\nEnds the contour at its start.")
          .def(
              "add_rect",
              [](Object self, Object rect, Object radius) {
                const auto corner = Given{radius, "radius"}.as<double>();
                return add<&Builder::add_rounded_rect>(self, Given{rect, "rect"}.as<Rect>(),
                                                       Point{corner, corner});
              },
              py::arg("rect"), py::arg("radius") = 0,
              "add_rect(rect, radius=0)\n\nFrom (left, top, right, bottom), with rounded corners.")
          .def(
              "add_ellipse",
              [](Object self, Object center, Object radii) {
                return add<&Builder::add_ellipse>(self, point_of(center), point_of(radii));
              },
              py::arg("center"), py::arg("radii"),
              "add_ellipse(center, radii)\n\nAn upright ellipse.");
  define_path_facts(type);
}

}  // namespace batten::python

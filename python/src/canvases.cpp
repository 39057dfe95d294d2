#include "binding.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<FillRule> = "nonzero evenodd";
template <>
inline constexpr std::string_view names_of<Extend> = "pad repeat reflect";
template <>
inline constexpr std::string_view names_of<BlendMode> =
    "clear source destination source-over destination-over source-in destination-in source-out "
    "destination-out source-atop destination-atop xor plus screen overlay darken lighten "
    "color-dodge color-burn hard-light soft-light difference exclusion multiply hue saturation "
    "color luminosity";

namespace {

class PixelCanvas {
 public:
  PixelCanvas(Object image, std::optional<PixelFormat> format, int threads)
      : target(image),
        pixels_({image, "target"}, true, format),
        canvas_(pixels_.view(), CanvasOptions{threads, [this](const std::string& text) {
                                                warnings_.push_back(text);
                                              }}) {}

  template <typename Draw>
  void draw(const Draw& draw) {
    warn(canvas_.use([&](Canvas& canvas) {
      draw(canvas);
      return std::exchange(warnings_, {});
    }));
  }

  py::object target;

 private:
  Pixels pixels_;
  std::vector<std::string> warnings_;
  Locked<Canvas> canvas_;
};

std::shared_ptr<PixelCanvas> canvas_on(Object target, Keywords& keywords) {
  const auto format = keywords.get("format", std::optional<PixelFormat>());
  const int threads = keywords.get("threads", 1);
  keywords.finish();
  return std::make_shared<PixelCanvas>(target, format, threads);
}

// What `save` returns, which restores at the end of a with statement.
struct Saved {
  std::shared_ptr<PixelCanvas> canvas;
};

template <typename Draw>
void draw_at(Canvas& canvas, Point at, const Draw& draw) {
  canvas.save();
  try {
    canvas.transform(Transform::translate(at.x, at.y));
    draw();
  } catch (...) {
    canvas.restore();
    throw;
  }
  canvas.restore();
}

Paint read_paint(Object source, Keywords& keywords) {
  const Given given{source, "paint"};
  Paint paint;
  if (py::isinstance<Gradient>(source))
    paint.source = given.as<Gradient>();
  else
    paint.source = given.as<Color>();
  keywords.read("opacity", paint.opacity).read("mode", paint.mode);
  return paint;
}

Gradient read_gradient(decltype(Gradient::shape) shape, Object stops, Keywords& keywords) {
  Gradient gradient{shape};
  for (const py::handle stop : Given{stops, "stops"}.items()) {
    const py::tuple parts = Given{stop, "a stop"}.items();
    if (parts.size() != 2) Given{stop, "a stop"}.refuse("(offset, colour)");
    gradient.stops.push_back(
        {Given{parts[0], "offset"}.as<double>(), Given{parts[1], "a stop's colour"}.as<Color>()});
  }
  if (gradient.stops.empty()) throw Error(ErrorCode::invalid_argument, "stops", "there are none");
  keywords.read("extend", gradient.extend)
      .read("transform", gradient.transform)
      .read("premultiplied", gradient.premultiplied)
      .finish();
  return gradient;
}

void define_gradients(py::module_& module) {
  define_class<Gradient>(
      module, "Gradient",
      "A paint that varies. Stops are (offset, colour), and each kind also takes the "
      "keywords\nextend ('pad', 'repeat' or 'reflect'), transform and premultiplied.")
      .def_static(
          "linear",
          [](Object start, Object end, Object stops, Options options) {
            Keywords keywords(options, "linear");
            return read_gradient(
                LinearGradient{Given{start, "start"}.as<Point>(), Given{end, "end"}.as<Point>()},
                stops, keywords);
          },
          py::arg("start"), py::arg("end"), py::arg("stops"),
          "linear(start, end, stops)\n\nAlong a line.")
      .def_static(
          "radial",
          [](Object center, Object radius, Object stops, Options options) {
            Keywords keywords(options, "radial");
            const auto middle = Given{center, "center"}.as<Point>();
            return read_gradient(
                RadialGradient{keywords.get("focus", middle), keywords.get("focal_radius", 0.0),
                               middle, Given{radius, "radius"}.as<double>()},
                stops, keywords);
          },
          py::arg("center"), py::arg("radius"), py::arg("stops"),
          "radial(center, radius, stops, *, focus=center, focal_radius=0)\n\nOut to a circle.")
      .def_static(
          "sweep",
          [](Object center, Object stops, Options options) {
            Keywords keywords(options, "sweep");
            return read_gradient(
                SweepGradient{Given{center, "center"}.as<Point>(), keywords.get("start", 0.0),
                              keywords.get("end", 360.0)},
                stops, keywords);
          },
          py::arg("center"), py::arg("stops"),
          "sweep(center, stops, *, start=0, end=360)\n\nBy the angle in degrees, from +x towards "
          "+y.");
}

void define_canvas_state(Class<PixelCanvas>& type) {
  const auto apply = [](PixelCanvas& self, const Transform& transform) {
    self.draw([&](Canvas& canvas) { canvas.transform(transform); });
  };
  type.def(
          "save",
          [](Object self, Options options) {
            Keywords keywords(options, "save");
            const auto opacity = keywords.get("opacity", std::optional<double>());
            const auto mode = keywords.get("mode", std::optional<BlendMode>());
            const double blur = keywords.get("blur", 0.0);
            keywords.finish();
            self.cast<PixelCanvas&>().draw([&](Canvas& canvas) {
              if (blur != 0)
                return canvas.save_blurred_layer(blur, opacity.value_or(1),
                                                 mode.value_or(BlendMode::source_over));
              opacity || mode
                  ? canvas.save_layer(opacity.value_or(1), mode.value_or(BlendMode::source_over))
                  : canvas.save();
            });
            return Saved{self.cast<std::shared_ptr<PixelCanvas>>()};
          },
          "save(*, opacity=None, mode=None, blur=0)\n\nRemembers the transform and the clip until "
          "restore(), or the end of a with statement.\nWith any keyword, what follows is drawn on "
          "a layer, which is then painted as one.")
      .def(
          "restore", [](PixelCanvas& self) { self.draw([](Canvas& canvas) { canvas.restore(); }); },
          "restore()\n\nEnds the latest save().")
      .def(
          "transform",
          [apply](PixelCanvas& self, Object matrix) {
            apply(self, Given{matrix, "matrix"}.as<Transform>());
          },
          py::arg("matrix"), "transform(matrix)\n\nBy (a, b, c, d, e, f), as in SVG.")
      .def(
          "translate",
          [apply](PixelCanvas& self, Object x, Object y) {
            apply(self,
                  Transform::translate(Given{x, "x"}.as<double>(), Given{y, "y"}.as<double>()));
          },
          py::arg("x"), py::arg("y"), "translate(x, y)\n\nMoves what follows.")
      .def(
          "scale",
          [apply](PixelCanvas& self, Object x, Object y) {
            apply(self, Transform::scale(Given{x, "x"}.as<double>(),
                                         Given{y.is_none() ? x : y, "y"}.as<double>()));
          },
          py::arg("x"), py::arg("y") = py::none(), "scale(x, y=x)\n\nStretches what follows.")
      .def(
          "rotate",
          [apply](PixelCanvas& self, Object degrees) {
            apply(self, Transform::rotate(Given{degrees, "degrees"}.as<double>()));
          },
          py::arg("degrees"), "rotate(degrees)\n\nTurns what follows clockwise.")
      .def(
          "clip",
          [](PixelCanvas& self, Object path, Object rule) {
            self.draw([own = read_path(path), how = Given{rule, "rule"}.as<FillRule>()](
                          Canvas& canvas) { canvas.clip(*own, how); });
          },
          py::arg("path"), py::arg("rule") = "nonzero",
          "clip(path, rule='nonzero')\n\nNarrows the clip.");
}

void define_canvas_shapes(Class<PixelCanvas>& type) {
  type.def(
          "clear",
          [](PixelCanvas& self, Object color) {
            self.draw(
                [own = Given{color, "color"}.as<Color>()](Canvas& canvas) { canvas.clear(own); });
          },
          py::arg("color") = "none", "clear(color='none')\n\nSets every pixel within the clip.")
      .def(
          "paint",
          [](PixelCanvas& self, Object source, Options options) {
            Keywords keywords(options, "paint");
            const Paint paint = read_paint(source, keywords);
            keywords.finish();
            self.draw([&](Canvas& canvas) { canvas.paint(paint); });
          },
          py::arg("paint"),
          "paint(paint, *, opacity=1, mode='source-over')\n\nPaints everything within the clip.")
      .def(
          "fill",
          [](PixelCanvas& self, Object path, Object source, Options options) {
            Keywords keywords(options, "fill");
            const Paint paint = read_paint(source, keywords);
            const FillRule rule = keywords.get("rule", FillRule::non_zero);
            keywords.finish();
            self.draw(
                [&, own = read_path(path)](Canvas& canvas) { canvas.fill(*own, paint, rule); });
          },
          py::arg("path"), py::arg("paint") = "black",
          "fill(path, paint='black', *, rule='nonzero', opacity=1, mode='source-over')\n\nPaints "
          "what the path covers.")
      .def(
          "stroke",
          [](PixelCanvas& self, Object path, Object source, Options options) {
            Keywords keywords(options, "stroke");
            const Paint paint = read_paint(source, keywords);
            const StrokeStyle style = read_stroke_style(keywords);
            keywords.finish();
            self.draw(
                [&, own = read_path(path)](Canvas& canvas) { canvas.stroke(*own, paint, style); });
          },
          py::arg("path"), py::arg("paint") = "black",
          "stroke(path, paint='black', *, opacity=1, mode='source-over', **pen)\n\nPaints a line "
          "along the path. The pen's keywords are those of Path.stroked.");
}

void define_canvas_pictures(Class<PixelCanvas>& type) {
  type.def(
          "draw_layout",
          [](PixelCanvas& self, Object layout, Object source, Options options) {
            Keywords keywords(options, "draw_layout");
            const Paint paint = read_paint(source, keywords);
            const Point at = keywords.get("at", Point());
            keywords.finish();
            self.draw([&, own = &read_layout(layout)](Canvas& canvas) {
              draw_at(canvas, at, [&] { draw_layout(canvas, *own, paint); });
            });
          },
          py::arg("layout"), py::arg("paint") = "black",
          "draw_layout(layout, paint='black', *, at=(0, 0), opacity=1, "
          "mode='source-over')\n\nDraws text, with the start of its first baseline at `at`.")
      .def(
          "draw_image",
          [](PixelCanvas& self, Object image, Options options) {
            Keywords keywords(options, "draw_image");
            const Paint how = read_paint(py::int_(0), keywords);
            const Point at = keywords.get("at", Point());
            keywords.finish();
            const Pixels pixels({image, "image"});
            self.draw([&](Canvas& canvas) {
              draw_at(canvas, at, [&] { canvas.draw_image(pixels.view(), how.opacity, how.mode); });
            });
          },
          py::arg("image"),
          "draw_image(image, *, at=(0, 0), opacity=1, mode='source-over')\n\nDraws an image, "
          "filtered to suit the transform.")
      .def(
          "draw_svg",
          [](PixelCanvas& self, Object svg, Object at) {
            self.draw([own = Given{svg, "svg"}.as<Svg>(), place = Given{at, "at"}.as<Point>()](
                          Canvas& canvas) { draw_at(canvas, place, [&] { own.draw(canvas); }); });
          },
          py::arg("svg"), py::arg("at") = py::make_tuple(0, 0),
          "draw_svg(svg, at=(0, 0))\n\nDraws a document at its own size.");
}

}  // namespace

void define_canvases(py::module_& module) {
  define_gradients(module);
  define_class<Saved>(module, "_Saved", "Restores a canvas at the end of a with statement.")
      .def("__enter__", [](const Saved& /*saved*/) {})
      .def("__exit__", [](const Saved& saved, const py::args& /*failure*/) {
        saved.canvas->draw([](Canvas& canvas) { canvas.restore(); });
      });
  auto type = define_class<PixelCanvas>(
      module, "Canvas",
      "Canvas(width, height, *, format='rgba', threads=1)\nCanvas(target, *, format=None, "
      "threads=1)\n\n"
      "Paints on a new image, or in place on an Image or an array. A paint is a colour or a "
      "Gradient,\nand a path may also be a Curve or a Layout.");
  type.def(py::init([](Object width, Object height, Options options) {
             Keywords keywords(options, "Canvas");
             Image image(Given{width, "width"}.as<int>(), Given{height, "height"}.as<int>(),
                         keywords.get("format", PixelFormat::rgba));
             return canvas_on(to_python(std::move(image)), keywords);
           }),
           py::arg("width"), py::arg("height"))
      .def(py::init([](Object target, Options options) {
             Keywords keywords(options, "Canvas");
             return canvas_on(target, keywords);
           }),
           py::arg("target"))
      .def_property_readonly(
          "image", [](const PixelCanvas& self) { return self.target; }, "What it paints on.");
  define_canvas_state(type);
  define_canvas_shapes(type);
  define_canvas_pictures(type);
}

}  // namespace batten::python

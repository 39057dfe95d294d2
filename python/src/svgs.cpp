#include "binding.hpp"

namespace batten::python {
namespace {

// A path, or else the document itself as bytes or as text that begins with a tag.
Svg open_svg(Object source, Options options) {
  Keywords keywords(options, "Svg");
  SvgReadOptions how;
  if (const py::object fonts = keywords.take("fonts")) how.fonts = read_fonts({fonts, "fonts"});
  if (!how.fonts.empty()) how.default_font = how.fonts[0];
  const auto font_folder = keywords.get("font_dir", std::filesystem::path());
  how.system_fonts = !keywords.get("no_system_fonts", false);
  const bool strict = keywords.get("strict", false);
  keywords.read("resources", how.resources).finish();

  const Given given{source, "source"};
  std::optional<std::string> text;
  if (PyObject_CheckBuffer(source.ptr()) != 0) {
    const auto bytes = given.as<Bytes>();
    text.emplace(bytes.all.begin(), bytes.all.end());
  } else if (given.is_text() &&
             py::bool_(source.attr("lstrip")("\xEF\xBB\xBF \t\r\n").attr("startswith")("<"))) {
    // The mark says that it is UTF-8 now, whatever its declaration says.
    text = given.as<std::string>();
    if (!text->starts_with("\xEF\xBB\xBF")) text->insert(0, "\xEF\xBB\xBF");
  }
  const auto file = text ? std::filesystem::path() : given.as<std::filesystem::path>();
  std::vector<std::string> warnings;
  Svg svg = without_gil([&] {
    if (!font_folder.empty())
      std::ranges::move(
          open_font_folder(font_folder, [&](const std::string& one) { warnings.push_back(one); }),
          std::back_inserter(how.fonts));
    return text ? Svg::from_text(*text, "SVG", how) : Svg(file, how);
  });
  warn(warnings, strict);
  warn(svg.warnings(), strict);
  return svg;
}

}  // namespace

void define_svgs(py::module_& module) {
  define_class<Svg>(module, "Svg",
                    "Svg(source, *, fonts=(), font_dir=None, no_system_fonts=False, "
                    "resources=None, strict=False)\n\n"
                    "A static SVG document, from a path, bytes, or text that begins with '<'. What "
                    "it leaves out is a warning.")
      .def(py::init(&open_svg), py::arg("source"))
      .def_property_readonly(
          "width", [](const Svg& svg) { return svg.width(); }, "Its own, in pixels.")
      .def_property_readonly(
          "height", [](const Svg& svg) { return svg.height(); }, "Its own, in pixels.")
      .def_property_readonly(
          "warnings", [](const Svg& svg) { return list_of(svg.warnings()); },
          "What is left out or stood in for.")
      .def(
          "render",
          [](const Svg& svg, Options options) {
            Keywords keywords(options, "render");
            SvgOptions how;
            keywords.read("width", how.width)
                .read("height", how.height)
                .read("zoom", how.zoom)
                .read("background", how.background)
                .read("threads", how.threads)
                .read("stretch", how.stretch)
                .finish();
            return without_gil([&] { return render_svg(svg, how); });
          },
          "render(*, width=None, height=None, zoom=1, background='none', threads=1, "
          "stretch=False)\n\nAn RGBA image. One side alone keeps the aspect ratio. With stretch, "
          "the drawing fills the whole pixels that its size is rounded up to.");
}

}  // namespace batten::python

#include "base/utf8.hpp"
#include "binding.hpp"

namespace batten::python {
namespace {

Font open_font(Object source, Options options) {
  Keywords keywords(options, "Font");
  const FontOptions face = read_font_options(keywords);
  keywords.finish();
  const Given given{source, "source"};
  if (PyObject_CheckBuffer(source.ptr()) == 0) {
    const auto file = given.as<std::filesystem::path>();
    return without_gil([&] { return Font::read_whole(file, face); });
  }
  const auto bytes = std::make_shared<Bytes>(given.as<Bytes>());
  return without_gil([&] { return Font::from_borrowed(bytes->all, face, bytes); });
}

Font open_installed(Object pattern, Options options) {
  Keywords keywords(options, "installed");
  const FontOptions face = read_font_options(keywords);
  keywords.finish();
  const auto name = Given{pattern, "pattern"}.as<std::string>();
  std::vector<std::string> warnings;
  Font font = without_gil([&] {
    return find_installed_font(name, face,
                               [&](const std::string& text) { warnings.push_back(text); });
  });
  warn(warnings);
  return font;
}

py::dict position_of(const Font& font, const std::vector<double>& coordinates) {
  py::dict position;
  const std::vector<Axis> axes = font.axes();
  for (std::size_t i = 0; i < axes.size(); ++i)
    position[to_python(axes[i].tag)] =
        i < coordinates.size() ? coordinates[i] : axes[i].default_value;
  return position;
}

py::dict variations_of(const Font& font) {
  std::vector<double> coordinates;
  for (const Variation& variation : font.options().variations)
    coordinates.push_back(variation.value);
  return position_of(font, coordinates);
}

bool are_same(const Font& a, const Font& b) {
  return a.face_index() == b.face_index() && variations_of(a).equal(variations_of(b)) &&
         std::ranges::equal(a.bytes(), b.bytes()) &&
         std::ranges::equal(a.metrics_file(), b.metrics_file());
}

py::tuple pickled_font(const Font& font) {
  const auto copy = [](std::span<const std::uint8_t> bytes) {
    return py::bytes(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  };
  return py::make_tuple(record_type("_unpickle_font"),
                        py::make_tuple(copy(font.bytes()), font.face_index(), variations_of(font),
                                       copy(font.metrics_file())));
}

void define_font_facts(Class<Font>& type) {
  type.def_property_readonly(
          "name", [](const Font& font) { return to_python(font.name()); },
          "Its file, or else its family and style.")
      .def_property_readonly(
          "family", [](const Font& font) { return to_python(font.family()); },
          "Such as 'DejaVu Sans'.")
      .def_property_readonly(
          "style", [](const Font& font) { return to_python(font.style()); }, "Such as 'Bold'.")
      .def_property_readonly(
          "face_index", [](const Font& font) { return font.face_index(); },
          "Which face of its file it is.")
      .def_property_readonly(
          "face_count", [](const Font& font) { return font.face_count(); },
          "The faces in its file.")
      .def_property_readonly(
          "units_per_em", [](const Font& font) { return font.units_per_em(); },
          "The font units in an em.")
      .def_property_readonly(
          "glyph_count", [](const Font& font) { return font.glyph_count(); },
          "One more than the last glyph's number.")
      .def_property_readonly(
          "has_color", [](const Font& font) { return font.has_color(); },
          "Whether it has any colour glyphs.")
      .def_property_readonly(
          "characters", [](const Font& font) { return list_of(font.characters()); },
          "Those that it has, in order.")
      .def_property_readonly(
          "features", [](const Font& font) { return list_of(summarize_font(font).features); },
          "The tags in GSUB and GPOS.")
      .def_property_readonly(
          "metrics",
          [](const Font& font) {
            const FontMetrics m = font.metrics();
            return record("FontMetrics", m.ascender, m.descender, m.line_gap, m.underline_position,
                          m.underline_thickness, m.cap_height, m.x_height, m.strikeout_position,
                          m.strikeout_thickness);
          },
          "In font units, with y up.")
      .def_property_readonly(
          "axes",
          [](const Font& font) {
            return list_of(font.axes(), [](const Axis& a) {
              return record("Axis", a.tag, a.name, a.minimum, a.default_value, a.maximum);
            });
          },
          "Those of a variable font.")
      .def_property_readonly("variations", variations_of, "Where it is on each axis.")
      .def_property_readonly(
          "instances",
          [](const Font& font) {
            py::dict all;
            for (const NamedInstance& one : font.instances())
              all[to_python(one.name)] = position_of(font, one.coordinates);
            return all;
          },
          "The variations of each named instance.");
}

}  // namespace

FontOptions read_font_options(Keywords& keywords) {
  FontOptions options;
  keywords.read("face_index", options.face_index)
      .read("instance", options.instance)
      .read("variations", options.variations);
  return options;
}

std::vector<Font> read_fonts(const Given& given) {
  return given.is_sequence() ? given.as<std::vector<Font>>() : std::vector{given.as<Font>()};
}

GlyphId read_glyph(const Font& font, py::handle glyph) {
  const Given given{glyph, "glyph"};
  if (!given.is_text()) return given.as<GlyphId>();
  const auto text = given.as<std::string>();
  const std::optional<char32_t> character = single_character(text);
  if (const auto found = character ? font.glyph_for(*character) : font.glyph_named(text))
    return *found;
  throw Error(ErrorCode::not_found, font.name(),
              character ? "it has no glyph for " + describe_character(*character)
                        : "no glyph is named '" + printable(text) + "'");
}

void define_fonts(py::module_& module) {
  auto type = define_class<Font>(
      module, "Font",
      "Font(source, *, face_index=0, instance=None, variations=None)\n\n"
      "One face of a font file, or of its bytes. It never changes, and threads may share it.\n"
      "A glyph is given by its number, its character or its name.");
  type.def(py::init(&open_font), py::arg("source"))
      .def_static("built_in", Font::built_in, "built_in()\n\nDejaVu Sans.")
      .def_static("installed", open_installed, py::arg("pattern"),
                  "installed(pattern, *, instance=None, variations=None)\n\nThe font that a name "
                  "such as 'Noto Serif:bold' finds.")
      .def(
          "varied",
          [](const Font& font, Object variations) {
            return font.varied(Given{variations, "variations"}.as<std::vector<Variation>>());
          },
          py::arg("variations"), "varied(variations)\n\nThe same font with these axes moved.")
      .def(
          "glyph_id", [](const Font& font, Object glyph) { return read_glyph(font, glyph); },
          py::arg("glyph"), "glyph_id(glyph)\n\nThe number for a character or a name.")
      .def(
          "glyph_name",
          [](const Font& font, Object glyph) {
            return to_python(font.glyph_name(read_glyph(font, glyph)));
          },
          py::arg("glyph"), "glyph_name(glyph)\n\nIts name, or else 'gid' and its number.")
      .def(
          "advance",
          [](const Font& font, Object glyph) { return font.advance(read_glyph(font, glyph)); },
          py::arg("glyph"), "advance(glyph)\n\nIn font units, before any shaping.")
      .def(
          "ink_bounds",
          [](const Font& font, Object glyph) {
            return to_python(font.ink_bounds(read_glyph(font, glyph)));
          },
          py::arg("glyph"),
          "ink_bounds(glyph)\n\nIn font units, with top as the least y; None if it is empty.")
      .def(
          "outline",
          [](const Font& font, Object glyph) {
            return GrowingPath(font.outline(read_glyph(font, glyph)));
          },
          py::arg("glyph"), "outline(glyph)\n\nA Path in font units, with y up.")
      .def(
          "is_color_glyph",
          [](const Font& font, Object glyph) {
            return font.is_color_glyph(read_glyph(font, glyph));
          },
          py::arg("glyph"), "is_color_glyph(glyph)\n\nWhether it is in colour, or only a bitmap.")
      .def("__contains__",
           [](const Font& font, Object text) {
             const std::optional<char32_t> character =
                 single_character(Given{text, "character"}.as<std::string>());
             return character && font.glyph_for(*character);
           })
      .def("__eq__", are_same, py::is_operator(), py::arg("other").none(false))
      .def("__hash__", [](const Font& font) { return font.bytes().size(); })
      .def("__reduce__", pickled_font)
      .def("_with_metrics_file",
           [](const Font& font, Object bytes) {
             return font.with_metrics_file(Given{bytes, "bytes"}.as<Bytes>().all);
           })
      .def("__repr__", [](const Font& font) {
        return to_python("<batten.Font " + printable(font.family() + " " + font.style()) + ">");
      });
  define_font_facts(type);
}

}  // namespace batten::python

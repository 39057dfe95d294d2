#include "base/utf8.hpp"
#include "binding.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<AtlasType> = "softmask sdf color msdf mtsdf";

namespace {

Atlas atlas_from_python(Object font, Options options) {
  const std::vector<Font> fonts = read_fonts({font, "font"});
  if (fonts.empty()) throw Error(ErrorCode::invalid_argument, "font", "the list is empty");
  Keywords keywords(options, "make_atlas");
  py::object progress;
  AtlasOptions how{.progress = read_progress(keywords, progress),
                   .more_fonts = {fonts.begin() + 1, fonts.end()}};
  if (const py::object file = keywords.take("charset"))
    how.characters = read_charset(Given{file, "charset"}.as<std::filesystem::path>());
  const auto given = keywords.get("chars", std::optional<std::string>());
  if (given == "") throw Error(ErrorCode::invalid_argument, "chars", "it is empty");
  const std::string characters = given.value_or("");
  for (std::size_t offset = 0; offset < characters.size();)
    how.characters.push_back(next_utf8(characters, offset).value_or(replacement_character));
  const bool strict = keywords.get("strict", false);
  keywords.read("type", how.type)
      .read("size", how.size)
      .read("all_glyphs", how.all_glyphs)
      .read("each_font", how.each_font)
      .read("range", how.range)
      .read("padding", how.padding)
      .read("max_size", how.max_size)
      .read("max_pages", how.max_pages)
      .read("fit", how.fit)
      .read("threads", how.threads)
      .finish();
  Atlas atlas = without_gil([&] { return make_atlas(fonts[0], how); });
  if (!atlas.left_out.empty())
    throw Error(ErrorCode::limit_exceeded, "max_size",
                std::to_string(atlas.left_out.size()) +
                    " glyphs do not fit; raise it or max_pages, or lower the size");
  if (!atlas.color_glyphs.empty() && how.type != AtlasType::color)
    warn({"without type='color', colour glyphs are their plain outlines, if they have any"},
         strict);
  if (!atlas.missing_characters.empty())
    warn({std::to_string(atlas.missing_characters.size()) +
          " characters are left out of a font, such as " +
          describe_character(atlas.missing_characters[0])},
         strict);
  warn(atlas.warnings, strict);
  return atlas;
}

py::object page_of(Object self, int index) {
  const Image& page = self.cast<const Atlas&>().page(index);
  return py::cast(
      std::shared_ptr<Image>(self.cast<std::shared_ptr<Atlas>>(), const_cast<Image*>(&page)));
}

}  // namespace

void define_atlases(py::module_& module) {
  define_class<Atlas>(module, "Atlas",
                      "Glyphs packed into images, with what it takes to set text from them.")
      .def_property_readonly(
          "image", [](Object self) { return page_of(self, 0); }, "The first page.")
      .def_property_readonly(
          "pages",
          [](Object self) {
            py::list pages;
            for (int i = 0; i < self.cast<const Atlas&>().page_count(); ++i)
              pages.append(page_of(self, i));
            return pages;
          },
          "All are of one size.")
      .def_property_readonly(
          "glyphs",
          [](const Atlas& atlas) {
            return list_of(atlas.glyphs, [](const AtlasGlyph& g) {
              return record("AtlasGlyph", g.font, g.id, g.unicode, g.advance, g.page, g.source,
                            g.target, g.has_color);
            });
          },
          "Font by font.")
      .def_property_readonly(
          "kerning",
          [](const Atlas& atlas) {
            py::dict pairs;
            for (const AtlasKerning& pair : atlas.kerning)
              pairs[py::make_tuple(pair.first, pair.second)] = pair.advance;
            return pairs;
          },
          "The pixels to add between two glyphs, by their indices.")
      .def_property_readonly(
          "missing_characters",
          [](const Atlas& atlas) { return list_of(atlas.missing_characters); },
          "Those that the fonts lack.")
      .def(
          "to_json", [](const Atlas& atlas) { return to_python(to_json(atlas)); },
          "to_json()\n\nIts layout, as msdf-atlas-gen writes it.")
      .def(
          "to_bmfont",
          [](const Atlas& atlas, const py::args& names) {
            return to_python(
                to_bmfont_pages(atlas, Given{names, "page_files"}.as<std::vector<std::string>>()));
          },
          "to_bmfont(*page_files)\n\nThe same in BMFont's text format.");
  module.def("make_atlas", atlas_from_python, py::arg("font"),
             "make_atlas(font, *, type='softmask', size=64, chars=None, charset=None, "
             "all_glyphs=False, each_font=False, range=4,\n           padding=1, max_size=8192, "
             "max_pages=1, fit='faithful', strict=False, threads=1, progress=None)\n\n"
             "Packs the glyphs of a font, or of a list of them, as `batten atlas` does.");
}

}  // namespace batten::python

#include "binding.hpp"

namespace batten::python {

template <>
inline constexpr std::string_view names_of<GlyphForm> = "coverage lcd lcd-bgr color sdf msdf mtsdf";

namespace {

GlyphOptions read_glyph_options(Keywords& keywords, GlyphOptions o) {
  keywords.read("size", o.size)
      .read("origin", o.origin)
      .read("transform", o.transform)
      .read("fit", o.fit)
      .read("hinting", o.hinting)
      .read("embolden", o.embolden);
  return o;
}

GlyphImageOptions read_image_options(Keywords& keywords) {
  GlyphImageOptions o{.glyph = read_glyph_options(keywords, {}),
                      .color_formats = all_color_formats()};
  keywords.read("form", o.form)
      .read("range", o.range)
      .read("foreground", o.foreground)
      .read("palette", o.palette)
      .read("color_format", o.color_format);
  return o;
}

template <typename Render>
py::object rendered(Options options, const char* function, const Render& render) {
  Keywords keywords(options, function);
  const GlyphImageOptions how = read_image_options(keywords);
  keywords.finish();
  thread_local Rasterizer rasterizer;
  GlyphImage drawn = without_gil([&] { return render(rasterizer, how); });
  warn(drawn.warnings);
  return record("GlyphImage", std::move(drawn.image), drawn.box, drawn.advance, drawn.has_color);
}

struct SharedAtlas {
  explicit SharedAtlas(const GrowingAtlasOptions& options)
      : usual(options.image.glyph), atlas(options) {}

  GlyphOptions usual;
  Locked<GrowingAtlas> atlas;
};

py::object add_to_atlas(SharedAtlas& self, Object font, Object glyph, Options options) {
  Keywords keywords(options, "add");
  const GlyphOptions how = read_glyph_options(keywords, self.usual);
  keywords.finish();
  const auto own = Given{font, "font"}.as<Font>();
  const auto [entry, warnings] =
      self.atlas.use([&, id = read_glyph(own, glyph)](GrowingAtlas& atlas) {
        const AtlasEntry added = atlas.add(own, id, how);
        return std::pair{added, atlas.take_warnings()};
      });
  warn(warnings);
  return record("AtlasEntry", entry.page, entry.source, entry.target, entry.advance,
                entry.has_color);
}

py::list pages_of(Object self) {
  const auto owner = self.cast<std::shared_ptr<SharedAtlas>>();
  if (!owner) Given{self, "self"}.refuse("a batten.GrowingAtlas");
  return list_of(owner->atlas.use([](const GrowingAtlas& atlas) {
    std::vector<const Image*> pages(static_cast<std::size_t>(atlas.page_count()));
    for (int i = 0; i < atlas.page_count(); ++i) pages[i] = &atlas.page(i);
    return pages;
  }),
                 [&](const Image* page) {
                   return py::cast(std::shared_ptr<Image>(owner, const_cast<Image*>(page)));
                 });
}

}  // namespace

void define_glyphs(py::module_& module) {
  module.def(
      "render_glyph",
      [](Object font, Object glyph, Options options) {
        const auto own = Given{font, "font"}.as<Font>();
        return rendered(
            options, "render_glyph",
            [&, id = read_glyph(own, glyph)](Rasterizer& rasterizer, const GlyphImageOptions& how) {
              return render_glyph(rasterizer, own, id, how);
            });
      },
      py::arg("font"), py::arg("glyph"),
      "render_glyph(font, glyph, *, form='coverage', size=64, origin=(0, 0), transform=None, "
      "hinting='none',\n             embolden=0, fit='faithful', range=4, foreground='white', "
      "palette=0, color_format='rgba')\n\n"
      "One glyph's image, box and advance. The form is 'coverage', 'lcd', 'lcd-bgr', 'color', "
      "'sdf', 'msdf' or 'mtsdf'.");
  module.def(
      "render_glyph_run",
      [](Object font, Object glyphs, Options options) {
        return rendered(options, "render_glyph_run",
                        [own = Given{font, "font"}.as<Font>(),
                         all = Given{glyphs, "glyphs"}.as<std::vector<ShapedGlyph>>()](
                            Rasterizer& rasterizer, const GlyphImageOptions& how) {
                          return render_glyph_run(rasterizer, own, all, how);
                        });
      },
      py::arg("font"), py::arg("glyphs"),
      "render_glyph_run(font, glyphs, **options)\n\nThe same for glyphs as layout_shaped_glyphs "
      "takes them, as one shape.");

  define_class<SharedAtlas>(
      module, "GrowingAtlas",
      "GrowingAtlas(*, page_size=(1024, 1024), padding=1, max_pages=16, **options)\n\nPages that "
      "glyphs are added to as they are needed, drawn by the keywords of render_glyph.")
      .def(py::init([](Options options) {
        Keywords keywords(options, "GrowingAtlas");
        GrowingAtlasOptions how{read_image_options(keywords)};
        keywords.read("page_size", how.page_size)
            .read("padding", how.padding)
            .read("max_pages", how.max_pages)
            .finish();
        return std::make_shared<SharedAtlas>(how);
      }))
      .def("add", add_to_atlas, py::arg("font"), py::arg("glyph"),
           "add(font, glyph, **options)\n\nFinds the glyph, or else draws and places it. It may "
           "have its own size, origin, transform,\nhinting, embolden and fit.")
      .def_property_readonly("pages", pages_of, "Images that change as glyphs are added.")
      .def(
          "take_changes",
          [](SharedAtlas& self) {
            return list_of(self.atlas.use([](GrowingAtlas& atlas) { return atlas.take_changes(); }),
                           [](const AtlasChange& change) {
                             return py::make_tuple(change.page, to_python(change.box));
                           });
          },
          "take_changes()\n\nThe (page, box) of all that is to be uploaded since the last call.")
      .def(
          "clear",
          [](SharedAtlas& self) { self.atlas.use([](GrowingAtlas& atlas) { atlas.clear(); }); },
          "clear()\n\nForgets every glyph, and blanks the pages.");
}

}  // namespace batten::python

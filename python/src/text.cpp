#include <variant>

#include "text_options.hpp"

namespace batten::python {
namespace {

// A call's font, text and options, once they hold nothing of Python's.
struct TextJob {
  TextJob(Object given_font, Object given_text, Keywords& keywords)
      : font(Given{given_font, "font"}.as<Font>()),
        text(Given{given_text, "text"}.as<std::string>()),
        options(read_text_options(keywords)) {
    const auto instance = keywords.get("instance", std::string());
    const auto variations = keywords.get("variations", std::vector<Variation>());
    if (!instance.empty()) font = font.reopened({font.face_index(), instance});
    if (!variations.empty()) font = font.varied(variations);
    if (options.spans.empty()) return;
    const TextIndex characters = index();
    for (TextSpan& span : options.spans)
      span.begin = characters.to_bytes(span.begin), span.end = characters.to_bytes(span.end);
  }

  [[nodiscard]] TextIndex index() const {
    return TextIndex(options.markup ? parse_markup(text, options.dpi).text : text);
  }

  Font font;
  std::string text;
  TextOptions options;
};

std::vector<std::string> warnings_of(const TextLayout& layout) {
  std::vector<std::string> warnings = describe_missing(layout.missing_characters);
  warnings.insert(warnings.end(), layout.warnings.begin(), layout.warnings.end());
  return warnings;
}

struct SetLayout {
  std::variant<TextLayout, EditableLayout> set;
  std::optional<TextIndex> index{};  // Without it, clusters are the caller's own.

  [[nodiscard]] const TextLayout& layout() const {
    return set.index() == 0 ? std::get<TextLayout>(set) : std::get<EditableLayout>(set).layout();
  }
  [[nodiscard]] const EditableLayout& editable() const {
    if (set.index() == 0)
      throw Error(ErrorCode::invalid_argument, "layout", "it was not made with editable=True");
    return std::get<EditableLayout>(set);
  }
  [[nodiscard]] std::size_t index_of(std::size_t offset) const {
    return index ? index->to_index(offset) : offset;
  }
  [[nodiscard]] std::size_t offset_of(Object given) const {
    static_cast<void>(editable());
    return index->to_bytes(Given{given, "index"}.as<std::size_t>());
  }
};

Image render_from_python(Object font, Object text, Options options) {
  Keywords keywords(options, "render_text");
  const TextJob job(font, text, keywords);
  RenderOptions render = read_render_options(keywords);
  keywords.finish();
  std::vector<std::string> warnings;
  render.warning = [&](const std::string& warning) { warnings.push_back(warning); };
  Image image = without_gil([&] {
    const TextLayout layout = layout_text(job.font, job.text, suited_to(render, job.options));
    warnings = warnings_of(layout);
    return render_layout(layout, render);
  });
  warn(warnings, job.options.strict);
  return image;
}

SetLayout layout_from_python(Object font, Object text, Options options) {
  Keywords keywords(options, "layout_text");
  const TextJob job(font, text, keywords);
  const bool editable = keywords.get("editable", false);
  keywords.finish();
  SetLayout set = without_gil([&] {
    return editable ? SetLayout{EditableLayout(job.font, job.text, job.options), job.index()}
                    : SetLayout{layout_text(job.font, job.text, job.options), job.index()};
  });
  warn(warnings_of(set.layout()));
  return set;
}

SetLayout layout_shaped(Object font, Object glyphs, Options options) {
  Keywords keywords(options, "layout_shaped_glyphs");
  const TextJob job(font, py::str(""), keywords);
  keywords.finish();
  const auto all = Given{glyphs, "glyphs"}.as<std::vector<ShapedGlyph>>();
  return without_gil([&] { return SetLayout{layout_shaped_glyphs(job.font, all, job.options)}; });
}

template <auto Draw>
auto drawn(const SetLayout& set, Options options) {
  Keywords keywords(options, "Layout");
  RenderOptions render = read_render_options(keywords);
  keywords.finish();
  std::vector<std::string> warnings;
  render.warning = [&](const std::string& warning) { warnings.push_back(warning); };
  auto result = without_gil([&] { return Draw(set.layout(), render); });
  warn(warnings);
  return result;
}

py::list glyphs_of(const SetLayout& set) {
  const TextLayout& layout = set.layout();
  const std::vector<std::optional<Rect>> ink = without_gil([&] { return glyph_bounds(layout); });
  return list_of(layout.glyphs, [&](const PlacedGlyph& glyph) {
    return record("PlacedGlyph", glyph.font, glyph.id, set.index_of(glyph.cluster), glyph.origin,
                  glyph.advance, ink[&glyph - layout.glyphs.data()]);
  });
}

GrowingPath outlines_of(const SetLayout& set) {
  const TextLayout& layout = set.layout();
  if (std::ranges::any_of(layout.glyphs, [&](const PlacedGlyph& glyph) {
        return layout.fonts[glyph.font].is_color_glyph(glyph.id);
      }))
    warn({"a path leaves out colour glyphs; Canvas.draw_layout draws them"});
  return without_gil([&] { return GrowingPath(layout_to_path(layout)); });
}

std::string listed(const std::vector<KeywordInfo>& keywords) {
  std::string lines;
  for (const KeywordInfo& keyword : keywords)
    lines += "- " + keyword.name + ": " + keyword.help + "\n";
  return lines;
}

void define_editing(Class<SetLayout>& type) {
  using Set = const SetLayout&;
  type.def(
          "caret",
          [](Set set, Object index, Object trails) {
            const Caret caret =
                set.editable().caret({set.offset_of(index), Given{trails, "trails"}.as<bool>()});
            return record("Caret", caret.box, caret.line, caret.is_reversed);
          },
          py::arg("index"), py::arg("trails") = false,
          "caret(index, trails=False)\n\nWhere the caret is: before that character, or after the "
          "one before if it trails.")
      .def(
          "position_at",
          [](Set set, Object point) {
            const TextPosition position =
                set.editable().position_at(Given{point, "point"}.as<Point>());
            return py::make_tuple(set.index_of(position.offset), position.trails);
          },
          py::arg("point"), "position_at(point)\n\nThe (index, trails) that a click there picks.")
      .def(
          "selection",
          [](Set set, Object start, Object end) {
            return list_of(set.editable().selection(set.offset_of(start), set.offset_of(end)));
          },
          py::arg("start"), py::arg("end"), "selection(start, end)\n\nThe rectangles to highlight.")
      .def(
          "next_grapheme",
          [](Set set, Object index) {
            return set.index_of(set.editable().next_grapheme(set.offset_of(index)));
          },
          py::arg("index"), "next_grapheme(index)\n\nThe index one grapheme cluster on.")
      .def(
          "previous_grapheme",
          [](Set set, Object index) {
            return set.index_of(set.editable().previous_grapheme(set.offset_of(index)));
          },
          py::arg("index"), "previous_grapheme(index)\n\nThe index one grapheme cluster back.");
}

}  // namespace

const TextLayout& read_layout(py::handle layout) {
  if (!py::isinstance<SetLayout>(layout)) Given{layout, "layout"}.refuse("a batten.Layout");
  return layout.cast<const SetLayout&>().layout();
}

namespace {

void define_layout(py::module_& module) {
  using Set = const SetLayout&;
  auto type = define_class<SetLayout>(
      module, "Layout",
      "Text that has been set. Positions are in pixels with y down, from where the first baseline "
      "meets\nits left side. Indices count the characters of the text, without any markup.");
  type.def_property_readonly("glyphs", glyphs_of, "Line by line, in visual order.")
      .def_property_readonly(
          "lines",
          [](Set set) {
            return list_of(set.layout().lines, [&](const TextLine& line) {
              return record("Line", line.first_glyph, line.glyph_count,
                            set.index_of(line.text_begin), set.index_of(line.text_end), line.origin,
                            line.advance, line.box);
            });
          },
          "Or columns.")
      .def_property_readonly(
          "fonts", [](Set set) { return list_of(set.layout().fonts); },
          "The main font, the fallbacks, then installed fonts that are used.")
      .def_property_readonly(
          "box", [](Set set) { return to_python(set.layout().box); }, "Around the lines.")
      .def_property_readonly(
          "ink",
          [](Set set) { return to_python(without_gil([&] { return ink_bounds(set.layout()); })); },
          "Around the ink, or None.")
      .def_property_readonly(
          "size", [](Set set) { return set.layout().size; },
          "Pixels per em, which fit_box may have chosen.")
      .def_property_readonly(
          "is_truncated", [](Set set) { return set.layout().is_truncated; },
          "Whether max_lines cut it.")
      .def_property_readonly(
          "missing_characters", [](Set set) { return list_of(set.layout().missing_characters); },
          "Those that no font has.")
      .def("render", drawn<render_layout>,
           "render(**options)\n\nAn image, by the keywords of render_text that say how text is "
           "drawn.")
      .def("to_svg", drawn<layout_to_svg>, "to_svg(**options)\n\nThe same as an SVG document.")
      .def(
          "frame",
          [](Set set, Options options) {
            const TextFrame frame = drawn<frame_layout>(set, options);
            return record("Frame", frame.width, frame.height, frame.to_image);
          },
          "frame(**options)\n\nThe size of that image, and where the layout is in it.")
      .def("to_path", outlines_of, "to_path()\n\nIts glyphs, without colour ones.");
  define_editing(type);
}

}  // namespace

void define_text(py::module_& module) {
  define_layout(module);
  module.def("render_text", render_from_python, py::arg("font"), py::arg("text"),
             (R"(render_text(font, text, **options)

Draws text in a new Image. The keywords are those of layout_text, and these:

- background_image: An Image, an array, a Pillow image or a path, which covers the canvas
- crop: "ink" puts the margin around the ink alone
- rotate: Degrees to turn clockwise, after any transform
)" + listed(render_keywords()))
                 .c_str());
  module.def("layout_text", layout_from_python, py::arg("font"), py::arg("text"),
             (R"(layout_text(font, text, *, editable=False, **options)

Sets text, to measure or draw it. An editable layout has carets. The keywords are:

- size: Pixels per em, or points as in "12pt" (default: 64)
- instance, variations: A named instance of a variable font, and a dict of axis values
- fallback_fonts: Fonts to try in order for what the main font lacks
- no_system_fonts: Do not fall back to installed fonts
- spans: Dicts that each style a range of the text
- features: OpenType features, as in "smcp,-liga", a list or a dict
)" + listed(text_keywords()))
                 .c_str());
  module.def("_table_keywords", [] {
    const auto pairs = [](const std::vector<KeywordInfo>& keywords) {
      return list_of(keywords, [](const KeywordInfo& one) {
        return py::make_tuple(one.name, one.annotation);
      });
    };
    return py::make_tuple(pairs(text_keywords()), pairs(render_keywords()));
  });
  module.def(
      "layout_shaped_glyphs", layout_shaped, py::arg("font"), py::arg("glyphs"),
      "layout_shaped_glyphs(font, glyphs, **options)\n\nSets in one line what another shaper gave: "
      "for each glyph, (id, cluster, x_advance, y_advance,\nx_offset, y_offset) in font units.");
}

}  // namespace batten::python

// Attributes of markup whose meaning is Pango's. The expected values are pango-view's.

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

TextSpan span_with(const std::string& attributes) {
  return parse_markup("<span " + attributes + ">a</span>").spans.at(0);
}

Font font_chosen_by(const std::string& attributes, TextOptions options) {
  options.markup = true;
  const TextLayout layout =
      layout_text(Font::built_in(), "<span " + attributes + ">a</span>", options);
  EXPECT_THAT(layout.warnings, ElementsAre()) << attributes;
  return layout.fonts[layout.glyphs.at(0).font];
}

TEST(PangoAttributes, AFamilyKeepsTheWeightInItsName) {
  const TextOptions options{.fallback_fonts = {font_named(inter)}};
  for (const char* attributes : {"face='Inter Light'", "font='Inter Light, 12'"})
    EXPECT_EQ(font_chosen_by(attributes, options).options().variations.at(0).value, 300);
}

TEST(PangoAttributes, ADescriptionIsReadFromItsEndUpToAComma) {
  using Parts = std::tuple<std::string, double, bool, double, double>;
  for (const auto& [description, parts] : std::initializer_list<std::pair<std::string, Parts>>{
           {"DejaVu Serif,Bold 12", {"DejaVu Serif", 700, false, 100, 16}},
           {"DejaVu Sans Light, 12", {"DejaVu Sans Light", 400, false, 100, 16}},
           {"Sans Bold,12", {"Sans Bold", 400, false, 100, 16}},
           {"Serif Condensed 12", {"Serif", 400, false, 75, 16}},
           {"A,B Normal Extra-Black Oblique Semi-Expanded 9px", {"A,B", 1000, true, 112.5, 9}},
           {"Sans weight=450 Not-Rotated 3", {"Sans", 450, false, 100, 4}}}) {
    const TextSpan span = span_with("font='" + description + "'");
    EXPECT_EQ(std::tie(span.family, span.weight, span.italic, span.stretch, span.size), parts)
        << description;
  }
  EXPECT_EQ(span_with("font='Sans Title-Caps 9 @wght=1 #tnum,zero'").features, "tnum,zero,titl,");
}

TEST(PangoAttributes, AWidthPicksAFace) {
  const auto face = [](const std::u16string& family, const std::u16string& style, int width_class) {
    FontBuilder builder;
    builder.add({"a", 'a', {box(0, 0, 500, 500)}});
    builder.extra_tables["name"] = name_table({family, style});
    builder.extra_tables["OS/2"] =
        Packer().u16({0, 500, 400, width_class}).append(std::string(70, '\0')).bytes;
    return builder.font();
  };
  const TextOptions options{.fallback_fonts = {face(u"Blocks", u"Regular", 5),
                                               face(u"Blocks", u"Narrow", 3),
                                               face(u"Slabs Condensed", u"Regular", 3)}};
  for (const char* attributes : {"font='Blocks Condensed 12'", "face='Blocks' stretch='condensed'"})
    EXPECT_EQ(font_chosen_by(attributes, options).style(), "Narrow") << attributes;
  EXPECT_EQ(font_chosen_by("font='Blocks Roman 12'", options).style(), "Regular");
  EXPECT_EQ(font_chosen_by("font='Slabs Condensed 12'", options).family(), "Slabs Condensed");
}

TEST(PangoAttributes, APointOfRiseIsAPixel) {
  for (const char* rise : {"rise='6pt'", "rise='6144'", "rise='6px'"})
    EXPECT_EQ(span_with(rise).rise, 6) << rise;
}

TEST(PangoAttributes, LineHeightIsSharedAboveAndBelow) {
  FontBuilder builder;  // At 10 px its ascender is 8, and its descender 2.
  builder.add({"a", 'a', {box(0, 0, 500, 500)}});
  for (const auto& [height, above, below] : {std::tuple{"2", 13.0, 7.0},
                                             {"0.8", 7, 1},
                                             {"0.2", 4, 0},
                                             {"0", 8, 2},
                                             {"30720", 18, 12},
                                             {"30pt", 18, 12}}) {
    const TextLayout layout = layout_text(
        builder.font(), "a\n<span line_height='" + std::string(height) + "'>a</span>\na",
        {.size = 10, .markup = true});
    EXPECT_NEAR(layout.lines.at(1).origin.y, 2 + above, 1e-9) << height;
    EXPECT_NEAR(layout.lines.at(2).origin.y, 2 + above + below + 8, 1e-9) << height;
    EXPECT_NEAR(layout.lines[1].box.height(), above + below, 1e-9) << height;
  }
  EXPECT_THAT(error_from(ErrorCode::invalid_text, [] { span_with("line_height='-1'"); }),
              HasSubstr("no value for line_height"));
}

}  // namespace
}  // namespace batten::test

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

}  // namespace
}  // namespace batten::test

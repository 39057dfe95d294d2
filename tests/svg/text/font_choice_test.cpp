// Which face, and which position on its axes, text in SVG gets.

#include "formats/markup.hpp"
#include "support/font_builder.hpp"
#include "svg/text/labels.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

TEST(SvgFontChoice, AFamilyMayNameAnInstance) {
  const SvgReadOptions options{.fonts = {font_named(inter)}};
  const Image heaviest = Label{"font-family:Inter;font-weight:900"}.drawn(options);
  for (const char* style : {"font-family:Inter Black", "font:bold 20px 'Inter-Black'"})
    EXPECT_TRUE(Label{style}.drawn(options) == heaviest) << style;
  EXPECT_TRUE(Label{"font-family:Inter Light"}.drawn(options) ==
              Label{"font-family:Inter;font-weight:300"}.drawn(options));
}

TEST(SvgFontChoice, AFamilyMayNameAnInstalledFace) {
  need_installed_fonts();
  const SvgReadOptions options{.system_fonts = true};
  for (const auto& [named, plain] :
       {std::pair{"font-family:Noto Serif Bold", "font:bold 20px Noto Serif"},
        {"font-family:NotoSerif-Italic", "font:italic 20px Noto Serif"},
        {"font-family:Inter Black", "font:900 20px Inter"}})
    EXPECT_TRUE(Label{named}.drawn(options) == Label{plain}.drawn(options)) << named;
}

TEST(SvgFontChoice, ARuleWithNoWeightLeavesTheAxisOpen) {
  const Font font = font_named(inter);
  const auto drawn = [&](const std::string& descriptor, const std::string& weight) {
    return Label{"font-family:X;font-weight:" + weight, "Hamburg",
                 "<style>@font-face{font-family:X;src:local(Inter);" + descriptor + "}</style>"}
        .drawn({.fonts = {font}});
  };
  for (const std::string weight : {"300", "800"}) {
    const Image expected =
        Label{"font-family:Inter;font-weight:" + weight}.drawn({.fonts = {font}});
    EXPECT_TRUE(drawn("", weight) == expected) << weight;
    EXPECT_TRUE(drawn("font-weight:auto", weight) == expected) << weight;
  }
  EXPECT_TRUE(drawn("font-weight:400", "300") == drawn("", "400"));
}

}  // namespace
}  // namespace batten::test

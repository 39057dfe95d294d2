// Which face, and which position on its axes, text in SVG gets.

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

TEST(SvgFontChoice, TheOpticalSizeFollowsTheFontSize) {
  // Inter, with its axis of weights renamed.
  std::string bytes = contents_of(find_font(inter));
  for (std::size_t at = 0; (at = bytes.find("wght", at)) != std::string::npos;)
    bytes.replace(at, 4, "opsz");
  const Font font = Font::from_memory(system::bytes_of(bytes));
  const auto drawn = [&](const std::string& style) {
    return Label{"font-size:200px;transform:scale(.1);" + style}.drawn_in(font);
  };
  EXPECT_TRUE(drawn("") == drawn("font-variation-settings:'opsz' 200"));
  EXPECT_TRUE(drawn("font-optical-sizing:none") == drawn("font-variation-settings:'opsz' 400"));
  EXPECT_FALSE(drawn("") == drawn("font-optical-sizing:none"));
}

}  // namespace
}  // namespace batten::test

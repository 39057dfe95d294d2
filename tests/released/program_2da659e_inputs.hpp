#pragma once

#include "program_check.hpp"
#include "support/jpeg_writer.hpp"

namespace batten::test::released_2da659e {

using namespace released_program;

// From the old font to the new, each aspect changes, and in glyphs of its own.
inline std::string font_of_aspects(bool is_new) {
  const int shift = is_new ? 100 : 0;
  const TrueTypeContour square = box(0, 0, 400, 400);
  // The top goes up a pixel at 12 px: SVTCA[y], and MDAP and DELTAP1 for points 1 and 2.
  const Packer hints =
      is_new ? Packer().u8({0x00, 0xB1, 1, 2, 0x2E, 0x2E, 0xB4, 0x3F, 1, 0x3F, 2, 2, 0x5D})
             : Packer().u8({0});
  FontBuilder font;
  font.add({"a", 'a', {box(0, 0, 200, 200)}})
      .add({"a.alt", 0, {box(0, 0, 300, 600)}})
      .add({"b", 'b', {box(0, 0, 400, 500 + shift)}})
      .add({"c", 'c', {square}, 600, {}, hints.bytes})
      .add({"d", 'd', {box(0, 0, 100, 400)}});
  font.kerning[{5, 5}] = -50 - shift;
  font.ascender += shift;
  font.extra_tables["name"] = name_table({u"Test", u"Regular", u"", is_new ? u"New" : u"Old"});
  // One feature, ss01, with one rule, which turns the a into a.alt only in the old font.
  Packer rules;
  rules.u16({1, 0, 10, 30, 44, 1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 1, 0});
  rules.u16({1}).append("ss01").u16({8, 0, 1, 0});
  font.extra_tables["GSUB"] = rules.u16({1, 4, 1, 0, 1, 8, 2, 8, 1, is_new ? 1 : 2, 1, 1, 1}).bytes;
  return font.bytes();
}

/// The program, with the further inputs that this release's options need.
class Inputs : public Program {
 public:
  Inputs() {
    folder().write("markup.txt", "<span size='9pt'>A</span> B");
    folder().write("ideographs.txt", "一二三 四五六");
    folder().write("ground.jpg", encode_jpeg(Image(24, 16, PixelFormat::rgb)));
    folder().write("words.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20">
      <text y="16" font-family="Inter">A</text>
      <image x="20" width="4" height="3" href="a/equal.png"/></svg>)");
    folder().write("before/a.ttf", font_of_aspects(false));
    folder().write("after/a.ttf", font_of_aspects(true));
    folder().write("damaged/a.ttf", "not a font");
    folder().write("damaged/equal.png", "not a PNG");

    // Renaming its weight axis gives Inter optical sizes.
    std::string font = contents_of(folder() / "inter.ttf");
    folder().write("inter/inter.ttf", font);
    for (std::size_t at = 0; (at = font.find("wght", at)) != std::string::npos;)
      font.replace(at, 4, "opsz");
    folder().write("optical.ttf", font);
  }
};

}  // namespace batten::test::released_2da659e

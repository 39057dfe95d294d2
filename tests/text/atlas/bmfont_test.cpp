#include <sstream>

#include "support/program.hpp"

namespace batten::test {
namespace {

// What follows `start` on each line that begins with it.
std::vector<std::string> bmfont_lines(const std::string& text, const std::string& start) {
  std::vector<std::string> found;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(start)) found.push_back(line.substr(start.size()));
  }
  return found;
}

TEST(Bmfont, CharactersThatShareAGlyphAreAllListedAndKerned) {
  const Font font = font_named(inter);
  const GlyphId iota = font.glyph_for(0x3B9).value_or(0);
  std::vector<char32_t> sharing = font.characters();
  std::erase_if(sharing, [&](char32_t character) { return font.glyph_for(character) != iota; });
  ASSERT_GT(sharing.size(), 1U);

  // Drawing them all would take long, so this holds what `all_glyphs` gives for one of them.
  Atlas atlas = make_atlas(font, {.size = 8, .characters = {sharing[0]}});
  atlas.options.all_glyphs = true;
  atlas.kerning = {{0, 0, -2}};
  const std::string text = to_bmfont(atlas, "a.png");
  const auto line_of = [&](char32_t character) {
    return bmfont_lines(text, "char id=" + std::to_string(character) + " ");
  };
  ASSERT_EQ(line_of(sharing[0]).size(), 1U);
  for (const char32_t character : sharing) EXPECT_EQ(line_of(character), line_of(sharing[0]));
  EXPECT_THAT(bmfont_lines(text, "chars count="), ElementsAre(std::to_string(sharing.size())));
  EXPECT_EQ(bmfont_lines(text, "kerning ").size(), sharing.size() * sharing.size());
}

TEST(Bmfont, ADistanceFieldGivesItsTypeRangeAndChannels) {
  const auto text_for = [](AtlasType type) {
    return to_bmfont(
        make_atlas(Font::built_in(), {.type = type, .size = 8, .characters = {'l'}, .range = 2.5}),
        "a.png");
  };
  for (const auto& [type, name, alpha] : {std::tuple{AtlasType::sdf, "sdf", "0"},
                                          {AtlasType::msdf, "msdf", "4"},
                                          {AtlasType::mtsdf, "mtsdf", "0"}}) {
    EXPECT_THAT(text_for(type),
                HasSubstr(std::string("alphaChnl=") + alpha +
                          " redChnl=0 greenChnl=0 blueChnl=0\npage id=0 file=\"a.png\"\n"
                          "distanceField fieldType=" +
                          name + " distanceRange=2.5\nchars count=1\n"));
  }
  for (const AtlasType type : {AtlasType::softmask, AtlasType::color})
    EXPECT_THAT(text_for(type), Not(HasSubstr("distanceField")));
}

TEST(Bmfont, ANameThatItCannotHoldIsRefused) {
  const TemporaryFolder folder;
  const auto run = [&](const char* name) {
    return run_batten({"atlas", "--chars", "l", "-o", folder / name, "--bmfont", folder / "a.fnt"});
  };
  for (const char* name : {"a\"b.png", "a\nb.png"})
    EXPECT_TRUE(fails_with(run(name), "BMFont cannot name")) << name;
  EXPECT_THAT(folder.list(), ElementsAre());
  EXPECT_EQ(run("l'\u00E9 b.png").status, 0);
}

}  // namespace
}  // namespace batten::test

#include <cmath>
#include <map>

#include <nlohmann/json.hpp>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

// Sets text as a game would, knowing only the two files.
Image set_from_atlas(const Image& atlas, const nlohmann::json& layout, std::string_view text) {
  Image page(400, 100, PixelFormat::gray);
  std::fill(page.row(0), page.row(100), 255);
  const double size = layout["atlas"]["size"];
  double pen = 10;
  int before = 0;
  for (const unsigned char character : text) {
    for (const auto& pair : layout["kerning"]) {
      if (pair["unicode1"] == before && pair["unicode2"] == character)
        pen += size * pair["advance"].get<double>();
    }
    before = character;
    const auto& glyphs = layout["glyphs"];
    const auto glyph = *std::find_if(glyphs.begin(), glyphs.end(),
                                     [&](const auto& one) { return one["unicode"] == character; });
    if (glyph.contains("atlasBounds")) {
      const auto from = glyph["atlasBounds"].get<std::map<std::string, int>>();
      const auto left = std::lround(pen + size * glyph["planeBounds"]["left"].get<double>());
      const auto top = std::lround(75 - size * glyph["planeBounds"]["top"].get<double>());
      for (int y = 0; y < from.at("top") - from.at("bottom"); ++y) {
        for (int x = from.at("left"); x < from.at("right"); ++x)
          page.row(static_cast<int>(top) + y)[left + x - from.at("left")] -=
              atlas.row(atlas.height() - from.at("top") + y)[x];
      }
    }
    pen += size * glyph["advance"].get<double>();
  }
  return page;
}

TEST(AtlasCommand, TextSetFromTheFilesAloneIsWhatTheTextCommandDraws) {
  // At this size every advance and kerning value is a whole number of pixels.
  FontBuilder builder;
  builder.add({"A", 'A', {{{13, 0}, {290, 707}, {577, -9}}}}).add({"space", ' ', {}, 240});
  builder.add({"o", 'o', {{{31, 250}, {280, 830, false}, {533, 250}, {280, -400, false}}}, 560});
  builder.kerning[{1, 3}] = -40;
  const TemporaryFolder folder;
  const std::string font = folder.write("font.ttf", builder.bytes());
  const RunResult made =
      run_batten({"atlas", "-f", font, "-s", "50", "--chars", "Ao z", "-o", folder / "a.png",
                  "--json", "-", "--bmfont", folder / "a.fnt"});
  EXPECT_THAT(made.err, HasSubstr("U+007A"));
  const Image drawn = run_batten({"text", "Ao oAAo", "-f", font, "-s", "50", "--canvas", "400x100",
                                  "--origin", "10,75", "-o", "-"})
                          .image();
  const Image set =
      set_from_atlas(read_png(folder / "a.png"), nlohmann::json::parse(made.out), "Ao oAAo");
  EXPECT_GT(ink_area(set), 1000);
  EXPECT_EQ(compare_images(drawn, set).max_difference, 0);
  EXPECT_THAT(contents_of(folder / "a.fnt"),
              AllOf(HasSubstr("file=\"a.png\""), HasSubstr("xadvance=28"),
                    HasSubstr("kerning first=65 second=111 amount=-2")));
  EXPECT_TRUE(fails_with(run_batten({"atlas", "--max-size", "64", "-o", "-"}), "do not fit"));
}

TEST(Atlas, KerningComesFromGpos) {
  const Atlas atlas =
      make_atlas(font_named("Inter-italic.var.ttf"), {.size = 28.16, .characters = {'T', 'o'}});
  const auto pair =
      std::find_if(atlas.kerning.begin(), atlas.kerning.end(), [&](const AtlasKerning& one) {
        return atlas.glyphs[one.first].unicode == U'T' && atlas.glyphs[one.second].unicode == U'o';
      });
  ASSERT_NE(pair, atlas.kerning.end());
  EXPECT_NEAR(pair->advance, -2.24, 1e-6);
}

using Chord = std::pair<reference::Vec, reference::Vec>;

int winding_at(const std::vector<Chord>& chords, double x, double y) {
  int winding = 0;
  for (const auto& [a, b] : chords) {
    if ((a.y <= y) != (b.y <= y) && a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y) > x)
      winding += b.y > a.y ? 1 : -1;
  }
  return winding;
}

// Close points along the outline, but only where it has ink on one side and none on the other.
std::vector<reference::Vec> boundary_samples(const std::vector<Chord>& chords) {
  std::vector<reference::Vec> samples;
  for (const auto& [a, b] : chords) {
    const double span = std::hypot(b.x - a.x, b.y - a.y);
    const double dx = (b.x - a.x) / span;
    const double dy = (b.y - a.y) / span;
    for (int step = 0; (step + 0.5) * 0.01 < span; ++step) {
      const reference::Vec p{a.x + dx * (step + 0.5) * 0.01, a.y + dy * (step + 0.5) * 0.01};
      if ((winding_at(chords, p.x + 1e-4 * dy, p.y - 1e-4 * dx) == 0) !=
          (winding_at(chords, p.x - 1e-4 * dy, p.y + 1e-4 * dx) == 0))
        samples.push_back(p);
    }
  }
  return samples;
}

TEST(Atlas, DistancesAreThoseToTheSilhouetteByBruteForce) {
  const Atlas atlas = make_atlas(
      font_named(inter),
      {.type = AtlasType::sdf, .size = 20, .characters = {'t', '4', '+', 'e'}, .range = 6});
  const reference::FontShapes shapes(find_font(inter));
  ASSERT_EQ(atlas.glyphs.size(), 4U);
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    std::vector<Chord> chords;
    for (const reference::Bezier& curve :
         shapes.glyph(glyph.id, 20, -glyph.target.x, -glyph.target.y)) {
      const double steps = curve.size() == 2 ? 1 : 16;
      for (int i = 0; i < steps; ++i)
        chords.emplace_back(reference::point_at(curve, i / steps),
                            reference::point_at(curve, (i + 1) / steps));
    }
    const std::vector<reference::Vec> samples = boundary_samples(chords);
    for (int i = 0; i < glyph.source.width * glyph.source.height; ++i) {
      const auto [y, x] = std::div(i, glyph.source.width);
      double distance = 100;
      for (const reference::Vec p : samples)
        distance = std::min(distance, std::hypot(p.x - x - 0.5, p.y - y - 0.5));
      if (winding_at(chords, x + 0.5, y + 0.5) == 0) distance = -distance;
      ASSERT_NEAR(atlas.image.row(glyph.source.y + y)[glyph.source.x + x],
                  255 * std::clamp(0.5 + distance / 6, 0.0, 1.0), 1)
          << glyph.id << " at " << x << "," << y;
    }
  }
}

TEST(Atlas, PacksTightlyWithoutOverlapWhateverTheThreads) {
  AtlasOptions options{.size = 32};
  for (char32_t code = 0x4E00; code < 0x4E00 + 7000; code += sweep_step)
    options.characters.push_back(code);
  const Atlas atlas = make_atlas(font_named(noto_cjk), options);
  Image used(atlas.image.width(), atlas.image.height(), PixelFormat::gray);
  double area = 0;
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    area += glyph.source.width * glyph.source.height;
    for (int y = 0; y < glyph.source.height; ++y)
      std::fill_n(used.row(glyph.source.y + y) + glyph.source.x, glyph.source.width, 1);
  }
  EXPECT_EQ(std::count(used.row(0), used.row(used.height()), 1), area);
  EXPECT_GT(area, 0.8 * used.width() * used.height());
  options.threads = 3;
  EXPECT_TRUE(make_atlas(font_named(noto_cjk), options).image == atlas.image);
}

TEST(Charset, ReadsEachFormAndNamesABadLine) {
  const TemporaryFolder folder;
  folder.write("more.txt", "'\\'' @include \"main.txt\"");
  EXPECT_THAT(
      read_charset(folder.write(
          "main.txt", "\xEF\xBB\xBF'A', 0x42; 67\r\n['x', 'z'] \"äA\" @include \"more.txt\"")),
      ElementsAre(U'\'', U'A', U'B', U'C', U'x', U'y', U'z', U'ä'));
  EXPECT_THAT(error_from(ErrorCode::invalid_data,
                         [&] { read_charset(folder.write("bad.txt", "'A'\nabc")); }),
              HasSubstr("line 2"));
}

}  // namespace
}  // namespace batten::test

#include <algorithm>
#include <set>

#include "support/fixtures.hpp"
#include "support/font_builder.hpp"

namespace batten::test {
namespace {

FontBuilder base_font() {
  FontBuilder font;
  font.add({"O", 'O', {box(0, 0, 500, 700), box(400, 100, 100, 600)}})
      .add({"I", 'I', {box(100, 0, 200, 700)}, 300})
      .add({"plus", '+', {box(0, 300, 500, 400), box(200, 100, 300, 600)}})
      .add({"D", 'D', {{{0, 0}, {0, 600}, {600, 300, false}}}})
      .add({"I.alt", 0, {box(100, 0, 250, 700)}, 350});
  font.kerning = {{{1, 2}, -40}, {{5, 1}, 10}};
  return font;
}

template <typename Edit>
FontDiff diff_after(Edit edit, const FontCompareOptions& options = {}) {
  FontBuilder edited = base_font();
  edit(edited);
  return compare_fonts(base_font().font(), edited.font(), options);
}

void expect_only(const FontDiff& diff, const char* name, ChangeKind kind, double deviation,
                 double area) {
  ASSERT_EQ(diff.glyphs.size(), 1U) << to_summary(diff);
  EXPECT_EQ(diff.kerning.size() + diff.metrics.size(), 0U) << to_summary(diff);
  EXPECT_EQ(diff.glyphs[0].name, name);
  EXPECT_THAT(diff.glyphs[0].change.kinds, ElementsAre(kind));
  EXPECT_NEAR(diff.glyphs[0].change.max_deviation, deviation, 0.1);
  EXPECT_NEAR(diff.glyphs[0].change.changed_area, area, 0.01 * area);
}

TEST(CompareFonts, NamesEachKindOfChangeWithItsMagnitude) {
  expect_only(diff_after([](auto& f) { f.glyphs[2].contours = {box(103, 4, 203, 704)}; }), "I",
              ChangeKind::moved, 5, 2 * (100 * 700 - 97 * 696));
  expect_only(diff_after([](auto& f) { f.glyphs[2].contours = {box(220, 700, 120, 0)}; }), "I",
              ChangeKind::moved, 20, 2 * 20 * 700);
  expect_only(diff_after([](auto& f) { f.glyphs[5].contours = {box(100, 0, 252, 700)}; }), "I.alt",
              ChangeKind::shape, 2, 2 * 700);
  // A parabola's tip moves half as far as its control point, and its area is two thirds of its box.
  expect_only(diff_after([](auto& f) { f.glyphs[4].contours[0][2].x += 60; }), "D",
              ChangeKind::shape, 30, 30 * 600 * 2.0 / 3);
  expect_only(diff_after([](auto& f) { f.glyphs[1].contours.pop_back(); }), "O",
              ChangeKind::topology, 100, 300 * 500);
  expect_only(diff_after([](auto& f) { f.glyphs[2].contours.push_back(box(100, 800, 200, 900)); }),
              "I", ChangeKind::topology, 200, 100 * 100);
  expect_only(diff_after([](auto& f) { f.glyphs[1].advance += 25; }), "O", ChangeKind::advance, 25,
              0);
  expect_only(diff_after([](auto& f) {
                f.add({"new", 'n', {box(0, 0, 30, 20)}});
              }),
              "new", ChangeKind::added, 30, 600);
  expect_only(diff_after([](auto& f) { f.glyphs.pop_back(); }), "I.alt", ChangeKind::removed, 700,
              150 * 700);
  expect_only(diff_after([](auto& f) { f.glyphs[2].code = 0; }), "I", ChangeKind::removed, 700,
              100 * 700);
}

TEST(CompareFonts, NamesKerningAndMetrics) {
  const FontDiff diff = diff_after([](auto& f) {
    f.kerning[{5, 1}] = -15;
    f.ascender = 850;
  });
  EXPECT_TRUE(diff.glyphs.empty());
  ASSERT_EQ(diff.kerning.size(), 1U);
  const KerningChange& pair = diff.kerning[0];
  EXPECT_EQ(std::tie(pair.left, pair.right, pair.a, pair.b), std::tuple("I.alt", "O", 10, -15));
  ASSERT_EQ(diff.metrics.size(), 1U);
  EXPECT_EQ(std::tie(diff.metrics[0].name, diff.metrics[0].a, diff.metrics[0].b),
            std::tuple("hhea.ascender", 800, 850));
}

// GPOS with one class-based pair lookup, in an extension: O and I, before O, move by `amount`.
std::string class_kerning(int amount) {
  Packer gpos;
  gpos.u16({1, 0, 10, 30, 44});
  gpos.u16({1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 1, 0});
  gpos.u16({1}).append("kern").u16({8, 0, 1, 0});
  gpos.u16({1, 4, 9, 0, 1, 8, 1, 2}).u32({8});
  gpos.u16({2, 20, 4, 0, 0, 28, 1, 2, 0, amount}).u16({1, 2, 1, 2}).u16({1, 1, 1, 1});
  return gpos.bytes;
}

TEST(CompareFonts, KerningIsWhatTheShaperAppliesFromEitherTable) {
  FontBuilder listed = base_font();
  listed.kerning = {{{1, 1}, -30}, {{2, 1}, -30}};
  FontBuilder classes = base_font();  // Its kern table is overruled.
  classes.extra_tables["GPOS"] = class_kerning(-30);
  EXPECT_TRUE(compare_fonts(listed.font(), classes.font()).equal());
  FontBuilder tighter = classes;
  tighter.extra_tables["GPOS"] = class_kerning(-50);
  std::set<std::string> pairs;
  for (const KerningChange& pair : compare_fonts(classes.font(), tighter.font()).kerning)
    pairs.insert(pair.left + pair.right + std::to_string(int(pair.b - pair.a)));
  EXPECT_THAT(pairs, ElementsAre("IO-20", "OO-20"));
}

TEST(CompareFonts, OtherWaysToWriteTheSameShapesAreNoDifference) {
  const FontDiff diff = diff_after([](FontBuilder& f) {
    f.glyphs[3].contours = {{{0, 300},
                             {0, 400},
                             {200, 400},
                             {200, 600},
                             {300, 600},
                             {300, 400},
                             {500, 400},
                             {500, 300},
                             {300, 300},
                             {300, 100},
                             {200, 100},
                             {200, 300}}};
    for (TrueTypeContour& contour : f.glyphs[1].contours)
      std::reverse(contour.begin(), contour.end());
    f.glyphs[4].contours = {{{0, 600}, {300, 450, false}, {300, 150, false}, {0, 0}}};
    f.glyphs[2].contours = {box(100, 0, 200, 300), box(100, 300, 201, 700)};
    f.glyphs[2].name = "uni0049";
    std::swap(f.glyphs[3], f.glyphs[5]);
    f.kerning = {{{1, 2}, -40}, {{3, 1}, 10}};
  });
  EXPECT_TRUE(diff.equal()) << to_summary(diff);
}

TEST(CompareFonts, UnitsPerEmMayDiffer) {
  const FontDiff diff = diff_after([](FontBuilder& f) {
    f.units_per_em *= 2, f.ascender *= 2, f.descender *= 2;
    for (auto& [pair, amount] : f.kerning) amount *= 2;
    for (TestGlyph& glyph : f.glyphs) {
      glyph.advance *= 2;
      for (TrueTypeContour& contour : glyph.contours) {
        for (TrueTypePoint& point : contour) point = {2 * point.x, 2 * point.y, point.on_curve};
      }
    }
    f.glyphs[2].contours[0][0].x -= 10;
  });
  ASSERT_EQ(diff.glyphs.size(), 1U);
  EXPECT_NEAR(diff.glyphs[0].change.max_deviation, 10, 0.1);
  EXPECT_TRUE(diff.kerning.empty());
}

TEST(CompareFonts, UnnamedGlyphsMatchByOutlineWhenIdsShift) {
  FontBuilder before = base_font();
  before.with_names = false;
  before.kerning = {};
  FontBuilder after = before;
  after.glyphs.insert(after.glyphs.begin() + 1, {"", 0, {box(0, 0, 10, 10)}});
  expect_only(compare_fonts(before.font(), after.font()), "gid1", ChangeKind::added, 10, 100);
}

TEST(CompareFonts, RanksTopologyFirstAndShardsCoverEverythingOnce) {
  const auto edit = [](FontBuilder& f) {
    f.glyphs[2].contours = {box(100, 0, 205, 700)};
    f.glyphs[5].contours = {box(100, 0, 550, 700)};
    f.glyphs[3].contours.push_back(box(0, 0, 9, 9));
    f.kerning = {};
  };
  std::vector<std::string> names;
  for (const GlyphChange& glyph : diff_after(edit, {.threads = 3}).glyphs)
    names.push_back(glyph.name);
  EXPECT_THAT(names, ElementsAre("plus", "I.alt", "I"));
  std::size_t total = 0;
  for (const int shard : {1, 2, 3}) {
    const FontDiff part = diff_after(edit, {.shard = shard, .shard_count = 3});
    total += part.glyphs.size() + part.kerning.size();
  }
  EXPECT_EQ(total, 5U);
}

TEST(CompareFonts, WordsAreComparedAsShaped) {
  const FontDiff diff = diff_after(
      [](auto& f) {
        f.kerning[{1, 2}] = -10;
      },
      {.words = {"IO", "OI"}});
  ASSERT_EQ(diff.words.size(), 1U);
  EXPECT_EQ(diff.words[0].word, "OI");
  EXPECT_NEAR(diff.words[0].change.max_deviation, 30, 0.1);
}

TEST(CompareFonts, AVariableFontEqualsItselfAtEveryInstanceAndNotAtAnotherWeight) {
  const FontCompareOptions share{.shard_count = 20 * sweep_step};
  const FontDiff same = compare_fonts(font_named(inter), font_named(inter), share);
  EXPECT_TRUE(same.equal());
  EXPECT_EQ(same.locations.at(8).instance, "Black");
  EXPECT_GT(same.locations.size(), 9U);
  FontCompareOptions as_opened = share;
  as_opened.every_instance = false;
  const FontDiff bolder =
      compare_fonts(font_named(inter), font_named(inter, {.instance = "Bold"}), as_opened);
  EXPECT_GT(bolder.glyphs.size(), bolder.glyphs_compared / 2);
}

TEST(CompareFonts, ACffFontEqualsItsType1Twin) {
  const FontDiff diff =
      compare_fonts(font_named("NimbusRoman-Regular.t1"), font_named("NimbusRoman-Regular.otf"),
                    {.shard_count = 10 * sweep_step});
  EXPECT_TRUE(diff.glyphs.empty()) << to_summary(diff);
}

}  // namespace
}  // namespace batten::test

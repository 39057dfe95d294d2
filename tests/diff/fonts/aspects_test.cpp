// Layout, hinting, tables, the design space, matching, causes, accepted changes and families.

#include <nlohmann/json.hpp>

#include "font/opentype/table_directory.hpp"
#include "support/font_builder.hpp"
#include "support/harfbuzz_peer.hpp"
#include "support/program.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

using testing::Contains;

// A GSUB or GPOS with one feature of one lookup, for the default script.
std::string layout_table(const char* feature, int type, const Packer& subtable) {
  Packer table;
  table.u16({1, 0, 10, 30, 44});
  table.u16({1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 1, 0});
  table.u16({1}).append(feature).u16({8, 0, 1, 0});
  return table.u16({1, 4, type, 0, 1, 8}).append(subtable.bytes).bytes;
}

std::string single_substitution(const char* feature, int from, int to) {
  return layout_table(feature, 1, Packer().u16({2, 8, 1, to, 1, 1, from}));
}

FontBuilder letters() {
  FontBuilder font;
  font.add({"a", 'a', {box(0, 0, 400, 400)}})
      .add({"a.alt", 0, {box(0, 0, 300, 500)}})
      .add({"a.copy", 0, {box(0, 0, 300, 500)}})
      .add({"dot", 0x307, {box(0, 600, 100, 700)}, 0})
      .add({"adot", 0x227, {}, 600, {{1}, {4, 150}}})
      .add({"dots", 0xA8, {}, 600, {{4}, {4, 200}}});
  font.extra_tables["GSUB"] = single_substitution("ss01", 1, 2);
  return font;
}

template <typename Edit>
FontDiff letters_after(Edit edit, const FontCompareOptions& options = {}) {
  FontBuilder edited = letters();
  edit(edited);
  return compare_fonts(letters().font(), edited.font(), options);
}

void lose_alternate(FontBuilder& font) {
  font.extra_tables["GSUB"] = single_substitution("ss01", 1, 1);
}

TEST(CompareLayout, NamesTheTextAndTheFeatureOfARuleThatChanged) {
  const FontDiff diff = letters_after(lose_alternate);
  ASSERT_EQ(diff.layout.size(), 1U);
  const LayoutChange& change = diff.layout[0];
  EXPECT_EQ(std::tie(change.text, change.features, change.detail),
            std::tuple("a", "ss01", "a.alt → a"));
  EXPECT_EQ(std::pair(diff.layout_rules, diff.layout_rules_reached), std::pair(2UL, 2UL));
  EXPECT_TRUE(letters_after(lose_alternate, {.skip = {FontAspect::layout}}).equal());
  EXPECT_THAT(letters_after(lose_alternate, {.skip = {FontAspect::layout}}).notes[0],
              HasSubstr("Not compared: layout"));
}

TEST(CompareLayout, ARuleThatGivesTheSameInkIsNoChange) {
  EXPECT_TRUE(letters_after([](auto& f) {
                f.extra_tables["GSUB"] = single_substitution("ss01", 1, 3);
              }).equal());
}

TEST(CompareLayout, FindsALookupThatMovedToAnotherFeature) {
  const FontDiff diff =
      letters_after([](auto& f) { f.extra_tables["GSUB"] = single_substitution("ss02", 1, 2); });
  EXPECT_EQ(diff.layout.size(), 2U);
  EXPECT_EQ(diff.tables.size(), 2U);
}

TEST(CompareLayout, FindsThatTwoFeaturesSwappedTheirOrder) {
  // Each of ss01 and ss02 has a lookup that takes "a": to a.alt, and to the dot.
  const auto in_order = [](int first, int second) {
    Packer table;
    table.u16({1, 0, 10, 32, 58});
    table.u16({1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 2, 0, 1});
    table.u16({2}).append("ss01").u16({14}).append("ss02").u16({20, 0, 1, first, 0, 1, second});
    table.u16({2, 6 + 22 * first, 6 + 22 * second});
    for (const int result : {2, 4}) table.u16({1, 0, 1, 8, 2, 8, 1, result, 1, 1, 1});
    FontBuilder font = letters();
    font.extra_tables["GSUB"] = table.bytes;
    return font.font();
  };
  const FontDiff diff = compare_fonts(in_order(0, 1), in_order(1, 0));
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_THAT(diff.layout[0].features, AllOf(HasSubstr("ss01"), HasSubstr("ss02")));
}

// From the list of lookups on: one that turns "a" into a.alt.
Packer& add_alternate_lookup(Packer& table) {
  return table.u16({1, 4, 1, 0, 1, 8, 2, 8, 1, 2, 1, 1, 1});
}

FontDiff compare_gsubs(const std::string& before, const std::string& after,
                       bool is_variable = false) {
  const auto font_with = [&](const std::string& gsub) {
    FontBuilder font = letters();
    font.extra_tables["GSUB"] = gsub;
    if (!is_variable) return font.font();
    font.extra_tables["fvar"] = weight_axis_table();
    font.extra_tables["gvar"] =
        Packer().u16({1, 0, 1, 0}).u32({36}).u16({7, 0}).u32({36, 0, 0, 0, 0}).bytes;
    return font.font();
  };
  return compare_fonts(font_with(before), font_with(after));
}

TEST(CompareLayout, FindsThatAFeatureBecameRequired) {
  std::string required = single_substitution("ss01", 1, 2);
  required.replace(24, 2, 2, '\0');
  const FontDiff diff = compare_gsubs(single_substitution("ss01", 1, 2), required);
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_EQ(std::tie(diff.layout[0].features, diff.layout[0].detail), std::tuple("", "a → a.alt"));
}

TEST(CompareLayout, FindsThatALanguageLostItsForms) {
  const auto with_locl_for = [](const char* language) {
    Packer table;
    table.u16({1, 0, 10, 42, 56});
    table.u16({1}).append("latn").u16({8, 10, 1}).append(language);
    table.u16({16, 0, 0xFFFF, 0, 0, 0xFFFF, 1, 0});
    table.u16({1}).append("locl").u16({8, 0, 1, 0});
    return add_alternate_lookup(table).bytes;
  };
  std::vector<std::string> details;
  for (const LayoutChange& change :
       compare_gsubs(with_locl_for("TRK "), with_locl_for("ROM ")).layout)
    details.push_back(change.language + " " + change.detail);
  EXPECT_THAT(details, testing::UnorderedElementsAre("tr a.alt → a", "ro a → a.alt"));
}

TEST(CompareLayout, FindsThatAFeatureVariationStartsAtAnotherWeight) {
  const auto from = [](int normalized) {
    Packer table;
    table.u16({1, 1, 14, 34, 46}).u32({72});
    table.u16({1}).append("DFLT").u16({8, 4, 0, 0, 0xFFFF, 1, 0});
    table.u16({1}).append("rvrn").u16({8, 0, 0});
    add_alternate_lookup(table).u16({1, 0}).u32({1, 16, 30});
    table.u16({1}).u32({6}).u16({1, 0, normalized, 0x4000});
    return table.u16({1, 0, 1, 0}).u32({12}).u16({0, 1, 0}).bytes;
  };
  const FontDiff diff = compare_gsubs(from(0x2000), from(0x2400), true);
  ASSERT_EQ(diff.layout.size(), 1U) << to_summary(diff);
  EXPECT_THAT(diff.layout[0].detail, testing::StartsWith("a.alt → a"));
  const double weight = diff.locations[diff.layout[0].location].variations.at(0).value;
  EXPECT_TRUE(weight >= 650 && weight < 681.25) << weight;
}

TEST(CompareLayout, FindsThatAVariationSequenceLostItsGlyph) {
  const auto mapping_to = [](int glyph) {
    Packer cmap;
    cmap.u16({0, 2, 0, 5}).u32({20}).u16({3, 10}).u32({50});
    cmap.u16({14}).u32({30, 1}).u24({0xFE00}).u32({0, 21, 1}).u24({'a'}).u16({glyph});
    FontBuilder font = letters();
    font.extra_tables["cmap"] = cmap.u16({12, 0}).u32({28, 0, 1, 'a', 'a', 1}).bytes;
    return font.font();
  };
  const FontDiff diff = compare_fonts(mapping_to(2), mapping_to(1));
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_EQ(diff.layout[0].text, "a\uFE00");
}

TEST(CompareLayout, FindsThatAnUnencodedGlyphBecameAMark) {
  const FontDiff diff = letters_after([](auto& f) {
    f.extra_tables["GDEF"] = Packer().u16({1, 0, 12, 0, 0, 0, 1, 2, 1, 3}).bytes;
  });
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_EQ(diff.layout[0].features, "ss01");
}

TEST(CompareLayout, TurnsOnAFormThatNoJoiningGives) {
  const auto giving = [](int glyph) {
    FontBuilder font = letters();
    font.add({"hamza", 0x621, {box(0, 0, 200, 200)}});
    font.extra_tables["GSUB"] = single_substitution("fina", 7, glyph);
    return font.font();
  };
  const FontDiff diff = compare_fonts(giving(1), giving(2));
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_EQ(std::tie(diff.layout[0].text, diff.layout[0].features), std::tuple("\u0621", "fina"));
}

TEST(CompareLayout, ShowsAMarksAdvanceInAScriptThatKeepsIt) {
  const auto advancing = [](int amount) {
    FontBuilder font = letters();
    font.extra_tables["GDEF"] = Packer().u16({1, 0, 12, 0, 0, 0, 1, 4, 1, 3}).bytes;
    font.extra_tables["GPOS"] = layout_table("kern", 1, Packer().u16({1, 8, 4, amount, 1, 1, 4}));
    return font.font();
  };
  const FontDiff diff = compare_fonts(advancing(50), advancing(100));
  ASSERT_EQ(diff.layout.size(), 1U);
  EXPECT_EQ(diff.layout[0].script, "Hang");
}

TEST(CompareLayout, FindsThatAFontLostItsWholeGsub) {
  const std::string bytes = contents_of(find_font("NotoNaskhArabic-Regular.ttf"));
  const std::vector<std::uint8_t> without =
      font::hiding_tables(system::bytes_of(bytes), 0, {table_tag("GSUB")});
  const FontDiff diff = compare_fonts(Font::from_memory(system::bytes_of(bytes)),
                                      Font::from_memory(without), {.skip = {FontAspect::glyphs}});
  for (const char* feature : {"init", "medi", "fina", "rlig"})
    EXPECT_THAT(to_summary(diff), HasSubstr(feature));
  const HarfBuzzPeer before(bytes);
  const HarfBuzzPeer after({without.begin(), without.end()});
  for (const LayoutChange& change : diff.layout)
    ASSERT_NE(before.shape(change), after.shape(change)) << change.text;
}

TEST(CompareMatching, SurvivesRenamesAndReorderingWithOrWithoutNames) {
  const auto reversed = [](FontBuilder& font) {
    std::reverse(font.glyphs.begin() + 1, font.glyphs.end());
    for (TestGlyph& glyph : font.glyphs) {
      glyph.name += "_";
      for (Component& component : glyph.components) component.glyph = 7 - component.glyph;
    }
    font.kerning = {{{5, 6}, -30}, {{4, 6}, 20}};
    font.extra_tables["GSUB"] = single_substitution("ss01", 6, 5);
  };
  for (const bool with_names : {true, false}) {
    FontBuilder before = letters();
    before.with_names = with_names;
    before.kerning = {{{2, 1}, -30}, {{3, 1}, 20}};
    FontBuilder after = before;
    reversed(after);
    const FontDiff diff = compare_fonts(before.font(), after.font());
    EXPECT_TRUE(diff.equal()) << to_summary(diff);
    EXPECT_EQ(to_summary(diff).find("a.alt → a.alt_") != std::string::npos, with_names);
    after.glyphs[5].contours = {box(0, 0, 300, 550)};
    EXPECT_EQ(compare_fonts(before.font(), after.font()).glyphs.size(), 1U);
  }
}

TEST(CompareMatching, RealFontsEqualThemselvesRepackedAndWithoutGlyphNames) {
  const FontDiff repacked =
      compare_fonts(font_named("FiraCode-Regular.woff"), font_named("FiraCode-Regular.woff2"));
  EXPECT_TRUE(repacked.equal()) << to_summary(repacked);
  std::string bytes = contents_of(find_font("FiraCode-Regular.ttf"));
  bytes[static_cast<std::size_t>(
            font::find_table(system::bytes_of(bytes), 0, table_tag("post")).address() -
            system::bytes_of(bytes).data()) +
        1] = 3;
  EXPECT_TRUE(
      compare_fonts(font_named("FiraCode-Regular.ttf"), Font::from_memory(system::bytes_of(bytes)))
          .equal());
}

TEST(CompareTopology, CountsAHoleThatTouchesTheOutsideAtItsCorners) {
  FontBuilder before;
  before.add({"plus", '+', {box(0, 0, 300, 300), box(200, 200, 500, 500)}});
  FontBuilder after;
  after.add({"plus", '+', {box(0, 0, 300, 300), box(500, 200, 200, 500)}});
  EXPECT_THAT(compare_fonts(before.font(), after.font()).glyphs.at(0).change.kinds,
              ElementsAre(ChangeKind::topology));
}

TEST(CompareHinting, FindsTheSizesAtWhichInstructionsMoveTheSameOutline) {
  // The top of "a" goes up a pixel at 12 px: SVTCA[y], and MDAP and DELTAP1 for points 1 and 2.
  const std::string raise =
      Packer().u8({0x00, 0xB1, 1, 2, 0x2E, 0x2E, 0xB4, 0x3F, 1, 0x3F, 2, 2, 0x5D}).bytes;
  const auto hinted = [](const std::string& instructions) {
    FontBuilder font;
    font.add({"a", 'a', {box(0, 0, 400, 400)}, 600, {}, instructions});
    return font.font();
  };
  const FontDiff diff = compare_fonts(hinted({"\0", 1}), hinted(raise));
  ASSERT_EQ(diff.hinting.size(), 1U) << to_summary(diff);
  EXPECT_THAT(diff.hinting[0].sizes, ElementsAre(12));
  EXPECT_THAT(to_html(diff), HasSubstr("12 px"));
  EXPECT_TRUE(compare_fonts(hinted({"\0", 1}), hinted("\1")).equal());
}

TEST(CompareHinting, FindsAChangedStemInACffFont) {
  const std::string bytes = contents_of(find_font("NimbusRoman-Regular.otf"));
  const Font font = Font::from_memory(system::bytes_of(bytes));
  const TableReader cff = font::find_table(system::bytes_of(bytes), 0, table_tag("CFF "));
  // Where a number comes before the operator for horizontal stems, it is a stem's thickness.
  int found = 0;
  for (std::size_t at = cff.size() / 2; at < cff.size() && found == 0; ++at) {
    if (cff.u8(at + 1) != 1 || cff.u8(at) < 140 || cff.u8(at) > 200) continue;
    std::string changed = bytes;
    changed[static_cast<std::size_t>(cff.address() - system::bytes_of(bytes).data()) + at] =
        static_cast<char>(cff.u8(at) + 45);
    const FontDiff diff = compare_fonts(font, Font::from_memory(system::bytes_of(changed)));
    if (diff.glyphs.empty()) found += static_cast<int>(diff.hinting.size());
  }
  EXPECT_GT(found, 0);
}

TEST(CompareTables, NamesCountAndVersionsAreNotes) {
  const auto named = [](const char16_t* style, const char16_t* version) {
    FontBuilder font = letters();
    font.extra_tables["name"] = name_table({u"Family", style, u"id", u"full", version});
    return font.font();
  };
  const FontDiff newer = compare_fonts(named(u"Bold", u"1.0"), named(u"Bold", u"1.1"));
  EXPECT_TRUE(newer.equal());
  EXPECT_THAT(newer.notes, Contains("name version (5): 1.0 → 1.1"));
  const FontDiff diff = compare_fonts(named(u"Bold", u"1.0"), named(u"Regular", u"1.0"));
  ASSERT_EQ(diff.tables.size(), 1U);
  EXPECT_EQ(std::tie(diff.tables[0].table, diff.tables[0].a, diff.tables[0].b),
            std::tuple("name", "Bold", "Regular"));
}

TEST(CompareDesignSpace, FindsAChangeToAMasterThatNoInstanceNames) {
  // One intermediate master, from 525 through 650 to 775, moves every point of glyph 1.
  const auto with_master = [](int move) {
    FontBuilder font;
    font.add({"a", 'a', {box(0, 0, 400, 400)}});
    font.extra_tables["fvar"] = weight_axis_table();
    Packer data;
    data.u16({1, 14, 9, 0xE000, 0x2000, 0x1000, 0x3000})
        .u8({0, 0x87, 3, move, move, move, move, 0x83, 0, 0});
    font.extra_tables["gvar"] = Packer()
                                    .u16({1, 0, 1, 0})
                                    .u32({26})
                                    .u16({2, 0})
                                    .u32({26})
                                    .u16({0, 0, data.size() / 2})
                                    .append(data.bytes)
                                    .bytes;
    return font.font();
  };
  const FontDiff diff = compare_fonts(with_master(10), with_master(40));
  ASSERT_EQ(diff.glyphs.size(), 1U) << to_summary(diff);
  EXPECT_EQ(diff.locations[diff.glyphs[0].change.location].variations[0].value, 650);
  EXPECT_NEAR(diff.glyphs[0].change.max_deviation, 30, 0.1);
}

void move_dot_and_add_a_glyph(FontBuilder& font) {
  font.glyphs[4].contours = {box(0, 610, 100, 710)};
  font.add({"new", 'n', {box(0, 0, 900, 900)}});
}

TEST(CompareGroups, NameTheComponentThatMovedAndPutAdditionsLast) {
  const FontDiff diff = letters_after(move_dot_and_add_a_glyph);
  ASSERT_EQ(diff.groups.size(), 2U);
  EXPECT_THAT(diff.groups[0].summary,
              HasSubstr("dot moved, by up to 10 units, which shows in 3 glyphs"));
  EXPECT_EQ(diff.groups[1].summary, "1 glyph added: new");
}

TEST(AcceptedChanges, AreNoDifferenceUntilTheyChangeAgain) {
  const std::string accepted = to_accept_file(letters_after(move_dot_and_add_a_glyph));
  const FontDiff same = letters_after(move_dot_and_add_a_glyph, {.accepted = accepted});
  EXPECT_TRUE(same.equal());
  EXPECT_EQ(to_accept_file(same), accepted);
  const auto further = [](FontBuilder& font) { font.glyphs[4].contours = {box(0, 630, 100, 730)}; };
  EXPECT_EQ(letters_after(further, {.accepted = accepted}).glyphs.size(), 3U);
  const FontDiff loosely =
      letters_after(further, {.accepted = " Glyph\tdot\r\n\n# Why\nkerning a a"});
  EXPECT_EQ(loosely.glyphs.size(), 2U);
  EXPECT_THAT(loosely.notes, Contains(HasSubstr("nothing matches line 4")));
  EXPECT_THAT(
      error_from(ErrorCode::invalid_data, [&] { letters_after(further, {.accepted = "\ndot"}); }),
      HasSubstr("line 2"));
}

class Families : public testing::Test {
 protected:
  void write(const std::string& file, const char16_t* style, bool changed = false) const {
    FontBuilder font = letters();
    font.extra_tables["name"] = name_table({u"Fam`ily <b>", style});
    if (changed) lose_alternate(font);
    folder.write(file, font.bytes());
  }

  void SetUp() override {
    write("a/1.ttf", u"Regular");
    write("a/2.ttf", u"Bold");
    write("a/3.ttf", u"Thin");
    write("b/x/2.TTF", u"Regular");
    write("b/1.ttf", u"Bold", true);
  }

  TemporaryFolder folder;
};

TEST_F(Families, AreMatchedByStyleAndTheirChangesCanBeAccepted) {
  const RunResult result =
      run_batten({"diff", folder / "a", folder / "b", "--json", "-", "--write-accept",
                  folder / "meant.txt", "--html", folder / "r.html"});
  EXPECT_EQ(result.status, 1);
  const auto fonts = nlohmann::json::parse(result.out)["fonts"];
  ASSERT_EQ(fonts.size(), 3U);
  EXPECT_EQ(fonts[0]["layout"][0]["features"], "ss01");
  EXPECT_EQ(fonts[1]["status"], "equal");
  EXPECT_EQ(fonts[2]["status"], "removed");
  EXPECT_EQ(
      run_batten({"diff", folder / "a", folder / "b", "--accept", folder / "meant.txt"}).status, 0);
  EXPECT_THAT(run_batten({"diff", folder / "a", folder / "b"}).out,
              testing::Not(HasSubstr("3.ttf")));
  folder.write("b/bad.otf", "no font");
  EXPECT_EQ(run_batten({"diff", folder / "a", folder / "b"}).status, 2);
}

TEST_F(Families, StaticFontsGoWithTheInstancesOfAVariableOne) {
  const FamilyDiff family =
      compare_families(folder / "a", find_font(inter),
                       {.skip = {FontAspect::glyphs, FontAspect::layout, FontAspect::kerning}});
  std::vector<std::string> instances;
  instances.reserve(family.styles.size());
  for (const StyleDiff& style : family.styles)
    instances.push_back(style.diff.locations.at(0).instance);
  EXPECT_THAT(instances, ElementsAre("Bold", "Regular", "Thin"));
}

TEST_F(Families, TheActionsScriptWritesASummaryAndTellsWhetherTheyDiffer) {
  const auto run = [&](const char* after, const char* fail) {
    return run_program(
               {project_file("tools/action")},
               {.environment = {std::string("BATTEN=") + batten_program, "BEFORE=" + folder / "a",
                                "AFTER=" + folder / after, "REPORT=" + folder / "report",
                                std::string("FAIL=") + fail, "SKIP=hinting",
                                "GITHUB_STEP_SUMMARY=" + folder / "summary.md",
                                "GITHUB_OUTPUT=" + folder / "output"}})
        .status;
  };
  EXPECT_EQ(run("b", "true"), 1);
  EXPECT_THAT(contents_of(folder / "summary.md"), HasSubstr("- `` Fam`ily <b> Thin: removed ``"));
  EXPECT_EQ(run("b", "false"), 0);
  EXPECT_EQ(run("a", "true"), 0);
  EXPECT_EQ(run("absent", "false"), 2);
  EXPECT_EQ(contents_of(folder / "output"), "equal=false\nequal=false\nequal=true\n");
  EXPECT_THAT(contents_of(project_file("action.yml")), HasSubstr("/tools/action"));
}

TEST(CompareImages, GivesTheBoxesOfChangesAndTakesAShareOfThePixels) {
  const Image before(100, 50, PixelFormat::gray);
  Image after = before;
  for (const auto& [x, y] : {std::pair{3, 4}, {9, 6}, {80, 40}}) after.row(y)[x] = 9;
  EXPECT_THAT(compare_images(before, after).regions,
              ElementsAre(PixelRect{3, 4, 7, 3}, PixelRect{80, 40, 1, 1}));
  const TemporaryFolder folder;
  write_png(before, folder / "a.png");
  write_png(after, folder / "b.png");
  EXPECT_EQ(
      run_batten({"diff", folder / "a.png", folder / "b.png", "--max-pixels", "0.06%"}).status, 0);
  EXPECT_EQ(
      run_batten({"diff", folder / "a.png", folder / "b.png", "--max-pixels", "0.05%"}).status, 1);
}

}  // namespace
}  // namespace batten::test

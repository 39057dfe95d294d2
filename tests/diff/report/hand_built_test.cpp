// Reports on diffs that no comparison made.

#include <cmath>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// How many of the five reports refuse it. Any exception but Error fails the test.
template <typename Diff>
int refusals_of(const Diff& diff) {
  int count = 0;
  for (const auto& report : std::vector<std::function<void()>>{
           [&] { to_summary(diff); }, [&] { to_json(diff); }, [&] { to_junit(diff); },
           [&] { to_html(diff); }, [&] { to_contact_sheet(diff); }}) {
    try {
      report();
    } catch (const Error&) {
      ++count;
    }
  }
  return count;
}

FontDiff diff_with(const GlyphChange& glyph) {
  return {.locations = {{Font::built_in(), Font::built_in()}}, .glyphs = {glyph}};
}

TEST(HandBuiltDiffs, OfFontsAreReportedWhereTheyMakeSense) {
  EXPECT_EQ(refusals_of(FontDiff{}), 0);
  EXPECT_EQ(refusals_of(diff_with({})), 0);
  EXPECT_EQ(refusals_of(diff_with({"A", 'A', 36, 36, {.kinds = {ChangeKind::color}}})), 0);
  EXPECT_EQ(refusals_of(diff_with({"\xFF", 0xFFFFFFFF, {}, 36, {.kinds = {ChangeKind::color}}})),
            0);
  EXPECT_EQ(refusals_of(diff_with({.change = {.advance_a = -500, .advance_b = -9}})), 0);
  FontDiff words = diff_with({});
  words.words = {{}};
  words.kerning = {{}};
  words.metrics = {{}};
  EXPECT_EQ(refusals_of(words), 0);
}

TEST(HandBuiltDiffs, OfFontsAreRefusedWhereTheyDoNot) {
  EXPECT_EQ(refusals_of(diff_with({.change = {.location = 7}})), 5);
  EXPECT_EQ(refusals_of(diff_with({.change = {.kinds = {static_cast<ChangeKind>(99)}}})), 5);
  EXPECT_EQ(refusals_of(diff_with({.glyph_a = 1'000'000})), 2);
  EXPECT_EQ(refusals_of(diff_with({.change = {.advance_a = std::nan("")}})), 2);
  EXPECT_EQ(refusals_of(FontDiff{.kerning = {{}}}), 5);
  EXPECT_EQ(refusals_of(FontDiff{.words = {{}}}), 5);
}

TEST(HandBuiltDiffs, OfImages) {
  EXPECT_EQ(refusals_of(ImageSetDiff{}), 0);
  EXPECT_EQ(refusals_of(ImageSetDiff{{{.status = ImageStatus::changed}}}), 0);
  EXPECT_EQ(refusals_of(ImageSetDiff{{{.status = ImageStatus::added, .after = {1, 2}}}}), 2);
  EXPECT_EQ(refusals_of(ImageSetDiff{{{.status = static_cast<ImageStatus>(-1)}}}), 5);
}

}  // namespace
}  // namespace batten::test

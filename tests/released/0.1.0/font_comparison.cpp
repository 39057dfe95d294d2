#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(ChangeKind::added, ChangeKind::removed, ChangeKind::moved,
                              ChangeKind::shape, ChangeKind::topology, ChangeKind::advance,
                              ChangeKind::color));

void check_font_compare_options() {
  for (const FontCompareOptions& options :
       {FontCompareOptions{5, false, {"word"}, 3, 4, 2, ignore_progress},
        FontCompareOptions{.max_deviation = 5,
        .every_instance = false,
        .words = {"word"},
        .shard = 3,
        .shard_count = 4,
        .threads = 2,
        .progress = ignore_progress}}) {
    FIELD(options, max_deviation, 1, 5.0);
    FIELD(options, every_instance, true, false);
    FIELD(options, words, {}, std::vector{"word"s});
    FIELD(options, shard, 1, 3);
    FIELD(options, shard_count, 1, 4);
    FIELD(options, threads, 1, 2);
    CHECK(as<Progress>(options.progress) && !FontCompareOptions{}.progress);
  }
}

void check_changes() {
  for (const ShapeChange& change :
       {ShapeChange{1, {ChangeKind::moved}, 2, 3, 4, 5}, ShapeChange{.location = 1,
                                                         .kinds = {ChangeKind::moved},
                                                         .max_deviation = 2,
                                                         .changed_area = 3,
                                                         .advance_a = 4,
                                                         .advance_b = 5}}) {
    FIELD(change, location, 0, std::size_t{1});
    FIELD(change, kinds, {}, std::vector{ChangeKind::moved});
    FIELD(change, max_deviation, 0, 2.0);
    FIELD(change, changed_area, 0, 3.0);
    FIELD(change, advance_a, 0, 4.0);
    FIELD(change, advance_b, 0, 5.0);
  }
  for (const GlyphChange& glyph :
       {GlyphChange{"A", U'B', 1, 2, {3}},
        GlyphChange{.name = "A", .unicode = U'B', .glyph_a = 1, .glyph_b = 2, .change = {3}}}) {
    FIELD(glyph, name, "", "A"s);
    FIELD(glyph, unicode, {}, std::optional(U'B'));
    FIELD(glyph, glyph_a, {}, std::optional<GlyphId>(1));
    FIELD(glyph, glyph_b, {}, std::optional<GlyphId>(2));
    CHECK(as<ShapeChange>(glyph.change).location == 3);
  }
  for (const WordChange& word : {WordChange{"A", {1}}, WordChange{.word = "A", .change = {1}}}) {
    FIELD(word, word, "", "A"s);
    CHECK(as<ShapeChange>(word.change).location == 1);
  }
  for (const KerningChange& pair :
       {KerningChange{"A", "V", 1, 2, 3, 4, 5}, KerningChange{.left = "A",
                                                .right = "V",
                                                .left_glyph = 1,
                                                .right_glyph = 2,
                                                .location = 3,
                                                .a = 4,
                                                .b = 5}}) {
    FIELD(pair, left, "", "A"s);
    FIELD(pair, right, "", "V"s);
    FIELD(pair, left_glyph, 0, GlyphId{1});
    FIELD(pair, right_glyph, 0, GlyphId{2});
    FIELD(pair, location, 0, std::size_t{3});
    FIELD(pair, a, 0, 4.0);
    FIELD(pair, b, 0, 5.0);
  }
  for (const MetricChange& metric :
       {MetricChange{"A", 1, 2, 3}, MetricChange{.name = "A", .location = 1, .a = 2, .b = 3}}) {
    FIELD(metric, name, "", "A"s);
    FIELD(metric, location, 0, std::size_t{1});
    FIELD(metric, a, {}, std::optional(2.0));
    FIELD(metric, b, {}, std::optional(3.0));
  }
}

void check_font_diffs(const Font& a, const Font& b) {
  for (const FontLocation& location :
       {FontLocation{a, b, "Bold", {{"wght", 700}}},
        FontLocation{.a = a, .b = b, .instance = "Bold", .variations = {{"wght", 700}}}}) {
    CHECK(as<Font>(location.a).name() == a.name() && as<Font>(location.b).name() == b.name());
    CHECK(is(location.instance, "Bold"s));
    CHECK(as<std::vector<Variation>>(location.variations).at(0).value == 700);
  }
  for (const FontDiff& diff :
       {FontDiff{{{a, b}}, 1, {{"glyph"}}, {{"pair"}}, 2, {{"metric"}}, {{"word"}}},
        FontDiff{.locations = {{a, b}},
        .glyphs_compared = 1,
        .glyphs = {{"glyph"}},
        .kerning = {{"pair"}},
        .kerning_omitted = 2,
        .metrics = {{"metric"}},
        .words = {{"word"}}}}) {
    CHECK(as<std::vector<FontLocation>>(diff.locations).size() == 1);
    FIELD(diff, glyphs_compared, 0, std::size_t{1});
    CHECK(as<std::vector<GlyphChange>>(diff.glyphs).at(0).name == "glyph");
    CHECK(as<std::vector<KerningChange>>(diff.kerning).at(0).left == "pair");
    FIELD(diff, kerning_omitted, 0, std::size_t{2});
    CHECK(as<std::vector<MetricChange>>(diff.metrics).at(0).name == "metric");
    CHECK(as<std::vector<WordChange>>(diff.words).at(0).word == "word");
    CHECK(is(diff.equal(), false) && FontDiff{}.equal());
  }
}

void check_comparing_fonts(const Font& built_in, const Font& regular) {
  CHECK(as<FontDiff>(compare_fonts(built_in, built_in)).equal());

  // One small shard keeps it quick.
  const FontDiff diff = compare_fonts(regular, Font(inter, {0, "Bold"}),
                                      {.every_instance = false, .shard_count = 500});
  CHECK(!diff.glyphs.empty());
  CHECK(contains(as<std::string>(to_summary(diff)), "glyph"));
  CHECK(contains(as<std::string>(to_json(diff)), "\"glyphs_compared\""));
  CHECK(contains(as<std::string>(to_junit(diff)), "<failure"));
  CHECK(contains(as<std::string>(to_html(diff)), "<html"));
  CHECK(as<Image>(to_contact_sheet(diff)).width() > 0);
}

}  // namespace

void check_font_comparison() {
  const Font built_in = Font::built_in();
  const Font regular(inter);
  check_font_compare_options();
  check_changes();
  check_font_diffs(built_in, regular);
  check_comparing_fonts(built_in, regular);
}

}  // namespace released

#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(Direction::automatic, Direction::left_to_right,
                              Direction::right_to_left, Direction::top_to_bottom,
                              Direction::bottom_to_top));
static_assert(count_from_zero(Align::start, Align::end, Align::left, Align::right, Align::center,
                              Align::justify));

void check_text_options(const Font& font) {
  constexpr PixelSize box{5, 6};
  for (const TextOptions& options : {TextOptions{32,
                                                 {font},
                                                 true,
                                                 true,
                                                 "smcp",
                                                 Direction::right_to_left,
                                                 "Arab",
                                                 "sr",
                                                 100,
                                                 box,
                                                 Align::center,
                                                 2,
                                                 3,
                                                 4,
                                                 Fit::smooth,
                                                 Hinting::full,
                                                 0.25,
                                                 12,
                                                 true},
                                     TextOptions{.size = 32,
                                     .fallback_fonts = {font},
                                     .system_fonts = true,
                                     .strict = true,
                                     .features = "smcp",
                                     .direction = Direction::right_to_left,
                                     .script = "Arab",
                                     .language = "sr",
                                     .width = 100,
                                     .fit_box = box,
                                     .align = Align::center,
                                     .line_height = 2,
                                     .letter_spacing = 3,
                                     .tab_size = 4,
                                     .fit = Fit::smooth,
                                     .hinting = Hinting::full,
                                     .embolden = 0.25,
                                     .slant = 12,
                                     .underline = true}}) {
    FIELD(options, size, 64, 32.0);
    CHECK(as<std::vector<Font>>(options.fallback_fonts).size() == 1);
    CHECK(TextOptions{}.fallback_fonts.empty());
    FIELD(options, system_fonts, false, true);
    FIELD(options, strict, false, true);
    FIELD(options, features, "", "smcp"s);
    FIELD(options, direction, Direction::automatic, Direction::right_to_left);
    FIELD(options, script, "", "Arab"s);
    FIELD(options, language, "", "sr"s);
    FIELD(options, width, {}, std::optional(100.0));
    FIELD(options, fit_box, {}, std::optional(box));
    FIELD(options, align, Align::start, Align::center);
    FIELD(options, line_height, 1, 2.0);
    FIELD(options, letter_spacing, 0, 3.0);
    FIELD(options, tab_size, 8, 4.0);
    FIELD(options, fit, Fit::faithful, Fit::smooth);
    FIELD(options, hinting, Hinting::none, Hinting::full);
    FIELD(options, embolden, 0, 0.25);
    FIELD(options, slant, 0, 12.0);
    FIELD(options, underline, false, true);
  }
  // The two flags above had to be given the same value.
  CHECK(TextOptions{32, {}, true, false}.system_fonts);
}

void check_layout_structs(const Font& font) {
  for (const PlacedGlyph& glyph :
       {PlacedGlyph{1, 2, 3, {4, 5}},
        PlacedGlyph{.font = 1, .id = 2, .cluster = 3, .origin = {4, 5}}}) {
    FIELD(glyph, font, 0, std::uint32_t{1});
    FIELD(glyph, id, 0, GlyphId{2});
    FIELD(glyph, cluster, 0, std::size_t{3});
    FIELD(glyph, origin, {}, Point{4, 5});
  }
  constexpr Rect box{8, 9, 10, 11};
  for (const TextLine& line : {TextLine{1, 2, 3, 4, {5, 6}, 7, box}, TextLine{.first_glyph = 1,
                                                                     .glyph_count = 2,
                                                                     .text_begin = 3,
                                                                     .text_end = 4,
                                                                     .origin = {5, 6},
                                                                     .advance = 7,
                                                                     .box = box}}) {
    FIELD(line, first_glyph, 0, std::size_t{1});
    FIELD(line, glyph_count, 0, std::size_t{2});
    FIELD(line, text_begin, 0, std::size_t{3});
    FIELD(line, text_end, 0, std::size_t{4});
    FIELD(line, origin, {}, Point{5, 6});
    FIELD(line, advance, 0, 7.0);
    FIELD(line, box, {}, box);
  }
  for (const TextLayout& layout : {TextLayout{{font},
                                              {{1}},
                                              {{2}},
                                              {{3, 4, 5, 6}},
                                              box,
                                              {U'A'},
                                              32,
                                              Fit::smooth,
                                              Hinting::full,
                                              0.25,
                                              12},
                                   TextLayout{.fonts = {font},
                                   .glyphs = {{1}},
                                   .lines = {{2}},
                                   .underlines = {{3, 4, 5, 6}},
                                   .box = box,
                                   .missing_characters = {U'A'},
                                   .size = 32,
                                   .fit = Fit::smooth,
                                   .hinting = Hinting::full,
                                   .embolden = 0.25,
                                   .slant = 12}}) {
    CHECK(as<std::vector<Font>>(layout.fonts).size() == 1);
    CHECK(as<std::vector<PlacedGlyph>>(layout.glyphs).at(0).font == 1);
    CHECK(as<std::vector<TextLine>>(layout.lines).at(0).first_glyph == 2);
    FIELD(layout, underlines, {}, std::vector{Rect{3, 4, 5, 6}});
    FIELD(layout, box, {}, box);
    FIELD(layout, missing_characters, {}, std::vector{U'A'});
    FIELD(layout, size, 64, 32.0);
    FIELD(layout, fit, Fit::faithful, Fit::smooth);
    FIELD(layout, hinting, Hinting::none, Hinting::full);
    FIELD(layout, embolden, 0, 0.25);
    FIELD(layout, slant, 0, 12.0);
  }
}

void check_setting_text(const Font& font) {
  const TextLayout two_lines = as<TextLayout>(layout_text(font, std::string_view("II\nI")));
  CHECK(two_lines.glyphs.at(1).id == glyph_i && two_lines.glyphs.at(2).cluster == 3);
  CHECK(near(two_lines.glyphs.at(1).origin.x, advance_of_i / 32));
  CHECK(near(two_lines.lines.at(1).origin.y, (1901.0 + 483) / 32));
  CHECK(throws(ErrorCode::invalid_text, [&] { return layout_text(font, "\xFF"); }));

  const std::vector<GlyphId> glyphs{glyph_i, glyph_i};
  CHECK(near(as<TextLayout>(layout_glyphs(font, glyphs)).lines.at(0).advance, advance_of_i / 16));
  CHECK(near(layout_glyphs(font, glyphs, {2048}).glyphs.at(1).origin.x, advance_of_i));

  const TextLayout letter = layout_text(font, "I", {2048});
  CHECK(near(as<std::optional<Rect>>(ink_bounds(letter)).value().top, ink_of_i.top, 0.01));
  CHECK(near(ink_bounds(letter, Transform::scale(2, 1)).value().right, 2 * ink_of_i.right, 0.01));
  CHECK(!ink_bounds(layout_text(font, " ")));
}

}  // namespace

void check_layouts() {
  const Font font = Font::built_in();
  check_text_options(font);
  check_layout_structs(font);
  check_setting_text(font);
}

}  // namespace released

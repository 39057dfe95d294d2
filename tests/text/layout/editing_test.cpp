#include "support/fixtures.hpp"

namespace batten::test {
namespace {

std::string random_mixed_text(Random& random) {
  constexpr std::array pieces{"office", "AV",  "e\u0301", "שלום", "سلام",   "لا",      "بِسْمِ",
                              "12",     "क्षि", "😀",       " ",    " ",      "  ",      "\t",
                              "\n",     "(",   ")",       "\r\n", "\u200B", "لا\u200D"};
  std::string text;
  for (int count = random.integer(0, 24); count > 0; --count)
    text += pieces[random.integer(0, pieces.size() - 1)];
  return text;
}

Point middle_of(const Rect& box) {
  return {(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

bool is_within(const std::vector<Rect>& boxes, Point point) {
  return std::any_of(boxes.begin(), boxes.end(), [&](const Rect& box) {
    return point.x > box.left && point.x < box.right && point.y > box.top && point.y < box.bottom;
  });
}

// Where two positions share a place, a click just inside the character tells them apart.
void expect_round_trip(const EditableLayout& field, std::size_t offset, std::size_t next) {
  const Caret caret = field.caret({offset});
  const Caret again = field.caret(field.position_at(middle_of(caret.box)));
  EXPECT_EQ(again.line, caret.line) << offset;
  EXPECT_NEAR(again.box.left, caret.box.left, 1e-6) << offset;
  const Caret end = field.caret({next, true});
  if (next == offset || end.line != caret.line || std::abs(end.box.left - caret.box.left) < 0.1)
    return;
  const Point inwards{caret.is_reversed ? -0.01 : 0.01, 0};
  EXPECT_EQ(field.position_at(middle_of(caret.box) + inwards), (TextPosition{offset, false}));
  EXPECT_EQ(field.position_at(middle_of(end.box) - inwards), (TextPosition{next, true}));
}

TEST(Editing, EachOffsetGoesToItsCaretAndBackAndSelectionsCoverTheirGlyphs) {
  Random random(18);
  const std::vector<Font> fallbacks{font_named("NotoSansDevanagari-Regular.ttf")};
  for (unsigned trial = 0; trial < 300; trial += sweep_step) {
    const std::string text = random_mixed_text(random);
    SCOPED_TRACE(text);
    const EditableLayout field(Font::built_in(), text,
                               {.size = 20,
                                .fallback_fonts = fallbacks,
                                .direction = static_cast<Direction>(random.integer(0, 2)),
                                .width = random.real(40, 300),
                                .align = static_cast<Align>(random.integer(0, 5))});
    std::vector<std::size_t> stops{0};
    while (stops.back() < text.size()) stops.push_back(field.next_grapheme(stops.back()));
    for (std::size_t i = 0; i < stops.size(); ++i) {
      EXPECT_EQ(field.previous_grapheme(stops[i]), stops[i > 0 ? i - 1 : 0]);
      expect_round_trip(field, stops[i], field.next_grapheme(stops[i]));
    }
    // From the start of one glyph's cluster to that of another.
    const TextLayout& layout = field.layout();
    if (layout.glyphs.empty()) continue;
    const auto pick = [&] {
      const std::size_t cluster =
          layout.glyphs[random.integer(0, static_cast<int>(layout.glyphs.size()) - 1)].cluster;
      return std::binary_search(stops.begin(), stops.end(), cluster) ? cluster : 0;
    };
    const auto [from, to] = std::minmax({pick(), pick()});
    const std::vector<Rect> selection = field.selection(to, from);
    for (const PlacedGlyph& glyph : layout.glyphs) {
      if (glyph.advance < 1) continue;
      EXPECT_EQ(is_within(selection, glyph.origin + Point{glyph.advance / 2, -1}),
                glyph.cluster >= from && glyph.cluster < to)
          << glyph.cluster << " and " << from << " to " << to;
    }
  }
}

TEST(Editing, CaretsDivideALigature) {
  const EditableLayout field(Font::built_in(), "ffi", {.size = 2048});
  ASSERT_EQ(field.layout().glyphs.size(), 1U);
  const double width = field.layout().lines[0].advance;
  for (const std::size_t offset : {1, 2})
    EXPECT_NEAR(field.caret({offset}).box.left, width * static_cast<double>(offset) / 3,
                width / 20);
}

TEST(Editing, ABorderHasACaretOnEachSide) {
  const Font font = Font::built_in();
  const auto width_of = [&](const char* text) { return layout_text(font, text).lines[0].advance; };
  const EditableLayout mixed(font, "abאב");
  EXPECT_DOUBLE_EQ(mixed.caret({2, true}).box.left, width_of("ab"));
  EXPECT_DOUBLE_EQ(mixed.caret({2, false}).box.left, width_of("abאב"));
  const EditableLayout wrapped(font, "aa  b\tb\n", {.width = 150, .tab_size = 3});
  EXPECT_DOUBLE_EQ(wrapped.caret({3}).box.left, width_of("aa "));
  EXPECT_EQ(std::pair(wrapped.caret({4, true}).line, wrapped.caret({4, false}).line),
            std::pair(0UL, 1UL));
  EXPECT_DOUBLE_EQ(wrapped.caret({6}).box.left, width_of("   "));
  EXPECT_EQ(std::pair(wrapped.caret({8}).line, wrapped.caret({8}).box.left), std::pair(2UL, 0.0));
  EXPECT_EQ(wrapped.position_at({500, 5000}).offset, 8U);
  EXPECT_EQ(wrapped.position_at({500, wrapped.layout().lines[1].origin.y}).offset, 7U);
}

}  // namespace
}  // namespace batten::test

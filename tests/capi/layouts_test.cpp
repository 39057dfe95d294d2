// The C API's text, set in a font of rectangles or beside HarfBuzz.

#include <hb.h>

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class CLayouts : public testing::Test {
 protected:
  using Layout = std::shared_ptr<batten_layout>;

  [[nodiscard]] Layout set(std::string_view text) const {
    return made(batten_layout_destroy, batten_layout_create, style.get(), text.data(), text.size());
  }

  [[nodiscard]] Layout set_editable(std::string_view text) const {
    return made(batten_layout_destroy, batten_layout_create_editable, style.get(), text.data(),
                text.size());
  }

  // Its font, id, cluster, x and y.
  static std::vector<double> glyph_at(const Layout& layout, std::size_t index) {
    const auto g = got<batten_placed_glyph>(batten_layout_get_glyph, layout.get(), index);
    return numbers(g.font, g.id, g.cluster, g.x, g.y);
  }

  std::shared_ptr<batten_style> style =
      made(batten_style_destroy, batten_style_create, opened(block_font()).get(), 10);
};

TEST_F(CLayouts, GlyphsAndLinesAreWhereTheMetricsPutThem) {
  const Layout layout = set("AB\nBA");
  const auto info = got<batten_layout_info>(batten_layout_get_info, layout.get());
  EXPECT_THAT(numbers(info.glyph_count, info.line_count, info.missing_count), ElementsAre(4, 2, 0));
  EXPECT_THAT(numbers(info.box), are_about(0, -8, 10, 12));
  EXPECT_THAT(numbers(info.ink), are_about(0, -7, 9, 12));
  EXPECT_THAT(glyph_at(layout, 1), are_about(0, 2, 1, 5, 0));
  EXPECT_THAT(glyph_at(layout, 3), are_about(0, 1, 4, 4, 10));
  const auto line = got<batten_line>(batten_layout_get_line, layout.get(), 1U);
  EXPECT_THAT(numbers(line.first_glyph, line.glyph_count, line.text_begin, line.text_end),
              ElementsAre(2, 2, 3, 5));
  EXPECT_THAT(numbers(line.origin.x, line.origin.y, line.advance), are_about(0, 10, 10));
  EXPECT_THAT(numbers(line.box), are_about(0, 2, 10, 12));
}

TEST_F(CLayouts, ExtentsHaveTheSizeOfTheirSpan) {
  auto span = defaults(batten_span_init);
  span.begin = 2;
  span.end = 3;
  span.size = 20;
  succeeds(batten_style_add_span(style.get(), &span));
  const auto extents = listed<batten_glyph_extent>(batten_layout_get_extents, set("A B").get());
  ASSERT_EQ(extents.size(), 3U);
  EXPECT_THAT(numbers(extents[0].size, extents[0].advance, extents[0].sideways),
              are_about(10, 6, 0));
  EXPECT_THAT(numbers(extents[0].ink), are_about(1, -7, 5, 0));
  EXPECT_THAT(numbers(extents[1].ink), are_about(0, 0, 0, 0));
  EXPECT_THAT(numbers(extents[2].size, extents[2].advance), are_about(20, 8));
  EXPECT_THAT(numbers(extents[2].ink), are_about(9, -8, 15, 4));
}

TEST_F(CLayouts, SpacingPartsLettersAndLines) {
  succeeds(batten_style_set_spacing(style.get(), 1.5, 2));
  const Layout layout = set("AA\nA");
  EXPECT_NEAR(glyph_at(layout, 1)[3] - glyph_at(layout, 0)[3], 6 + 2, 1e-9);
  EXPECT_NEAR(glyph_at(layout, 2)[4], 15, 1e-9);
}

TEST_F(CLayouts, FeaturesAndLanguageShapeAsInHarfBuzz) {
  const std::string file = find_font(garamond);
  const auto font = made(batten_font_destroy, batten_font_open, file.c_str(), 0);
  hb_blob_t* blob = hb_blob_create_from_file(file.c_str());
  hb_face_t* face = hb_face_create(blob, 0);
  const std::shared_ptr<hb_font_t> peer(hb_font_create(face), hb_font_destroy);
  style = made(batten_style_destroy, batten_style_create, font.get(), hb_face_get_upem(face));
  hb_face_destroy(face);
  hb_blob_destroy(blob);
  std::vector<unsigned> last_ids;
  for (const char* language : {"en", "tr"}) {
    const std::shared_ptr<hb_buffer_t> buffer(hb_buffer_create(), hb_buffer_destroy);
    const hb_feature_t small_caps{HB_TAG('s', 'm', 'c', 'p'), 1, 0, ~0U};
    hb_buffer_add_utf8(buffer.get(), "Tai", -1, 0, -1);
    hb_buffer_set_language(buffer.get(), hb_language_from_string(language, -1));
    hb_buffer_guess_segment_properties(buffer.get());
    hb_shape(peer.get(), buffer.get(), &small_caps, 1);
    succeeds(batten_style_set_shaping(style.get(), "smcp", language, BATTEN_DIRECTION_LTR));
    const Layout layout = set("Tai");
    const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), nullptr);
    const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    int pen = 0;
    for (unsigned i = 0; i < 3; ++i) {
      EXPECT_THAT(glyph_at(layout, i),
                  are_about(0, glyphs[i].codepoint, i, pen + places[i].x_offset, 0));
      pen += places[i].x_advance;
    }
    last_ids.push_back(glyphs[2].codepoint);
  }
  EXPECT_NE(last_ids[0], last_ids[1]);  // The Turkish small capital keeps its dot.
}

TEST_F(CLayouts, ADirectionDownwardsStacksTheGlyphs) {
  succeeds(batten_style_set_shaping(style.get(), nullptr, nullptr, BATTEN_DIRECTION_TTB));
  const Layout layout = set("AA");
  EXPECT_EQ(glyph_at(layout, 1)[3], glyph_at(layout, 0)[3]);
  EXPECT_GT(glyph_at(layout, 1)[4], glyph_at(layout, 0)[4]);
}

TEST_F(CLayouts, AFallbackSuppliesWhatWasMissing) {
  EXPECT_THAT(listed<std::uint32_t>(batten_layout_get_missing, set("ACDC").get()),
              ElementsAre(67U, 68U));
  FontBuilder fallback;
  fallback.units_per_em = 500;
  succeeds(batten_style_add_fallback(style.get(),
                                     opened(fallback.add({"C", 'C', {box(0, 0, 9, 9)}})).get()));
  const Layout layout = set("ACDC");
  EXPECT_THAT(listed<std::uint32_t>(batten_layout_get_missing, layout.get()), ElementsAre(68U));
  EXPECT_THAT(glyph_at(layout, 1), are_about(1, 1, 1, 6, 0));
  const auto font = made(batten_font_destroy, batten_layout_get_font, layout.get(), 1U);
  EXPECT_EQ(got<batten_font_metrics>(batten_font_get_metrics, font.get()).units_per_em, 500);
}

TEST_F(CLayouts, TheOutcomeTellsOfFittingAndOfCutting) {
  auto options = defaults(batten_text_options_init);
  options.max_lines = 1;
  succeeds(batten_style_set_options(style.get(), &options));
  double size = 0;
  EXPECT_EQ(got<int>(batten_layout_get_outcome, set("A\nB").get(), &size), 1);
  EXPECT_EQ(size, 10);
  options.box_width = 500;
  options.box_height = 40;  // The font's line is one em high.
  succeeds(batten_style_set_options(style.get(), &options));
  EXPECT_EQ(got<int>(batten_layout_get_outcome, set("A").get(), &size), 0);
  EXPECT_NEAR(size, 40, 0.5);
}

TEST_F(CLayouts, ShapedGlyphsAreSetAsGiven) {
  const std::array<batten_shaped_glyph, 2> run{
      {{1, 4, {700, 0}, {0, 0}}, {2, 9, {400, 0}, {100, 500}}}};
  const Layout layout =
      made(batten_layout_destroy, batten_layout_create_shaped, style.get(), run.data(), run.size());
  EXPECT_THAT(glyph_at(layout, 0), are_about(0, 1, 4, 0, 0));
  EXPECT_THAT(glyph_at(layout, 1), are_about(0, 2, 9, 8, -5));
}

TEST_F(CLayouts, AnImageIsTheLineAndItsMargin) {
  const Layout layout = set("A");
  const auto image =
      made(batten_image_destroy, batten_layout_render, layout.get(), 0x102030FFU, 0xF0E0D0FFU, 3);
  const batten_view view = view_of(image);
  ASSERT_EQ(numbers(view.width, view.height, view.format), numbers(12, 16, BATTEN_FORMAT_RGB));
  EXPECT_THAT(numbers(inked_box(view, 0xF0E0D0)), ElementsAre(4, 4, 4, 7));
  EXPECT_EQ(count_pixels(view, 0x102030), 4 * 7);

  auto options = defaults(batten_render_options_init);
  options.margin = 3;
  options.transform = {2, 0, 0, 3, 0, 0};
  batten_point size{};
  const auto t = got<batten_transform>(batten_layout_get_frame, layout.get(), &options, &size);
  EXPECT_THAT(numbers(size), are_about(2 * 6 + 6, 3 * 10 + 6));
  EXPECT_THAT(numbers(t.a, t.b, t.c, t.d, t.e, t.f), are_about(2, 0, 0, 3, 3, 3 + 3 * 8));
}

TEST_F(CLayouts, AnSvgShowsTheSameRectangle) {
  auto options = defaults(batten_render_options_init);
  options.margin = 3;
  options.foreground = 0x102030FF;
  const std::string text =
      text_of(made(batten_buffer_destroy, batten_layout_to_svg, set("A").get(), &options));
  const auto svg =
      made(batten_svg_destroy, batten_svg_open_memory, text.data(), text.size(), nullptr);
  const auto image = made(batten_image_destroy, batten_svg_render, svg.get(), 0, 0, 0U, 1);
  EXPECT_THAT(numbers(inked_box(view_of(image), 0xFFFFFFFF)), ElementsAre(4, 4, 4, 7));
  EXPECT_EQ(count_pixels(view_of(image), 0x102030FF), 4 * 7);
}

TEST_F(CLayouts, APathAndACanvasShowTheSameRectangles) {
  const Layout layout = set("AB");
  const auto path = made(batten_path_destroy, batten_layout_to_path, layout.get());
  const batten_transform shift{1, 0, 0, 1, 2, 10};
  auto paint = defaults(batten_paint_init);
  paint.color = 0x102030FF;
  for (const bool as_path : {true, false}) {
    const Easel easel(16, 16);
    succeeds(batten_canvas_transform(easel.canvas.get(), &shift));
    succeeds(as_path
                 ? batten_canvas_fill(easel.canvas.get(), path.get(), &paint, BATTEN_FILL_NON_ZERO)
                 : batten_canvas_draw_layout(easel.canvas.get(), layout.get(), &paint));
    EXPECT_THAT(numbers(inked_box(easel.view)), ElementsAre(3, 3, 7, 9)) << as_path;
    EXPECT_EQ(count_pixels(easel.view, paint.color), 4 * 7 + 3 * 6) << as_path;
  }
}

TEST_F(CLayouts, ClicksCaretsAndSelectionsMeetTheGlyphsEdges) {
  const Layout layout = set_editable("AAA\nBB");
  const auto offset_at = [&](double x, double y) {
    return got<batten_position>(batten_layout_get_position, layout.get(), x, y).offset;
  };
  EXPECT_THAT(numbers(offset_at(8.9, 0), offset_at(9.1, 0), offset_at(3, 10)),
              ElementsAre(1, 2, 5));
  const auto caret =
      got<batten_caret>(batten_layout_get_caret, layout.get(), batten_position{5, 0});
  EXPECT_THAT(numbers(caret.box), are_about(4, 2, 4, 12));
  const auto boxes = listed<batten_rect>(batten_layout_get_selection, layout.get(), 1U, 3U);
  ASSERT_EQ(boxes.size(), 1U);
  EXPECT_THAT(numbers(boxes[0]), are_about(6, -8, 18, 2));
}

TEST_F(CLayouts, AStepPassesALetterAndItsAccentTogether) {
  const Layout layout = set_editable("BA\u0301B");
  EXPECT_EQ(got<std::size_t>(batten_layout_step, layout.get(), 1U, 1), 4U);
  EXPECT_EQ(got<std::size_t>(batten_layout_step, layout.get(), 4U, 0), 1U);
  std::size_t next = 0;
  EXPECT_EQ(batten_layout_step(set("A").get(), 0, 1, &next), BATTEN_INVALID_ARGUMENT);
}

}  // namespace
}  // namespace batten::test

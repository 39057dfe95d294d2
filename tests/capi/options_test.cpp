// The C API's options, and its results beside the C++ API's for the same job.

#include <cstddef>
#include <cstring>

#include "batten/batten.h"
#include "capi/calling.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

class COptions : public testing::Test {
 protected:
  std::shared_ptr<batten_font> font = made(batten_font_destroy, batten_font_open_built_in);
  std::shared_ptr<batten_rasterizer> rasterizer =
      made(batten_rasterizer_destroy, batten_rasterizer_create, 1 << 20);
};

TEST_F(COptions, StructsOfEarlierAndLaterReleasesAreRead) {
  batten_glyph_image image{};
  const auto height_with = [&](const batten_glyph_options* options) {
    return batten_glyph_render(rasterizer.get(), font.get(), 43, options, &image) == BATTEN_OK
               ? image.box.height
               : -1;
  };
  struct {
    batten_glyph_options known;
    int later;
  } options{};
  std::memset(&options, 0xFF, sizeof options);
  succeeds(batten_glyph_options_init(&options.known, offsetof(batten_glyph_options, origin)));
  EXPECT_EQ(options.known.hinting, -1);
  options.known.size = 2048;
  EXPECT_EQ(height_with(&options.known), 1493);  // DejaVu's H, in font units.

  succeeds(batten_glyph_options_init(&options.known, sizeof options));
  EXPECT_EQ(height_with(&options.known), height_with(nullptr));
  options.later = 1;
  EXPECT_EQ(height_with(&options.known), -1);
  EXPECT_THAT(batten_last_error(), HasSubstr("later release"));
  options.known.struct_size = 0;
  EXPECT_EQ(height_with(&options.known), -1);
  EXPECT_THAT(batten_last_error(), HasSubstr("init"));
}

TEST_F(COptions, BorrowedBytesAreReleasedOnceAndLast) {
  const std::string bytes = contents_of(find_font(inter));
  int releases = 0;
  const auto release = +[](void* count) { ++*static_cast<int*>(count); };
  auto options = defaults(batten_font_options_init);
  options.instance = "Bold";
  auto borrowed = made(batten_font_destroy, batten_font_open_borrowed, bytes.data(), bytes.size(),
                       &options, release, &releases);
  batten_axis axis{};
  succeeds(batten_font_get_axis(borrowed.get(), 0, &axis));
  EXPECT_EQ(axis.tag + std::to_string(static_cast<int>(axis.value)), "wght700");
  auto style = made(batten_style_destroy, batten_style_create, borrowed.get(), 9);
  borrowed.reset();
  EXPECT_EQ(releases, 0);
  style.reset();
  EXPECT_EQ(releases, 1);
  batten_font* none = nullptr;
  EXPECT_EQ(batten_font_open_borrowed("no", 2, nullptr, release, &releases, &none),
            BATTEN_INVALID_FONT);
  EXPECT_EQ(releases, 2);
}

TEST_F(COptions, TextIsTheProgramsWithSpansAndACaret) {
  const auto style = made(batten_style_destroy, batten_style_create, font.get(), 20);
  auto text = defaults(batten_text_options_init);
  text.width = 90;
  text.align = BATTEN_ALIGN_CENTER;
  text.strikethrough = 1;
  auto span = defaults(batten_span_init);
  span.end = 3;
  span.foreground = 0xFF0000FF;
  succeeds(batten_style_add_span(style.get(), &span));
  succeeds(batten_style_set_options(style.get(), &text));
  const auto layout =
      made(batten_layout_destroy, batten_layout_create_editable, style.get(), "One two three", 13);
  auto render = defaults(batten_render_options_init);
  render.canvas_width = render.canvas_height = 120;
  render.anchor = "mm";
  render.shadow_blur = 3;
  render.shadow_color = 0xFF;
  EXPECT_EQ(copy_of(made(batten_image_destroy, batten_layout_render_with, layout.get(), &render)),
            run_batten({"text", "<span color='red'>One</span> two three", "--markup", "-s", "20",
                        "--width", "90", "--align", "center", "--strikethrough", "--canvas",
                        "120x120", "--anchor", "mm", "--shadow", "0,0,3", "-o", "-"})
                .image());
  batten_caret caret{};
  std::size_t boxes = 0;
  succeeds(batten_layout_get_caret(layout.get(), {9, 0}, &caret));
  succeeds(batten_layout_get_selection(layout.get(), 1, 9, nullptr, 0, &boxes));
  EXPECT_EQ(caret.line, 1U);
  EXPECT_EQ(boxes, 2U);
}

TEST_F(COptions, ACanvasDrawsAsTheSameSvgDoes) {
  const std::string text =
      R"svg(<svg width="30" height="20"><linearGradient id="g" gradientUnits="userSpaceOnUse" x2="30">
    <stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient><rect x="3" y="3" width="24" height="14"
    fill="none" stroke="url(#g)" stroke-width="3" stroke-dasharray="5 2" opacity=".5"/></svg>)svg";
  const auto svg =
      made(batten_svg_destroy, batten_svg_open_memory, text.data(), text.size(), nullptr);
  const auto image = made(batten_image_destroy, batten_image_create, 30, 20, BATTEN_FORMAT_RGBA);
  batten_view view{};
  succeeds(batten_image_get_view(image.get(), &view));
  const auto canvas = made(batten_canvas_destroy, batten_canvas_create, &view, 1, nullptr);
  const auto path = made(batten_path_destroy, batten_path_create);
  const batten_rect rect{3, 3, 27, 17};
  const std::array<batten_stop, 2> stops{{{0, 0xFF0000FF}, {1, 0x0000FFFF}}};
  const std::array dashes{5.0, 2.0};
  auto paint = defaults(batten_paint_init);
  paint.kind = BATTEN_PAINT_LINEAR;
  paint.end = {30, 0};
  paint.stops = stops.data();
  paint.stop_count = 2;
  auto pen = defaults(batten_stroke_options_init);
  pen.width = 3;
  pen.dashes = dashes.data();
  pen.dash_count = 2;
  succeeds(batten_path_add_rect(path.get(), &rect, 0, 0));
  succeeds(batten_canvas_save_layer(canvas.get(), 0.5, BATTEN_BLEND_SOURCE_OVER, 0));
  succeeds(batten_canvas_stroke(canvas.get(), path.get(), &paint, &pen));
  succeeds(batten_canvas_restore(canvas.get()));
  EXPECT_LE(compare_images(copy_of(view), copy_of(made(batten_image_destroy, batten_svg_render,
                                                       svg.get(), 0, 0, 0, 1)))
                .max_difference,
            1);
  static_assert(BATTEN_BLEND_LUMINOSITY == static_cast<int>(BlendMode::luminosity));
}

TEST_F(COptions, ACurveThroughACubicIsThatCubic) {
  const std::array<batten_point, 4> points{{{0, 0}, {1, 1}, {2, 8}, {4, 64}}};
  auto options = defaults(batten_curve_options_init);
  options.start = options.end = BATTEN_END_NOT_A_KNOT;
  const auto curve =
      made(batten_curve_destroy, batten_curve_create_graph, points.data(), 4, &options);
  const double at = 3;
  batten_point value{};
  batten_curve_piece piece{};
  succeeds(batten_curve_evaluate(curve.get(), &at, 1, 0, &value));
  succeeds(batten_curve_get_piece(curve.get(), 2, &piece));
  EXPECT_NEAR(value.y, 27, 1e-9);
  EXPECT_NEAR(piece.c[1].y, 12, 1e-9);
  EXPECT_EQ(batten_curve_get_piece(curve.get(), 3, &piece), BATTEN_INVALID_ARGUMENT);
}

TEST_F(COptions, AtlasesAndSnapshotsAreThePrograms) {
  auto options = defaults(batten_atlas_options_init);
  options.type = BATTEN_ATLAS_MSDF;
  options.size = 12;
  const batten_font* fonts = font.get();
  const auto atlas = made(batten_atlas_destroy, batten_atlas_create, &fonts, 1, &options);
  EXPECT_EQ(text_of(made(batten_buffer_destroy, batten_atlas_to_json, atlas.get())),
            run_batten({"atlas", "--type", "msdf", "-s", "12", "--json", "-"}).out);

  const TemporaryFolder folder;
  const std::string golden = folder / "golden";
  const std::string other = find_font(inter);
  const char* file = other.c_str();
  auto snapshot = defaults(batten_snapshot_options_init);
  snapshot.characters = "a";
  made(batten_diff_destroy, batten_snapshot_record, golden.c_str(), &snapshot);
  snapshot.fonts = &file;
  snapshot.font_count = 1;
  const auto diff = made(batten_diff_destroy, batten_snapshot_check, golden.c_str(), &snapshot);
  int equal = 1;
  succeeds(batten_diff_is_equal(diff.get(), &equal));
  EXPECT_EQ(equal, 0);
  EXPECT_EQ(
      text_of(made(batten_buffer_destroy, batten_diff_report, diff.get(), BATTEN_REPORT_JSON)),
      run_batten({"snapshot", "check", golden, "-f", other, "--json", "-"}).out);
}

TEST(TerminalExample, ItsLineIsWhatTextDrawsAndItLoadsNoShaper) {
  const RunResult run = run_program(
      {terminal_example, find_font("LiberationSans-Regular.ttf"), find_font("NotoColorEmoji.ttf")});
  const std::string header = "P6 360 26 255\n";
  ASSERT_EQ(run.out.size(), header.size() + 360 * 26 * 3) << run.err;
  const ConstImageView line(reinterpret_cast<const std::uint8_t*>(run.out.data()) + header.size(),
                            14, 26, 360 * 3, PixelFormat::rgb);
  EXPECT_LE(compare_images(line, render_text(font_named("LiberationSans-Regular.ttf"), "~",
                                             {.size = 16, .hinting = Hinting::full},
                                             {.foreground = {130, 220, 120},
                                              .background = {30, 30, 30},
                                              .canvas = PixelSize{14, 26},
                                              .origin = Point{6, 19}}))
                .max_difference,
            1);
  EXPECT_EQ(contents_of(terminal_example).find("Bitstream"), std::string::npos);
  // What it loads itself. Some systems' FreeType loads HarfBuzz in its turn.
  need_linux();
  EXPECT_THAT(run_program({"readelf", "--dynamic", terminal_example}).out,
              AllOf(HasSubstr("freetype"), Not(HasSubstr("harfbuzz")), Not(HasSubstr("libicu"))));
}

}  // namespace
}  // namespace batten::test

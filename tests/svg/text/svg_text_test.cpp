#include "formats/markup.hpp"
#include "support/font_builder.hpp"
#include "svg/drawings.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

// At 4 px, "a" is 2 px square on the baseline and advances by 4; the Hebrew letter is half as high.
FontBuilder block_font() {
  FontBuilder font;
  font.add({"a", 'a', {box(0, 0, 500, 500)}, 1000})
      .add({"space", ' ', {}, 500})
      .add({"alef", U'א', {box(0, 0, 500, 250)}, 1000});
  font.extra_tables["name"] = name_table({u"Blocks", u"Regular"});
  return font;
}

Image drawn_with_blocks(const std::string& body) {
  const Svg svg = Svg::from_text(small_svg(body, "font-size='4' font-family='Nil, blocks'"), "SVG",
                                 {.fonts = {block_font().font()}});
  EXPECT_THAT(svg.warnings(), ElementsAre()) << body;
  return render_svg(svg, {.zoom = 2, .background = white});
}

// Squares of 2 px, by their bottom left corners.
std::string squares_at(std::initializer_list<Point> corners) {
  std::string data;
  for (const Point corner : corners)
    data += "M" + formats::decimal(corner.x, 3) + " " + formats::decimal(corner.y, 3) + "h2v-2h-2z";
  return "<path d='" + data + "'/>";
}

TEST(SvgText, GlyphsGoWhereTheirAttributesSay) {
  for (const auto& [text, plain] : std::initializer_list<std::pair<std::string, std::string>>{
           {"<text x='1' y='5'>\n a  <tspan> a </tspan> </text>", squares_at({{1, 5}, {7, 5}})},
           {"<text x='1' y='5' xml:space='preserve'> a  a</text>", squares_at({{3, 5}, {11, 5}})},
           {"<text x='1 8' y='5' dy='0 1 2'>aa<tspan dx='1'>a</tspan></text>",
            squares_at({{1, 5}, {8, 6}, {13, 8}})},
           {"<text x='10' y='5' text-anchor='middle'>aa<tspan x='18' y='9' "
            "text-anchor='end'>a</tspan></text>",
            squares_at({{6, 5}, {10, 5}, {14, 9}})},
           {"<text x='4' y='5' rotate='0 90'>aaa</text>", squares_at({{4, 5}, {8, 7}, {12, 7}})},
           {"<text y='5' letter-spacing='1' word-spacing='2'>aa a</text>",
            squares_at({{0, 5}, {5, 5}, {15, 5}})},
           {"<text y='5' textLength='18'>aaa</text>", squares_at({{0, 5}, {7, 5}, {14, 5}})},
           {"<text y='5' textLength='12' lengthAdjust='spacingAndGlyphs'>a</text>",
            "<path d='M0 5h6v-2h-6z'/>"},
           {"<text y='5' dominant-baseline='text-before-edge'>a<tspan "
            "baseline-shift='50%'>a</tspan></text>",
            squares_at({{0, 8.2}, {4, 6.2}})},
           {"<text x='12' y='5' direction='rtl'>אa</text>",
            squares_at({{4, 5}}) + "<path d='M8 5h2v-1h-2z'/>"},
           {"<text y='5' direction='ltr' unicode-bidi='bidi-override'>אaא </text>",
            squares_at({{4, 5}}) + "<path d='M0 5h2v-1h-2zM8 5h2v-1h-2z'/>"},
           {"<text x='10' y='2' writing-mode='tb'>aa</text>", squares_at({{8.8, 4}, {8.8, 8}})},
           {"<path id='p' d='M2 4h8v9' fill='none'/><text><textPath href='#p' "
            "startOffset='4'>aaaa</textPath></text>",
            squares_at({{6, 4}, {10, 6}, {10, 10}})},
           {"<clipPath id='c'><text y='5'>aa</text></clipPath>" +
                full_square("clip-path='url(#c)'"),
            squares_at({{0, 5}, {4, 5}})},
           {"<text y='9' fill-opacity='.5' dx='0 -3'>aa</text>",
            "<path d='M0 9h3v-2h-3z' opacity='.5'/>"},
           {"<text y='9' text-decoration='overline' fill='red'><tspan fill='none' "
            "stroke='blue'>aa</tspan></text>",
            "<path d='M0 5.7h8v.2h-8z' fill='red'/><g fill='none' stroke='blue'>" +
                squares_at({{0, 9}, {4, 9}}) + "</g>"}})
    EXPECT_LE(compare_images(drawn_with_blocks(text), drawn_with_blocks(plain)).max_difference, 1)
        << text;
}

TEST(SvgText, IsShapedAsBattenTextIs) {
  const Font font = font_named(amiri);
  const std::string text = "office سلام عليكم 12";
  const Image expected =
      render_text(font, text, {.size = 24, .direction = Direction::left_to_right},
                  {.canvas = PixelSize{200, 50}, .origin = Point{5, 30}});
  const Svg svg =
      Svg::from_text("<svg width='200' height='50'><text x='5' y='30' style='font:24px amiri'>" +
                         text + "</text></svg>",
                     "SVG", {.fonts = {font}});
  EXPECT_LE(compare_images(expected, render_svg(svg, {.background = white})).max_difference, 2);
}

TEST(SvgText, MatchesFontsFromRulesFoldersAndTheSystem) {
  const TemporaryFolder folder;
  const std::string rule = "<style>@font-face{font-family:'Own';src:url(data:font/ttf;base64," +
                           formats::base64(system::bytes_of(block_font().bytes())) +
                           ") format('truetype')}</style>";
  folder.write("fonts/sub/blocks.TTF", block_font().bytes());
  const auto draw = [&](const std::string& body, std::vector<std::string> words) {
    words.insert(words.begin(), {"draw", "-", "--strict"});
    return run_batten(words, {.input = small_svg(body, "font-size='4'")});
  };
  const std::string square = draw(squares_at({{0, 5}}), {}).out;
  EXPECT_EQ(draw(rule + "<text y='5' font-family='own'>a</text>", {}).out, square);
  EXPECT_EQ(draw("<text y='5' font-family='Blocks'>a</text>", {"--font-dir", folder / "fonts"}).out,
            square);
  EXPECT_EQ(draw("<text y='5'>a</text>", {"-f", folder / "fonts/sub/blocks.TTF"}).out, square);
  const std::string bold =
      "<text y='15' font-size='16' font-family='Noto Serif' font-weight='600'>a</text>";
  EXPECT_EQ(draw(bold, {}).out,
            draw(bold, {"--no-system-fonts", "-f", find_font("NotoSerif-Regular.ttf"), "-f",
                        find_font("NotoSerif-Bold.ttf")})
                .out);
  EXPECT_TRUE(fails_with(draw(bold, {"--no-system-fonts"}), "'noto serif' is missing"));
}

TEST(SvgText, CapitalsAndShiftsAreAsIfSpeltOut) {
  const auto drawn = [](const std::string& text) {
    return render_svg(
        Svg::from_text(small_svg("<text y='12' style='font-kerning:none' " + text + "</text>",
                                 "font-size='5'")),
        {.zoom = 4});
  };
  for (const auto& [text, plain] : std::initializer_list<std::pair<std::string, std::string>>{
           {"font-variant='small-caps'>Aßb", ">A<tspan font-size='70%'>SSB</tspan>"},
           {"><tspan style='text-transform:uppercase'>aß</tspan>", ">ASS"},
           {"><tspan style='text-transform:capitalize'>c-d ef</tspan>", ">C-D Ef"},
           {"baseline-shift='3'>ab", "dy='-3'>ab"},
           {"letter-spacing='2'>دار", ">دار"}})
    EXPECT_LE(compare_images(drawn(text), drawn(plain)).max_difference, 1) << text;
}

}  // namespace
}  // namespace batten::test

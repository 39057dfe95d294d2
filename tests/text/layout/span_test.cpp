// Styled spans, and Pango's markup for them.

#include <nlohmann/json.hpp>

#include "support/font_builder.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

constexpr Color span_red{255, 0, 0};

TextLayout marked_up(const Font& font, const std::string& markup, TextOptions options = {}) {
  options.markup = true;
  return layout_text(font, markup, options);
}

std::vector<std::tuple<GlyphId, std::size_t, double, double>> places_in(const TextLayout& layout) {
  std::vector<std::tuple<GlyphId, std::size_t, double, double>> places;
  places.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs)
    places.emplace_back(glyph.id, glyph.cluster, glyph.origin.x, glyph.origin.y);
  return places;
}

TEST(Markup, GivesTheTextAndARangeForEachTag) {
  const StyledText styled = parse_markup(
      "a&lt;<b>&#xE9;<span size='12pt' color=\"#f00\" font='Noto Serif, Amiri "
      "Italic'>c</span></b><!-- - -->",
      144);
  EXPECT_EQ(styled.text, "a<éc");
  ASSERT_EQ(styled.spans.size(), 2U);
  EXPECT_EQ(std::tie(styled.spans[0].begin, styled.spans[0].end, styled.spans[0].weight),
            std::tuple(2U, 5U, 700));
  const TextSpan& inner = styled.spans[1];
  EXPECT_EQ(std::tie(inner.begin, inner.size, inner.foreground, inner.family, inner.italic),
            std::tuple(4U, 24, span_red, "Noto Serif, Amiri", true));
  EXPECT_EQ(parse_markup("<span size='12288'/>", 72).spans[0].size, 12);
}

TEST(Markup, AFaultIsGivenWithItsLineAndColumn) {
  for (const auto& [markup, message] :
       {std::pair{"é\néé & b", "line 2, column 4: '&'"},
        {"a <b>b", "column 3: <b> is never closed"},
        {"<b><i></b>", "column 7: </b> comes while <i>"},
        {"1 < 2", "column 3: '<' starts no tag"},
        {"<blink>", "no tag <blink>"},
        {"x<span size='huge'>", "column 2: 'huge' is no value for size"},
        {"<span color=red>", "column 13: an attribute's value needs quotes"},
        {"<span wings='2'>", "'wings' is not supported"},
        {"&#xD800;", "no character"},
        {"a<span font_features='a b!'>", "column 2"}})
    EXPECT_THAT(error_from(ErrorCode::invalid_text, [text = markup] { parse_markup(text); }),
                HasSubstr(message));
  std::string deep = "x";
  for (int i = 0; i < 64; ++i) deep = "<u>" + deep.append("</u>");
  EXPECT_EQ(marked_up(Font::built_in(), deep).underlines.size(), 1U);
  EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [&] { parse_markup("<u>" + deep + "</u>"); }),
              HasSubstr("64"));
}

TEST(Spans, AChangeOfColourBreaksNoJoinKernOrLigature) {
  for (const auto& [file, markup] :
       {std::pair{dejavu, "A<span color='red'>V of</span>fice"},
        {amiri, "الع<span color='red'>رب</span>ية ل<u>ا</u>"},
        {"NotoSansDevanagari-Regular.ttf", "क्<span color='red'>ष</span>ि abc"}}) {
    const Font font = font_named(file);
    EXPECT_EQ(places_in(marked_up(font, markup)),
              places_in(layout_text(font, parse_markup(markup).text)))
        << markup;
  }
}

TEST(Spans, LettersJoinAcrossAChangeOfSize) {
  const Font font = font_named("NotoNaskhArabic-Regular.ttf");
  const TextLayout layout = marked_up(font, "ب<span size='200%'>ب</span>ب", {.size = 20});
  const TextLayout plain = layout_text(font, "ببب", {.size = 20});
  ASSERT_EQ(layout.glyphs.size(), plain.glyphs.size());
  for (std::size_t i = 0; i < plain.glyphs.size(); ++i) {
    EXPECT_EQ(layout.glyphs[i].id, plain.glyphs[i].id);
    EXPECT_DOUBLE_EQ(layout.glyphs[i].advance,
                     plain.glyphs[i].advance * (plain.glyphs[i].cluster == 2 ? 2 : 1));
  }
}

TEST(Spans, TextOfOnePaintIsOneShape) {
  const Font font = font_named(amiri);
  const RenderOptions translucent{.foreground = {255, 0, 0, 128}};
  EXPECT_TRUE(render_text(font, "سل<span color='#ff000080'>ام</span>", {.markup = true},
                          translucent) == render_text(font, "سلام", {}, translucent));
}

TEST(Spans, EachIsPaintedInItsColours) {
  FontBuilder builder;
  builder.add({"a", 'a', {box(0, 0, 500, 500)}, 1000});
  const TextOptions options{
      .size = 20,
      .spans = {{.begin = 1, .end = 2, .foreground = span_red, .background = Color{0, 0, 255}}}};
  const Image image = render_text(builder.font(), "aaa", options, {.margin = 0});
  EXPECT_THAT((std::array{image.pixel(5, 10), image.pixel(25, 10), image.pixel(35, 2),
                          image.pixel(45, 10), image.pixel(55, 2)}),
              ElementsAre(black, span_red, Color{0, 0, 255}, black, white));
  EXPECT_TRUE(render_text(builder.font(), "aaa", options, {.margin = 0, .mono = true}) == image);
  Canvas canvas(60, 20, PixelFormat::rgb);
  canvas.clear(white);
  canvas.transform(Transform::translate(0, 16));
  draw_layout(canvas, layout_text(builder.font(), "aaa", options));
  EXPECT_TRUE(canvas.image() == image);
}

TEST(Spans, ALineOfAnotherColourLiesUnderOrOverItsLetters) {
  FontBuilder builder;
  builder.add({"a", 'a', {box(0, -200, 1000, 800)}, 1000});
  const Image image = render_text(builder.font(),
                                  "<span color='red' underline='single' underline_color='black' "
                                  "strikethrough='true' strikethrough_color='black'>a</span>a",
                                  {.size = 100, .markup = true}, {.margin = 0});
  const FontMetrics m = builder.font().metrics();
  EXPECT_EQ(image.pixel(50, 80 - static_cast<int>(m.strikeout_position / 10)), black);
  EXPECT_EQ(image.pixel(50, 90), span_red);
}

TEST(Spans, ManyColoursOnAnLcdAreAsEachByItself) {
  std::string markup;
  for (int i = 0; i < 24; ++i)
    markup += "<span color='#" + std::to_string(100 * (i % 6 + 1)) + "'>word</span>  ";
  const TextLayout layout = marked_up(Font::built_in(), markup, {.size = 12, .width = 200});
  const RenderOptions options{
      .canvas = PixelSize{210, 90}, .origin = Point{5, 15}, .lcd = Lcd::rgb};
  const std::vector<std::uint8_t> all = ink_of(render_layout(layout, options));
  std::vector<std::uint8_t> expected(all.size());
  for (std::uint32_t style = 1; style <= 6; ++style) {
    TextLayout one = layout;
    std::erase_if(one.glyphs, [&](const PlacedGlyph& glyph) { return glyph.style != style; });
    std::ranges::transform(expected, ink_of(render_layout(one, options)), expected.begin(),
                           std::ranges::max);
  }
  EXPECT_EQ(all, expected);
}

TEST(Spans, LinesFitTheirTallest) {
  FontBuilder builder;
  builder.add({"a", 'a', {box(0, 0, 500, 500)}});
  const TextLayout layout = marked_up(
      builder.font(),
      "a\na<span size='300%'>a</span>\n<span size='50%'>a</span>\na<span rise='5px'>a</span>",
      {.size = 10});
  std::vector<double> baselines;
  baselines.reserve(layout.lines.size());
  for (const TextLine& line : layout.lines) baselines.push_back(line.origin.y);
  EXPECT_THAT(baselines, ElementsAre(0, 2 + 24, 26 + 6 + 4, 36 + 1 + 13));
  EXPECT_EQ(layout.glyphs.back().origin.y, 50 - 5);
  EXPECT_EQ(layout.lines[1].box.height(), 30);
}

TEST(Spans, BoldIsAnAxisOrAFaceOrElseMadeUp) {
  const auto bold_of = [](const Font& font, const TextOptions& options) {
    const TextLayout layout = marked_up(font, "<b>a</b>", options);
    const PlacedGlyph& glyph = layout.glyphs.at(0);
    return std::pair(layout.fonts[glyph.font],
                     glyph.style > 0 ? layout.styles[glyph.style - 1].embolden : 0);
  };
  EXPECT_EQ(bold_of(font_named(inter), {}).first.options().variations.at(0).value, 700);
  const Font regular = font_named("NotoSerif-Regular.ttf");
  for (const TextOptions& options :
       {TextOptions{.fallback_fonts = {font_named("NotoSerif-Bold.ttf")}},
        TextOptions{.system_fonts = true}}) {
    EXPECT_EQ(bold_of(regular, options).first.style(), "Bold");
    EXPECT_EQ(bold_of(regular, options).second, 0);
  }
  EXPECT_EQ(bold_of(regular, {}).second, 0.03);
}

TEST(Spans, AFamilyThatIsMissingIsAWarning) {
  need_installed_fonts();
  EXPECT_THAT(marked_up(Font::built_in(), "<span face='Nil'>a</span>").warnings,
              ElementsAre(HasSubstr("'Nil'")));
  EXPECT_TRUE(fails_with(run_batten({"text", "--markup", "--strict", "<span face='Nil'>a</span>"}),
                         "'Nil'"));
  const TextLayout found =
      marked_up(Font::built_in(), "<span face='Nil, amiri'>a</span>", {.system_fonts = true});
  EXPECT_EQ(found.fonts[found.glyphs.at(0).font].family(), "Amiri");
}

TEST(Spans, FeaturesAndLanguagesApplyToTheirRangeAlone) {
  const Font font = font_named(garamond);
  EXPECT_EQ(places_in(marked_up(font, "Ta<span font_features='smcp'>ble</span>s")),
            places_in(layout_text(font, "Tables", {.features = "smcp[2:5]"})));
  const TextLayout layout = marked_up(Font::built_in(), "б<span lang='sr'>б</span>");
  EXPECT_EQ(layout.glyphs[0].id, Font::built_in().glyph_for(U'б'));
  EXPECT_EQ(layout.glyphs[1].id,
            layout_text(Font::built_in(), "б", {.language = "sr"}).glyphs[0].id);
}

// Line by line and from the left, without spaces: Pango keeps one at a wrap, as an empty glyph.
TEST(Spans, GlyphsAndLineBreaksAgreeWithPango) {
  need_installed_fonts();
  const TemporaryFolder folder;
  for (const auto& [family, markup] :
       {std::pair{"Noto Serif",
                  "An <b>official batten</b> is a <i>thin, flexible</i> strip of <span "
                  "color='red'>w</span>ood "
                  "that a <big>draughts</big>man bends through <span font_features='smcp'>fixed "
                  "points</span>, as "
                  "H<sub>2</sub>O finds its <span size='150%'>level</span> in a <u>well-made</u> "
                  "<small>vessel</small>."},
        {"Noto Naskh Arabic",
         "هذا <b>نص عربي</b> طويل يخت<span color='red'>بر</span> اتصال <big>الحروف</big> عبر "
         "الأل<u>وان</u> والأحجام في عام 2024 ثم يلتف على <small>عدة أسطر</small> متتالية"},
        {"Noto Sans Devanagari",
         "यह <b>हिन्दी</b> का एक <span color='red'>लम्बा</span> वाक्य है जिसमें <big>क्षत्रिय</big> और "
         "<u>श्री</u>मती जैसे संयुक्ताक्षर <small>कई पंक्तियों</small> में आते हैं"}}) {
    for (const int width : {210, 330, 470}) {
      ASSERT_EQ(run_program({"pango-view", "-q", "--markup", "--pixels", "--subpixel-positions",
                             "--hinting=none", "--hint-metrics=off", "--font",
                             family + std::string(" 24px"), "--width", std::to_string(width),
                             folder.write("p.txt", markup), "--serialize-to", folder / "p.json",
                             "-o", folder / "p.png"})
                    .status,
                0);
      const TextLayout layout = marked_up(find_installed_font(family), markup,
                                          {.size = 24, .system_fonts = true, .width = width});
      const std::string text = parse_markup(markup).text;
      std::vector<std::vector<GlyphId>> own;
      std::vector<std::vector<GlyphId>> theirs;
      for (const TextLine& line : layout.lines) {
        own.emplace_back();
        for (const PlacedGlyph& glyph :
             std::span(layout.glyphs).subspan(line.first_glyph, line.glyph_count)) {
          if (text[glyph.cluster] != ' ') own.back().push_back(glyph.id);
        }
      }
      const auto peer = nlohmann::json::parse(contents_of(folder / "p.json"));
      for (const auto& line : peer["output"]["lines"]) {
        theirs.emplace_back();
        for (const auto& run : line["runs"]) {
          for (const auto& glyph : run["glyphs"]) {
            if (text[run["offset"].get<std::size_t>() + glyph["log-cluster"].get<std::size_t>()] !=
                ' ')
              theirs.back().push_back(glyph["glyph"]);
          }
        }
      }
      EXPECT_EQ(own, theirs) << family << " at " << width;
    }
  }
}

TEST(FontFacts, AreThoseThatTheFontStates) {
  const Font font = Font::built_in();
  const GlyphId letter = font.glyph_for('I').value_or(0);
  EXPECT_EQ(font.advance(letter), 604);
  EXPECT_EQ(font.ink_bounds(letter), (Rect{201, 0, 403, 1493}));
  EXPECT_EQ(font.ink_bounds(font.glyph_for(' ').value_or(0)), std::nullopt);
  const FontMetrics m = font.metrics();
  EXPECT_THAT((std::array{m.cap_height, m.x_height, m.strikeout_position, m.strikeout_thickness}),
              ElementsAre(1493, 1120, 530 - 51, 102));
  const Font bold = font_named(inter).varied({{"wght", 800}});
  for (const char character : {'a', 'W', '1'})
    EXPECT_EQ(
        bold.advance(bold.glyph_for(character).value_or(0)),
        layout_text(bold, {&character, 1}, {.size = 1.0 * bold.units_per_em()}).lines[0].advance);
}

}  // namespace
}  // namespace batten::test

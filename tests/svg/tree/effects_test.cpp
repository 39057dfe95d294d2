// Markers, patterns, masks, images and filters, each against a plain drawing or a formula.

#include <cmath>

#include <nlohmann/json.hpp>

#include "formats/markup.hpp"
#include "support/jpeg_writer.hpp"
#include "svg/drawings.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

testing::AssertionResult draws_as(const std::string& body, const std::string& plain,
                                  int tolerance = 1) {
  const Svg svg = Svg::from_text(small_svg(body));
  if (!svg.warnings().empty()) return testing::AssertionFailure() << svg.warnings()[0];
  const Image image = render_svg(svg, {.zoom = 2, .background = white});
  const ImageDiff diff = compare_images(
      image, render_svg(Svg::from_text(small_svg(plain)), {.zoom = 2, .background = white}));
  if (diff.max_difference <= tolerance && ink_area(image) > 0) return testing::AssertionSuccess();
  return testing::AssertionFailure() << diff.max_difference << " levels off: " << body;
}

std::string filtered(const std::string& primitives, const std::string& shape,
                     const char* light = "sRGB") {
  return "<filter id='f' filterUnits='userSpaceOnUse' x='0' y='0' width='20' height='20' "
         "color-interpolation-filters='" +
         std::string(light) + "'>" + primitives + "</filter><g filter='url(#f)'>" + shape + "</g>";
}

std::string png_url(const Image& image) {
  return "data:image/png;base64," + formats::base64(encode_png(image));
}

TEST(SvgMarkers, StandAtVerticesTurnedScaledAndInTheirShapesPaint) {
  EXPECT_TRUE(draws_as(
      "<marker id='m' orient='auto-start-reverse' refY='.5' markerWidth='2' markerHeight='1'>"
      "<rect width='9' height='9' fill='context-stroke'/></marker>"
      "<path d='M6 3h6a4 4 0 0 1 4 4v5' fill='none' stroke='teal' stroke-opacity='0' "
      "stroke-width='2' style='marker:url(#m)'/>",
      "<path fill='teal' d='M2 2h4v2H2zM12 2h4v2h-4zM15 7h2v4h-2zM15 12h2v4h-2z'/>"));
}

TEST(SvgPatterns, RepeatTheirTileHoweverLarge) {
  EXPECT_TRUE(
      draws_as("<pattern id='p' patternUnits='userSpaceOnUse' x='1' width='8' height='20'><rect "
               "width='3' height='20'/></pattern>" +
                   full_square("fill='url(#p)'"),
               "<path d='M1 0h3v20H1zM9 0h3v20H9zM17 0h3v20h-3z'/>"));
  EXPECT_TRUE(
      draws_as("<pattern id='p' width='1' height='1' "
               "patternContentUnits='objectBoundingBox'><circle cx='.5' cy='.5' r='.3'/></pattern>"
               "<rect x='2.3' y='4.1' width='10' height='10' fill='url(#p)'/>",
               "<circle cx='7.3' cy='9.1' r='3'/>"));
  EXPECT_TRUE(
      draws_as("<pattern id='p' patternUnits='userSpaceOnUse' x='-994' width='1000' "
               "height='1000'><rect x='996' width='9' height='999'/></pattern>" +
                   full_square("fill='url(#p)'"),
               "<rect x='2' width='4' height='20'/>"));
}

TEST(SvgMasks, TakeLuminanceOrAlphaWithinTheirRegion) {
  const auto masked = [](const char* attributes) {
    return "<mask id='m' x='0' y='0' width='.5' height='1' " + std::string(attributes) + ">" +
           full_square("fill='lime' opacity='.5'") + "</mask>" + full_square("mask='url(#m)'");
  };
  EXPECT_TRUE(draws_as(masked(""), "<rect width='10' height='20' opacity='.3577'/>"));
  EXPECT_TRUE(draws_as(masked("mask-type='alpha'"), "<rect width='10' height='20' opacity='.5'/>"));
}

TEST(SvgMasks, InARingAreEachUsedPlainly) {
  const Svg svg = Svg::from_text(
      small_svg("<mask id='a' mask='url(#b)'><rect width='10' height='20' fill='#fff'/></mask>"
                "<mask id='b' mask='url(#a)'><rect width='20' height='4' fill='#fff'/></mask>" +
                full_square("mask='url(#a)'")));
  EXPECT_THAT(svg.warnings(), ElementsAre(HasSubstr("leads back")));
  EXPECT_EQ(ink_area(render_svg(svg, {.background = white})), 10 * 20);
}

TEST(SvgPaints, APenCanKeepItsWidthAndAGradientComeFromItsContext) {
  EXPECT_TRUE(
      draws_as("<path d='M1 1h1v4' transform='scale(8 3)' fill='none' stroke='blue' "
               "stroke-width='2' vector-effect='non-scaling-stroke'/>",
               "<path d='M8 3h8v12' fill='none' stroke='blue' stroke-width='2'/>"));
  const std::string ramp =
      "<linearGradient id='g'><stop/><stop offset='1' stop-color='red'/></linearGradient>";
  EXPECT_TRUE(
      draws_as(ramp + "<defs><g id='a' fill='context-fill'><rect width='10' height='20'/><rect "
                      "width='5' height='10' transform='translate(10) scale(2)'/></g></defs>"
                      "<use href='#a' fill='url(#g)'/>",
               ramp + full_square("fill='url(#g)'")));
}

TEST(SvgFilters, FollowTheFormulasOfTheirPrimitives) {
  const std::string square = "<rect x='4' y='4' width='8' height='8' fill='#804020'/>";
  for (const auto& [primitives, plain] :
       {std::pair{"<feOffset dx='3.25' dy='-2'/>",
                  "<rect x='7.25' y='2' width='8' height='8' fill='#804020'/>"},
        {"<feFlood flood-color='blue' flood-opacity='.5' x='2' width='4'/>",
         "<rect x='2' width='4' height='20' fill='blue' opacity='.5'/>"},
        {"<feColorMatrix values='0 0 2 0 0 1 0 0 0 0 0 0 0 0 1 0 0 0 1 0'/>",
         "<rect x='4' y='4' width='8' height='8' fill='#4080ff'/>"},
        {"<feFlood flood-color='#808080'/><feBlend in='SourceGraphic' "
         "mode='multiply'/><feComposite in2='SourceAlpha' operator='in'/>",
         "<rect x='4' y='4' width='8' height='8' fill='#402010'/>"},
        {"<feFlood flood-color='#404040'/><feBlend in='SourceGraphic' mode='difference'/>",
         "<rect width='20' height='20' fill='#404040'/><rect x='4' y='4' width='8' height='8' "
         "fill='#400020'/>"},
        {"<feComposite operator='arithmetic' k2='1' k3='.5'/>",
         "<rect x='4' y='4' width='8' height='8' fill='#c06030'/>"},
        {"<feOffset in='SourceAlpha' dx='4' result='a'/><feMerge><feMergeNode in='a'/><feMergeNode "
         "in='SourceGraphic'/></feMerge>",
         "<rect x='8' y='4' width='8' height='8'/><rect x='4' y='4' width='8' height='8' "
         "fill='#804020'/>"},
        {"<feDropShadow dx='4' dy='0' stdDeviation='0' flood-color='red'/>",
         "<rect x='8' y='4' width='8' height='8' fill='red'/><rect x='4' y='4' width='8' "
         "height='8' fill='#804020'/>"}})
    EXPECT_TRUE(draws_as(filtered(primitives, square), plain));
  // Half of white's light is the level 188.
  EXPECT_TRUE(
      draws_as(filtered("<feColorMatrix values='.5 0 0 0 0 0 .5 0 0 0 0 0 .5 0 0 0 0 0 1 0'/>",
                        full_square("fill='#fff'"), "linearRGB"),
               full_square("fill='#bcbcbc'")));
  EXPECT_TRUE(draws_as(full_square("fill='#804020' style='filter:invert(1) brightness(50%)'"),
                       full_square("fill='#406070'")));
}

TEST(SvgFilters, AMatrixInLinearLightKeepsDarkColorsApart) {
  const std::string swap = "<feColorMatrix values='0 1 0 0 0 0 0 1 0 0 1 0 0 0 0 0 0 0 1 0'/>";
  EXPECT_TRUE(draws_as(filtered(swap, full_square("fill='#030611'"), "linearRGB"),
                       full_square("fill='#061103'"), 0));
}

TEST(SvgFilters, BlurAlongTheirOwnAxesAndFromBeyondThePage) {
  const Image image = render_svg(
      Svg::from_text(small_svg(
          "<filter id='f' x='-1' width='3'><feGaussianBlur stdDeviation='2 0'/></filter>"
          "<rect x='-30' y='-10' width='29' height='5' transform='rotate(90)' filter='url(#f)'/>")),
      {.zoom = 4});
  for (int y = 0; y < 30; ++y) {
    EXPECT_NEAR(color_at(image, 21, y).alpha, 255 * std::erfc((y + 4.5) / 8 / std::sqrt(2.0)) / 2,
                4)
        << y;
    EXPECT_EQ(color_at(image, 19, y).alpha, 0);
  }
}

TEST(SvgImages, AreEmbeddedPngJpegOrSvg) {
  Canvas canvas(16, 8, PixelFormat::rgb);
  canvas.clear({128, 128, 128});
  const std::string plain = "<rect x='2' y='6' width='16' height='8' fill='gray'/>";
  for (const std::string& url :
       {png_url(canvas.image()),
        "data:;base64," + formats::base64(system::bytes_of(encode_jpeg(canvas.image()))),
        std::string("data:image/svg+xml,%3Csvg viewBox=%220 0 2 1%22%3E%3Crect width=%229%22 "
                    "height=%229%22 fill=%22gray%22/%3E%3C/svg%3E")})
    EXPECT_TRUE(draws_as("<image x='2' y='2' width='16' height='16' href='" + url + "'/>", plain));
}

TEST(SvgImages, AreReadOnlyFromInsideTheResources) {
  const TemporaryFolder folder;
  const std::string lime_svg = small_svg(full_square("fill='lime'"));
  folder.write("site/img/a b.svg", lime_svg);
  folder.write("site-other/a.svg", lime_svg);
  std::filesystem::create_symlink(folder / "site-other/a.svg", folder / "site/link.svg");
  const auto draws = [&](const std::string& reference, const char* resources) {
    const Svg svg(folder.write("site/page/p.svg", small_svg("<image href='" + reference + "'/>")),
                  {.resources = resources != nullptr ? folder / resources : ""});
    EXPECT_EQ(svg.warnings().empty(), color_at(render_svg(svg), 5, 5) == lime) << reference;
    return svg.warnings().empty();
  };
  EXPECT_TRUE(draws("../img/a%20b.svg", "site"));
  EXPECT_TRUE(draws("img/a b.svg", "site"));
  EXPECT_FALSE(draws("../img/a b.svg", nullptr));
  for (const std::string& outside :
       {std::string("../../site-other/a.svg"), std::string("../link.svg"),
        folder / "site-other/a.svg", "file://" + folder / "site-other/a.svg"})
    EXPECT_FALSE(draws(outside, "site"));
}

TEST(SvgLimits, ReferencesThatMultiplyAreRefusedAndCyclesCut) {
  for (const std::string level :
       {"<marker id='a#'><path d='M0 0h1h1h1h1h1h1h1h1' marker-mid='url(#a$)'/></marker>",
        "<pattern id='a#' patternUnits='userSpaceOnUse' width='9' height='9'><g fill='url(#a$) "
        "red' "
        "stroke='url(#a$)'><circle r='9'/><circle r='8'/></g></pattern>",
        "<mask id='a#'><circle r='9' mask='url(#a$)'/><circle r='9' mask='url(#a$)'/><circle r='9' "
        "fill='#fff'/></mask>"}) {
    const auto chain = [&](int count, int last) {
      std::string body = "<marker id='a40'><circle r='1'/></marker>";
      for (int i = 0; i < count; ++i) {
        std::string own = level;
        own.replace(own.find("a#"), 2, "a" + std::to_string(i));
        while (own.find('$') != std::string::npos)
          own.replace(own.find('$'), 1, std::to_string(i + 1 < count ? i + 1 : last));
        body += own;
      }
      return Svg::from_text(small_svg(
          body + "<path d='M0 0h9v9' marker-mid='url(#a0)' fill='url(#a0) red' mask='url(#a0)'/>"));
    };
    EXPECT_THAT(chain(2, 0).warnings(), ElementsAre(HasSubstr("leads back"))) << level;
    if (sanitized && level.starts_with("<mask")) continue;
    EXPECT_THAT(error_from(ErrorCode::limit_exceeded, [&] { chain(40, 40); }),
                HasSubstr("expanded"))
        << level;
  }
}

TEST(DrawCommand, DrawsSeveralFilesIntoAFolderAndNamesTheBadOne) {
  const TemporaryFolder folder;
  const std::string good = folder.write("a.svg", small_svg("<circle r='9'/>"));
  const RunResult result =
      run_batten({"draw", good, folder.write("bad.svg", "<html/>"),
                  folder.write("c.x.svg", small_svg("")), "-o", folder / "out", "--json", "-"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("bad.svg"));
  EXPECT_THAT(folder.list("out"), ElementsAre("a.png", "c.x.png"));
  EXPECT_EQ(contents_of(folder / "out/a.png"), run_batten({"draw", good}).out);
  EXPECT_EQ(nlohmann::json::parse(result.out)[2]["width"], 20);
  EXPECT_TRUE(fails_with(
      run_batten({"draw", good, folder.write("sub/A.svg", ""), "-o", folder / "out"}), "A.png"));
}

TEST(SvgEffects, MaskModeAndARootsFilterAreAsInCss) {
  EXPECT_TRUE(
      draws_only(small_svg("<mask id='m'>" + full_square("") + "</mask>" +
                           full_square("fill='lime' mask='url(#m)' style='mask-mode:alpha'"))));
  EXPECT_TRUE(draws_only(small_svg("<rect width='1' height='2' fill='lime'/>",
                                   "viewBox='0 0 2 2' style='filter:drop-shadow(10px 0 0 lime)'")));
}

TEST(SvgEffects, AnImagesDataCountsOnceHoweverOftenItIsUsed) {
  std::string body = "<image id='i' href=\"data:image/svg+xml," +
                     small_svg(full_square("fill='lime'") + std::string(1 << 20, ' ')) + "\"/>";
  body.replace(body.find(",<svg") + 1, 1, "%3c");
  for (int i = 0; i < 300; ++i) body += "<use href='#i'/>";
  EXPECT_TRUE(draws_only(small_svg(body)));
}

TEST(DrawCommand, AnImageThatADrawingReadsIsNotOverwritten) {
  const TemporaryFolder folder;
  write_png(Image(3, 3, PixelFormat::gray), folder / "logo.png");
  const std::string before = contents_of(folder / "logo.png");
  const std::string user = folder.write("user.svg", small_svg("<image href='logo.png'/>"));
  const std::string logo = folder.write("logo.svg", small_svg(""));
  EXPECT_TRUE(
      fails_with(run_batten({"draw", user, "--resources", folder / "", "-o", folder / "logo.png"}),
                 "logo.png"));
  EXPECT_TRUE(fails_with(
      run_batten({"draw", logo, user, "--resources", folder / "", "-o", folder / ""}), "logo.png"));
  EXPECT_EQ(contents_of(folder / "logo.png"), before);
}

}  // namespace
}  // namespace batten::test

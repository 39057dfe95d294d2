#include "support/program.hpp"

namespace batten::test {
namespace {

std::string svg_of(const std::string& body) {
  return "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "
         "width='40' height='40'>" +
         body + "</svg>";
}

Image picture_of(const std::string& body) {
  return render_svg(Svg::from_text(svg_of(body)), {.background = white});
}

TEST(Svg, EachWayToWriteASquareGivesTheSamePixels) {
  Canvas expected(40, 40);
  expected.clear(white);
  expected.fill(PathBuilder().add_rect({10, 10, 30, 30}).build(), {Color{255, 0, 0}});
  for (const char* body :
       {"<rect x='10' y='10' width='20' height='20' fill='red'/>",
        "<rect x='25%' y='7.5pt' width='2em' font-size='10' height='5.2916667mm' fill='#F00'/>",
        "<path d='m10 10h20v20H10z' style='fill:rgb(100%,0%,0%)' fill='blue'/>",
        "<path d='M1e1,10 30 10l0 20-20-.0Z garbage' color='red' fill='currentColor'/>",
        "<polygon points='10,10 30,10 30,30 10,30' fill='url(#absent) red'/>",
        "<line x1='10' x2='30' y1='20' y2='20' stroke='red' stroke-width='20'/>",
        "<g fill='red' transform='translate(30 10) rotate(90)'><rect width='10' height='20' "
        "transform='scale(2 1)'/></g>",
        "<symbol id='s' viewBox='0 0 1 1'><rect width='9' height='9'/></symbol><use "
        "xlink:href='#s' x='10' y='10' width='20' height='20' fill='red'/>",
        "<svg y='10' height='20' viewBox='5 5 2 2' preserveAspectRatio='xMidYMin'><rect x='5' "
        "y='5' width='2' height='2' fill='red'/></svg>",
        "<style>rect{fill:blue} #r{fill:red} .a,.b{fill:green}</style><rect id='r' class='b' "
        "x='10' y='10' width='20' height='20'/>",
        "<clipPath id='c' clipPathUnits='objectBoundingBox'><rect x='.25' y='.25' width='.5' "
        "height='.5'/></clipPath><rect width='40' height='40' fill='red' clip-path='url(#c)'/>",
        "<linearGradient id='a'><stop stop-color='red'/></linearGradient><radialGradient id='b' "
        "href='#a'/><path d='m10 10h20v20H10z' fill='url(#b)'/><circle r='9' display='none'/>"})
    EXPECT_TRUE(compare_images(picture_of(body), expected.image()).equal) << body;
}

TEST(Svg, ScenesAgreeWithLibrsvgButForEdges) {
  const TemporaryFolder folder;
  for (const std::string& file :
       {project_file("examples/badge.svg"),
        folder.write("curves.svg",
                     svg_of("<path d='M5 20a9 6 30 1 0 12 3Q20 2 26 12T35 30c-5 9-9 2-12 3s-9 6-15 "
                            "0' fill='teal' fill-rule='evenodd' stroke='navy' stroke-width='2' "
                            "stroke-dasharray='6 3' stroke-linecap='round' opacity='.7'/>")),
        folder.write("ramps.svg",
                     svg_of("<radialGradient id='g' fx='.3' r='.3' spreadMethod='reflect' "
                            "gradientTransform='skewX(9)'><stop stop-color='gold'/><stop "
                            "offset='1' stop-color='navy'/></radialGradient><rect x='2' y='4' "
                            "width='35' height='30' rx='8' fill='url(#g)'/>"))}) {
    const Image theirs = run_program({"rsvg-convert", "-w", "400", file}).image();
    const ImageDiff diff = compare_images(theirs, render_svg(Svg(file), {.width = 400}),
                                          {.tolerance = 48, .max_pixels = 40});
    EXPECT_TRUE(diff.equal) << file << ": " << diff.differing_pixels;
  }
}

TEST(Svg, EachUnsupportedFeatureIsNamed) {
  for (const auto& [body, name] :
       {std::pair{"<flowRoot><flowPara>a</flowPara></flowRoot>", "<flowRoot>"},
        {"<circle r='4'><animate/></circle>", "animation"},
        {"<use href='other.svg#a'/>", "another file"},
        {"<g id='a'><use href='#a'/></g>", "leads back"}})
    EXPECT_THAT(Svg::from_text(svg_of(body)).warnings(), ElementsAre(HasSubstr(name)));
}

TEST(Svg, TextWrittenAsSvgDrawsAsTheTextDoesHereAndInLibrsvg) {
  const TextLayout layout =
      layout_text(font_named(inter), "t4f <&> office", {.size = 40, .underline = true});
  const RenderOptions options{.foreground = {200, 0, 90}, .transform = Transform::rotate(8)};
  const std::string svg = layout_to_svg(layout, options);
  const Image direct = render_layout(layout, options);
  EXPECT_LE(compare_images(direct, render_svg(Svg::from_text(svg))).max_difference, 2);
  EXPECT_TRUE(compare_images(direct, run_program({"rsvg-convert"}, {.input = svg}).image(),
                             {.tolerance = 64})
                  .equal);
}

TEST(DrawCommand, SizesWarnsAndRefuses) {
  const std::string animated = svg_of("<circle r='9'><animate/></circle>");
  const RunResult result =
      run_batten({"draw", "-", "--width", "50", "--zoom", "2", "-o", "-"}, {.input = animated});
  EXPECT_EQ(result.image().height(), 100);
  EXPECT_THAT(result.err, HasSubstr("<animate>"));
  EXPECT_TRUE(fails_with(run_batten({"draw", "-", "--strict", "-o", "-"}, {.input = animated}),
                         "<animate>"));
  EXPECT_TRUE(fails_with(run_batten({"draw", "-", "-o", "-"}, {.input = "<html/>"}), "SVG"));
  EXPECT_TRUE(
      fails_with(run_batten({"draw", "-", "-o", "-"}, {.input = "<svg>\n<g></svg>"}), "line 2"));
}

}  // namespace
}  // namespace batten::test

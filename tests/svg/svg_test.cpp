#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "reference/pen_sweep.hpp"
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

using ExactLevels = std::array<double, 3>;

ExactLevels levels_between(const ExactLevels& from, const ExactLevels& to, double share) {
  return {std::lerp(from[0], to[0], share), std::lerp(from[1], to[1], share),
          std::lerp(from[2], to[2], share)};
}

// The largest difference in any channel of any pixel from what `expected` gives for it.
double levels_from_formula(const Image& image,
                           const std::function<ExactLevels(int, int)>& expected) {
  double worst = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Color found = image.pixel(x, y);
      const auto [red, green, blue] = expected(x, y);
      worst = std::max({worst, std::abs(found.red - red), std::abs(found.green - green),
                        std::abs(found.blue - blue), 255.0 - found.alpha});
    }
  }
  return worst;
}

// The mean of each square of `zoom` by `zoom` pixels of an opaque image in colour.
Image averaged_down(const Image& large, int zoom) {
  Image image(large.width() / zoom, large.height() / zoom, PixelFormat::rgb);
  const int step = bytes_per_pixel(large.format());
  for (int y = 0; y < image.height(); ++y) {
    for (int at = 0; at < 3 * image.width(); ++at) {
      int sum = zoom * zoom / 2;
      for (int row = y * zoom; row < (y + 1) * zoom; ++row) {
        const std::uint8_t* first = large.row(row) + at / 3 * zoom * step + at % 3;
        for (int i = 0; i < zoom; ++i) sum += first[i * step];
      }
      image.row(y)[at] = static_cast<std::uint8_t>(sum / (zoom * zoom));
    }
  }
  return image;
}

// Cairo flattens curves to 0.1 px, which at 16 times the size is 255 * 0.1 / 16 levels. Rounding
// on both sides adds one.
constexpr int averaged_librsvg_levels = 3;

Image averaged_from_librsvg(const std::string& svg) {
  const RunResult large = run_program({"rsvg-convert", "-b", "white", "-z", "16"}, {.input = svg});
  return averaged_down(large.image(), 16);
}

// Part of an ellipse with level axes, as chords that stray by under 0.0001 of its radius.
reference::Shape chords_of_ellipse(reference::Vec centre, reference::Vec radii, double from,
                                   double to) {
  constexpr int count = 400;
  const auto at = [&](int i) {
    const double angle = std::lerp(from, to, 1.0 * i / count);
    return reference::Vec{centre.x + radii.x * std::cos(angle),
                          centre.y + radii.y * std::sin(angle)};
  };
  reference::Shape chords;
  chords.reserve(count);
  for (int i = 0; i < count; ++i) chords.push_back({at(i), at(i + 1)});
  return chords;
}

// Joins the end of each curve to the start of the next, and the last to the first.
reference::Shape closed_by_lines(reference::Shape shape) {
  const std::size_t count = shape.size();
  for (std::size_t i = 0; i < count; ++i)
    shape.push_back({shape[i].back(), shape[(i + 1) % count].front()});
  return shape;
}

// What a round pen sweeps along each dash, measured along short chords.
std::vector<reference::Shape> swept_dashes(const reference::Shape& contour, double dash, double gap,
                                           double width) {
  std::vector<reference::Shape> dashes(1);
  double left = dash;
  bool is_down = true;
  for (const reference::Bezier& curve : contour) {
    const int steps = curve.size() == 2 ? 1 : 200;
    reference::Vec from = curve.front();
    for (int step = 1; step <= steps;) {
      const reference::Vec to = reference::point_at(curve, 1.0 * step / steps);
      const double span = std::hypot(to.x - from.x, to.y - from.y);
      const reference::Vec end = span <= left ? to : reference::point_at({from, to}, left / span);
      if (is_down) dashes.back().push_back({from, end});
      from = end;
      left -= span;
      if (left >= 0) {
        ++step;
        continue;
      }
      is_down = !is_down;
      left = is_down ? dash : gap;
      if (is_down) dashes.emplace_back();
    }
  }
  for (reference::Shape& shape : dashes) {
    // A disc at every chord would be slow, so only the ends have one.
    const std::array ends{shape.front().front(), shape.back().back()};
    shape = reference::pen_sweep(shape, false, {.width = width});
    for (const reference::Vec end : ends) {
      const reference::Shape cap =
          closed_by_lines(chords_of_ellipse(end, {width / 2, width / 2}, 0, 2 * std::numbers::pi));
      shape.insert(shape.end(), cap.begin(), cap.end());
    }
  }
  return dashes;
}

TEST(Svg, CurvesAndDashesCoverWhatTheReferenceDoes) {
  // The arc is three quarters of an ellipse about (20, 20), turned so that cos = 0.8, sin = 0.6.
  const Image image = picture_of(
      "<path d='M28 26A10 5 36.8698976 1 1 23 16Q30 2 34 12T35 30c-5 9-9 2-12 3S4 30 6 8' "
      "fill='teal' fill-rule='evenodd' stroke='navy' stroke-width='2' stroke-dasharray='6 3' "
      "stroke-linecap='round' opacity='.7'/>");
  reference::Shape path = reference::mapped(
      chords_of_ellipse({0, 0}, {10, 5}, 0, 1.5 * std::numbers::pi), {0.8, 0.6, -0.6, 0.8, 20, 20});
  path.insert(path.end(), {{{23, 16}, {30, 2}, {34, 12}},
                           {{34, 12}, {38, 22}, {35, 30}},
                           {{35, 30}, {30, 39}, {26, 32}, {23, 33}},
                           {{23, 33}, {20, 34}, {4, 30}, {6, 8}}});
  const reference::Coverage fill =
      reference::exact_coverage({closed_by_lines(path)}, 40, 40, reference::Rule::even_odd);
  const reference::Coverage line = reference::exact_coverage(swept_dashes(path, 6, 3, 2), 40, 40);
  const auto expected = [&](int x, int y) {
    const ExactLevels paper{255, 255, 255};
    const ExactLevels filled = levels_between(paper, {0, 128, 128}, fill.at(x, y));
    return levels_between(paper, levels_between(filled, {0, 0, 128}, line.at(x, y)), 0.7);
  };
  // Half a level for each rounding to bytes: two coverages, two blends and the opacity.
  EXPECT_LE(levels_from_formula(image, expected), 2.5);
}

TEST(Svg, ARadialGradientFollowsTheSpecificationsFormula) {
  const Image image = picture_of(
      "<radialGradient id='g' fx='.3' r='.3' spreadMethod='reflect' gradientTransform='skewX(9)'>"
      "<stop stop-color='gold'/><stop offset='1' stop-color='navy'/></radialGradient>"
      "<rect x='2' y='4' width='35' height='30' rx='8' fill='url(#g)'/>");
  reference::Shape corners;
  double angle = 0;
  for (const reference::Vec centre : {reference::Vec{29, 26}, {10, 26}, {10, 12}, {29, 12}}) {
    const reference::Shape arc =
        chords_of_ellipse(centre, {8, 8}, angle, angle + std::numbers::pi / 2);
    corners.insert(corners.end(), arc.begin(), arc.end());
    angle += std::numbers::pi / 2;
  }
  const reference::Coverage card = reference::exact_coverage({closed_by_lines(corners)}, 40, 40);
  const auto expected = [&](int x, int y) {
    // The pixel's centre (u, v), from the focus, is on the circle about (0.2 t, 0) of radius 0.3 t.
    const double down = (y + 0.5 - 4) / 30;
    const double u = (x + 0.5 - 2) / 35 - down * std::tan(std::numbers::pi / 20) - 0.3;
    const double v = down - 0.5;
    const double t = (std::sqrt(0.09 * u * u + 0.05 * v * v) - 0.2 * u) / 0.05;
    const ExactLevels ramp =
        levels_between({255, 215, 0}, {0, 0, 128}, std::abs(std::remainder(t, 2)));
    return levels_between({255, 255, 255}, ramp, card.at(x, y));
  };
  // Half a level for each rounding to bytes: the colour, the coverage and the blend.
  EXPECT_LE(levels_from_formula(image, expected), 1.5);
}

TEST(Svg, TheBadgeAgreesWithLibrsvgDrawnLarge) {
  const std::string svg = contents_of(project_file("examples/badge.svg"));
  // Where two edges share a pixel, blending by coverage is up to a quarter of their contrast out,
  // so both sides are drawn large.
  const Image own = render_svg(Svg::from_text(svg), {.zoom = 16, .background = white});
  const ImageDiff diff = compare_images(averaged_from_librsvg(svg), averaged_down(own, 16),
                                        {.tolerance = averaged_librsvg_levels});
  EXPECT_TRUE(diff.equal) << diff.max_difference;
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
  // Each is within a level of the exact picture.
  EXPECT_LE(compare_images(direct, render_svg(Svg::from_text(svg))).max_difference, 2);
  const ImageDiff diff =
      compare_images(averaged_from_librsvg(svg), direct, {.tolerance = averaged_librsvg_levels});
  EXPECT_TRUE(diff.equal) << diff.max_difference;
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

#include <cmath>

#include "svg/drawings.hpp"

namespace batten::test {
namespace {

Image filled_with_pattern(const std::string& attributes, const std::string& content) {
  return render_svg(Svg::from_text(
      "<svg width='64' height='8'><pattern id='p' patternUnits='userSpaceOnUse' " + attributes +
      ">" + content + "</pattern><rect width='64' height='8' fill='url(#p)'/></svg>"));
}

TEST(SvgPatterns, StripesThatFallBetweenPixelsHaveTheirTrueAreas) {
  struct Stripes {
    double period;
    double width;
    double start;
  };
  for (const Stripes s :
       {Stripes{2.5, 0.625, 0}, {4, 1.5, 0.25}, {1.37, 0.5, -0.3}, {0.3, 0.1, 0}}) {
    const auto ink_before = [&](double x) {
      const double periods = std::floor((x - s.start) / s.period);
      return periods * s.width + std::min(x - s.start - periods * s.period, s.width);
    };
    const Image image = filled_with_pattern(
        "x='" + std::to_string(s.start) + "' width='" + std::to_string(s.period) + "' height='1.5'",
        "<rect width='" + std::to_string(s.width) + "' height='1.5'/>");
    for (int y = 0; y < 8; ++y) {
      for (int x = 0; x < 64; ++x)
        ASSERT_NEAR(color_at(image, x, y).alpha, 255 * (ink_before(x + 1) - ink_before(x)), 1.5)
            << s.period << " at " << x << ", " << y;
    }
  }
}

TEST(SvgPatterns, TilesLeaveNoSeamAtAnyAngle) {
  for (const std::string angle : {"0", "30", "90"}) {
    const Image image = filled_with_pattern(
        "width='2.3' height='3.1' patternTransform='rotate(" + angle + ")'",
        "<rect width='2.3' height='3.1' fill='blue'/><rect width='2.3' height='3.1' fill='red'/>");
    for (int y = 0; y < 8; ++y) {
      for (int x = 0; x < 64; ++x) ASSERT_EQ(color_at(image, x, y), (Color{255, 0, 0})) << angle;
    }
  }
}

}  // namespace
}  // namespace batten::test

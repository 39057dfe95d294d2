#include "svg/drawings.hpp"

namespace batten::test {
namespace {

// The share of pixels that nothing within a pixel of them in the other image comes near to.
double share_astray(const Image& a, const Image& b) {
  constexpr int levels = 40;
  int astray = 0;
  for (int y = 1; y + 1 < a.height(); ++y) {
    for (int x = 1; x + 1 < a.width(); ++x) {
      const auto is_off = [&](std::uint8_t Color::*channel) {
        int low = 255;
        int high = 0;
        for (int i = 0; i < 9; ++i) {
          const int level = b.pixel(x + i % 3 - 1, y + i / 3 - 1).*channel;
          low = std::min(low, level), high = std::max(high, level);
        }
        return a.pixel(x, y).*channel < low - levels || a.pixel(x, y).*channel > high + levels;
      };
      astray +=
          a.pixel(x, y) != b.pixel(x, y) && (is_off(&Color::red) || is_off(&Color::blue)) ? 1 : 0;
    }
  }
  return 1.0 * astray / a.width() / a.height();
}

TEST(SvgProducers, GraphvizGnuplotAndMatplotlibAgreeWithLibrsvgWithoutAWarning) {
  need_python_module("matplotlib");
  for (const char* producer : {"dot", "gnuplot"}) run_program({producer, "-V"});
  const TemporaryFolder folder;
  const RunResult made = run_program({project_file("tests/svg/producers/make"), folder.path()});
  ASSERT_EQ(made.status, 0) << made.err;
  for (const std::string name : {"graphviz", "gnuplot", "matplotlib", "matplotlib-text", "blurs"}) {
    const std::string file = folder / (name + ".svg");
    const RunResult own = run_batten({"draw", file, "--width", "1500", "--background", "white"});
    EXPECT_EQ(own.err, "");
    const Image image = own.image();
    const Image theirs = run_program({"rsvg-convert", "-w", "1500", "-b", "white", file}).image();
    ASSERT_EQ(image.height(), theirs.height()) << name;
    EXPECT_LT(std::max(share_astray(image, theirs), share_astray(theirs, image)), 0.0002) << name;
  }
}

}  // namespace
}  // namespace batten::test

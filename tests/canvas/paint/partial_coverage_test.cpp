// How a pixel that is partly covered enters each blend mode.

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

Path pixel_part(double left, double right) {
  return PathBuilder().add_rect({left, 0, right, 1}).build();
}

TEST(PartialCoverage, PartsOfAPixelAddUpUnderPlus) {
  for (const bool by_clip : {false, true}) {
    Canvas canvas(1, 1);
    for (const Path& part : {pixel_part(0, 0.5), pixel_part(0.5, 1)}) {
      canvas.save();
      if (by_clip) canvas.clip(part);
      canvas.fill(by_clip ? pixel_part(0, 1) : part, {Color{255, 0, 0}, 1, BlendMode::plus});
      canvas.restore();
    }
    EXPECT_EQ(canvas.image().pixel(0, 0), (Color{255, 0, 0, 255})) << by_clip;
  }
}

// So cairo defines each operator that leaves the backdrop alone where the source is clear.
TEST(PartialCoverage, ItActsAsTheSourcesAlphaDoes) {
  using enum BlendMode;
  for (int index = 0; index <= static_cast<int>(luminosity); ++index) {
    const auto mode = static_cast<BlendMode>(index);
    if (mode == clear || mode == source || mode == source_in || mode == destination_in ||
        mode == source_out || mode == destination_atop)
      continue;
    const auto drawn = [mode](double coverage, double opacity) {
      Canvas canvas(1, 1, PixelFormat::rgba_premultiplied);
      canvas.clear({200, 180, 40, 220});
      canvas.fill(pixel_part(0, coverage), {Color{250, 90, 160}, opacity, mode});
      return Image(canvas.image());
    };
    EXPECT_LE(compare_images(drawn(0.4, 1), drawn(1, 0.4)).max_difference, 1) << index;
  }
}

}  // namespace
}  // namespace batten::test

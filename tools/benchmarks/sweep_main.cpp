// Draws every glyph of the font files that it is given, and compares a sample with the exact
// reference. tools/sweep runs it on every installed font.

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <random>

#include "batten/error.hpp"
#include "batten/rasterizer.hpp"
#include "reference/font_shapes.hpp"

namespace {

constexpr unsigned samples_in_a_face = 24;

struct Tally {
  long drawn = 0;
  long compared = 0;
  long faults = 0;
  double worst = 0;
};

void sweep_face(const char* file, int face, Tally& tally) {
  const batten::Font font(file, {.face_index = face});
  const reference::FontShapes shapes(file, face);
  if (!FT_IS_SCALABLE(shapes.face())) return;
  batten::Rasterizer rasterizer({.cache_budget = 0});
  std::mt19937 random(font.glyph_count());
  std::uniform_real_distribution<double> share;
  // Large faces get more samples, though not in proportion.
  const unsigned step = std::clamp(font.glyph_count() / samples_in_a_face, 1U, 400U);
  for (batten::GlyphId glyph = 0; glyph < font.glyph_count(); ++glyph) {
    const batten::GlyphOptions options{.size = 6 * std::exp2(4 * share(random)),
                                       .origin = {share(random), share(random)}};
    try {
      const batten::GlyphMask mask = rasterizer.draw_glyph(font, glyph, options);
      ++tally.drawn;
      if (mask.box.empty() || random() % step != 0) continue;
      const reference::Coverage exact = reference::exact_coverage(
          {shapes.glyph(glyph, options.size, options.origin.x - mask.box.x,
                        options.origin.y - mask.box.y)},
          mask.box.width, mask.box.height);
      ++tally.compared;
      const double distance = exact.distance_to(mask.pixels, mask.stride);
      tally.worst = std::max(tally.worst, distance);
      if (exact.levels_off(mask.pixels, mask.stride) <= 1) continue;
      std::printf("%s, face %d, glyph %u at %g px: %.2f levels off\n", file, face, glyph,
                  options.size, distance);
    } catch (const batten::Error& error) {
      std::printf("%s, face %d, glyph %u: %s\n", file, face, glyph, error.what());
    }
    ++tally.faults;
  }
}

}  // namespace

int main(int argc, char** argv) {
  Tally tally;
  for (int i = 1; i < argc; ++i) {
    try {
      for (int face = batten::Font(argv[i]).face_count() - 1; face >= 0; --face)
        sweep_face(argv[i], face, tally);
    } catch (const std::exception& error) {
      std::printf("%s\n", error.what());
      ++tally.faults;
    }
  }
  std::printf(
      "%d files, %ld glyphs drawn, %ld compared, %ld faults; at most %.2f levels from the "
      "unrounded area\n",
      argc - 1, tally.drawn, tally.compared, tally.faults, tally.worst);
  return tally.faults == 0 ? 0 : 1;
}

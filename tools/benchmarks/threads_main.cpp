// Warm drawing from one shared font, on one thread and on two.

#include <array>
#include <cstdio>
#include <thread>

#include "batten/rasterizer.hpp"
#include "race.hpp"

namespace bench {
namespace {

void run() {
  constexpr int draws = 20'000;
  const batten::Font font = batten::Font::built_in();
  std::array<batten::Rasterizer, 2> rasterizers;
  const auto work = [&](std::size_t thread) {
    for (int i = 0; i < draws; ++i) {
      rasterizers[thread].draw_glyph(font, static_cast<batten::GlyphId>(4 + i % 94),
                                     {.size = 12.0 + i % 53, .origin = {i % 7 / 7.0, 0}});
    }
  };
  double one = 1e9;
  double two = 1e9;
  for (int round = 0; round < 300; ++round) {
    one = std::min(one, least_seconds(1, [&] { work(0); }));
    two = std::min(two, least_seconds(1, [&] {
                     const std::jthread other(work, 1);
                     work(0);
                   }));
  }
  std::printf("One thread draws %.2f million glyphs a second, and two %.2f: %.2f times as many.\n",
              draws / one / 1e6, 2 * draws / two / 1e6, 2 * one / two);
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

// Drawing from one shared font, on one thread and on two.

#include <array>
#include <cstdio>
#include <thread>

#include "batten/rasterizer.hpp"
#include "race.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

void run_row(const char* name, const char* file, bool first_draws) {
  const int draws = first_draws ? 3'000 : 20'000;
  const int glyphs = first_draws ? 300 : 94;
  const batten::Font font(reference::find_font(file));
  std::array<batten::Rasterizer, 2> rasterizers;
  const auto work = [&](std::size_t thread) {
    for (int i = 0; i < draws; ++i) {
      if (first_draws && i % glyphs == 0) rasterizers[thread].clear_cache();
      rasterizers[thread].draw_glyph(font, static_cast<batten::GlyphId>(4 + i % glyphs),
                                     {.size = 12.0 + i % 53, .origin = {i % 7 / 7.0, 0}});
    }
  };
  double one = 1e9;
  double two = 1e9;
  for (int round = 0; round < 100; ++round) {
    one = std::min(one, least_seconds(1, [&] { work(0); }));
    two = std::min(two, least_seconds(1, [&] {
                     const std::jthread other(work, 1);
                     work(0);
                   }));
  }
  std::printf("| %s | %s | %.2f | %.2f | %.2f |\n", name, first_draws ? "first" : "repeated",
              draws / one / 1e6, 2 * draws / two / 1e6, 2 * one / two);
}

void run() {
  std::printf(
      "| Million glyphs a second | Draws | One thread | Two | Ratio |\n"
      "| --- | --- | --: | --: | --: |\n");
  run_row("DejaVu Sans", "DejaVuSans.ttf", false);
  run_row("DejaVu Sans", "DejaVuSans.ttf", true);
  run_row("EB Garamond", "EBGaramond12-Regular.otf", true);
  run_row("Inter variable", "Inter-roman.var.ttf", true);
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

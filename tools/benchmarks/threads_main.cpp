// Drawing from one shared font, on one thread and on two.

#include <algorithm>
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
  // The machine's speed drifts, so each ratio is of two timings in a row, and the median counts.
  std::vector<std::array<double, 3>> rounds(201);
  for (auto& [ratio, one, two] : rounds) {
    one = draws / least_seconds(1, [&] { work(0); });
    two = 2 * draws / least_seconds(1, [&] {
            const std::jthread other(work, 1);
            work(0);
          });
    ratio = two / one;
  }
  std::sort(rounds.begin(), rounds.end());
  const auto [ratio, one, two] = rounds[rounds.size() / 2];
  std::printf("| %s | %s | %.2f | %.2f | %.2f |\n", name, first_draws ? "first" : "repeated",
              one / 1e6, two / 1e6, ratio);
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

// Eight threads draw from one font at mixed sizes, and must get what one thread does. Their second
// pass, with every glyph cached, must not allocate.

#include <atomic>
#include <cstdio>
#include <thread>

#include "batten/rasterizer.hpp"
#include "counting_new.hpp"

namespace {

// The sum does not depend on the order, which starts at `first`.
std::uint64_t draw_all(batten::Rasterizer& rasterizer, const batten::Font& font, unsigned first) {
  constexpr unsigned count = 120;
  std::uint64_t sum = 0;
  for (unsigned step = 0; step < count; ++step) {
    const unsigned job = (first + step) % count;
    const batten::GlyphOptions options{
        .size = 7.5 + job % 7 * 9,
        .origin = {0.3, 0.6},
        .hinting = job % 3 == 0 ? batten::Hinting::light : batten::Hinting::none};
    const batten::GlyphMask mask =
        rasterizer.draw_glyph(font, font.glyph_for('!' + job % 90).value_or(0), options);
    std::uint64_t hash = job;
    for (int y = 0; y < mask.box.height; ++y) {
      for (int x = 0; x < mask.box.width; ++x)
        hash = hash * 1'000'003 + mask.pixels[y * mask.stride + x];
    }
    sum += hash;
  }
  return sum;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  const batten::FontOptions options{.variations = {{"wght", std::stod(argv[2])}}};
  batten::Rasterizer alone;
  const std::uint64_t expected = draw_all(alone, batten::Font(argv[1], options), 0);
  const batten::Font shared(argv[1], options);
  std::atomic<int> wrong = 0;
  std::atomic<long> warm_allocations = 0;
  std::vector<std::thread> threads;
  threads.reserve(8);
  for (unsigned i = 0; i < 8; ++i) {
    threads.emplace_back([&, i] {
      batten::Rasterizer own;
      wrong += draw_all(own, shared, 15 * i) != expected ? 1 : 0;
      allocations = 0;
      wrong += draw_all(own, shared, 7 * i) != expected ? 1 : 0;
      warm_allocations += allocations;
    });
  }
  for (std::thread& thread : threads) thread.join();
  std::printf("%d passes differ, and warm passes made %ld allocations\n", wrong.load(),
              warm_allocations.load());
  return wrong == 0 && warm_allocations == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 2;
}

#include "text/atlas/skyline.hpp"

#include <algorithm>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Tries every column, given how far down each is filled.
std::optional<PixelRect> place_by_columns(std::vector<int>& filled, int height, PixelSize size) {
  std::optional<PixelRect> best;
  for (int x = 0; x + size.width <= std::ssize(filled); ++x) {
    const int y = *std::max_element(filled.begin() + x, filled.begin() + x + size.width);
    if (y + size.height <= height && (!best || y < best->y))
      best = PixelRect{x, y, size.width, size.height};
  }
  if (best) std::fill_n(filled.begin() + best->x, size.width, best->y + size.height);
  return best;
}

TEST(Skyline, EachBoxTakesTheHighestAndThenLeftmostPlace) {
  Random random(5);
  int refused = 0;
  for (int round = 0; round < 200; ++round) {
    const PixelSize page{random.integer(1, 60), random.integer(1, 90)};
    text::Skyline skyline(page);
    std::vector<int> filled(static_cast<std::size_t>(page.width));
    for (int box = 0; box < 60; ++box) {
      const PixelSize size{random.integer(1, 12), random.integer(1, 9)};
      const auto expected = place_by_columns(filled, page.height, size);
      ASSERT_TRUE(skyline.place(size) == expected) << "box " << box << " of round " << round;
      refused += expected ? 0 : 1;
    }
  }
  EXPECT_THAT(refused, AllOf(testing::Gt(1000), testing::Lt(11'000)));
}

}  // namespace
}  // namespace batten::test

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(Dots, MoveWithATransformedPath) {
  const Path path = PathBuilder()
                        .add_rect({0, 0, 1, 1})
                        .move_to({3, 4})
                        .line_to({3, 4})
                        .build()
                        .transformed({2, 0, 0, 3, 10, 20});
  ASSERT_EQ(path.dots().size(), 1U);
  EXPECT_EQ(path.dots()[0], (Point{16, 32}));
  EXPECT_EQ(path.contour_count(), 1U);
}

}  // namespace
}  // namespace batten::test

// A golden-image test. Since Batten draws the same pixels everywhere, it can ask for equality.
#include <batten/batten.hpp>
#include <batten/gtest.hpp>

TEST(Title, LooksAsItDid) {
  const batten::Image drawn = batten::render_text(batten::Font::built_in(), "Batten", {.size = 40});
  EXPECT_TRUE(batten::matches_golden(drawn, EXAMPLES_FOLDER "/golden.png"));
}

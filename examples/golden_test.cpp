// A golden-image test. Since Batten draws the same pixels everywhere, it can ask for equality.
#include <batten/batten.hpp>
#include <gtest/gtest.h>

TEST(Title, LooksAsItDid) {
  const batten::Image drawn = batten::render_text(batten::Font::built_in(), "Batten", {.size = 40});
  const batten::Image golden = batten::read_png(EXAMPLES_FOLDER "/golden.png");
  const batten::ImageDiff diff = batten::compare_images(golden, drawn);
  if (!diff.equal) batten::write_png(batten::draw_difference(golden, drawn), "difference.png");
  EXPECT_TRUE(diff.equal) << diff.differing_pixels << " pixels differ; see difference.png";
}

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

TEST(MetricsFile, GivesAType1FontInMemoryItsKerning) {
  const auto advance = [](const Font& font) { return layout_text(font, "AV").lines[0].advance; };
  const Font from_file = font_named("NimbusRoman-Regular.t1");
  EXPECT_EQ(from_file.metrics_file().size(), file_size(find_font("NimbusRoman-Regular.afm")));
  const Font bare = Font::from_memory(from_file.bytes());
  EXPECT_GT(advance(bare), advance(from_file));
  const Font whole = bare.with_metrics_file(from_file.metrics_file());
  EXPECT_EQ(advance(whole), advance(from_file));
  EXPECT_EQ(advance(whole.reopened({})), advance(from_file));
  for (const Font& font : {bare, Font::built_in()}) {
    EXPECT_THAT(error_from(ErrorCode::invalid_font,
                           [&] { static_cast<void>(font.with_metrics_file(bare.bytes())); }),
                HasSubstr("AFM"));
  }
}

}  // namespace
}  // namespace batten::test

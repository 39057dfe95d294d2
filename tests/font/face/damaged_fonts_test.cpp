#include "support/program.hpp"

namespace batten::test {
namespace {

// Damages a table at a time, and mostly near its start, where the counts and offsets are.
std::string damaged(std::string font, Random& random) {
  const auto number_at = [&](int at, int width) {
    int value = 0;
    for (int i = 0; i < width; ++i) value = value * 256 + static_cast<std::uint8_t>(font[at + i]);
    return value;
  };
  const int size = static_cast<int>(font.size());
  if (random.integer(0, 19) == 0) return font.substr(0, random.integer(0, size));
  const int record = 12 + 16 * random.integer(0, number_at(4, 2) - 1);
  const int start = number_at(record + 8, 4);
  const int reach = std::min(number_at(record + 12, 4), 16 << random.integer(0, 14));
  for (int count = random.integer(1, 2 + reach / 40); count > 0; --count)
    font[std::min(start + random.integer(0, reach), size - 1)] =
        static_cast<char>(random.integer(0, 1) == 0 ? 255 : random.integer(0, 255));
  return font;
}

// BATTEN_DAMAGED_COPIES asks for a longer run.
TEST(DamagedFonts, EachGivesAnImageOrOneLineOfError) {
  const char* asked = std::getenv("BATTEN_DAMAGED_COPIES");
  const int copies = asked != nullptr ? std::stoi(asked) : sanitized ? 60 : 300;
  const std::vector<std::string> fonts{contents_of(find_font(dejavu)),
                                       contents_of(find_font(garamond)),
                                       contents_of(find_font(inter))};
  const TemporaryFolder folder;
  for (int i = 0; i < copies; ++i) {
    Random random(i);
    const std::string file = folder.write("font", damaged(fonts[i % 3], random));
    const RunResult result =
        run_batten({"text", "Waffle 4t Éå&@", "-f", file, "-s", "24", "--no-system-fonts",
                    "--hinting", i % 4 == 0 ? "full" : "none"},
                   {.prelude = sanitized ? "" : "ulimit -t 5" + memory_cap(2048)});
    EXPECT_TRUE(result.status == 0 ? result.out.starts_with("\x89PNG") : fails_with(result, ""))
        << "copy " << i << ": " << result.status << " " << result.err;
    EXPECT_THAT(result.err, Not(HasSubstr("not enough"))) << "copy " << i;
  }
}

}  // namespace
}  // namespace batten::test

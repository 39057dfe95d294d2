#include <cmath>

#include "base/ascii.hpp"
#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Tests run in the C locale, where strtod has the same grammar for these.
TEST(Numbers, TheStandInForFromCharsReadsAsStrtodDoes) {
  Random random(21);
  for (int trial = 0; trial < 20000; ++trial) {
    std::string text = random.integer(0, 1) != 0 ? "-" : "";
    for (int i = random.integer(1, 24); i > 0; --i)
      text +=
          "01234567890123456789000..eE-+,"[random.integer(0, i == 1 || text.size() > 1 ? 29 : 24)];
    if (text.starts_with('+') || text.starts_with("-+")) continue;
    char* end = nullptr;
    const double expected = std::strtod(text.c_str(), &end);
    double value = 0;
    const auto [stop, error] = read_double_by_strtod(text.data(), text.data() + text.size(), value);
    ASSERT_EQ(stop - text.data(), end - text.data()) << text;
    ASSERT_EQ(value, std::isinf(expected) ? 0 : expected) << text;
    ASSERT_TRUE(error != std::errc() || end != text.data()) << text;
  }
  for (const std::string_view text : {"1e999", "1e-999"}) {
    double value = 0;
    EXPECT_EQ(read_double_by_strtod(text.data(), text.data() + text.size(), value).ec,
              std::errc::result_out_of_range);
  }
}

}  // namespace
}  // namespace batten::test

// Tests, and the programs that they start, see none of the machine's fonts, locale or settings.

#include <cstdlib>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <unistd.h>

#include "support/locations.hpp"
#include "support/program.hpp"

namespace {

void isolate_environment() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    names.emplace_back(text.substr(0, text.find('=')));
  }
  for (const std::string& name : names) {
    const bool kept = name == "PATH" || name == "TMPDIR" || name == "BATTEN_DAMAGED_COPIES" ||
                      name == "BATTEN_RULE_CHANGES" || name == "BATTEN_NO_SKIPS" ||
                      name.ends_with("SAN_OPTIONS");
    if (!kept) ::unsetenv(name.c_str());
  }
  ::setenv("FONTCONFIG_FILE", batten::test::font_configuration, 1);
}

}  // namespace

int main(int argc, char** argv) {
  testing::InitGoogleMock(&argc, argv);
  isolate_environment();
  return RUN_ALL_TESTS();
}

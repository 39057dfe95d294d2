#include "support/skipping.hpp"

#include <cstdlib>
#include <fstream>

#include <gtest/gtest.h>

#include "reference/font_shapes.hpp"
#include "support/locations.hpp"

namespace batten::test {

void skip_for_lack_of(const std::string& what) {
  const std::string reason = "this test needs " + what;
  if (std::getenv("BATTEN_NO_SKIPS") != nullptr) throw std::runtime_error(reason);
  [&] { GTEST_SKIP() << reason; }();
  // GoogleTest takes this exception as already reported.
  throw testing::AssertionException({testing::TestPartResult::kSkip, "", 0, reason.c_str()});
}

std::filesystem::path find_font(std::string_view file_name) try {
  return reference::find_font(file_name);
} catch (const std::runtime_error&) {
  skip_for_lack_of(std::string(file_name) + " from tests/installed_fonts.txt; see CONTRIBUTING.md");
}

void need_installed_fonts() {
  std::ifstream list(project_file("tests/installed_fonts.txt"));
  for (std::string row; std::getline(list, row);) {
    if (!row.starts_with('#')) find_font(row.substr(row.rfind('/') + 1));
  }
}

void need_linux() {
#ifndef __linux__
  skip_for_lack_of("Linux");
#endif
}

}  // namespace batten::test

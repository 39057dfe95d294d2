// Some tests need Debian's fonts, another program or Linux. On a machine without, they are skipped
// and say why. With BATTEN_NO_SKIPS in the environment, as in CI, they fail instead.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace batten::test {

/// Ends the test that is running, from any depth.
[[noreturn]] void skip_for_lack_of(const std::string& what);

/// A bundled font, or one of tests/installed_fonts.txt.
std::filesystem::path find_font(std::string_view file_name);

/// For a test that finds fonts by family or by fallback, and so needs all of that list.
void need_installed_fonts();

void need_linux();

}  // namespace batten::test

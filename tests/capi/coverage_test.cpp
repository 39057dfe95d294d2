// No function joins the C API without a test in this folder.

#include <cctype>
#include <set>

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// The identifiers of a source file, in order. Those in comments are left out, so that a mention
// there is no test.
std::vector<std::string> identifiers_in(const std::filesystem::path& file) {
  const std::string source = contents_of(file);
  std::vector<std::string> words;
  for (std::size_t at = 0; at < source.size();) {
    std::size_t end = at;
    while (std::isalnum(static_cast<unsigned char>(source[end])) != 0 || source[end] == '_') ++end;
    if (end > at) {
      words.push_back(source.substr(at, end - at));
      at = end;
    } else if (source.compare(at, 2, "//") == 0) {
      at = source.find('\n', at);
    } else if (source.compare(at, 2, "/*") == 0) {
      at = source.find("*/", at);
    } else {
      ++at;
    }
  }
  return words;
}

TEST(CCoverage, EveryDeclaredFunctionIsInATest) {
  std::set<std::string> tested;
  for (const auto& file : std::filesystem::directory_iterator(project_file("tests/capi"))) {
    for (const std::string& word : identifiers_in(file.path())) tested.insert(word);
  }
  std::vector<std::filesystem::path> headers{project_file("include/batten/version.h")};
  for (const auto& file : std::filesystem::directory_iterator(project_file("include/batten/c")))
    headers.push_back(file.path());

  int declared = 0;
  std::vector<std::string> untested;
  for (const std::filesystem::path& header : headers) {
    const std::vector<std::string> words = identifiers_in(header);
    for (std::size_t i = 0; i < words.size(); ++i) {
      if (words[i] != "BATTEN_API") continue;
      // The name follows the type, which is one word and perhaps a `const`.
      const std::string& name = words.at(i + (words.at(i + 1) == "const" ? 3 : 2));
      EXPECT_THAT(name, testing::StartsWith("batten_")) << header;
      ++declared;
      if (!tested.contains(name)) untested.push_back(name);
    }
  }
  EXPECT_GT(declared, 100);  // Or else the headers were misread.
  EXPECT_EQ(untested, std::vector<std::string>{});
}

}  // namespace
}  // namespace batten::test

#include "support/browser.hpp"

#include <unistd.h>

#include "support/program.hpp"

namespace batten::test {

nlohmann::json seen_in_chromium(const std::string& html, const std::string& script_file) {
  const TemporaryFolder folder;
  const std::string page =
      folder.write("driven.html", html + "<script>" + contents_of(script_file) + "</script>");
  std::vector<std::string> words{"chromium",
                                 "--headless",
                                 "--use-angle=swiftshader",
                                 "--enable-unsafe-swiftshader",
                                 "--disable-quic",
                                 "--no-first-run",
                                 "--disable-background-networking",
                                 "--disable-component-update",
                                 "--disable-sync",
                                 "--user-data-dir=" + folder / "profile",
                                 "--window-size=1200,800",
                                 "--virtual-time-budget=10000",
                                 "--dump-dom",
                                 "file://" + page};
  if (::geteuid() == 0)
    words.emplace_back("--no-sandbox");  // It does not start as root without this.
  const RunResult result = run_program(words);
  const std::size_t start = result.out.rfind("<body>seen:");
  if (start == std::string::npos)
    throw std::runtime_error("the page did not finish: " + result.err);
  std::string text;
  for (std::size_t i = start + 11; result.out[i] != ':'; ++i) {
    text += result.out[i] == '%'
                ? static_cast<char>(std::stoi(result.out.substr((i += 2) - 1, 2), nullptr, 16))
                : result.out[i];
  }
  return nlohmann::json::parse(text);
}

}  // namespace batten::test

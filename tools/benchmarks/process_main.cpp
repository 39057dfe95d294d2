// Whole processes, from start to PNG, beside hb-view. docs/performance.md has the method.

#include <algorithm>
#include <cstdio>

#include "race.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

void run() {
  const ScratchFolder folder;
  const std::string font = reference::find_font("DejaVuSans.ttf");
  const auto batten = [&](Words words) {
    words.insert(words.begin(), {BATTEN_PROGRAM, "text", "-f", font, "-o", folder / "batten.png"});
    return words;
  };
  const auto megabytes = [](const Timing& timing) {
    return static_cast<double>(timing.peak_kilobytes) / 1024;
  };

  std::printf(
      "| Job | Batten | hb-view | Speed over hb-view | File size over hb-view's |\n| --- | --: | "
      "--: | --: | --: |\n");
  const std::string page = folder.write("page.txt", prose(60));
  for (const auto& [name, text, size, snap] :
       {std::tuple{"One line, 64 px", folder.write("line.txt", "Hamburgefonstiv"), "64", "0"},
        {"60 lines, 32 px", page, "32", "0"},
        {"The same with `--snap 1`", page, "32", "1"}}) {
    const auto timings = race(
        {batten({"--text-file", text, "-s", size, "--snap", snap}),
         {"hb-view", font, "--text-file", text, "--font-size", size, "-o", folder / "peer.png"}},
        60);
    const auto bytes = [&](const char* file) {
      return static_cast<double>(std::filesystem::file_size(folder / file));
    };
    std::printf("| %s | %.1f ms, %.0f MiB | %.1f ms, %.0f MiB | %.2f | %.2f |\n", name,
                timings[0].milliseconds, megabytes(timings[0]), timings[1].milliseconds,
                megabytes(timings[1]), timings[1].milliseconds / timings[0].milliseconds,
                bytes("batten.png") / bytes("peer.png"));
  }

  std::printf("\n| Job | Time | Compared with | Time | Ratio |\n| --- | --: | --- | --: | --: |\n");
  const auto compare = [&](const char* name, const Words& job, const char* other_name,
                           const Words& other, int rounds) {
    const auto timings = race({batten(job), batten(other)}, rounds);
    std::printf("| %s | %.1f ms | %s | %.1f ms | %.2f |\n", name, timings[0].milliseconds,
                other_name, timings[1].milliseconds,
                timings[0].milliseconds / timings[1].milliseconds);
  };
  compare("256x256 of a glyph at 1,000,000 px",
          {"g", "-s", "1e6", "--canvas", "256x256", "--origin", "-55050,280000"}, "One line, 64 px",
          {"Hamburgefonstiv"}, 60);
  compare("6,000 lines, 16 px", {"--text-file", folder.write("6000.txt", prose(6000)), "-s", "16"},
          "600 lines", {"--text-file", folder.write("600.txt", prose(600)), "-s", "16"}, 7);
  const auto laid_out = [&](const char* file, std::size_t size, bool spaces) {
    std::string text = prose(12'000);
    std::replace_if(
        text.begin(), text.end(), [&](char c) { return spaces ? c == '\n' : c < 'A'; },
        spaces ? ' ' : 'o');
    return Words{"--text-file", folder.write(file, text.substr(0, size)),
                 "--width",     "2000",
                 "--canvas",    "8x8",
                 "--origin",    "0,0"};
  };
  compare("Laying out one paragraph of 1 MB", laid_out("a", 1'000'000, true), "100 kB",
          laid_out("b", 100'000, true), 5);
  compare("Laying out one word of 1 MB", laid_out("c", 1'000'000, false), "100 kB",
          laid_out("d", 100'000, false), 5);

  const Timing large = race({batten({"g@", "-s", "12000", "--canvas", "16000x16000"})}, 3)[0];
  std::printf("\nA 16,000x16,000 grey image takes %.0f ms, and peaks at %.2f times its own size.\n",
              large.milliseconds, static_cast<double>(large.peak_kilobytes) * 1024 / 16000 / 16000);
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

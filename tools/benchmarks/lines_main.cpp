// `--each-line` beside Pillow, as whole processes. docs/performance.md has the method.

#include <algorithm>
#include <cstdio>

#include "race.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

constexpr std::size_t line_length = 48;

// The median of some runs, each into a new folder. The command gets its text file and that.
Timing time_lines(int lines, int rounds,
                  const std::function<Words(const std::string&, const std::string&)>& command) {
  std::vector<Timing> timings;
  for (int round = 0; round < rounds; ++round) {
    const ScratchFolder folder;
    const std::string text = folder.write("lines.txt", prose(lines, line_length));
    timings.push_back(race({command(text, folder / "")}, 1)[0]);
  }
  std::ranges::sort(timings, {}, &Timing::milliseconds);
  return timings[timings.size() / 2];
}

void run() {
  const std::string font = reference::find_font("DejaVuSans.ttf");
  const auto batten = [&](const char* threads, bool with_json) {
    return [=](const std::string& text, const std::string& folder) {
      Words words{BATTEN_PROGRAM, "text", "--each-line",     "-f", font,
                  "-s",           "32",   "--text-file",     text, "--threads",
                  threads,        "-o",   folder + "{n}.png"};
      if (with_json) words.insert(words.end(), {"--json", folder + "boxes.jsonl"});
      return words;
    };
  };
  const Timing pillow =
      time_lines(10'000, 1, [&](const std::string& text, const std::string& folder) {
        return Words{"/usr/bin/python3", PILLOW_SCRIPT, font, text, folder};
      });
  std::printf(
      "| Job | Time | Lines a second | Over Pillow | Memory |\n| --- | --: | --: | --: | --: |\n");
  const auto row = [&](const char* name, int lines, const Timing& timing) {
    std::printf("| %s | %.1f s | %.0f | %.1f | %ld MiB |\n", name, timing.milliseconds / 1000,
                lines * 1000.0 / timing.milliseconds,
                lines / 10'000.0 * pillow.milliseconds / timing.milliseconds,
                timing.peak_kilobytes / 1024);
  };
  row("Pillow, 10,000 lines", 10'000, pillow);
  row("Batten on one thread", 10'000, time_lines(10'000, 3, batten("1", false)));
  row("The same, 100,000 lines", 100'000, time_lines(100'000, 1, batten("1", false)));
  row("10,000 with `--json`", 10'000, time_lines(10'000, 3, batten("1", true)));
  row("10,000 on two threads", 10'000, time_lines(10'000, 3, batten("2", false)));
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

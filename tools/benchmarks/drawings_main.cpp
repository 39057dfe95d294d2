// Charts, maps, a graph and large blurs, as whole processes beside rsvg-convert.

#include <cstdio>

#include "race.hpp"

namespace bench {
namespace {

void print_row(const ScratchFolder& folder, const std::string& name, int rounds) {
  const std::string file = folder / (name + ".svg");
  const std::string resources = folder / "";
  const auto timings =
      race({{BATTEN_PROGRAM, "draw", "--strict", "--resources", resources, file},
            {BATTEN_PROGRAM, "draw", "--threads", "1", "--resources", resources, file},
            {"rsvg-convert", file}},
           rounds);
  const Timing& peer = timings[2];
  std::printf(
      "| %s | %.0f ms | %.0f ms | %.0f ms | %.1f | %.1f | %ld MiB | %.1f |\n", name.c_str(),
      timings[0].milliseconds, timings[1].milliseconds, peer.milliseconds,
      peer.milliseconds / timings[0].milliseconds, peer.milliseconds / timings[1].milliseconds,
      timings[0].peak_kilobytes / 1024,
      static_cast<double>(timings[0].peak_kilobytes) / static_cast<double>(peer.peak_kilobytes));
}

void run() {
  const ScratchFolder folder;
  race({{MAKE_DRAWINGS, folder / ""}, {"/usr/bin/python3", MAKE_LARGE_DRAWINGS, folder / ""}}, 1);
  std::printf(
      "| Drawing | Batten | On one thread | rsvg-convert | Speed over it | On one thread "
      "| Peak memory | Over rsvg-convert's |\n| --- | --: | --: | --: | --: | --: | --: | --: |\n");
  for (const char* name : {"graphviz", "gnuplot", "matplotlib", "matplotlib-text", "blurs"})
    print_row(folder, name, 15);
  for (const char* name : {"globe", "country", "pins", "labels"}) print_row(folder, name, 3);
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

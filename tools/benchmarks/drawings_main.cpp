// Charts, a graph and large blurs, as whole processes beside rsvg-convert.

#include <cstdio>

#include "race.hpp"

namespace bench {
namespace {

void run() {
  const ScratchFolder folder;
  race({{MAKE_DRAWINGS, folder / ""}}, 1);
  std::printf(
      "| Drawing | Batten | On one thread | rsvg-convert | Speed over it | On one thread |\n| --- "
      "| --: | --: | --: | --: | --: |\n");
  for (const std::string name : {"graphviz", "gnuplot", "matplotlib", "matplotlib-text", "blurs"}) {
    const std::string file = folder / (name + ".svg");
    const auto timings = race({{BATTEN_PROGRAM, "draw", "--strict", file},
                               {BATTEN_PROGRAM, "draw", "--threads", "1", file},
                               {"rsvg-convert", file}},
                              15);
    const double peer = timings[2].milliseconds;
    std::printf("| %s | %.0f ms | %.0f ms | %.0f ms | %.1f | %.1f |\n", name.c_str(),
                timings[0].milliseconds, timings[1].milliseconds, peer,
                peer / timings[0].milliseconds, peer / timings[1].milliseconds);
  }
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

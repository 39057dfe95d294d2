// Fitting a natural spline to uneven knots, beside scipy's CubicSpline.

#include <cmath>
#include <cstdio>
#include <fstream>

#include "batten/spline.hpp"
#include "race.hpp"

namespace bench {
namespace {

constexpr int rounds = 9;

// The same data and the same measure, timed inside Python so that its start-up does not count.
double scipy_seconds(std::size_t count) {
  const ScratchFolder folder;
  const std::string script =
      "import sys, timeit, numpy as np\nfrom scipy.interpolate import CubicSpline\n"
      "i = np.arange(int(sys.argv[1])); x = i + 0.4 * np.sin(i); y = np.cos(0.1 * x)\n"
      "times = timeit.repeat(lambda: CubicSpline(x, y, bc_type='natural'), number=1, "
      "repeat=int(sys.argv[2]))\n"
      "open(sys.argv[3], 'w').write(str(min(times)))";
  race({{"/usr/bin/python3", "-c", script, std::to_string(count), std::to_string(rounds),
         folder / "seconds"}},
       1);
  double seconds = 0;
  if (!(std::ifstream(folder / "seconds") >> seconds))
    throw std::runtime_error("scipy gave no time");
  return seconds;
}

void run() {
  std::printf(
      "| Knots | Batten | For each knot | scipy | Speed over scipy |\n| --: | --: | --: | --: | "
      "--: |\n");
  for (const std::size_t count : {10'000, 100'000, 1'000'000}) {
    std::vector<double> x(count);
    std::vector<double> y(count);
    for (std::size_t i = 0; i < count; ++i) {
      x[i] = static_cast<double>(i) + 0.4 * std::sin(static_cast<double>(i));
      y[i] = std::cos(0.1 * x[i]);
    }
    // Like scipy, the spline takes copies of the data.
    const double own = least_seconds(rounds, [&] { const batten::Spline spline(x, y); });
    const double peer = scipy_seconds(count);
    std::printf("| %zu | %.2f ms | %.0f ns | %.2f ms | %.1f |\n", count, own * 1e3,
                own * 1e9 / static_cast<double>(count), peer * 1e3, peer / own);
  }
}

}  // namespace
}  // namespace bench

int main() {
  return bench::report_failure(bench::run);
}

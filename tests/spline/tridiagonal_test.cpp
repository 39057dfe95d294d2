#include "spline/tridiagonal.hpp"

#include "support/fixtures.hpp"

namespace batten::test {
namespace {

// Multiplies a chosen solution out, and expects to get it back.
void expect_solves(bool cyclic) {
  Random random(1);
  for (std::size_t count = 1; count <= 40; ++count) {
    std::vector<double> solution(count);
    for (double& x : solution) x = random.real(-10, 10);
    std::vector<spline::TridiagonalRow<double>> rows(count);
    for (std::size_t i = 0; i < count; ++i) {
      spline::TridiagonalRow<double>& row =
          rows[i] = {random.real(-1, 1), random.real(2.1, 4), random.real(-1, 1)};
      row.value = row.diagonal * solution[i];
      if (cyclic || i > 0) row.value += row.below * solution[(i + count - 1) % count];
      if (cyclic || i + 1 < count) row.value += row.above * solution[(i + 1) % count];
    }
    std::vector<double> x(count);
    std::vector<double> scratch(2 * count);
    const auto row_at = [&](std::size_t i) { return rows[i]; };
    cyclic ? spline::solve_cyclic_tridiagonal<double>(row_at, x, scratch)
           : spline::solve_tridiagonal<double>(row_at, x, scratch);
    for (std::size_t i = 0; i < count; ++i)
      EXPECT_NEAR(x[i], solution[i], 1e-12) << i << " of " << count;
  }
}

TEST(Tridiagonal, SolvesOpenSystems) {
  expect_solves(false);
}

TEST(Tridiagonal, SolvesCyclicSystems) {
  expect_solves(true);
}

}  // namespace
}  // namespace batten::test

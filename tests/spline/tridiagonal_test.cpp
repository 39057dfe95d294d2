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
    std::vector<TridiagonalRow<double>> rows(count);
    for (std::size_t i = 0; i < count; ++i) {
      TridiagonalRow<double>& row =
          rows[i] = {random.real(-1, 1), random.real(2.1, 4), random.real(-1, 1)};
      row.value = row.diagonal * solution[i];
      if (cyclic || i > 0) row.value += row.below * solution[(i + count - 1) % count];
      if (cyclic || i + 1 < count) row.value += row.above * solution[(i + 1) % count];
    }
    cyclic ? solve_cyclic_tridiagonal<double>(rows) : solve_tridiagonal<double>(rows);
    for (std::size_t i = 0; i < count; ++i)
      EXPECT_NEAR(rows[i].value, solution[i], 1e-12) << i << " of " << count;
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

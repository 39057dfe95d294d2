#pragma once

#include <cstddef>
#include <span>

namespace batten::spline {

/// One equation: below x[i-1] + diagonal x[i] + above x[i+1] = value. `Value` is a number or a
/// point, so both coordinates of a curve share one elimination.
template <typename Value>
struct TridiagonalRow {
  double below = 0;
  double diagonal = 1;
  double above = 0;
  Value value{};
};

/// The Thomas algorithm: Gaussian elimination that skips the zeros, in linear time. It does not
/// pivot, which is stable because spline systems are diagonally dominant. `row_at` is asked for
/// each row once and in order, so the system is never stored. The first row's `below` and the last
/// row's `above` are ignored. `scratch` is as long as the solution `x`.
template <typename Value, typename RowAt>
void solve_tridiagonal(RowAt row_at, std::span<Value> x, std::span<double> scratch) {
  double above = 0;
  Value value{};
  for (std::size_t i = 0; i < x.size(); ++i) {
    const TridiagonalRow<Value> row = row_at(i);
    const double scale = 1 / (row.diagonal - row.below * above);
    scratch[i] = above = row.above * scale;
    x[i] = value = (row.value - value * row.below) * scale;
  }
  value = {};
  for (std::size_t i = x.size(); i-- > 0;) x[i] = value = x[i] - value * scratch[i];
}

/// The cyclic form, where the first row's `below` multiplies the last unknown and the last row's
/// `above` the first. It treats the last unknown z as a parameter: eliminating the other rows
/// gives each unknown as x[i] - weights[i] z, and putting those into the last row gives z.
/// `scratch` is twice as long as `x`, which is not empty.
template <typename Value, typename RowAt>
void solve_cyclic_tridiagonal(RowAt row_at, std::span<Value> x, std::span<double> scratch) {
  const std::size_t others = x.size() - 1;
  const std::span<double> weights = scratch.subspan(x.size());

  // Before the first row and after the last of the others stands z itself: 0 - (-1) z.
  double above = 0;
  double weight = -1;
  Value value{};
  for (std::size_t i = 0; i < others; ++i) {
    const TridiagonalRow<Value> row = row_at(i);
    const double scale = 1 / (row.diagonal - row.below * above);
    scratch[i] = above = row.above * scale;
    x[i] = value = (row.value - value * row.below) * scale;
    weights[i] = weight = -weight * row.below * scale;
  }
  const double last_other_weight = weight + above;
  const Value last_other_value = value;

  weight = -1;
  value = {};
  for (std::size_t i = others; i-- > 0;) {
    x[i] = value = x[i] - value * scratch[i];
    weights[i] = weight = weights[i] - weight * scratch[i];
  }

  const TridiagonalRow<Value> last = row_at(others);
  const Value z = x[others] =
      (last.value - last_other_value * last.below - value * last.above) *
      (1 / (last.diagonal - last_other_weight * last.below - weight * last.above));
  for (std::size_t i = 0; i < others; ++i) x[i] = x[i] - z * weights[i];
}

}  // namespace batten::spline

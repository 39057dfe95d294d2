#pragma once

#include <cstddef>
#include <span>

namespace batten {

/// One equation: below x[i-1] + diagonal x[i] + above x[i+1] = value. `Value` is a number or a
/// point, so both coordinates of a curve share one elimination.
template <typename Value>
struct TridiagonalRow {
  double below = 0;
  double diagonal = 1;
  double above = 0;
  Value value{};
};

/// The Thomas algorithm: Gaussian elimination that skips the zeros, in linear time. It leaves the
/// solution in each row's `value`. It does not pivot, which is stable because spline systems are
/// diagonally dominant. The first row's `below` and the last row's `above` are ignored.
template <typename Value>
void solve_tridiagonal(std::span<TridiagonalRow<Value>> rows) {
  double above = 0;
  Value value{};
  for (TridiagonalRow<Value>& row : rows) {
    const double scale = 1 / (row.diagonal - row.below * above);
    row.above = above = row.above * scale;
    row.value = value = (row.value - value * row.below) * scale;
  }
  value = {};
  for (std::size_t i = rows.size(); i-- > 0;) {
    rows[i].value = value = rows[i].value - value * rows[i].above;
  }
}

/// The cyclic form, where the first row's `below` multiplies the last unknown and the last row's
/// `above` the first. It treats the last unknown z as a parameter: eliminating the other rows
/// gives each x[i] as value[i] - below[i] z, and putting those into the last row gives z.
template <typename Value>
void solve_cyclic_tridiagonal(std::span<TridiagonalRow<Value>> rows) {
  if (rows.empty()) return;
  TridiagonalRow<Value>& last = rows.back();
  const auto others = rows.first(rows.size() - 1);

  // Before the first row and after the last of the others stands z itself: 0 - (-1) z.
  double above = 0;
  double z_weight = -1;
  Value value{};
  for (TridiagonalRow<Value>& row : others) {
    const double scale = 1 / (row.diagonal - row.below * above);
    row.above = above = row.above * scale;
    row.value = value = (row.value - value * row.below) * scale;
    row.below = z_weight = -z_weight * row.below * scale;
  }
  const double last_other_weight = z_weight + above;
  const Value last_other_value = value;

  z_weight = -1;
  value = {};
  for (std::size_t i = others.size(); i-- > 0;) {
    others[i].value = value = others[i].value - value * others[i].above;
    others[i].below = z_weight = others[i].below - z_weight * others[i].above;
  }

  last.value = (last.value - last_other_value * last.below - value * last.above) *
               (1 / (last.diagonal - last_other_weight * last.below - z_weight * last.above));
  for (TridiagonalRow<Value>& row : others) row.value = row.value - last.value * row.below;
}

}  // namespace batten

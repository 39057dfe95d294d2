#include "spline/chord_spline.hpp"

#include <algorithm>

#include "base/geometry.hpp"

namespace batten {
namespace {

struct Chord {
  double step = 0;
  Point slope{};
};

Chord chord_between(const Knot& from, const Knot& to) {
  const double step = to.parameter - from.parameter;
  return {step, (to.point - from.point) * (1 / step)};
}

// The condition that the first derivative is continuous at the knot between two chords.
TridiagonalRow<Point> continuity_row(const Chord& before, const Chord& after) {
  return {before.step, 2 * (before.step + after.step), after.step,
          (after.slope - before.slope) * 6};
}

// Writes a row for the knot at the start of each chord, and returns the last chord.
Chord write_rows(std::span<const Knot> knots, Chord before, std::span<TridiagonalRow<Point>> rows) {
  for (std::size_t i = 0; i + 1 < knots.size(); ++i) {
    const Chord after = chord_between(knots[i], knots[i + 1]);
    rows[i] = continuity_row(before, after);
    before = after;
  }
  return before;
}

}  // namespace

void set_chord_parameters(std::span<Knot> knots) {
  if (knots.empty()) return;
  double parameter = knots[0].parameter = 0;
  for (std::size_t i = 1; i < knots.size(); ++i) {
    const double least = parameter * 0x1p-44 + 0x1p-200;
    parameter += std::max(length(knots[i].point - knots[i - 1].point), least);
    knots[i].parameter = parameter;
  }
}

// A given end slope acts as a chord of no length that has that slope.
void SplineSolver::solve_clamped(std::span<Knot> knots, Point start_velocity, Point end_velocity) {
  if (rows_.size() < knots.size()) rows_.resize(knots.size());
  const auto rows = std::span(rows_).first(knots.size());
  const Chord last = write_rows(knots, {0, start_velocity}, rows);
  rows.back() = continuity_row(last, {0, end_velocity});
  solve_tridiagonal(rows);
  for (std::size_t i = 0; i < rows.size(); ++i) knots[i].second_derivative = rows[i].value;
}

void SplineSolver::solve_periodic(std::span<Knot> knots) {
  if (rows_.size() < knots.size()) rows_.resize(knots.size());
  const auto rows = std::span(rows_).first(knots.size() - 1);
  write_rows(knots, chord_between(knots[knots.size() - 2], knots.back()), rows);
  solve_cyclic_tridiagonal(rows);
  for (std::size_t i = 0; i < rows.size(); ++i) knots[i].second_derivative = rows[i].value;
  knots.back().second_derivative = rows[0].value;
}

}  // namespace batten

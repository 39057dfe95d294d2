#include "spline/chord_spline.hpp"

#include <algorithm>
#include <utility>

#include "base/geometry.hpp"
#include "spline/continuity.hpp"

namespace batten::spline {
namespace {

Chord<Point> chord_between(const Knot& from, const Knot& to) {
  return Chord<Point>::between(from.parameter, from.point, to.parameter, to.point);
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

std::span<Point> SplineSolver::room_for(std::size_t unknowns) {
  if (solution_.size() < unknowns) {
    solution_.resize(unknowns);
    scratch_.resize(2 * unknowns);
  }
  return std::span(solution_).first(unknowns);
}

void SplineSolver::solve_clamped(std::span<Knot> knots, Point start_velocity, Point end_velocity) {
  Chord<Point> chord{0, start_velocity};
  const auto row_at = [&](std::size_t i) {
    const Chord<Point> before =
        std::exchange(chord, i + 1 < knots.size() ? chord_between(knots[i], knots[i + 1])
                                                  : Chord<Point>{0, end_velocity});
    return continuity_row(before, chord);
  };
  const std::span<Point> solution = room_for(knots.size());
  solve_tridiagonal(row_at, solution, std::span(scratch_));
  for (std::size_t i = 0; i < knots.size(); ++i) knots[i].second_derivative = solution[i];
}

void SplineSolver::solve_periodic(std::span<Knot> knots) {
  Chord<Point> chord = chord_between(knots[knots.size() - 2], knots.back());
  const auto row_at = [&](std::size_t i) {
    const Chord<Point> before = std::exchange(chord, chord_between(knots[i], knots[i + 1]));
    return continuity_row(before, chord);
  };
  const std::span<Point> solution = room_for(knots.size() - 1);
  solve_cyclic_tridiagonal(row_at, solution, std::span(scratch_));
  for (std::size_t i = 0; i < solution.size(); ++i) knots[i].second_derivative = solution[i];
  knots.back().second_derivative = solution[0];
}

}  // namespace batten::spline

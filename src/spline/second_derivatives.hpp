// Solves for a spline's second derivatives under any end conditions.
#pragma once

#include <utility>
#include <vector>

#include "batten/spline.hpp"
#include "spline/continuity.hpp"

namespace batten::spline {

template <typename Value>
class SecondDerivativeSolver {
 public:
  using Row = TridiagonalRow<Value>;

  SecondDerivativeSolver(std::span<const double> knots, std::span<const Value> values,
                         const SplineOptions<Value>& options)
      : knots_(knots),
        values_(values),
        last_(knots.size() - 1),
        start_(options.start),
        end_(options.end) {
    if (!options.corners.empty()) is_corner_.resize(knots.size());
    for (const std::size_t corner : options.corners) is_corner_[corner] = true;
  }

  std::vector<Value> solve() {
    std::vector<Value> second(knots_.size());
    if (start_.kind == EndKind::periodic) {
      solve_periodic(second);
    } else {
      solve_open(second);
    }
    return second;
  }

 private:
  [[nodiscard]] Chord<Value> chord(std::size_t piece) const {
    return Chord<Value>::between(knots_[piece], values_[piece], knots_[piece + 1],
                                 values_[piece + 1]);
  }

  [[nodiscard]] bool is_corner(std::size_t knot) const {
    return !is_corner_.empty() && is_corner_[knot];
  }

  // Rows are asked for in order, so each chord is worked out once.
  Row inner_row(std::size_t knot) {
    const Chord<Value> before = std::exchange(previous_, chord(knot));
    return is_corner(knot) ? Row{} : continuity_row(before, previous_);
  }

  void solve_periodic(std::vector<Value>& second) {
    if (is_corner(last_)) is_corner_[0] = true;
    std::vector<double> scratch(2 * last_);
    previous_ = chord(last_ - 1);
    solve_cyclic_tridiagonal([this](std::size_t i) { return inner_row(i); },
                             std::span(second).first(last_), std::span(scratch));
    second.back() = second.front();
  }

  // A run of one piece has no inner knot to leave out, and takes its chord's slope. Nor can both
  // ends leave out the same knot; three points then give their parabola.
  void simplify_short_runs() {
    if (start_.kind == EndKind::not_a_knot && (last_ == 1 || is_corner(1)))
      start_ = {EndKind::clamped, chord(0).slope};
    if (end_.kind == EndKind::not_a_knot && (last_ == 1 || is_corner(last_ - 1)))
      end_ = {EndKind::clamped, chord(last_ - 1).slope};
    if (start_.kind == EndKind::not_a_knot && end_.kind == EndKind::not_a_knot && last_ == 2) {
      start_ = end_ = {EndKind::curvature,
                       (chord(1).slope - chord(0).slope) * (2 / (knots_[2] - knots_[0]))};
    }
  }

  // Not-a-knot makes the second derivative linear over the two end pieces. That gives the outer
  // unknown from the next two, and takes it out of their row.
  static void fold_in_outer(double& outer, double& diagonal, double& inner) {
    diagonal += outer * (outer + inner) / inner;
    inner -= outer * outer / inner;
    outer = 0;
  }

  // Of the two equations that give the outer unknown, this takes the one that does not magnify.
  static Value outer_unknown(double outer, double inner, Value row_value, Value next,
                             Value after_next) {
    if (outer <= inner) return next + (next - after_next) * (outer / inner);
    return (row_value - next * (2 * (outer + inner)) - after_next * inner) * (1 / outer);
  }

  Row open_row(std::size_t knot) {
    if (knot == 0 || knot == last_) {
      const SplineEnd<Value>& end = knot == 0 ? start_ : end_;
      if (end.kind != EndKind::clamped)
        return {0, 1, 0, end.kind == EndKind::curvature ? end.value : Value{}};
      return knot == 0 ? continuity_row({0, end.value}, previous_)
                       : continuity_row(previous_, {0, end.value});
    }
    Row row = inner_row(knot);
    if (knot == 1 && start_.kind == EndKind::not_a_knot)
      fold_in_outer(row.below, row.diagonal, row.above);
    if (knot == last_ - 1 && end_.kind == EndKind::not_a_knot)
      fold_in_outer(row.above, row.diagonal, row.below);
    return row;
  }

  void solve_open(std::vector<Value>& second) {
    simplify_short_runs();
    std::vector<double> scratch(knots_.size());
    previous_ = chord(0);
    solve_tridiagonal([this](std::size_t i) { return open_row(i); }, std::span(second),
                      std::span(scratch));
    if (start_.kind == EndKind::not_a_knot) {
      const Row row = continuity_row(chord(0), chord(1));
      second[0] = outer_unknown(row.below, row.above, row.value, second[1], second[2]);
    }
    if (end_.kind == EndKind::not_a_knot) {
      const Row row = continuity_row(chord(last_ - 2), chord(last_ - 1));
      second[last_] =
          outer_unknown(row.above, row.below, row.value, second[last_ - 1], second[last_ - 2]);
    }
  }

  std::span<const double> knots_;
  std::span<const Value> values_;
  std::size_t last_;
  SplineEnd<Value> start_;
  SplineEnd<Value> end_;
  std::vector<bool> is_corner_;
  Chord<Value> previous_;
};

}  // namespace batten::spline

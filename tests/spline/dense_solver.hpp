// An independent spline solver: all 4n conditions on the pieces' coefficients, by dense Gaussian
// elimination with pivoting.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "batten/spline.hpp"

namespace batten::test {

using Coefficients = std::vector<std::array<double, 4>>;

inline std::vector<long double> solve_dense(std::vector<std::vector<long double>> rows) {
  const std::size_t count = rows.size();
  for (std::size_t column = 0; column < count; ++column) {
    const auto smaller = [column](const auto& a, const auto& b) {
      return std::abs(a[column]) < std::abs(b[column]);
    };
    std::swap(rows[column], *std::max_element(rows.begin() + static_cast<std::ptrdiff_t>(column),
                                              rows.end(), smaller));
    for (std::size_t row = 0; row < count; ++row) {
      const long double factor = row == column ? 0 : rows[row][column] / rows[column][column];
      for (std::size_t k = column; factor != 0 && k <= count; ++k)
        rows[row][k] -= factor * rows[column][k];
    }
  }
  std::vector<long double> solution(count);
  for (std::size_t i = 0; i < count; ++i) solution[i] = rows[i][count] / rows[i][i];
  return solution;
}

inline Coefficients dense_spline(const std::vector<double>& x, const std::vector<double>& y,
                                 const SplineOptions<double>& ends) {
  const std::size_t pieces = x.size() - 1;
  std::vector<std::vector<long double>> rows;
  const auto equation = [&](double value) { rows.emplace_back(4 * pieces + 1).back() = value; };
  // Adds a derivative of a piece, at a knot, to the last equation's left side.
  const auto term = [&](std::size_t piece, std::size_t knot, int order, int sign = 1) {
    for (int power = order; power < 4; ++power) {
      rows.back()[4 * piece + power] += sign * std::tgamma(power + 1) /
                                        std::tgamma(power - order + 1) *
                                        std::pow(x[knot] - x[piece], power - order);
    }
  };
  const auto match = [&](std::size_t piece, std::size_t knot, std::size_t other,
                         std::size_t other_knot, int order) {
    equation(0);
    term(piece, knot, order);
    term(other, other_knot, order, -1);
  };
  for (std::size_t i = 0; i < pieces; ++i) {
    for (const std::size_t knot : {i, i + 1}) {
      equation(y[knot]);
      term(i, knot, 0);
    }
    for (int order = 1; i > 0 && order <= 2; ++order) match(i - 1, i, i, i, order);
  }
  for (const bool at_start : {true, false}) {
    const SplineEnd<double>& end = at_start ? ends.start : ends.end;
    const std::size_t inner = at_start ? 1 : pieces - 1;
    if (end.kind == EndKind::periodic) {
      match(0, 0, pieces - 1, pieces, at_start ? 1 : 2);
    } else if (end.kind == EndKind::not_a_knot) {
      match(inner - 1, inner, inner, inner, 3);
    } else {
      equation(end.kind == EndKind::natural ? 0 : end.value);
      term(at_start ? 0 : pieces - 1, at_start ? 0 : pieces, end.kind == EndKind::clamped ? 1 : 2);
    }
  }
  const std::vector<long double> solution = solve_dense(rows);
  Coefficients coefficients(pieces);
  for (std::size_t i = 0; i < solution.size(); ++i)
    coefficients[i / 4][i % 4] = static_cast<double>(solution[i]);
  return coefficients;
}

}  // namespace batten::test

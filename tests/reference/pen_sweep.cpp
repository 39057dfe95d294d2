#include "reference/pen_sweep.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <utility>

namespace reference {
namespace {

using Complex = std::complex<double>;

constexpr double sweep_tolerance = 2e-4;

double cross_of(Complex a, Complex b) {
  return (std::conj(a) * b).imag();
}

struct Place {
  Complex point;
  Complex across;  // From there to one tip of the pen.
};

class Sweeper {
 public:
  explicit Sweeper(const Pen& pen) : pen_(pen), radius_(pen.width / 2) {}

  [[nodiscard]] Place place_on(const Bezier& curve, double t) const {
    Bezier steps;
    for (std::size_t i = 1; i < curve.size(); ++i)
      steps.push_back({curve[i].x - curve[i - 1].x, curve[i].y - curve[i - 1].y});
    const Vec point = point_at(curve, t);
    const Vec velocity = point_at(steps, std::clamp(t, 1e-9, 1 - 1e-9));
    return {{point.x, point.y}, std::polar(radius_, std::atan2(-velocity.x, velocity.y))};
  }

  void add_curve(const Bezier& curve, double from, double to) {
    const Place a = place_on(curve, from);
    const Place b = place_on(curve, to);
    const Place middle = place_on(curve, (from + to) / 2);
    const double turn =
        std::abs(std::arg(middle.across / a.across)) + std::abs(std::arg(b.across / middle.across));
    if ((std::abs(b.point - a.point) + radius_ * turn) * turn > 8 * sweep_tolerance &&
        to - from > 1e-7) {
      add_curve(curve, from, (from + to) / 2);
      return add_curve(curve, (from + to) / 2, to);
    }
    if (turn > 1) return add_disc(a.point);  // A cusp.
    const double share = cross_of(b.point - a.point, b.across) / cross_of(a.across, b.across);
    if (!(std::abs(share) < 1))
      return add_piece(
          {a.point - a.across, a.point + a.across, b.point + b.across, b.point - b.across});
    const Complex pivot = a.point + a.across * share;
    for (const double side : {-1.0, 1.0})
      add_piece({pivot, a.point + a.across * side, b.point + b.across * side});
  }

  void add_join(const Place& before, const Place& after) {
    if (pen_.round) return add_disc(before.point);
    const double turn = std::arg(after.across / before.across);
    const double side = turn > 0 ? 1 : -1;
    const double miter = 1 / std::cos(turn / 2);
    std::vector<Complex> corners{before.point + after.across * side, before.point,
                                 before.point + before.across * side};
    if (miter <= pen_.miter_limit)
      corners.push_back(before.point + before.across * std::polar(miter, turn / 2) * side);
    add_piece(corners);
  }

  void add_disc(Complex center) {
    const int sides =
        8 + static_cast<int>(std::numbers::pi * std::sqrt(radius_ / (2 * sweep_tolerance)));
    std::vector<Complex> corners;
    corners.reserve(sides);
    for (int i = 0; i < sides; ++i)
      corners.push_back(center + std::polar(radius_, 2 * std::numbers::pi * i / sides));
    add_piece(corners);
  }

  // An edge that runs straight back along the one before it cancels with it. That changes no
  // winding number, and spares the filler most of the sides that pieces share.
  Shape finish() {
    std::multimap<std::pair<double, double>, Bezier*> by_start;
    for (Bezier& edge : shape_) by_start.emplace(std::pair{edge[0].x, edge[0].y}, &edge);
    const auto step_of = [](const Bezier& e) { return Complex(e[1].x - e[0].x, e[1].y - e[0].y); };
    for (Bezier& edge : shape_) {
      const auto [first, last] = by_start.equal_range({edge[1].x, edge[1].y});
      const auto back = std::find_if(first, last, [&](const auto& entry) {
        const Complex turn = std::conj(step_of(edge)) * step_of(*entry.second);
        return turn.real() < 0 && std::abs(turn.imag()) < -1e-8 * turn.real();
      });
      if (back == last) continue;
      Bezier& next = *back->second;
      edge[1] = std::exchange(next[1], next[0]);
    }
    return std::move(shape_);
  }

 private:
  void add_piece(std::vector<Complex> corners) {
    double area = 0;
    for (std::size_t i = 2; i < corners.size(); ++i)
      area += cross_of(corners[i - 1] - corners[0], corners[i] - corners[0]);
    if (area < 0) std::reverse(corners.begin(), corners.end());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Complex next = corners[(i + 1) % corners.size()];
      shape_.push_back({{corners[i].real(), corners[i].imag()}, {next.real(), next.imag()}});
    }
  }

  Pen pen_;
  double radius_;
  Shape shape_;
};

}  // namespace

Shape pen_sweep(const std::vector<Bezier>& contour, bool closed, const Pen& pen) {
  Sweeper sweeper(pen);
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const int parts = contour[i].size() == 2 ? 1 : 16;
    for (int part = 0; part < parts; ++part)
      sweeper.add_curve(contour[i], 1.0 * part / parts, (part + 1.0) / parts);
    if (closed || i + 1 < contour.size()) {
      sweeper.add_join(sweeper.place_on(contour[i], 1),
                       sweeper.place_on(contour[(i + 1) % contour.size()], 0));
    }
  }
  if (pen.round && !closed) {
    sweeper.add_disc(sweeper.place_on(contour.front(), 0).point);
    sweeper.add_disc(sweeper.place_on(contour.back(), 1).point);
  }
  return sweeper.finish();
}

}  // namespace reference

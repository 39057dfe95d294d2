#pragma once

#include <vector>

#include "batten/spline.hpp"

namespace batten::spline {

/// The one polynomial through all the knots, in the barycentric form, which is stable.
class Polynomial {
 public:
  explicit Polynomial(const Curve& curve) : curve_(curve) {
    const double scale = 4 / (curve.knots().back() - curve.knots().front());
    for (const double knot : curve.knots()) {
      double product = 1;
      for (const double other : curve.knots())
        product *= other == knot ? 1 : (knot - other) * scale;
      weights_.push_back(1 / product);
    }
  }

  [[nodiscard]] Point at(double t) const {
    Point sum;
    double total = 0;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
      if (t == curve_.knots()[i]) return curve_.values()[i];
      const double weight = weights_[i] / (t - curve_.knots()[i]);
      sum = sum + curve_.values()[i] * weight;
      total += weight;
    }
    return sum * (1 / total);
  }

 private:
  const Curve& curve_;
  std::vector<double> weights_;
};

}  // namespace batten::spline

// The curves are halved until they are flat. The plane is then cut into horizontal slabs at every
// vertex, pixel row and crossing, so that within a slab the ink is a row of trapezoids.

#include "reference/exact_coverage.hpp"

#include <algorithm>
#include <cmath>

namespace reference {
namespace {

constexpr double flatness = 4e-5;

Vec between(Vec a, Vec b, double t) {
  return {a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

struct Edge {
  Vec top;
  Vec bottom;
  int direction;
  std::size_t shape;

  [[nodiscard]] double x_at(double y) const {
    return top.x + (bottom.x - top.x) * ((y - top.y) / (bottom.y - top.y));
  }
};

class Filler {
 public:
  Filler(int width, int height, std::size_t shape_count, Rule rule)
      : width_(width), height_(height), rule_(rule), windings_(shape_count) {
    steps_.resize(static_cast<std::size_t>(width + 1) * static_cast<std::size_t>(height));
  }

  void add_curve(const std::array<Vec, 4>& p, std::size_t shape) {
    const auto [left, right] = std::minmax({p[0].x, p[1].x, p[2].x, p[3].x});
    const auto [top, bottom] = std::minmax({p[0].y, p[1].y, p[2].y, p[3].y});
    const auto bend = [&](std::size_t i) {
      return std::abs(p[i].x - 2 * p[i + 1].x + p[i + 2].x) +
             std::abs(p[i].y - 2 * p[i + 1].y + p[i + 2].y);
    };
    if (right < 0 || left > width_ || bottom < 0 || top > height_ ||
        std::max(bend(0), bend(1)) < flatness) {
      add_line(p[0], p[3], shape);
      return;
    }
    const Vec a = between(p[0], p[1], 0.5);
    const Vec b = between(p[1], p[2], 0.5);
    const Vec c = between(p[2], p[3], 0.5);
    const Vec middle = between(between(a, b, 0.5), between(b, c, 0.5), 0.5);
    add_curve({p[0], a, between(a, b, 0.5), middle}, shape);
    add_curve({middle, between(b, c, 0.5), c, p[3]}, shape);
  }

  void add_line(Vec from, Vec to, std::size_t shape) {
    if (from.y < to.y) edges_.push_back({from, to, 1, shape});
    if (from.y > to.y) edges_.push_back({to, from, -1, shape});
  }

  Coverage fill() {
    std::sort(edges_.begin(), edges_.end(),
              [](const Edge& a, const Edge& b) { return a.top.y < b.top.y; });
    auto next = edges_.begin();
    for (double y = 0; y < height_;) {
      for (; next != edges_.end() && next->top.y <= y; ++next) active_.push_back(*next);
      std::erase_if(active_, [y](const Edge& edge) { return edge.bottom.y <= y; });
      double end = std::floor(y) + 1;
      if (next != edges_.end()) end = std::min(end, next->top.y);
      for (const Edge& edge : active_) end = std::min(end, edge.bottom.y);
      fill_slab(y, end);
      y = end;
    }

    Coverage coverage{width_, height_, {}};
    coverage.shares.reserve(steps_.size());
    for (int y = 0; y < height_; ++y) {
      double sum = 0;
      for (int x = 0; x < width_; ++x) coverage.shares.push_back(sum += step_at(x, y));
    }
    return coverage;
  }

 private:
  double& step_at(int x, int y) {
    return steps_[static_cast<std::size_t>(y) * static_cast<std::size_t>(width_ + 1) +
                  static_cast<std::size_t>(x)];
  }

  void fill_slab(double top, double bottom) {
    const double middle = (top + bottom) / 2;
    std::sort(active_.begin(), active_.end(),
              [middle](const Edge& a, const Edge& b) { return a.x_at(middle) < b.x_at(middle); });
    for (std::size_t i = 1; i < active_.size(); ++i) {
      const double top_gap = active_[i].x_at(top) - active_[i - 1].x_at(top);
      const double bottom_gap = active_[i].x_at(bottom) - active_[i - 1].x_at(bottom);
      if (std::min(top_gap, bottom_gap) > -1e-7 || bottom - top < 1e-7) continue;
      const double share = std::clamp(top_gap / (top_gap - bottom_gap), 1e-6, 1 - 1e-6);
      fill_slab(top, top + (bottom - top) * share);
      fill_slab(top + (bottom - top) * share, bottom);
      return;
    }

    const auto inside = [this](int winding) {
      return static_cast<int>((rule_ == Rule::non_zero ? winding : winding % 2) != 0);
    };
    int covering = 0;
    for (const Edge& edge : active_) {
      const bool was_ink = covering > 0;
      covering -= inside(windings_[edge.shape]);
      covering += inside(windings_[edge.shape] += edge.direction);
      if (was_ink != (covering > 0)) add_side(edge, top, bottom, was_ink ? -1 : 1);
    }
  }

  // Adds or removes everything to the right of the edge.
  void add_side(const Edge& edge, double top, double bottom, double sign) {
    const double low = std::min(edge.x_at(top), edge.x_at(bottom));
    const double high = std::max(edge.x_at(top), edge.x_at(bottom));
    const auto column = [this](double x) {
      return static_cast<int>(std::clamp<double>(x, 0, width_));
    };
    const auto ramp_integral = [](double u) { return u <= 0 ? 0 : u < 1 ? u * u / 2 : u - 0.5; };
    double before = 0;
    for (int x = column(low); x <= column(high + 1); ++x) {
      const double share =
          high - low < 1e-6 || x >= high
              ? std::clamp(x + 1 - high, 0.0, 1.0)
              : (ramp_integral(x + 1 - low) - ramp_integral(x + 1 - high)) / (high - low);
      step_at(x, static_cast<int>(top)) += sign * (bottom - top) * (share - before);
      before = share;
    }
  }

  int width_;
  int height_;
  Rule rule_;
  std::vector<int> windings_;
  std::vector<Edge> edges_;
  std::vector<Edge> active_;
  std::vector<double> steps_;  // From each pixel's share to the next one's.
};

template <typename Measure>
double largest(const Coverage& exact, const std::uint8_t* mask, std::ptrdiff_t stride,
               Measure measure) {
  double worst = 0;
  for (int y = 0; y < exact.height; ++y) {
    for (int x = 0; x < exact.width; ++x) {
      worst = std::max(worst, std::abs(measure(exact.at(x, y) * 255) - mask[y * stride + x]));
    }
  }
  return worst;
}

}  // namespace

Vec point_at(const Bezier& curve, double t) {
  std::array<Vec, 4> points{};
  std::copy(curve.begin(), curve.end(), points.begin());
  for (std::size_t count = curve.size(); count > 1; --count) {
    for (std::size_t i = 1; i < count; ++i) points[i - 1] = between(points[i - 1], points[i], t);
  }
  return points[0];
}

Shape mapped(Shape shape, const std::array<double, 6>& matrix) {
  const auto [a, b, c, d, e, f] = matrix;
  for (Bezier& curve : shape) {
    for (Vec& p : curve) p = {a * p.x + c * p.y + e, b * p.x + d * p.y + f};
  }
  return shape;
}

double Coverage::distance_to(const std::uint8_t* mask, std::ptrdiff_t stride) const {
  return largest(*this, mask, stride, [](double level) { return level; });
}

int Coverage::levels_off(const std::uint8_t* mask, std::ptrdiff_t stride) const {
  const auto rounded = [](double level) { return std::floor(level + 0.5); };
  return static_cast<int>(largest(*this, mask, stride, rounded));
}

Coverage exact_coverage(const std::vector<Shape>& shapes, int width, int height, Rule rule) {
  Filler filler(width, height, shapes.size(), rule);
  for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
    for (const Bezier& p : shapes[shape]) {
      if (p.size() == 2) {
        filler.add_line(p[0], p[1], shape);
      } else if (p.size() == 3) {
        filler.add_curve({p[0], between(p[0], p[1], 2.0 / 3), between(p[2], p[1], 2.0 / 3), p[2]},
                         shape);
      } else {
        filler.add_curve({p[0], p[1], p[2], p[3]}, shape);
      }
    }
  }
  return filler.fill();
}

}  // namespace reference

#pragma once

#include <cmath>

#include "support/fixtures.hpp"

namespace batten::test {

struct PathRecipe {
  double extent = 12;  // Points lie from a little before 0 to a little past this.
  double grid = 0;     // If not 0, they are rounded to multiples of it...
  double jitter = 0;   // ...and then moved by up to this.
  bool curves = true;
};

inline Path random_path(Random& random, const PathRecipe& recipe) {
  const auto point = [&] {
    Point p = random.point(-recipe.extent / 8, recipe.extent * 9 / 8);
    if (recipe.grid > 0)
      p = Point{std::round(p.x / recipe.grid), std::round(p.y / recipe.grid)} * recipe.grid;
    return p + random.point(-recipe.jitter, recipe.jitter);
  };
  PathBuilder builder;
  for (int contours = random.integer(1, 3); contours > 0; --contours) {
    builder.move_to(point());
    for (int segments = random.integer(2, recipe.curves ? 4 : 9); segments > 0; --segments) {
      const std::array p{point(), point(), point()};
      const int kind = recipe.curves ? random.integer(0, 2) : 0;
      if (kind == 0) builder.line_to(p[0]);
      if (kind == 1) builder.quad_to(p[0], p[1]);
      if (kind == 2) builder.cubic_to(p[0], p[1], p[2]);
    }
  }
  return builder.build();
}

}  // namespace batten::test

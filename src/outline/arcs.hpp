#pragma once

#include "batten/path.hpp"
#include "batten/transform.hpp"

namespace batten {

/// Adds the arc about `center` between two radii that are at most a right angle apart, within
/// `tolerance`. The pen is at its start. `transform` is applied to the result.
void add_circular_arc(PathBuilder& builder, Point center, Point from, Point to, double tolerance,
                      const Transform& transform = {});

}  // namespace batten

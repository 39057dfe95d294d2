#pragma once

#include "spline/cubic.hpp"

namespace batten {

/// Whether every point of `piece` is within `tolerance` of `source`, and the other way round. The
/// two share their ends. It may say no to a pair that is only just within.
bool stays_within(const Cubic& piece, const Cubic& source, double tolerance);

}  // namespace batten

#include "batten/transform.hpp"

#include <cmath>
#include <numbers>

namespace batten {
namespace {

// The C library's sine and cosine differ between machines in the last bit, so sum the Taylor
// series. Ten terms reach double precision up to 45 degrees.
Point unit_vector(double radians) {
  const double square = radians * radians;
  double cosine = 1;
  double sine = 1;
  for (int term = 10; term > 0; --term) {
    cosine = 1 - cosine * square / ((2 * term - 1) * 2 * term);
    sine = 1 - sine * square / ((2 * term + 1) * 2 * term);
  }
  return {cosine, sine * radians};
}

}  // namespace

Transform Transform::rotate(double degrees) {
  const double angle = std::fmod(degrees, 360);  // Exact, by the C standard.
  const double quarters = std::floor(angle / 90 + 0.5);
  Point direction = unit_vector((angle - quarters * 90) * (std::numbers::pi / 180));
  for (int turn = -4; turn < quarters; ++turn) direction = {-direction.y, direction.x};
  return {direction.x, direction.y, -direction.y, direction.x, 0, 0};
}

}  // namespace batten

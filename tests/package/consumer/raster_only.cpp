#include <batten/mask.hpp>
#include <batten/spline.hpp>

int main() {
  std::uint8_t pixel = 0;
  batten::fill_path(batten::PathBuilder().add_rect({0, 0, 1, 0.2}).build(), {&pixel, 1, 1, 1});
  return pixel == 51 && batten::Spline({0, 1}, {0, 4})(0.5) == 2 ? 0 : 1;
}

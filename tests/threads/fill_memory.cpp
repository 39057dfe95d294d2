// Fails if fill_path allocates for shapes that it has filled before, on either of its routes, or
// cannot be called once the thread's variables are gone.

#include <cstdlib>
#include <iostream>
#include <vector>

#include "batten/mask.hpp"
#include "counting_new.hpp"

namespace {

void fill_at_exit() {
  std::uint8_t level = 0;
  fill_path(batten::PathBuilder().line_to({1, 0}).line_to({0, 0.4}).build(), {&level, 1, 1, 1});
  if (level != 51) std::_Exit(1);
}

}  // namespace

int main() try {
  std::atexit(fill_at_exit);
  constexpr int side = 64;
  std::vector<std::uint8_t> pixels(std::size_t{side} * side);
  const batten::Path path = batten::PathBuilder()
                                .add_ellipse({20, 20}, {15, 10})
                                .add_rounded_rect({10, 10, 50, 40}, {5, 5})
                                .build();
  const auto allocations_to_fill = [&] {
    allocations = 0;
    for (const double scale : {0.3, 1.0, 40.0}) {
      const batten::Transform about_a_crossing = batten::Transform::translate(32, 32) *
                                                 batten::Transform::scale(scale, scale) *
                                                 batten::Transform::translate(-10, -27);
      fill_path(path, {pixels.data(), side, side, side}, {.transform = about_a_crossing});
    }
    return allocations;
  };
  const long first = allocations_to_fill();
  const long later = allocations_to_fill();
  std::cout << first << " allocations at first, and " << later << " later\n";
  return first > 0 && later == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// Fails if a canvas allocates for shapes that are smaller than those that it has drawn.

#include <iostream>
#include <random>

#include "batten/canvas.hpp"
#include "counting_new.hpp"

int main() try {
  std::mt19937 random(1);  // NOLINT(cert-*)
  const batten::StrokeStyle plain{2};
  const batten::StrokeStyle dashed{.width = 3, .dashes = {9, 4}};
  const batten::Paint shade{batten::Gradient{batten::LinearGradient{{0, 0}, {99, 99}},
                                             {{0, batten::black}, {1, batten::white}}}};
  batten::Canvas canvas(400, 400);
  const auto allocations_to_draw = [&](double size, int curves) {
    const auto point = [&] {
      return batten::Point{static_cast<double>(random()), static_cast<double>(random())} *
             (size / 0x1p32);
    };
    batten::PathBuilder builder;
    builder.move_to(point());
    for (int i = 0; i < curves; ++i) builder.cubic_to(point(), point(), point());
    const batten::Path path = builder.build();
    const batten::Path box = batten::PathBuilder().add_rect({0.5, 0.5, size, size}).build();
    allocations = 0;
    canvas.fill(box, shade);
    canvas.stroke(path, {}, plain);
    canvas.save();
    canvas.clip(path);
    canvas.save_layer(0.5);
    canvas.stroke(path, shade, dashed);
    canvas.fill(path, {}, batten::FillRule::even_odd);
    canvas.restore();
    canvas.restore();
    return allocations;
  };
  // The first is too intricate for a stamp, and the second is not.
  const long first = allocations_to_draw(400, 40) + allocations_to_draw(300, 9);
  long later = 0;
  for (int i = 0; i < 200; ++i) later += allocations_to_draw(5 + i, 3);
  std::cout << first << " allocations for the first shapes, and " << later << " for the others\n";
  return first > 0 && later == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

// Needs only batten::canvas, and so loads no FreeType, HarfBuzz or ICU.
#include <batten/canvas.hpp>
#include <batten/png.hpp>

int main() {
  batten::Canvas canvas(200, 120);
  const batten::Path ellipse = batten::PathBuilder().add_ellipse({100, 60}, {90, 50}).build();
  canvas.fill(ellipse, {batten::Color{0, 128, 128}});
  batten::write_png(canvas.image(), "shape.png");
}

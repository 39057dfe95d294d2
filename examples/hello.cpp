#include <batten/batten.hpp>

int main() {
  const batten::Font font = batten::Font::built_in();  // Or batten::Font("MyFont.otf").
  const batten::Image image = batten::render_text(font, "Hello, world", {.size = 96});
  batten::write_png(image, "hello.png");
}

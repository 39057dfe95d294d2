#include <batten/batten.h>
#include <batten/canvas.hpp>
#include <batten/png.hpp>

int main() {
  batten::Canvas canvas(2, 1, batten::PixelFormat::gray);
  canvas.fill(batten::PathBuilder().add_rect({0, 0, 1.2, 1}).build(), {batten::white});
  batten::write_png(canvas.image(), "canvas_only.png");
  const batten::Image read = batten::read_png("canvas_only.png");
  const batten_view view{const_cast<std::uint8_t*>(read.row(0)), 2, 1, 2, BATTEN_FORMAT_GRAY};
  const bool is_written = batten_view_write_png(&view, "from_c.png") == BATTEN_OK;
  return is_written && read.row(0)[0] == 255 && read.row(0)[1] == 51 ? 0 : 1;
}

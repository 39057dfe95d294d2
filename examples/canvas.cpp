#include <batten/batten.hpp>

int main() {
  using namespace batten;
  Canvas canvas(480, 200);
  canvas.clear(white);

  const std::vector<Point> points{{40, 110}, {130, 30},  {260, 60},
                                  {430, 40}, {400, 170}, {200, 150}};
  const Path blob = PathBuilder()
                        .add_segments(curve_through(points, {.closed = true}).to_beziers(), true)
                        .build();
  const Gradient sea{LinearGradient{{40, 0}, {430, 0}}, {{0, {0, 96, 223}}, {1, {27, 170, 120}}}};
  canvas.fill(blob, {sea});
  canvas.stroke(blob, {black, 0.7}, {.width = 4, .cap = LineCap::round, .dashes = {1, 10}});

  canvas.transform(Transform::translate(130, 130));
  draw_layout(canvas, layout_text(Font::built_in(), "Canvas"), {white});
  write_png(canvas.image(), "canvas.png");
}

#pragma once

#include <memory>
#include <vector>

#include "batten/image.hpp"
#include "batten/point.hpp"
#include "batten/rect.hpp"

namespace bench {

enum class Form { rectangle, circle, polygon, cubics, chart };
enum class Action { fill, shade, stroke };

inline constexpr double pen_width = 2;

/// One contour, closed unless it is a chart. Each library makes its own path of it as it draws.
struct Sketch {
  Form form = Form::rectangle;
  batten::Rect box{};  // Of a rectangle or a circle; a gradient runs along its diagonal.
  std::vector<batten::Point> points{};  // Corners, or a start and three more for each cubic.
  batten::Color color{};
};

inline constexpr batten::Color gradient_end{20, 160, 240, 200};

/// Draws on premultiplied BGRA pixels, by the non-zero rule and with miter joins.
class ShapeContender {
 public:
  ShapeContender() = default;
  ShapeContender(const ShapeContender&) = delete;
  ShapeContender& operator=(const ShapeContender&) = delete;
  virtual ~ShapeContender() = default;

  virtual void draw(const Sketch& sketch, Action action) = 0;
};

std::unique_ptr<ShapeContender> make_batten_shapes(const batten::ImageView& target);
std::unique_ptr<ShapeContender> make_cairo_shapes(const batten::ImageView& target);
std::unique_ptr<ShapeContender> make_agg_shapes(const batten::ImageView& target);
/// Only where BATTEN_HAS_BLEND2D is 1.
std::unique_ptr<ShapeContender> make_blend2d_shapes(const batten::ImageView& target);

/// The parts of `tools/bench shapes`.
void run_shape_cells(double seconds_for_each, bool with_errors);
void run_images_clips_and_layers();
void run_drawings();

}  // namespace bench

#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "batten/canvas.hpp"

namespace batten {

/// Calls to a Canvas, kept to be made later. SVG documents and colour glyphs are read into these,
/// so that all checking is done, and all references resolved, before anything is drawn.
class Picture {
 public:
  void fill(Path path, Paint paint, FillRule rule = FillRule::non_zero);
  void stroke(Path path, Paint paint, StrokeStyle style);
  void paint(Paint paint);
  void draw_image(std::shared_ptr<const Image> image);
  void append(Picture more);

  // Each of these applies to all that the picture holds so far.
  void transform(const Transform& transform);
  void clip(Path path, FillRule rule = FillRule::non_zero);
  void make_layer(double opacity = 1, BlendMode mode = BlendMode::source_over);

  [[nodiscard]] bool empty() const { return steps_.empty(); }

  /// Throws `limit_exceeded`, naming `subject`, once it has done more than `max_work`, in pixels.
  void draw(Canvas& canvas, double max_work, const std::string& subject) const;

 private:
  struct Fill {
    Path path;
    Paint paint;
    FillRule rule;
  };
  struct Stroke {
    Path path;
    Paint paint;
    StrokeStyle style;
  };
  struct Clip {
    Path path;
    FillRule rule;
  };
  struct Layer {
    double opacity;
    BlendMode mode;
  };
  struct Group {
    std::variant<Transform, Clip, Layer> effect;
    std::shared_ptr<const Picture> content;
  };
  using Step = std::variant<Fill, Stroke, Paint, std::shared_ptr<const Image>, Group>;
  class Player;

  void wrap(std::variant<Transform, Clip, Layer> effect);
  Paint* only_paint();

  std::vector<Step> steps_;
};

}  // namespace batten

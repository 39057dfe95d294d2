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
  using SharedPath = std::shared_ptr<const Path>;

  // A shape that is not `antialiased` covers just the pixels whose centres it covers.
  void fill(Path path, Paint paint, FillRule rule = FillRule::non_zero, bool antialiased = true);
  void fill(SharedPath path, Paint paint, FillRule rule, bool antialiased);
  void stroke(SharedPath path, Paint paint, StrokeStyle style, bool antialiased = true);
  void paint(Paint paint);
  void draw_image(std::shared_ptr<const Image> image);
  void append(Picture more);

  // Each of these applies to all that the picture holds so far.
  void transform(const Transform& transform);
  void clip(Path path, FillRule rule = FillRule::non_zero, bool antialiased = true);
  /// A clip that, while it is upright, takes nothing from a shape that ends along its side.
  void crop(const Rect& rect);
  void make_layer(double opacity = 1, BlendMode mode = BlendMode::source_over);

  [[nodiscard]] bool empty() const { return steps_.empty(); }

  /// Throws `limit_exceeded`, naming `subject`, once it has done more than `max_work`, in pixels.
  void draw(Canvas& canvas, double max_work, const std::string& subject) const;

 private:
  struct Fill {
    SharedPath path;
    Paint paint;
    FillRule rule;
    bool antialiased;
  };
  struct Stroke {
    SharedPath path;
    Paint paint;
    StrokeStyle style;
    bool antialiased;
  };
  struct Clip {
    Path path;
    FillRule rule;
    bool antialiased;
  };
  struct Layer {
    double opacity;
    BlendMode mode;
  };
  using Effect = std::variant<Transform, Clip, Rect, Layer>;
  struct Group {
    Effect effect;
    std::shared_ptr<const Picture> content;
  };
  using Step = std::variant<Fill, Stroke, Paint, std::shared_ptr<const Image>, Group>;
  class Player;

  void wrap(Effect effect);
  Paint* only_paint();

  std::vector<Step> steps_;
};

}  // namespace batten

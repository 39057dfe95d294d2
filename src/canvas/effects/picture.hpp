#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/geometry.hpp"
#include "batten/canvas.hpp"
#include "canvas/effects/glyph_run.hpp"

namespace batten::canvas {

struct Filter;
struct Pattern;

/// Far enough out to hold any drawing, and near enough that a transform leaves it finite.
inline constexpr Rect everywhere{-1e60, -1e60, 1e60, 1e60};

/// What a shape is painted with.
struct Brush {
  Paint paint{};
  std::shared_ptr<const Pattern> pattern{};  // In place of the paint's source.
  /// If it is not 0, the paint lies in the coordinates that a picture around it marked so.
  std::size_t frame = 0;
};

/// Calls to a Canvas, kept to be made later. SVG documents and colour glyphs are read into these,
/// so that all checking is done, and all references resolved, before anything is drawn.
class Picture {
 public:
  using SharedPath = std::shared_ptr<const Path>;

  struct PaintedShape {
    SharedPath path;
    Brush brush{};
    std::optional<StrokeStyle> stroke{};  // Or else it is filled.
    FillRule rule = FillRule::non_zero;
    bool antialiased = true;    // Or else it covers just the pixels whose centres it covers.
    bool scales_stroke = true;  // Or else the pen is in the units that the whole is drawn in.
    std::shared_ptr<const GlyphRun> glyphs{};  // In place of the path. Its stroke has no dashes.
  };

  struct SharedClip {
    SharedPath path;
    Rect bounds{};  // Of its controls.
    FillRule rule = FillRule::non_zero;
    bool antialiased = true;
  };

  enum class MaskKind { alpha, luminance, linear_luminance };

  void add(PaintedShape shape);
  void fill(Path path, Paint paint, FillRule rule = FillRule::non_zero, bool antialiased = true);
  void paint(Paint paint);
  /// Enlarged, its pixels are squares if it `is_crisp`.
  void draw_image(std::shared_ptr<const Image> image, bool is_crisp = false);
  void append(Picture more);

  // Each of these applies to all that the picture holds so far.
  void transform(const Transform& transform);
  void clip(Path path, FillRule rule = FillRule::non_zero, bool antialiased = true);
  /// The same with a path that many pictures share. A canvas keeps its mask from one to the next.
  void clip(const SharedClip& clip, const Transform& transform);
  /// Says that nothing outside the rectangle matters, which spares drawing it.
  void confine(const Rect& rect);
  /// A clip that, while it is upright, takes nothing from a shape that ends along its side.
  void crop(const Rect& rect);
  void make_layer(double opacity = 1, BlendMode mode = BlendMode::source_over);
  void mask(Picture mask, MaskKind kind);
  void filter(Filter filter);
  /// Gives its coordinates a number, for brushes within it.
  void mark_frame(std::size_t frame);
  /// Makes it one step, so that copies of it are cheap.
  void share();

  [[nodiscard]] bool empty() const { return steps_.empty(); }
  /// Holds all its ink, and perhaps more; `no_bounds` if it has none.
  [[nodiscard]] const Rect& reach() const { return reach_; }
  /// About how many segments drawing it goes through, with each shared part as often as it is used.
  [[nodiscard]] std::size_t weight() const { return weight_; }

  /// Throws `limit_exceeded`, naming `subject`, once it has done more than `max_work`, in pixels.
  void draw(Canvas& canvas, double max_work, const std::string& subject) const;

 private:
  struct Bitmap {
    std::shared_ptr<const Image> image;
    bool is_crisp;
  };
  struct Clip {
    SharedClip shape;
    Transform transform{};  // Of its path.
  };
  struct Window {
    Rect rect;
  };
  struct Layer {
    double opacity;
    BlendMode mode;
  };
  struct Mask {
    std::shared_ptr<const Picture> picture;
    MaskKind kind;
  };
  struct Frame {
    std::size_t number;
  };
  using Effect = std::variant<Transform, Clip, Window, Rect, Layer, Mask,
                              std::shared_ptr<const Filter>, Frame>;
  struct Group {
    Effect effect;
    std::shared_ptr<const Picture> content;
  };
  using Step = std::variant<PaintedShape, Paint, Bitmap, Group>;
  class Player;

  void add_step(Step step, const Rect& reach, std::size_t weight);
  void wrap(Effect effect, const Rect& reach, std::size_t weight = 0);

  std::vector<Step> steps_;
  Rect reach_ = no_bounds;
  std::size_t weight_ = 0;
};

/// A picture that repeats both ways.
struct Pattern {
  Picture content;
  Rect tile{};  // The part that repeats.
  Transform transform{};
};

}  // namespace batten::canvas

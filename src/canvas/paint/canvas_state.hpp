#pragma once

#include <memory>
#include <vector>

#include "batten/canvas.hpp"
#include "canvas/paint/clip_masks.hpp"
#include "canvas/paint/shape_queue.hpp"

namespace batten {

/// What a Canvas points to: its transforms, clips and layers. The layers above draw through it too.
class CanvasState {
 public:
  CanvasState(Image own, const ImageView& target, const CanvasOptions& options);

  static CanvasState& of(Canvas& canvas) { return *canvas.state_; }

  [[nodiscard]] const Image& image() const { return own_; }
  [[nodiscard]] const auto& warning() const { return warning_; }
  [[nodiscard]] Rasterizer* rasterizer() const { return rasterizer_; }
  [[nodiscard]] int threads() const { return threads_; }
  [[nodiscard]] Transform& transform() { return frames_.back().placement.transform; }
  [[nodiscard]] const PixelRect& clip_box() const { return frames_.back().placement.clip_box; }
  [[nodiscard]] std::optional<Rect>& crop() { return frames_.back().placement.crop; }
  /// A measure of the work done so far, in pixels touched, for callers that limit it.
  [[nodiscard]] double work() const { return work_; }

  void save();
  void save_layer(double opacity, BlendMode mode);
  /// Changes a layer's premultiplied pixels, of which those outside the box are clear. It returns
  /// the same for the result.
  using LayerEffect =
      std::function<PixelRect(const canvas::Plane<std::uint8_t>& pixels, const PixelRect& painted)>;
  /// A layer over `reach`, which may go past the clip, and goes through `effect` before it is
  /// painted.
  void save_layer(double opacity, BlendMode mode, const PixelRect& reach, LayerEffect effect);
  void restore();
  /// Drops the saves past the first `depth`, and their layers unpainted.
  void abandon_to(std::size_t depth) noexcept;
  [[nodiscard]] std::size_t depth() const { return frames_.size(); }

  /// To the pixels that `bounds` touches.
  void narrow_clip_box(const Rect& bounds) {
    frames_.back().placement.clip_box = pixels_touched(bounds, clip_box());
  }
  void clip(const canvas::Shape& shape);

  void fill(const canvas::Shape& shape, const Paint& paint);
  /// The same, but perhaps not until the next `flush`, which the shape and the paint must outlive.
  void fill_soon(const canvas::Shape& shape, const Paint& paint);
  void flush();
  void drop_unpainted() noexcept { queue_.clear(); }

  /// Gives a sink the coverage of some pixels.
  using CoverageSource = std::function<void(const PixelRect&, const raster::RunSink&)>;
  /// Paints coverage that the caller draws, such as a text's. `bounds` is in the canvas's pixels.
  void fill_coverage(const Rect& bounds, const Paint& paint, const CoverageSource& draw);
  void paint(const Paint& paint);
  /// Fills a shape from a source, which `make` gives for the pixels that the shape may cover, and
  /// for whether the surface has blue first.
  void fill(const canvas::Shape& shape, double opacity,
            const std::function<canvas::Source(const PixelRect&, bool)>& make);
  /// Only the image's first `size` pixels are drawn. Enlarged, they are squares if `is_crisp`.
  void draw_image(const ConstImageView& image, PixelSize size, double opacity, BlendMode mode,
                  bool is_crisp = false);
  [[nodiscard]] bool shares_pixels_with(const ConstImageView& image) const;
  void add_work(double pixels) { work_ += pixels; }

 private:
  struct Layer {
    Image memory;  // With room for the box, as premultiplied RGBA.
    PixelRect box{};
    PixelRect painted{};
    double opacity = 1;
    BlendMode mode = BlendMode::source_over;
    LayerEffect effect{};
    // A very large layer starts with an empty box, and grows within this as it is drawn on.
    std::optional<PixelRect> limit{};
    int spread = 0;  // How far its effect carries paint.

    canvas::Plane<std::uint8_t> pixels() {
      return {memory.row(0), std::ptrdiff_t{4} * box.width, box};
    }
  };

  struct Frame {
    canvas::Placement placement{};
    canvas::Plane<const std::uint8_t> clip_mask{};  // Without bytes if the box is all of the clip.
    std::size_t masks_in_use = 0;
    bool began_layer = false;
    std::uint64_t mask_serial = 0;
  };

  [[nodiscard]] canvas::Surface surface();
  [[nodiscard]] canvas::Painter painter_for(const Paint& paint);
  template <typename Draw>
  void note_outcome_of(const Draw& draw);
  void note(const canvas::ShapeQueue::Outcome& outcome);
  void paint_prepared(const canvas::Painter& painter, const PixelRect& box,
                      double work_for_a_pixel);
  void paint_box(const canvas::Painter& painter, const PixelRect& box);
  void reserve_memory(double bytes) const;
  [[nodiscard]] bool is_on_growing_layer() const {
    return !layers_.empty() && layers_.back().limit;
  }
  void make_room_for(const PixelRect& box);
  canvas::ClipMask& draw_clip_mask(const canvas::Shape& shape);

  Image own_;
  ImageView target_;
  int threads_;
  std::function<void(const std::string&)> warning_;
  Rasterizer* rasterizer_;
  std::vector<Frame> frames_;
  std::vector<Layer> layers_;
  std::vector<Image> spare_layers_;  // All zero.
  canvas::ClipMasks masks_;
  canvas::ShapeQueue queue_;
  std::vector<canvas::RampPiece> ramp_;
  double work_ = 0;
};

}  // namespace batten

namespace batten::canvas {

/// A save that is undone even if drawing throws, so that the caller's canvas keeps its state.
class SavedState {
 public:
  explicit SavedState(CanvasState& state) : state_(state), depth_(state.depth()) { state.save(); }
  SavedState(CanvasState& state, double opacity, BlendMode mode)
      : state_(state), depth_(state.depth()) {
    state.save_layer(opacity, mode);
  }
  SavedState(const SavedState&) = delete;
  SavedState& operator=(const SavedState&) = delete;
  ~SavedState() { state_.abandon_to(depth_); }

  void restore() const { state_.restore(); }

 private:
  CanvasState& state_;
  std::size_t depth_;
};

}  // namespace batten::canvas

#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "batten/canvas.hpp"
#include "paint/shader.hpp"
#include "raster/scene.hpp"

namespace batten {

/// What a Canvas points to. The layers above draw scenes of their own through it.
class CanvasState {
 public:
  CanvasState(Image own, const ImageView& target, const CanvasOptions& options);

  static CanvasState& of(Canvas& canvas) { return *canvas.state_; }

  [[nodiscard]] const Image& image() const { return own_; }
  [[nodiscard]] Transform& transform() { return frames_.back().transform; }
  [[nodiscard]] const auto& warning() const { return warning_; }
  /// Nothing outside this can be painted.
  [[nodiscard]] const PixelRect& clip_box() const { return frames_.back().clip_box; }
  /// A measure of the work done so far, in pixels touched, for callers that limit it.
  [[nodiscard]] double work() const { return work_; }

  void save();
  void save_layer(double opacity, BlendMode mode);
  void restore();
  /// Drops the saves past the first `depth`, and their layers unpainted.
  void abandon_to(std::size_t depth) noexcept;
  [[nodiscard]] std::size_t depth() const { return frames_.size(); }
  /// To the pixels that `bounds` touches.
  void narrow_clip_box(const Rect& bounds) {
    frames_.back().clip_box = pixels_touched(bounds, clip_box());
  }
  /// Fills are cut off outside this, in the canvas's pixels, where its sides run through pixels.
  [[nodiscard]] std::optional<Rect>& crop() { return frames_.back().crop; }
  /// Whether a path covers part of a pixel, or just the pixels whose centres it covers.
  void set_antialiased(bool antialiased) { frames_.back().antialiased = antialiased; }
  /// The scenes are in the canvas's pixels.
  void clip(const Scene& scene);
  void fill(const Scene& scene, const Shader& shader, BlendMode mode);
  void paint(const PixelRect& box, const Shader& shader, BlendMode mode);

  [[nodiscard]] Scene scene_of(const Path& path, FillRule rule);

 private:
  struct Layer {
    Image pixels;  // Premultiplied, as large as the clip box that it began under.
    PixelRect box{};
    PixelRect painted{};
    double opacity = 1;
    BlendMode mode = BlendMode::source_over;
  };

  struct ClipMask {
    Image coverage;
    PixelRect box{};
  };

  struct Frame {
    Transform transform{};
    PixelRect clip_box{};
    std::shared_ptr<const ClipMask> clip_mask{};  // Null if the box is all of the clip.
    bool began_layer = false;
    std::optional<Rect> crop{};
    bool antialiased = true;
  };

  void note_painted(const PixelRect& box);
  void blend_tile(const Tile& tile, const Shader& shader, BlendMode mode);
  void apply_clip(int x, int y, std::span<std::uint8_t> coverage) const;
  void reserve_memory(const PixelRect& box, int bytes_per_pixel) const;

  Image own_;
  ImageView target_;
  int threads_;
  std::function<void(const std::string&)> warning_;
  std::vector<Frame> frames_;
  std::vector<Layer> layers_;
  Image spare_layer_;  // All zero.
  double work_ = 0;
};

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

}  // namespace batten

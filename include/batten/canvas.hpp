#pragma once

#include <functional>
#include <memory>
#include <string>

#include "batten/export.h"
#include "batten/image.hpp"
#include "batten/paint.hpp"
#include "batten/path.hpp"
#include "batten/stroke.hpp"

namespace batten {

class CanvasState;
class Rasterizer;

/// How a canvas does its work.
struct CanvasOptions {
  int threads = 1;  ///< 0 for one on each core. It never changes a pixel.
  /// Told of anything in a font that `draw_layout` cannot draw as it is meant.
  std::function<void(const std::string&)> warning{};
  /// Keeps what `draw_layout` prepares, and must outlive the canvas. By default, one that belongs
  /// to the calling thread.
  Rasterizer* rasterizer = nullptr;
};

/// Paints shapes on pixels. Every operation changes only what its shape and the clip cover. It
/// serves one thread at a time.
class Canvas {
 public:
  /// Paints on an image of its own, whose bytes start as zero.
  BATTEN_CXX_API Canvas(int width, int height, PixelFormat format = PixelFormat::rgba,
                        const CanvasOptions& options = {});
  /// Paints on the caller's pixels, which must outlive it.
  BATTEN_CXX_API explicit Canvas(const ImageView& target, const CanvasOptions& options = {});
  /// @{
  /// It can be moved, but not copied.
  BATTEN_CXX_API Canvas(Canvas&& other) noexcept;
  BATTEN_CXX_API Canvas& operator=(Canvas&& other) noexcept;
  BATTEN_CXX_API ~Canvas();
  /// @}

  /// Its own image; empty if the pixels are the caller's.
  [[nodiscard]] BATTEN_CXX_API const Image& image() const;

  /// Remembers the transform and the clip until the matching `restore`.
  BATTEN_CXX_API void save();
  /// As `save`, and what follows is drawn on a clear layer, which `restore` paints as one. With a
  /// mode such as `destination_in`, the layer's clear parts count too, throughout the clip.
  BATTEN_CXX_API void save_layer(double opacity = 1, BlendMode mode = BlendMode::source_over);
  /// As `save_layer`, and `restore` first blurs the layer, nearly as a Gaussian with this standard
  /// deviation would. That is scaled by the transform, and may come to 1,000 pixels.
  BATTEN_CXX_API void save_blurred_layer(double deviation, double opacity = 1,
                                         BlendMode mode = BlendMode::source_over);
  /// Ends the latest `save`, `save_layer` or `save_blurred_layer`.
  BATTEN_CXX_API void restore();

  /// Applies to what follows, before the transforms given earlier.
  BATTEN_CXX_API void transform(const Transform& transform);
  /// Narrows the clip to the path, with antialiased edges.
  BATTEN_CXX_API void clip(const Path& path, FillRule rule = FillRule::non_zero);

  /// Sets every pixel within the clip.
  BATTEN_CXX_API void clear(Color color);
  /// Paints everything within the clip.
  BATTEN_CXX_API void paint(const Paint& paint);
  /// Paints what the path covers.
  BATTEN_CXX_API void fill(const Path& path, const Paint& paint,
                           FillRule rule = FillRule::non_zero);
  /// Paints what a pen sweeps along the path, once, however it overlaps itself.
  BATTEN_CXX_API void stroke(const Path& path, const Paint& paint, const StrokeStyle& style = {});
  /// @{
  /// Draws an image with its pixels as unit squares from (0, 0), filtered to suit the transform.
  BATTEN_CXX_API void draw_image(const Image& image, double opacity = 1,
                                 BlendMode mode = BlendMode::source_over);
  BATTEN_CXX_API void draw_image(const ConstImageView& image, double opacity = 1,
                                 BlendMode mode = BlendMode::source_over);
  /// @}

 private:
  friend class CanvasState;
  std::unique_ptr<CanvasState> state_;
};

}  // namespace batten

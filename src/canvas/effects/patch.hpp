#pragma once

#include "batten/image.hpp"
#include "canvas/kernel/paint_kernels.hpp"

namespace batten::canvas {

/// Premultiplied pixels over a box, outside which all is clear. A filter's steps pass these on.
class Patch {
 public:
  Patch() = default;
  /// All clear.
  explicit Patch(const PixelRect& box);

  [[nodiscard]] const PixelRect& box() const { return box_; }
  /// It has a few more rows than the box.
  [[nodiscard]] const Image& image() const { return image_; }
  [[nodiscard]] ImageView view() {
    return {image_.row(0), box_.width, box_.height, image_.stride(), image_.format()};
  }
  [[nodiscard]] Plane<std::uint8_t> plane() { return {image_.row(0), image_.stride(), box_}; }

  /// The same picture over another box.
  [[nodiscard]] Patch over(const PixelRect& box) const;
  void move_by(int x, int y) { box_ = {box_.x + x, box_.y + y, box_.width, box_.height}; }

  void fill(Color color);
  void transform_colors(const ColorMatrix& matrix, int threads);
  /// The same on the light that sRGB levels stand for, which is not rounded to 8 bits on the way.
  void transform_light(const ColorMatrix& matrix, int threads);
  /// From sRGB levels to amounts of light, or back.
  void convert(bool to_linear, int threads);
  /// With `first`, which has the same box, as the combination's first or the mode's source.
  void combine(const Patch& first, const Combination& how, int threads);
  void blend(const Patch& first, BlendMode mode, int threads);

 private:
  template <typename Change>
  void for_each_part(int threads, const Change& change);

  PixelRect box_{};
  Image image_;
};

}  // namespace batten::canvas

#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "batten/paint.hpp"
#include "raster/kernel/kernels.hpp"

namespace batten::canvas {

class TileSums;

/// How a surface keeps its pixels. The order of the colours is the source's concern.
enum class Storage { gray, rgb, straight, premultiplied };

/// A stretch of a gradient over which each channel is linear. Levels are from 0.5 to 255.5, so that
/// truncation rounds them.
struct RampPiece {
  float start = 0;
  std::array<float, 4> level{};
  std::array<float, 4> slope{};
};

/// What gives each pixel its colour. A colour is four bytes, in the surface's order and alpha last.
struct Source {
  enum class Kind {
    solid,
    linear,  // The offset is x.
    round,   // It is the distance from the origin.
    cone,
    sweep,
    shifted_image,  // Whose pixels fall on the surface's.
    filtered_image,
    tiled_image,  // Premultiplied, and repeated both ways.
    summed_tile,  // The same, but finer than the surface's pixels.
  };

  Kind kind = Kind::solid;
  bool premultiplied = false;  // Of the colours that it gives.
  std::uint32_t color = 0;
  Transform from_pixels{};

  // Gradients. Offsets are kept between the first piece's start and `ramp_end`.
  Extend extend = Extend::pad;
  std::span<const RampPiece> ramp{};
  float ramp_end = 1;
  double travel = 0;  // Of a cone's centre, from the origin along x.
  double start = 0;   // A cone's radius, or a sweep's angle, at offset 0...
  double growth = 0;  // ...and how much more that is at 1.

  // Images.
  const std::uint8_t* pixels = nullptr;
  int width = 0;
  int height = 0;
  int stride = 0;
  int bytes_per_pixel = 4;
  bool is_stored_premultiplied = false;
  bool swaps_red_and_blue = false;
  Point reach{};  // Half the sides of the box that a pixel is the mean of.
  const TileSums* sums = nullptr;
};

/// A block of bytes that lies over `box` of the canvas.
template <typename Byte>
struct Plane {
  Byte* bytes = nullptr;
  std::ptrdiff_t stride = 0;
  PixelRect box{};

  [[nodiscard]] Byte* at(int x, int y, int bytes_per_pixel) const {
    return bytes + (y - box.y) * stride + std::ptrdiff_t{x - box.x} * bytes_per_pixel;
  }
};

/// Alpha times coverage times this is 2³⁰, nearly, if all are full.
inline constexpr int full_opacity = 16512;

struct PaintJob {
  Plane<std::uint8_t> surface{};
  Storage storage = Storage::premultiplied;
  int right = 0;  // Pixels from here on must not even be written with what they hold.
  Plane<const std::uint8_t> clip{};  // If it has bytes, it may be read a block past its end.
  int opacity = full_opacity;
  Source source{};
};

/// The most pixels of a row that are shaded at once.
inline constexpr int shading_batch = 256;

/// A mean over the pixels within `radius`, and with less weight the one past each end.
struct BoxBlur {
  int radius = 0;
  float weight = 1;
  float end_weight = 0;

  [[nodiscard]] int padding() const { return 2 * radius + 3; }
};

/// Between sRGB levels and amounts of light from 0 to 255, finely enough to keep the darkest apart.
struct LightTables {
  static constexpr int steps_in_one = 32;
  std::array<float, 256> lights{};
  std::array<std::int32_t, 255 * steps_in_one + 1> levels{};
};

/// Four rows of five: each channel from the four, as shares of 1, and a constant.
struct ColorMatrix {
  std::array<float, 20> numbers{};
  bool takes_premultiplied = false;  // Or else it takes and gives straight colours.
};

/// With channels as shares of 1, a and b become
/// `product` a b + (`first` + `first_by_alpha` b's alpha) a + (`second` + `second_by_alpha` a's
/// alpha) b + `constant`.
struct Combination {
  enum class Pick { sum, darker, lighter };  // The last two are of each over the other instead.

  float product = 0;
  float first = 0;
  float first_by_alpha = 0;
  float second = 0;
  float second_by_alpha = 0;
  float constant = 0;
  Pick pick = Pick::sum;
};

/// How many rows or columns are blurred side by side.
inline constexpr int strip_width = 16;

/// The vector routines for one instruction set. All sets give the same bytes.
struct PaintKernels {
  /// Paints the source over the surface, in proportion to coverage, clip and opacity.
  void (*paint_runs)(const PaintJob& job, std::span<const raster::CoverageRun> runs);
  /// The colours at the middles of a box's pixels. `out` has a whole batch for each of its rows.
  void (*shade)(const Source& source, const PixelRect& box, std::uint32_t* out);
  /// Applies the box three times along `length` rows of `strip_width` pixels, with nothing past the
  /// ends. `scratch` is three such strips with the box's padding at each end, which is all zero.
  void (*blur_strip)(std::uint32_t* pixels, int length, const BoxBlur& box, std::int32_t* scratch);
  // These change premultiplied pixels in place, and go on to the end of a `strip_width`.
  /// With `light`, the pixels are sRGB levels before and after, and the matrix works on their
  /// light.
  void (*transform_colors)(std::uint8_t* pixels, std::ptrdiff_t count, const ColorMatrix& matrix,
                           const LightTables* light);
  void (*combine)(const std::uint8_t* first, std::uint8_t* second, std::ptrdiff_t count,
                  const Combination& how);
  /// Looks each straight red, green and blue up in a table of 256.
  void (*map_levels)(std::uint8_t* pixels, std::ptrdiff_t count, const std::int32_t* table);
};

/// Those for the same instruction set.
const PaintKernels& paint_kernels_for(const raster::Kernels& kernels);

namespace paint_kernel {
extern const PaintKernels scalar;
extern const PaintKernels sse4;
extern const PaintKernels avx2;
extern const PaintKernels avx512;
extern const PaintKernels neon;
}  // namespace paint_kernel

}  // namespace batten::canvas

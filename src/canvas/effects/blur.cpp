// Three box blurs in a row come within a few percent of a Gaussian, at a cost that does not depend
// on its width. Each box has ends of less weight, so that the variance is exactly the one asked for
// (Gwosdek et al., "Theoretical foundations of Gaussian convolution by extended box filtering").

#include "canvas/effects/blur.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

#include "base/geometry.hpp"
#include "base/parallel.hpp"

namespace batten::canvas {
namespace {

constexpr double least_pixels_to_share_blur = 1 << 16;

// Below a pixel, a Gaussian's samples no longer have its variance or its shape. Boxes of that
// variance still come within 7 levels of them near half a pixel, and again from 0.86.
bool is_narrow(double deviation) {
  return deviation < 0.47 || (deviation > 0.56 && deviation < 0.86);
}

// The exponential of -x, rounded alike on every machine.
double decay(double x) {
  const double part = std::min(x, 64.0) / 256;
  double result = 1 / (1 + part * (1 + part / 2 * (1 + part / 3)));
  for (int i = 0; i < 8; ++i) result *= result;
  return result;
}

// Three taps, of which three passes leave as much in a pixel as the sampled Gaussian does.
BoxBlur narrow_box_for(double deviation) {
  double samples = 1;
  for (const int i : {1, 2, 3, 4}) samples += 2 * decay(i * i / (2 * deviation * deviation + 1e-9));
  double side = 0;
  for (int bit = 3; bit < 20; ++bit) {
    const double more = side + 1.0 / (1 << bit);
    const double middle = 1 - 2 * more;
    if (middle * (middle * middle + 6 * more * more) * samples >= 1) side = more;
  }
  side *= 0.95;  // The passes spill too much into the second pixel, so the error is shared out.
  return {0, static_cast<float>(1 - 2 * side), static_cast<float>(side)};
}

BoxBlur box_for(double deviation) {
  if (is_narrow(deviation)) return narrow_box_for(deviation);
  deviation = std::min(deviation, widest_blur);
  const double variance = deviation * deviation / 3;
  const double r = std::floor(std::sqrt(12 * variance + 1) / 2 - 0.5);
  const double end =
      (2 * r + 1) * (r * (r + 1) - 3 * variance) / (6 * (variance - (r + 1) * (r + 1)));
  const double sum = 2 * r + 1 + 2 * end;
  return {static_cast<int>(r), static_cast<float>(1 / sum), static_cast<float>(end / sum)};
}

// A strip is rows of the kernel's, which are the image's rows or else its columns.
template <bool AlongRows, bool ToStrip>
void copy_strip(std::uint8_t* first, std::ptrdiff_t stride, int length, int width,
                std::uint32_t* strip) {
  const auto copy = [](std::uint8_t* image, std::uint32_t* own, std::size_t bytes) {
    ToStrip ? std::memcpy(own, image, bytes) : std::memcpy(image, own, bytes);
  };
  for (std::ptrdiff_t i = 0; i < length; ++i, strip += strip_width) {
    if constexpr (AlongRows) {
      for (std::ptrdiff_t k = 0; k < width; ++k) copy(first + k * stride + 4 * i, strip + k, 4);
    } else if (width == strip_width) {
      copy(first + i * stride, strip, std::size_t{4} * strip_width);
    } else {
      copy(first + i * stride, strip, 4 * static_cast<std::size_t>(width));
    }
  }
}

template <bool AlongRows>
void blur_along(const Plane<std::uint8_t>& pixels, const PixelRect& box, const BoxBlur& blur,
                int threads, const PaintKernels& kernels) {
  const int length = AlongRows ? box.width : box.height;
  const int breadth = AlongRows ? box.height : box.width;
  const auto strips = static_cast<std::size_t>((breadth + strip_width - 1) / strip_width);
  struct Buffers {
    std::vector<std::uint32_t> strip;
    std::vector<std::int32_t> scratch;
  };
  std::vector<Buffers> workers(
      worker_count(threads, 1.0 * length * breadth < least_pixels_to_share_blur ? 1 : strips));
  parallel_for(strips, workers.size(), [&](std::size_t index, std::size_t worker) {
    Buffers& own = workers[worker];
    own.strip.resize(static_cast<std::size_t>(length) * strip_width);
    own.scratch.resize(3 * static_cast<std::size_t>(length + 2 * blur.padding()) * strip_width);
    const int start = static_cast<int>(index) * strip_width;
    const int width = std::min(breadth - start, strip_width);
    std::uint8_t* first =
        pixels.at(box.x + (AlongRows ? 0 : start), box.y + (AlongRows ? start : 0), 4);
    copy_strip<AlongRows, true>(first, pixels.stride, length, width, own.strip.data());
    kernels.blur_strip(own.strip.data(), length, blur, own.scratch.data());
    copy_strip<AlongRows, false>(first, pixels.stride, length, width, own.strip.data());
  });
}

}  // namespace

PixelRect blur_reach(const PixelRect& box, Point deviation) {
  if (box.empty()) return {};
  const auto reach = [](double along) { return along > 0 ? 3 * (box_for(along).radius + 1) : 0; };
  const int x = reach(deviation.x);
  const int y = reach(deviation.y);
  return {box.x - x, box.y - y, box.width + 2 * x, box.height + 2 * y};
}

void blur(const Plane<std::uint8_t>& pixels, const PixelRect& box, Point deviation, int threads,
          const raster::Kernels& kernels) {
  if (box.empty()) return;
  const PaintKernels& own = paint_kernels_for(kernels);
  if (deviation.x > 0) blur_along<true>(pixels, box, box_for(deviation.x), threads, own);
  if (deviation.y > 0) blur_along<false>(pixels, box, box_for(deviation.y), threads, own);
}

}  // namespace batten::canvas

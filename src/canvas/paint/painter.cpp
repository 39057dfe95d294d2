#include "canvas/paint/painter.hpp"

#include <bit>
#include <cstring>

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/paint/float_pixels.hpp"

namespace batten::canvas {
namespace {

constexpr int rows_in_a_task = 64;
constexpr double least_pixels_for_threads = 1 << 20;

Storage storage_of(PixelFormat format) {
  if (format == PixelFormat::gray) return Storage::gray;
  if (format == PixelFormat::rgb) return Storage::rgb;
  return is_premultiplied(format) ? Storage::premultiplied : Storage::straight;
}

Premultiplied to_premultiplied(std::uint32_t bytes, const Source& source, bool blue_first,
                               float opacity) {
  auto color = std::bit_cast<Color>(bytes);
  if (blue_first) std::swap(color.red, color.blue);
  return (source.premultiplied ? to_floats(color) : premultiply(to_floats(color))) * opacity;
}

}  // namespace

const PaintKernels& paint_kernels_for(const raster::Kernels& kernels) {
#if defined(__x86_64__)
  if (&kernels == &raster::kernel::avx512) return paint_kernel::avx512;
  if (&kernels == &raster::kernel::avx2) return paint_kernel::avx2;
  if (&kernels == &raster::kernel::sse4) return paint_kernel::sse4;
#elif defined(__aarch64__)
  if (&kernels == &raster::kernel::neon) return paint_kernel::neon;
#endif
  static_cast<void>(kernels);
  return paint_kernel::scalar;
}

void repeat_first_pixel(std::uint8_t* row, int count, PixelFormat format) {
  const std::size_t all = static_cast<std::size_t>(count) * bytes_per_pixel(format);
  for (std::size_t done = bytes_per_pixel(format); done < all; done *= 2)
    std::memcpy(row + done, row, std::min(done, all - done));
}

Painter::Painter(const Surface& surface, const Source& source, double opacity, BlendMode mode,
                 const raster::Kernels& kernels)
    : kernels_(&paint_kernels_for(kernels)),
      job_{surface.pixels,
           storage_of(surface.format),
           surface.clip_box.x + surface.clip_box.width,
           surface.clip_mask,
           0,
           source},
      format_(surface.format),
      opacity_(static_cast<float>(opacity)),
      mode_(mode) {
  require_in_range("opacity", opacity, 0, 1);
  job_.opacity = floor_to_int(opacity * full_opacity + 0.5);
}

void Painter::paint(std::span<const raster::CoverageRun> runs) const {
  if (mode_ == BlendMode::source_over) return kernels_->paint_runs(job_, runs);
  const bool replaces = job_.clip.bytes == nullptr && job_.source.kind == Source::Kind::solid &&
                        (mode_ == BlendMode::source || mode_ == BlendMode::clear);
  for (const raster::CoverageRun& run : runs)
    (replaces && run.levels == nullptr) ? fill(run.box) : blend_run(run);
}

void Painter::paint_box(const PixelRect& box, int threads) const {
  if (box.empty()) return;
  const auto bands = static_cast<std::size_t>((box.height + rows_in_a_task - 1) / rows_in_a_task);
  const std::size_t workers =
      worker_count(threads, 1.0 * box.width * box.height < least_pixels_for_threads ? 1 : bands);
  const raster::CoverageRun whole{box};
  if (workers == 1) return paint({&whole, 1});
  parallel_for(bands, workers, [&](std::size_t band, std::size_t /*worker*/) {
    const raster::CoverageRun run{intersection(
        box, {box.x, box.y + static_cast<int>(band) * rows_in_a_task, box.width, rows_in_a_task})};
    paint({&run, 1});
  });
}

void Painter::fill(const PixelRect& box) const {
  const int size = bytes_per_pixel(format_);
  std::uint8_t* first = job_.surface.at(box.x, box.y, size);
  std::memset(first, 0, static_cast<std::size_t>(size));
  blend_run({{box.x, box.y, 1, 1}});
  repeat_first_pixel(first, box.width, format_);
  for (int row = 1; row < box.height; ++row)
    std::memcpy(first + row * job_.surface.stride, first,
                static_cast<std::size_t>(box.width) * size);
}

// The other modes are rare, and are blended in floats.
void Painter::blend_run(const raster::CoverageRun& run) const {
  // NOLINTBEGIN(*-member-init): only what is filled is read.
  alignas(64) std::array<std::uint32_t, shading_batch> shaded;
  std::array<Premultiplied, shading_batch> colors;
  std::array<std::uint8_t, shading_batch> coverage;
  // NOLINTEND(*-member-init)
  const PixelRect& box = run.box;
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < box.x + box.width; x += shading_batch) {
      const int count = std::min(box.x + box.width - x, shading_batch);
      kernels_->shade(job_.source, {x, y, count, 1}, shaded.data());
      for (int i = 0; i < count; ++i) {
        const int level =
            run.levels != nullptr ? run.levels[(y - box.y) * run.stride + (x - box.x) + i] : 255;
        const int allowed = job_.clip.bytes != nullptr ? job_.clip.at(x, y, 1)[i] : 255;
        coverage[i] = static_cast<std::uint8_t>((level * allowed + 127) / 255);
        colors[i] = to_premultiplied(shaded[i], job_.source, is_blue_first(format_), opacity_);
      }
      blend_pixels(job_.surface.at(x, y, bytes_per_pixel(format_)), format_,
                   std::span(colors).first(static_cast<std::size_t>(count)), coverage.data(),
                   mode_);
    }
  }
}

}  // namespace batten::canvas

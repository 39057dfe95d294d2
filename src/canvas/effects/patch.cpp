#include "canvas/effects/patch.hpp"

#include <cstring>
#include <optional>
#include <vector>

#include "base/geometry.hpp"
#include "base/made_once.hpp"
#include "base/parallel.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/image/srgb.hpp"
#include "canvas/paint/float_pixels.hpp"
#include "canvas/paint/painter.hpp"

namespace batten::canvas {
namespace {

const PaintKernels& patch_kernels() {
  return paint_kernels_for(raster::active_kernels());
}

std::optional<Combination> combination_for(BlendMode mode) {
  switch (mode) {
    case BlendMode::source_over:
      return Combination{0, 1, 0, 1, -1};
    case BlendMode::source_in:
      return Combination{0, 0, 1};
    case BlendMode::source_out:
      return Combination{0, 1, -1};
    case BlendMode::source_atop:
      return Combination{0, 0, 1, 1, -1};
    case BlendMode::destination_in:
      return Combination{0, 0, 0, 0, 1};
    case BlendMode::exclusive_or:
      return Combination{0, 1, -1, 1, -1};
    case BlendMode::plus:
      return Combination{0, 1, 0, 1};
    case BlendMode::multiply:
      return Combination{1, 1, -1, 1, -1};
    case BlendMode::screen:
      return Combination{-1, 1, 0, 1};
    case BlendMode::darken:
      return Combination{0, 1, -1, 1, -1, 0, Combination::Pick::darker};
    case BlendMode::lighten:
      return Combination{0, 1, -1, 1, -1, 0, Combination::Pick::lighter};
    default:
      return std::nullopt;
  }
}

}  // namespace

// The kernels run on past the last pixel.
Patch::Patch(const PixelRect& box) {
  if (box.empty()) return;
  box_ = box;
  image_ = Image(box.width, box.height + (strip_width + box.width - 1) / box.width,
                 PixelFormat::rgba_premultiplied);
}

Patch Patch::over(const PixelRect& box) const {
  Patch other(box);
  const PixelRect shared = intersection(box, box_);
  const Plane<const std::uint8_t> from{image_.row(0), image_.stride(), box_};
  for (int y = shared.y; !shared.empty() && y < shared.y + shared.height; ++y)
    std::memcpy(other.plane().at(shared.x, y, 4), from.at(shared.x, y, 4),
                4 * static_cast<std::size_t>(shared.width));
  return other;
}

template <typename Change>
void Patch::for_each_part(int threads, const Change& change) {
  constexpr std::ptrdiff_t part = 1 << 16;
  const std::ptrdiff_t count = std::ptrdiff_t{box_.width} * box_.height;
  const auto parts = static_cast<std::size_t>((count + part - 1) / part);
  parallel_for(parts, worker_count(threads, parts / 2), [&](std::size_t index, std::size_t) {
    const std::ptrdiff_t start = static_cast<std::ptrdiff_t>(index) * part;
    change(4 * start, std::min(count - start, part));
  });
}

void Patch::fill(Color color) {
  if (box_.empty()) return;
  set_color_at(image_.row(0), 0, image_.format(), color);
  repeat_first_pixel(image_.row(0), box_.width * box_.height, image_.format());
}

void Patch::transform_colors(const ColorMatrix& matrix, int threads) {
  for_each_part(threads, [&](std::ptrdiff_t at, std::ptrdiff_t count) {
    patch_kernels().transform_colors(image_.row(0) + at, count, matrix, nullptr);
  });
}

void Patch::transform_light(const ColorMatrix& matrix, int threads) {
  const LightTables& tables = made_once([] {
    LightTables made;
    for (std::size_t level = 0; level < made.lights.size(); ++level)
      made.lights[level] =
          static_cast<float>(255 * srgb_to_linear(static_cast<std::uint8_t>(level)));
    for (std::size_t step = 0; step < made.levels.size(); ++step)
      made.levels[step] =
          linear_to_srgb(static_cast<double>(step) / (255 * LightTables::steps_in_one));
    return made;
  });
  for_each_part(threads, [&](std::ptrdiff_t at, std::ptrdiff_t count) {
    patch_kernels().transform_colors(image_.row(0) + at, count, matrix, &tables);
  });
}

void Patch::convert(bool to_linear, int threads) {
  const auto& tables = made_once([] {
    std::array<std::array<std::int32_t, 256>, 2> both{};
    for (std::size_t level = 0; level < 256; ++level) {
      both[0][level] = linear_to_srgb(static_cast<double>(level) / 255);
      both[1][level] = floor_to_int(255 * srgb_to_linear(static_cast<std::uint8_t>(level)) + 0.5);
    }
    return both;
  });
  for_each_part(threads, [&](std::ptrdiff_t at, std::ptrdiff_t count) {
    patch_kernels().map_levels(image_.row(0) + at, count, tables[to_linear ? 1 : 0].data());
  });
}

void Patch::combine(const Patch& first, const Combination& how, int threads) {
  for_each_part(threads, [&](std::ptrdiff_t at, std::ptrdiff_t count) {
    patch_kernels().combine(first.image_.row(0) + at, image_.row(0) + at, count, how);
  });
}

void Patch::blend(const Patch& first, BlendMode mode, int threads) {
  if (const std::optional<Combination> how = combination_for(mode))
    return combine(first, *how, threads);
  for_each_part(threads, [&](std::ptrdiff_t at, std::ptrdiff_t count) {
    std::vector<Premultiplied> colors;
    for (const std::uint8_t* p = first.image_.row(0) + at; std::ssize(colors) < count; p += 4)
      colors.push_back(to_floats({p[0], p[1], p[2], p[3]}));
    blend_pixels(image_.row(0) + at, image_.format(), colors,
                 std::vector<std::uint8_t>(colors.size(), 255).data(), mode);
  });
}

}  // namespace batten::canvas

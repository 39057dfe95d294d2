#include "raster/mask.hpp"

#include <cstring>

#include "base/messages.hpp"
#include "batten/error.hpp"
#include "outline/bounds.hpp"
#include "outline/fit.hpp"
#include "outline/path_tools.hpp"

namespace batten {
namespace {

// Doubles still resolve a few millionths of a pixel at this distance.
constexpr double max_path_reach = 1e10;

}  // namespace

void check_mask(const MaskView& mask) {
  require_in_range("mask width", mask.width, 0, max_image_side);
  check_rows(mask.pixels, mask.width, mask.height, mask.stride);
}

void check_rows(const void* pixels, std::ptrdiff_t row_bytes, int height, std::ptrdiff_t stride) {
  require_in_range("height", height, 0, max_image_side);
  if (row_bytes == 0 || height == 0) return;
  if (pixels == nullptr) throw Error(ErrorCode::invalid_argument, "pixels", "the pointer is null");
  if (stride < row_bytes && stride > -row_bytes)
    throw Error(ErrorCode::invalid_argument, "stride", "it is shorter than a row");
}

void copy_tile(const Tile& tile, const MaskView& mask) {
  if (tile.box.empty()) return;
  const auto width = static_cast<std::size_t>(tile.box.width);
  for (int row = 0; row < tile.box.height; ++row) {
    std::uint8_t* to = mask.pixels + (tile.box.y + row) * mask.stride + tile.box.x;
    if (tile.levels == nullptr) {
      std::memset(to, 0, width);
    } else {
      std::memcpy(to, tile.levels + row * tile.stride, width);
    }
  }
}

void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options) {
  draw_scene(scene, {left, top, mask.width, mask.height}, options, [&](Tile tile) {
    tile.box.x -= left;
    tile.box.y -= top;
    copy_tile(tile, mask);
  });
}

Scene path_scene(const Path& path, const FillOptions& options, const PixelRect& target) {
  // Fitting in pixels gives the tolerance one meaning, however uneven the transform.
  const Path placed = transformed(path, options.transform);
  const Rect bounds = control_bounds(placed);
  Scene scene;
  if (has_points(bounds) && (options.fit == Fit::smooth || overlaps(bounds, to_rect(target)))) {
    if (std::max({-bounds.left, -bounds.top, bounds.right, bounds.bottom}) > max_path_reach) {
      throw Error(ErrorCode::limit_exceeded, "path",
                  "it reaches over " + format_number(max_path_reach) + " pixels from the image");
    }
    Fitter fitter;
    const SplineOutline& outline = fitter.fit(placed, options.fit, fit_tolerance_in_pixels);
    scene.regions.push_back(make_region(outline, {}, target));
    scene.regions.back().rule = options.rule;
  }
  return scene;
}

void fill_path(const Path& path, const MaskView& mask, const FillOptions& options) {
  check_mask(mask);
  draw_scene(path_scene(path, options, {0, 0, mask.width, mask.height}), 0, 0, mask,
             {.threads = options.threads});
}

}  // namespace batten

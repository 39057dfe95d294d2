#pragma once

#include "batten/mask.hpp"
#include "raster/scene.hpp"

namespace batten {

inline constexpr int max_image_side = 1 << 24;

/// Throws `invalid_argument` if the view cannot describe real memory.
void check_mask(const MaskView& mask);
void check_rows(const void* pixels, std::ptrdiff_t row_bytes, int height, std::ptrdiff_t stride);

/// A path as a scene, of which only `target` is drawn.
Scene path_scene(const Path& path, const FillOptions& options, const PixelRect& target);

/// Copies a tile, placed in the mask's own pixels, into the mask.
void copy_tile(const Tile& tile, const MaskView& mask);

/// Draws the part of a scene whose top left corner is (`left`, `top`).
void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options);

}  // namespace batten

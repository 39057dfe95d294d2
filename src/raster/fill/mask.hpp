#pragma once

#include <span>

#include "batten/mask.hpp"
#include "raster/kernel/tile_job.hpp"

namespace batten::raster {

inline constexpr int max_image_side = 1 << 24;

/// Throws `invalid_argument` if the view cannot describe real memory.
void check_mask(const MaskView& mask);
void check_rows(const void* pixels, std::ptrdiff_t row_bytes, int height, std::ptrdiff_t stride);

void clear_mask(const MaskView& mask);

/// Copies runs into a mask whose top left corner is (`left`, `top`).
void copy_runs(std::span<const CoverageRun> runs, const MaskView& mask, int left, int top);

}  // namespace batten::raster

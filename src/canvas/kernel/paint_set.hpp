// All the routines, for the instruction set that the including file has chosen.
#pragma once

#include "canvas/kernel/blur.hpp"
#include "canvas/kernel/composite.hpp"
#include "canvas/kernel/filters.hpp"

namespace batten::canvas::HWY_NAMESPACE {

inline constexpr PaintKernels paint_set{paint_runs,       shade,   blur_strip,
                                        transform_colors, combine, map_levels};

}  // namespace batten::canvas::HWY_NAMESPACE

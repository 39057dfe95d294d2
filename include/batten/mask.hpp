#pragma once

#include <cstddef>
#include <cstdint>

#include "batten/export.h"
#include "batten/path.hpp"
#include "batten/transform.hpp"

namespace batten {

/// The caller's memory, as coverage from 0 to 255 in one byte a pixel. Each side is at most
/// 16,777,216 pixels.
struct MaskView {
  std::uint8_t* pixels = nullptr;  ///< The top left pixel.
  int width = 0;                   ///< In pixels.
  int height = 0;                  ///< In pixels.
  std::ptrdiff_t stride = 0;  ///< Bytes from a row to the one below; negative if that lies before.
};

/// How a path is filled.
struct FillOptions {
  FillRule rule = FillRule::non_zero;  ///< Which points the path covers.
  Transform transform{};               ///< From the path to the mask's pixels.
  Fit fit = Fit::faithful;             ///< How splines are fitted to the path.
  int threads = 1;                     ///< 0 for one on each core. It never changes a pixel.
};

/// Sets every pixel of `mask` to the share of it that the path covers, to within one level. The
/// transformed path must lie within 10¹⁰ pixels of the mask, or miss it altogether. Each thread
/// keeps a few megabytes of working memory at most for its next call.
BATTEN_CXX_API void fill_path(const Path& path, const MaskView& mask,
                              const FillOptions& options = {});

}  // namespace batten

#pragma once

#include "batten/export.h"
#include "batten/version.h"

namespace batten {

/// The library's version, such as "0.2.0".
BATTEN_CXX_API const char* version();

/// Changes when a release moves pixels that were right, which is by two levels at most.
BATTEN_CXX_API int rasterizer_revision();

/// The vector kernel in use: "scalar", "sse4", "avx2", "avx512", "neon" or "wasm". It is the widest
/// that the processor has, unless the BATTEN_SIMD environment variable names a narrower one. All
/// give the same pixels.
BATTEN_CXX_API const char* simd_kernel();

}  // namespace batten

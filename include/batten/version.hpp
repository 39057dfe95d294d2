#pragma once

namespace batten {

#pragma GCC visibility push(default)

/// The library's version, such as "0.1.0".
const char* version();

/// Changes whenever a release moves any pixel. Two exact renderings can differ by two levels.
int rasterizer_revision();

/// The vector kernel in use: "scalar", "sse4", "avx2", "avx512" or "neon". It is the widest that
/// the processor has, unless the BATTEN_SIMD environment variable names a narrower one. All give
/// the same pixels.
const char* simd_kernel();

#pragma GCC visibility pop

}  // namespace batten

#include "batten/version.hpp"

#include "raster/kernel/kernels.hpp"

namespace batten {

using namespace raster;

const char* version() {
  return BATTEN_VERSION_STRING;
}

// Raise this whenever tests/same_pixels/hashes.txt changes between releases.
int rasterizer_revision() {
  return 3;
}

const char* simd_kernel() {
  return active_kernels().name;
}

}  // namespace batten

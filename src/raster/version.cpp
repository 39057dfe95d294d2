#include "batten/version.hpp"

#include "raster/kernel/kernels.hpp"

namespace batten {

const char* version() {
  return BATTEN_VERSION;
}

const char* simd_kernel() {
  return active_kernels().name;
}

}  // namespace batten

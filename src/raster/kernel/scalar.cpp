#define HWY_BASELINE_TARGETS HWY_SCALAR
#include "raster/kernel/kernel_set.hpp"

namespace batten::raster {
constinit const Kernels kernel::scalar = HWY_NAMESPACE::kernel_set("scalar");
}  // namespace batten::raster

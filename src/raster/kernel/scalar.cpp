#define HWY_BASELINE_TARGETS HWY_SCALAR
#include "raster/kernel/kernel_set.hpp"

constinit const batten::Kernels batten::kernel::scalar =
    batten::HWY_NAMESPACE::kernel_set("scalar");

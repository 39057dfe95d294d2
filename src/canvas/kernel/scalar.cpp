#define HWY_BASELINE_TARGETS HWY_SCALAR
#include "canvas/kernel/paint_set.hpp"

constinit const batten::PaintKernels batten::paint_kernel::scalar{batten::HWY_NAMESPACE::paint_set};

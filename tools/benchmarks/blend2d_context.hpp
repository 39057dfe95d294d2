#pragma once

#include <string_view>

#include <blend2d/blend2d.h>

#include "batten/image.hpp"
#include "batten/version.hpp"

namespace bench {

/// Draws on premultiplied BGRA pixels, on one thread. Blend2D's compiler of pipelines is held to
/// the instruction set of Batten's kernel.
class Blend2dContext {
 public:
  explicit Blend2dContext(const batten::ImageView& target) {
    image_.create_from_data(target.width, target.height, BL_FORMAT_PRGB32, target.pixels,
                            target.stride);
    BLContextCreateInfo options{};
    options.flags =
        BL_CONTEXT_CREATE_FLAG_ISOLATED_JIT_RUNTIME | BL_CONTEXT_CREATE_FLAG_OVERRIDE_CPU_FEATURES;
    options.cpu_features = features_of(batten::simd_kernel());
    context_.begin(image_, options);
  }

  BLContext* operator->() { return &context_; }

 private:
  // Each feature's bit lies above those of the features that it implies.
  static std::uint32_t features_of(std::string_view kernel) {
    const std::uint32_t widest = kernel == "scalar" ? BL_RUNTIME_CPU_FEATURE_X86_SSE2
                                 : kernel == "sse4" ? BL_RUNTIME_CPU_FEATURE_X86_SSE4_2
                                 : kernel == "avx2" ? BL_RUNTIME_CPU_FEATURE_X86_AVX2
                                                    : BL_RUNTIME_CPU_FEATURE_X86_AVX512;
    return 2 * widest - 1;
  }

  BLImage image_;
  BLContext context_;
};

}  // namespace bench

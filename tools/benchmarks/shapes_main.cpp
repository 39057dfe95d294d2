#include <algorithm>
#include <cstdio>
#include <stdexcept>

#include "batten/version.hpp"
#include "race.hpp"
#include "shape_contender.hpp"

int main(int argc, char** argv) {
  return bench::report_failure([&] {
    bench::Words parts(argv + 1, argv + argc);
    const bool quick = std::erase(parts, "--quick") > 0;
    if (parts.empty()) parts = {"cells", "images", "drawings"};
    std::printf("Batten %s, %s kernel.\n\n", batten::version(), batten::simd_kernel());
    for (const std::string& part : parts) {
      if (part == "cells") {
        bench::run_shape_cells(quick ? 0.1 : 1, !quick);
      } else if (part == "images") {
        bench::run_images_clips_and_layers();
      } else if (part == "drawings") {
        bench::run_drawings();
      } else {
        throw std::runtime_error("usage: tools/bench shapes [--quick] [cells] [images] [drawings]");
      }
    }
  });
}

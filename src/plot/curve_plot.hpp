#pragma once

#include <string>

#include "batten/spline.hpp"
#include "plot/figure.hpp"

namespace batten {

struct CurvePlotOptions {
  PixelSize size{800, 560};
  bool is_function = false;  // Its x is the parameter, and the axes need not have one scale.
  bool fill = false;
  /// Add the chords, the single polynomial, and the spline less the chords.
  bool compare = false;
  std::string x_label = "x";
  std::string y_label = "y";
};

inline constexpr std::size_t max_points_to_compare = 500;

Figure plot_curve(const Curve& curve, const CurvePlotOptions& options);

}  // namespace batten

#pragma once

#include <string>
#include <vector>

#include "batten/font.hpp"

namespace batten {

class FreeTypeFace;

/// Empty for a font that is not variable.
struct DesignSpace {
  std::vector<Axis> axes;
  std::vector<NamedInstance> instances;
};

DesignSpace read_design_space(const FreeTypeFace& face);

/// Moves the face to the instance and variations in `options`, and returns its position on each
/// axis. An unknown axis or instance throws `not_found`, with a list of those that the font has.
std::vector<double> apply_variations(const FreeTypeFace& face, const FontOptions& options,
                                     const std::string& font_name);

}  // namespace batten

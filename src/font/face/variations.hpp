#pragma once

#include <string>
#include <vector>

#include "batten/font.hpp"

namespace batten::font {

class FreeTypeFace;

/// Empty for a font that is not variable.
struct DesignSpace {
  std::vector<Axis> axes;
  std::vector<NamedInstance> instances;
};

DesignSpace read_design_space(const FreeTypeFace& face);

struct DesignPosition {
  std::vector<double> coordinates{};   // In each axis's own units; empty at the default position.
  std::vector<int> normalized{};       // As variation data takes it, after avar.
  bool is_warped_across_axes = false;  // By version 2 of avar.
};

void move_to_position(const FreeTypeFace& face, const DesignPosition& position);

/// Moves the face to the instance and variations in `options`. An unknown axis or instance throws
/// `not_found`, with a list of those that the font has.
DesignPosition apply_variations(const FreeTypeFace& face, const FontOptions& options,
                                const std::string& font_name);

}  // namespace batten::font

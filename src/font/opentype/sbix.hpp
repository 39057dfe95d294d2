#pragma once

#include <optional>

#include "base/table_reader.hpp"
#include "batten/point.hpp"

namespace batten::font {

/// Scaling down looks better than scaling up, so the best strike is the smallest that is large
/// enough, or else the largest. 0 stands for none.
constexpr bool is_better_strike(double candidate, double best, double wanted) {
  return best < wanted ? candidate > best : candidate >= wanted && candidate < best;
}

struct SbixImage {
  std::uint32_t type = 0;  // Such as "png ".
  TableReader data;
  Point offset{};  // Of its bottom left corner, in its own pixels.
  double pixels_per_em = 1;
  bool mirrored = false;       // From left to right.
  bool under_outline = false;  // The glyph's outline is drawn as well.
};

/// A glyph's image in the best strike for `size` pixels per em.
std::optional<SbixImage> find_sbix_image(const TableReader& sbix, std::uint32_t glyph, double size);

}  // namespace batten::font

#pragma once

#include "diff/fonts/shaping_difference.hpp"

namespace batten::diff {

/// A string that two fonts shape differently.
struct Finding {
  Specimen specimen;
  std::size_t location = 0;
  ShapingDifference difference;
  std::uint32_t feature = 0;
  std::uint32_t lookup = 0;
  Hash key = 0;                 // Findings of one change have the same.
  std::array<bool, 2> sides{};  // The fonts whose rules led to it.
};

/// Adds each change to the diff once, with its shortest string.
void list_layout_changes(std::span<const Finding> findings, ShapingComparer& comparer,
                         FontPair& fonts);

}  // namespace batten::diff

#pragma once

#include <set>
#include <vector>

#include "base/table_reader.hpp"
#include "font/opentype/work_limit.hpp"

namespace batten::font {

/// Where one master has an effect, in normalised units on each axis.
struct MasterRegion {
  std::vector<int> peak;
  std::vector<int> start{};  // Both are empty if they follow from the peak.
  std::vector<int> end{};

  friend auto operator<=>(const MasterRegion&, const MasterRegion&) = default;
};

/// Each of these keeps to a few thousand regions in all.
void add_store_regions(const TableReader& store, std::set<MasterRegion>& regions);
void add_glyph_regions(const TableReader& gvar, const TableReader& record, WorkLimit& work,
                       std::set<MasterRegion>& regions);

/// For each axis, the normalised positions that avar maps from.
std::vector<std::vector<int>> avar_knots(const TableReader& avar);

}  // namespace batten::font

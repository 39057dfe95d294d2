#pragma once

#include <map>
#include <span>
#include <vector>

#include "base/table_reader.hpp"

namespace batten::font {

/// 1 as a position on an axis, which runs from -1 to 1 in units of 2⁻¹⁴.
inline constexpr int axis_end = 16384;

/// What an item variation store adds to each of its values at one position. It serves one thread.
class VariationDeltas {
 public:
  /// `index_map` may be empty. So may `position`, and then nothing varies.
  VariationDeltas(const TableReader& store, const TableReader& index_map,
                  std::span<const int> position);

  double at(std::uint32_t index);

 private:
  [[nodiscard]] std::uint32_t mapped(std::uint32_t index) const;

  TableReader store_;
  TableReader index_map_;
  std::vector<double> region_weights_;
  std::map<const std::uint8_t*, double> known_rows_;  // A row can be long, and be used often.
};

/// Applies an avar table of version 1 or 2 to a position.
std::vector<int> warp_position(const TableReader& avar, std::vector<int> position);

inline bool is_avar_version_2(const TableReader& avar) {
  return avar.u16(0) == 2;
}

}  // namespace batten::font

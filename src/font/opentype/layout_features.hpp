#pragma once

#include <map>
#include <vector>

#include "base/table_reader.hpp"
#include "font/opentype/work_limit.hpp"

namespace batten::font {

inline constexpr std::uint32_t default_language = table_tag("dflt");
inline constexpr std::uint32_t default_script = table_tag("DFLT");
/// Stands for a feature that is always on, whatever its own tag.
inline constexpr std::uint32_t required_feature = table_tag("reqd");

/// Which lookups of GSUB, or of GPOS, apply to which text.
struct FeatureLists {
  struct Feature {
    std::uint32_t tag = 0;
    std::vector<std::uint32_t> lookups{};
  };

  /// A range of one axis, in its normalised units.
  struct Condition {
    std::size_t axis = 0;
    int low = 0;
    int high = 0;
  };

  /// Within the conditions, features have other lookups.
  struct Variation {
    std::vector<Condition> conditions{};
    std::map<std::uint32_t, std::vector<std::uint32_t>> lookups{};
  };

  /// By the tags of a script and a language, the indices of their features.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<std::uint32_t>> systems;
  std::vector<Feature> features;
  std::vector<Variation> variations;

  /// The index of the first that holds at a position, or else their number.
  [[nodiscard]] std::size_t variation_at(std::span<const int> position) const;
  [[nodiscard]] const std::vector<std::uint32_t>& lookups_of(std::uint32_t feature,
                                                             std::size_t variation) const;
};

/// Indices that lead nowhere are left out.
FeatureLists read_feature_lists(const TableReader& table, WorkLimit& work);

}  // namespace batten::font

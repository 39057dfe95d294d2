#include "font/opentype/layout_features.hpp"

#include <algorithm>

namespace batten::font {
namespace {

// As much as it takes to keep a list.
constexpr std::size_t work_for_a_list = 16;

std::vector<std::uint32_t> indices_below(std::size_t end, const TableReader& list,
                                         WorkLimit& work) {
  const std::size_t count = list.fitting(list.u16(0), 2, 2);
  work.spend(count + work_for_a_list);
  std::vector<std::uint32_t> indices;
  for (std::size_t i = 0; i < count; ++i) {
    if (list.u16(2 + 2 * i) < end) indices.push_back(list.u16(2 + 2 * i));
  }
  return indices;
}

// Calls `visit` with the tag and the table of each record in the list that has its count at `at`.
template <typename Visit>
void for_each_tagged(const TableReader& table, std::size_t at, const Visit& visit) {
  for (std::size_t i = 0; i < table.fitting(table.u16(at), at + 2, 6); ++i)
    visit(table.u32(at + 2 + 6 * i), table.follow(table.u16(at + 6 + 6 * i)));
}

FeatureLists::Variation read_variation(const TableReader& conditions, const TableReader& changes,
                                       std::size_t lookup_count, WorkLimit& work) {
  FeatureLists::Variation variation;
  work.spend(work_for_a_list + conditions.u16(0));
  for (std::size_t i = 0; i < conditions.fitting(conditions.u16(0), 2, 4); ++i) {
    const TableReader range = conditions.follow(conditions.u32(2 + 4 * i));
    // One of an unknown format never holds.
    variation.conditions.push_back(
        range.u16(0) == 1 ? FeatureLists::Condition{range.u16(2), range.i16(4), range.i16(6)}
                          : FeatureLists::Condition{0, 1, 0});
  }
  for (std::size_t i = 0; i < changes.fitting(changes.u16(4), 6, 6); ++i) {
    variation.lookups.try_emplace(
        changes.u16(6 + 6 * i),
        indices_below(lookup_count, changes.follow(changes.u32(8 + 6 * i)).from(2), work));
  }
  return variation;
}

}  // namespace

std::size_t FeatureLists::variation_at(std::span<const int> position) const {
  const auto is_met = [&](const Condition& range) {
    const int at = range.axis < position.size() ? position[range.axis] : 0;
    return range.low <= at && at <= range.high;
  };
  const auto found = std::find_if(variations.begin(), variations.end(), [&](const Variation& v) {
    return std::all_of(v.conditions.begin(), v.conditions.end(), is_met);
  });
  return static_cast<std::size_t>(found - variations.begin());
}

const std::vector<std::uint32_t>& FeatureLists::lookups_of(std::uint32_t feature,
                                                           std::size_t variation) const {
  return variation < variations.size() && variations[variation].lookups.contains(feature)
             ? variations[variation].lookups.at(feature)
             : features[feature].lookups;
}

FeatureLists read_feature_lists(const TableReader& table, WorkLimit& work) {
  FeatureLists lists;
  if (table.u16(0) != 1) return lists;
  const std::size_t lookup_count = table.follow(table.u16(8)).u16(0);
  for_each_tagged(
      table.follow(table.u16(6)), 0, [&](std::uint32_t tag, const TableReader& feature) {
        lists.features.push_back({tag, indices_below(lookup_count, feature.from(2), work)});
      });
  const std::size_t stated = lists.features.size();
  for_each_tagged(
      table.follow(table.u16(4)), 0, [&](std::uint32_t script, const TableReader& languages) {
        const auto add = [&](std::uint32_t language, const TableReader& system) {
          std::vector<std::uint32_t> features = indices_below(stated, system.from(4), work);
          const std::uint32_t required = system.u16(2);
          if (!system.empty() && required < stated) {
            work.spend(lists.features[required].lookups.size());
            features.push_back(static_cast<std::uint32_t>(lists.features.size()));
            lists.features.push_back({required_feature, lists.features[required].lookups});
          }
          lists.systems.try_emplace({script, language}, std::move(features));
        };
        for_each_tagged(languages, 2, add);
        add(default_language, languages.follow(languages.u16(0)));
      });
  const TableReader records = table.u16(2) >= 1 ? table.follow(table.u32(10)) : TableReader();
  for (std::size_t i = 0; i < records.fitting(records.u32(4), 8, 8); ++i) {
    lists.variations.push_back(read_variation(records.follow(records.u32(8 + 8 * i)),
                                              records.follow(records.u32(12 + 8 * i)), lookup_count,
                                              work));
  }
  return lists;
}

}  // namespace batten::font

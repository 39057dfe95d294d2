#include "font/opentype/regions.hpp"

#include <algorithm>
#include <utility>

#include "font/opentype/glyph_records.hpp"
#include "font/opentype/variation_store.hpp"

namespace batten::font {
namespace {

constexpr std::size_t most_regions = 4096;
constexpr std::size_t most_region_axes = 64;

std::vector<int> tuple_at(const TableReader& table, std::size_t axes, std::size_t step) {
  std::vector<int> values(std::min(axes, most_region_axes));
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] = std::clamp(table.i16(i * step), -axis_end, axis_end);
  return values;
}

}  // namespace

void add_store_regions(const TableReader& store, std::set<MasterRegion>& regions) {
  const TableReader list = store.follow(store.u32(2));
  const std::size_t axes = list.u16(0);
  for (std::size_t i = 0;
       axes > 0 && i < list.fitting(list.u16(2), 4, 6 * axes) && regions.size() < most_regions;
       ++i) {
    const TableReader region = list.from(4 + 6 * axes * i);
    regions.insert({tuple_at(region.from(2), axes, 6), tuple_at(region, axes, 6),
                    tuple_at(region.from(4), axes, 6)});
  }
}

void add_glyph_regions(const TableReader& gvar, const TableReader& record, WorkLimit& work,
                       std::set<MasterRegion>& regions) {
  constexpr unsigned has_own_peak = 0x8000;
  constexpr unsigned is_intermediate = 0x4000;
  constexpr unsigned low_bits = 0x0FFF;
  const std::size_t axes = gvar.u16(4);
  TableReader rest = record.from(4);
  const auto take = [&] { return tuple_at(std::exchange(rest, rest.from(2 * axes)), axes, 2); };
  for (unsigned left = record.u16(0) & low_bits;
       left > 0 && !rest.empty() && regions.size() < most_regions; --left) {
    work.spend(1);
    const unsigned index = rest.u16(2);
    rest = rest.from(4);
    MasterRegion region{
        (index & has_own_peak) != 0
            ? take()
            : tuple_at(shared_peaks(gvar).from(2 * axes * (index & low_bits)), axes, 2)};
    if ((index & is_intermediate) != 0) {
      region.start = take();
      region.end = take();
    }
    regions.insert(std::move(region));
  }
}

std::vector<std::vector<int>> avar_knots(const TableReader& avar) {
  std::vector<std::vector<int>> knots(std::min<std::size_t>(avar.u16(6), most_region_axes));
  TableReader rest = avar.from(8);
  for (std::vector<int>& of_axis : knots) {
    const std::size_t count = rest.fitting(rest.u16(0), 2, 4);
    for (std::size_t i = 0; i < std::min(count, most_regions); ++i)
      of_axis.push_back(rest.i16(2 + 4 * i));
    rest = rest.from(2 + 4 * count);
  }
  return knots;
}

}  // namespace batten::font

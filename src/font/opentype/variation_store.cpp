#include "font/opentype/variation_store.hpp"

#include <algorithm>
#include <cmath>

namespace batten::font {
namespace {

// An axis whose range is malformed, or spans the default, has no say.
double axis_weight(int start, int peak, int end, int at) {
  if (peak == 0 || at == peak || start > peak || peak > end || (start < 0 && end > 0)) return 1;
  if (at <= start || at >= end) return 0;
  return at < peak ? 1.0 * (at - start) / (peak - start) : 1.0 * (end - at) / (end - peak);
}

int nearest(double value) {
  return static_cast<int>(std::floor(std::clamp(value, -1e9, 1e9) + 0.5));
}

int through_segments(const TableReader& pairs, std::size_t count, int at) {
  for (std::size_t i = 0; i < count; ++i) {
    const int from = pairs.i16(4 * i);
    const int to = pairs.i16(4 * i + 2);
    if (at > from && i + 1 < count) continue;
    if (at >= from || i == 0) return to + (at - from);
    const int last_from = pairs.i16(4 * i - 4);
    const int last_to = pairs.i16(4 * i - 2);
    return last_to + nearest(1.0 * (to - last_to) * (at - last_from) / (from - last_from));
  }
  return at;
}

}  // namespace

VariationDeltas::VariationDeltas(const TableReader& store, const TableReader& index_map,
                                 std::span<const int> position)
    : store_(store), index_map_(index_map) {
  const TableReader regions = store.follow(store.u32(2));
  const std::size_t axes = regions.u16(0);
  if (position.empty() || axes == 0) return;
  region_weights_.assign(regions.fitting(regions.u16(2), 4, 6 * axes), 1);
  std::size_t at = 4;
  for (double& weight : region_weights_) {
    for (std::size_t axis = 0; axis < axes; ++axis, at += 6) {
      weight *= axis_weight(regions.i16(at), regions.i16(at + 2), regions.i16(at + 4),
                            axis < position.size() ? position[axis] : 0);
    }
  }
}

// The result has the number of a subtable in its high half, and of a row in its low half.
std::uint32_t VariationDeltas::mapped(std::uint32_t index) const {
  const bool is_long = index_map_.u8(0) == 1;
  const std::uint32_t count = is_long ? index_map_.u32(2) : index_map_.u16(2);
  if (count == 0) return index;
  const std::size_t size = (index_map_.u8(1) >> 4 & 3) + 1;
  const unsigned row_bits = (index_map_.u8(1) & 15) + 1;
  const std::uint32_t entry =
      index_map_.u32((is_long ? 6 : 4) + size * std::min(index, count - 1)) >> (32 - 8 * size);
  return entry >> row_bits << 16 | (entry & ((1U << row_bits) - 1));
}

double VariationDeltas::at(std::uint32_t index) {
  if (region_weights_.empty()) return 0;
  const std::uint32_t place = mapped(index);
  const std::size_t subtable = place >> 16;
  const TableReader data = store_.follow(store_.u32(8 + 4 * subtable));
  const std::size_t columns = data.u16(4);
  const std::size_t wide_columns = data.u16(2) & 0x7FFF;
  const std::size_t narrow = (data.u16(2) & 0x8000) != 0 ? 2 : 1;
  const std::size_t row_size = narrow * (columns + wide_columns);
  TableReader row = data.from(6 + 2 * columns + (place & 0xFFFF) * row_size);
  if (subtable >= store_.u16(6) || (place & 0xFFFF) >= data.u16(0) || row.size() < row_size ||
      columns == 0)
    return 0;

  const auto [sum, is_new] = known_rows_.try_emplace(row.address());
  for (std::size_t column = 0; is_new && column < columns; ++column) {
    const std::size_t size = column < wide_columns ? 2 * narrow : narrow;
    const std::size_t region = data.u16(6 + 2 * column);
    if (region < region_weights_.size())
      sum->second += region_weights_[region] * (row.i32(0) >> (32 - 8 * size));
    row = row.from(size);
  }
  return sum->second;
}

std::vector<int> warp_position(const TableReader& avar, std::vector<int> position) {
  TableReader rest = avar.from(8);
  for (std::size_t axis = 0; axis < avar.u16(6); ++axis) {
    const std::size_t count = rest.fitting(rest.u16(0), 2, 4);
    if (axis < position.size())
      position[axis] = through_segments(rest.from(2), count, position[axis]);
    rest = rest.from(2 + 4 * count);
  }
  VariationDeltas deltas(is_avar_version_2(avar) ? avar.follow(rest.u32(4)) : TableReader(),
                         avar.follow(rest.u32(0)), position);
  for (std::uint32_t axis = 0; axis < position.size(); ++axis)
    position[axis] = std::clamp(position[axis] + nearest(deltas.at(axis)), -axis_end, axis_end);
  return position;
}

}  // namespace batten::font

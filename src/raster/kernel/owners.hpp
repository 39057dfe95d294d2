// Each of some items becomes at least one part, as a segment becomes knots. The parts in a vector
// belong to a few items in a row, so shuffles can stand in for gathers.
#pragma once

#include <array>
#include <cstring>

#include "raster/kernel/cubic_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

class Owners {
 public:
  // `firsts` has each item's first part, or any later number if it has no other. `ranks` has a 1 at
  // each first part and a 0 at the others, and is written over, up to a multiple of `edge_lanes`.
  HWY_INLINE Owners(const std::int32_t* firsts, std::uint8_t* ranks, int parts)
      : firsts_(firsts), ranks_(ranks) {
    // A rank counts the items that have started, within its `edge_lanes` parts. The product adds
    // each byte to those after it.
    constexpr std::uint64_t ones = 0x0101'0101'0101'0101U;
    for (int i = 0; i < parts; i += edge_lanes) {
      std::array<std::uint64_t, edge_lanes / 8> words{};
      std::memcpy(words.data(), ranks + i, edge_lanes);
      words[0] *= ones;
      words[1] = (words[1] + (words[0] >> 56)) * ones;
      std::memcpy(ranks + i, words.data(), edge_lanes);
    }
  }

  // Takes the vectors of parts in order, and returns each part's number within its item.
  HWY_INLINE Ints move_to(int part) {
    constexpr hn::Rebind<std::uint8_t, IntTag> bytes;
    base_ = before_ + ranks_[part];
    lanes_ = hn::IndicesFromVec(
        ints, hn::PromoteTo(ints, hn::LoadU(bytes, ranks_ + part)) - whole(ranks_[part]));
    if ((part + float_lanes) % edge_lanes == 0) before_ += ranks_[part + float_lanes - 1];
    return hn::Max(counting_from(part) - of(firsts_), whole(0));
  }

  // Each gives the parts their items' entries in a list.
  [[nodiscard]] HWY_INLINE Ints of(const std::int32_t* list) const {
    return hn::TableLookupLanes(hn::LoadU(ints, list + base_), lanes_);
  }
  [[nodiscard]] HWY_INLINE Floats of(const float* list) const {
    return hn::BitCast(
        floats, hn::TableLookupLanes(hn::BitCast(ints, hn::LoadU(floats, list + base_)), lanes_));
  }
  [[nodiscard]] HWY_INLINE Points of(const PointColumns& list) const {
    return {of(list.x), of(list.y)};
  }

 private:
  const std::int32_t* firsts_;
  const std::uint8_t* ranks_;
  std::ptrdiff_t before_ = -1;
  std::ptrdiff_t base_ = 0;
  decltype(hn::IndicesFromVec(ints, Ints())) lanes_{};
};

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

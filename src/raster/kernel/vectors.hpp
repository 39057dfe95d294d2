// The kernels are written once, with Highway, and compiled for each instruction set by a file that
// defines HWY_BASELINE_TARGETS. They use only operations that work lane by lane and that IEEE 754
// defines exactly, so the width of a vector cannot change a result.
#pragma once

#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// Its assertions would need its library, and Batten takes only its headers.
#define HWY_IS_DEBUG_BUILD 0
#include <array>

#include <hwy/highway.h>

#include "raster/kernel/kernels.hpp"

namespace batten::raster::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using FloatTag = hn::CappedTag<float, edge_lanes>;
using IntTag = hn::RebindToSigned<FloatTag>;
using AreaTag = hn::CappedTag<Area, 16>;
using LevelTag = hn::Rebind<std::uint8_t, AreaTag>;

using Floats = hn::Vec<FloatTag>;
using Ints = hn::Vec<IntTag>;
using Areas = hn::Vec<AreaTag>;
using Levels = hn::Vec<LevelTag>;

inline constexpr FloatTag floats;
inline constexpr IntTag ints;
inline constexpr AreaTag areas;
inline constexpr LevelTag levels;

inline constexpr int float_lanes = hn::MaxLanes(floats);
inline constexpr int area_lanes = hn::MaxLanes(areas);

// For each set of lanes, the places of their parts, in order.
template <int Lanes, int Parts>
constexpr auto places_by_set() {
  std::array<std::array<std::uint8_t, std::size_t{Lanes} * Parts>, 1 << Lanes> table{};
  for (int set = 0; set < 1 << Lanes; ++set) {
    for (int part = 0, count = 0; part < Lanes * Parts; ++part) {
      if ((set >> part / Parts & 1) != 0) table[set][count++] = static_cast<std::uint8_t>(part);
    }
  }
  return table;
}

// Not a variable template: GCC exports one from a shared library though symbols are hidden.
inline constexpr auto lanes_of_eight = places_by_set<8, 1>();
inline constexpr auto bytes_of_four = places_by_set<4, 4>();

}  // namespace batten::raster::HWY_NAMESPACE

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

HWY_INLINE Floats splat(float value) {
  return hn::Set(floats, value);
}

HWY_INLINE Ints whole(std::int32_t value) {
  return hn::Set(ints, value);
}

// Highway's own goes through memory unless `first` is a constant.
HWY_INLINE Ints counting_from(std::int32_t first) {
  return hn::Iota(ints, 0) + whole(first);
}

// Of numbers that fit. Highway's ConvertTo takes three more steps to saturate those that do not.
HWY_INLINE Ints truncated(Floats values) {
#if HWY_TARGET == HWY_SCALAR
  return hn::ConvertTo(ints, values);
#else
  using Wholes = std::int32_t __attribute__((vector_size(sizeof values.raw)));
  return Ints{reinterpret_cast<decltype(Ints::raw)>(__builtin_convertvector(values.raw, Wholes))};
#endif
}

// Two numbers of 16 bits in each lane, from the low halves of two others.
HWY_INLINE Ints pair_of(Ints low, Ints high) {
  return hn::Or(hn::And(low, whole(0xFFFF)), hn::ShiftLeft<16>(high));
}

// Applies an operation on numbers of 16 bits to such pairs.
template <typename Operation, typename... Pairs>
HWY_INLINE Ints on_halves(const Operation& operation, Pairs... pairs) {
#if HWY_TARGET == HWY_SCALAR
  const auto half = [&](int shift) {
    return whole(operation(hn::Set(areas, static_cast<Area>(pairs.raw >> shift))...).raw);
  };
  return pair_of(half(0), half(16));
#else
  return hn::BitCast(ints, operation(hn::BitCast(hn::Repartition<Area, IntTag>(), pairs)...));
#endif
}

HWY_INLINE Ints pair_difference(Ints a, Ints b) {
  return on_halves([](auto first, auto second) HWY_ATTR { return first - second; }, a, b);
}

// The first lane's is the lowest.
HWY_INLINE unsigned bits_of(hn::Mask<IntTag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(ints, mask, bytes.data());
  return float_lanes > 8 ? bytes[0] | unsigned{bytes[1]} << 8 : bytes[0];
}

// The lanes of a mask, to be moved to the front of any number of vectors. Highway 1.0's Compress
// copies its whole table to the stack at each call, where the processor has no such instruction.
class Selection {
 public:
  HWY_INLINE explicit Selection(hn::Mask<IntTag> chosen) : chosen_(chosen) {}

  [[nodiscard]] HWY_INLINE int count() const {
    return static_cast<int>(hn::CountTrue(ints, chosen_));
  }

  // It writes a whole vector.
  HWY_INLINE void store(Ints values, std::int32_t* to) const {
    hn::StoreU(packed(values), ints, to);
  }
  HWY_INLINE void store(Floats values, float* to) const {
    hn::StoreU(hn::BitCast(floats, packed(hn::BitCast(ints, values))), floats, to);
  }

 private:
  [[nodiscard]] HWY_INLINE Ints packed(Ints values) const {
#if HWY_TARGET == HWY_AVX2
    const hn::Rebind<std::uint8_t, IntTag> bytes;
    const Ints lanes =
        hn::PromoteTo(ints, hn::LoadU(bytes, lanes_of_eight[bits_of(chosen_)].data()));
    return hn::TableLookupLanes(values, hn::IndicesFromVec(ints, lanes));
#elif HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_AVX3
    return hn::Compress(values, chosen_);
#else
    const hn::Repartition<std::uint8_t, IntTag> bytes;
    return hn::TableLookupBytes(
        values, hn::BitCast(ints, hn::LoadU(bytes, bytes_of_four[bits_of(chosen_)].data())));
#endif
  }

  hn::Mask<IntTag> chosen_;
};

// Returns how many were chosen. It writes a whole vector.
HWY_INLINE int append_where(hn::Mask<IntTag> chosen, Ints values, std::int32_t* to) {
  const Selection selection(chosen);
  selection.store(values, to);
  return selection.count();
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// The kernels are written once, with Highway, and compiled for each instruction set by a file that
// defines HWY_BASELINE_TARGETS. They use only operations that work lane by lane and that IEEE 754
// defines exactly, so the width of a vector cannot change a result.
#pragma once

#define HWY_COMPILE_ONLY_STATIC
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
// Its assertions would need its library, and Batten takes only its headers.
#define HWY_IS_DEBUG_BUILD 0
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

// Returns how many were chosen. It writes a whole vector.
HWY_INLINE int append_where(hn::Mask<IntTag> chosen, Ints values, std::int32_t* to) {
  hn::StoreU(hn::Compress(values, chosen), ints, to);
  return static_cast<int>(hn::CountTrue(ints, chosen));
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

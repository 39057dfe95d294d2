// A pixel in each 32-bit lane, with alpha in the highest byte.
#pragma once

#include <bit>

#include "canvas/kernel/paint_kernels.hpp"
#include "raster/kernel/vectors.hpp"

static_assert(std::endian::native == std::endian::little, "pixels are read as words");

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

using namespace raster::HWY_NAMESPACE;

using PixelTag = hn::RebindToUnsigned<IntTag>;
using Pixels = hn::Vec<PixelTag>;
inline constexpr PixelTag words;
inline constexpr hn::Rebind<std::uint8_t, IntTag> narrow_bytes;
inline constexpr std::uint32_t alpha_bits = 0xFF00'0000;

HWY_INLINE Pixels word(std::uint32_t value) {
  return hn::Set(words, value);
}

HWY_INLINE Pixels load_bytes(const std::uint8_t* from) {
  return hn::PromoteTo(words, hn::LoadU(narrow_bytes, from));
}

HWY_INLINE auto to_bytes(Pixels values) {
  return hn::DemoteTo(narrow_bytes, hn::BitCast(ints, values));
}

HWY_INLINE Floats to_reals(Pixels values) {
  return hn::ConvertTo(floats, hn::BitCast(ints, values));
}

// To the nearest, of numbers that are not negative and that fit.
HWY_INLINE Pixels to_words(Floats values) {
  return hn::BitCast(words, truncated(values + splat(0.5F)));
}

template <int Index>
HWY_INLINE Pixels channel(Pixels pixels) {
  return hn::And(hn::ShiftRight<8 * Index>(pixels), word(0xFF));
}

HWY_INLINE Pixels from_channels(Pixels first, Pixels second, Pixels third, Pixels alpha) {
  return hn::Or(hn::Or(first, hn::ShiftLeft<8>(second)),
                hn::Or(hn::ShiftLeft<16>(third), hn::ShiftLeft<24>(alpha)));
}

HWY_INLINE Pixels from_gray(Pixels levels_of_gray) {
  return hn::Or(levels_of_gray * word(0x01'0101), word(alpha_bits));
}

HWY_INLINE Pixels with_red_and_blue_swapped(Pixels pixels) {
  const Pixels outer = hn::And(pixels, word(0x00FF'00FF));
  return hn::Or(hn::Xor(pixels, outer), hn::RotateRight<16>(outer));
}

HWY_INLINE bool are_opaque(Pixels pixels) {
  return hn::AllTrue(words, hn::Or(pixels, word(~alpha_bits)) == word(~0U));
}

template <Storage Kind>
inline constexpr int bytes_in = Kind == Storage::gray  ? 1
                                : Kind == Storage::rgb ? 3
                                                       : 4;

template <Storage Kind>
HWY_INLINE Pixels load_pixels(const std::uint8_t* from) {
  if constexpr (Kind == Storage::gray) {
    return from_gray(load_bytes(from));
  } else if constexpr (Kind == Storage::rgb) {
    auto red = hn::Zero(narrow_bytes);
    auto green = red;
    auto blue = red;
    hn::LoadInterleaved3(narrow_bytes, from, red, green, blue);
    return from_channels(hn::PromoteTo(words, red), hn::PromoteTo(words, green),
                         hn::PromoteTo(words, blue), word(0xFF));
  } else {
    Pixels pixels = hn::Zero(words);
    hwy::CopyBytes<4 * float_lanes>(from, &pixels.raw);
    return pixels;
  }
}

template <Storage Kind>
HWY_INLINE void store_pixels(Pixels pixels, std::uint8_t* to) {
  if constexpr (Kind == Storage::gray) {
    // The weights of `luma_of`.
    const Pixels luma = channel<0>(pixels) * word(54) + channel<1>(pixels) * word(183) +
                        channel<2>(pixels) * word(19);
    hn::StoreU(to_bytes(hn::ShiftRight<8>(luma + word(128))), narrow_bytes, to);
  } else if constexpr (Kind == Storage::rgb) {
    hn::StoreInterleaved3(to_bytes(channel<0>(pixels)), to_bytes(channel<1>(pixels)),
                          to_bytes(channel<2>(pixels)), narrow_bytes, to);
  } else {
    hwy::CopyBytes<4 * float_lanes>(&pixels.raw, to);
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

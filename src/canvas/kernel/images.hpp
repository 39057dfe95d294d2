#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "canvas/kernel/pixel_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

HWY_INLINE const std::uint8_t* shifted_row(const Source& image, int x, int y) {
  return image.pixels + (y + static_cast<std::ptrdiff_t>(image.from_pixels.f)) * image.stride +
         (x + static_cast<std::ptrdiff_t>(image.from_pixels.e)) * image.bytes_per_pixel;
}

template <Storage Kind>
HWY_INLINE void convert_row(const std::uint8_t* row, int count, bool swap, std::uint32_t* out) {
  const auto convert = [&](const std::uint8_t* from, int i) HWY_ATTR {
    const Pixels pixels = load_pixels<Kind>(from);
    hn::Store(swap ? with_red_and_blue_swapped(pixels) : pixels, words, out + i);
  };
  std::ptrdiff_t i = 0;
  for (; i + float_lanes <= count; i += float_lanes)
    convert(row + i * bytes_in<Kind>, static_cast<int>(i));
  if (i >= count) return;
  std::array<std::uint8_t, std::size_t{4} * float_lanes> rest{};
  std::memcpy(rest.data(), row + i * bytes_in<Kind>,
              static_cast<std::size_t>(count - i) * bytes_in<Kind>);
  convert(rest.data(), static_cast<int>(i));
}

HWY_INLINE void shade_shifted_image(const Source& image, int x, int y, int count,
                                    std::uint32_t* out) {
  const std::uint8_t* row = shifted_row(image, x, y);
  if (image.bytes_per_pixel == 1) return convert_row<Storage::gray>(row, count, false, out);
  if (image.bytes_per_pixel == 3)
    return convert_row<Storage::rgb>(row, count, image.swaps_red_and_blue, out);
  convert_row<Storage::straight>(row, count, image.swaps_red_and_blue, out);
}

// For all but the last pixels of a row, as it may read as if each had four bytes.
template <Storage Kind>
HWY_INLINE Pixels load_early_pixels(const std::uint8_t* from, bool swap) {
#if HWY_TARGET != HWY_SCALAR
  if constexpr (Kind == Storage::rgb) {
    // Each block of four lanes gets the twelve bytes of its pixels, and then spreads them.
    const Ints lane = hn::Iota(ints, 0);
    const Pixels blocks =
        hn::TableLookupLanes(load_pixels<Storage::straight>(from),
                             hn::IndicesFromVec(words, lane - hn::ShiftRight<2>(lane)));
    const Ints bytes =
        hn::And(lane, whole(3)) * whole(0x03'0303) + whole(swap ? 0x00'0102 : 0x02'0100);
    return hn::Or(hn::TableLookupBytes(blocks, hn::BitCast(words, bytes)), word(alpha_bits));
  }
#endif
  const Pixels pixels = load_pixels<Kind>(from);
  return swap ? with_red_and_blue_swapped(pixels) : pixels;
}

// Copies from the start of a row while its pixels are opaque, and returns how many it took.
template <Storage From, Storage To>
HWY_NOINLINE int copy_opaque_pixels(const std::uint8_t* from, std::uint8_t* to, int count,
                                    bool swap) {
  if (From == To && bytes_in<From> < 4 && !swap) {
    std::memcpy(to, from, static_cast<std::size_t>(count) * bytes_in<From>);
    return count;
  }
  std::ptrdiff_t i = 0;
  for (; i + float_lanes + (From == Storage::rgb ? (float_lanes + 2) / 3 : 0) <= count;
       i += float_lanes) {
    const Pixels pixels = load_early_pixels<From>(from + i * bytes_in<From>, swap);
    if (bytes_in<From> == 4 && !are_opaque(pixels)) break;
    store_pixels<To>(pixels, to + i * bytes_in<To>);
  }
  return static_cast<int>(i);
}

// The span of an image, along one axis, that each lane is the mean of. Pixels at the border go on
// for ever. Places count from a nearby pixel, which keeps floats precise.
struct Footprint {
  int origin;
  int last;
  int most_pixels;
  Floats low;
  Floats high;
  Floats first;

  HWY_INLINE Footprint(double start, double step, Floats steps, double reach, int size)
      : origin(static_cast<int>(std::clamp<double>(start, 0, size))),
        last(size - 1),
        most_pixels(static_cast<int>(std::min<double>(std::ceil(2 * reach) + 1, size))) {
    const auto real = [](double value) HWY_ATTR {
      return splat(static_cast<float>(std::clamp(value, -1e30, 1e30)));
    };
    const Floats middle = real(start - origin) + steps * real(step);
    const Floats end = real(size - origin);
    const Floats least = hn::Max(splat(0x1p-10F), end * splat(0x1p-20F));
    low = hn::Min(hn::Max(middle - real(reach), real(-origin)), end - least);
    high = hn::Min(
        hn::Max(middle + real(reach), low + hn::Max(least, hn::Abs(low) * splat(0x1p-20F))), end);
    first = hn::Floor(low);
  }

  [[nodiscard]] HWY_INLINE Floats weight(int i) const {
    const Floats from = first + splat(static_cast<float>(i));
    return hn::Max(hn::Min(from + splat(1), high) - hn::Max(from, low), splat(0));
  }

  [[nodiscard]] HWY_INLINE Ints index(int i) const {
    return hn::Min(hn::Max(hn::ConvertTo(ints, first) + whole(origin + i), whole(0)), whole(last));
  }
};

// Where the lanes want a few neighbours in one row, a shuffle is several times faster than a
// gather.
template <Storage Kind>
HWY_INLINE Pixels fetch_pixels(const Source& image, Ints row_starts, Ints columns) {
  const int first = std::min(hn::GetLane(columns), image.width - float_lanes);
  const int row_start = hn::GetLane(row_starts);
  const Ints lanes = columns - whole(first);
  const Ints strays = hn::Or(hn::And(lanes, whole(-float_lanes)), row_starts - whole(row_start));
  if (first >= 0 && hn::AllTrue(ints, strays == hn::Zero(ints))) {
    return hn::TableLookupLanes(
        load_pixels<Kind>(image.pixels + row_start + std::ptrdiff_t{first} * bytes_in<Kind>),
        hn::IndicesFromVec(words, lanes));
  }
  const Pixels pixels =
      hn::GatherOffset(words, reinterpret_cast<const std::uint32_t*>(image.pixels),
                       row_starts + columns * whole(bytes_in<Kind>));
  if (Kind == Storage::gray) return from_gray(channel<0>(pixels));
  return Kind == Storage::rgb ? hn::Or(pixels, word(alpha_bits)) : pixels;
}

// A box one pixel across gives bilinear interpolation, and a larger one the exact area average.
template <Storage Kind, bool Bilinear>
HWY_NOINLINE void shade_filtered_row(const Source& shared, int x, int y, int count,
                                     std::uint32_t* out) {
  const Source image = shared;
  const Point start = image.from_pixels({x + 0.5, y + 0.5});
  const bool is_straight = bytes_in<Kind> == 4 && !image.is_stored_premultiplied;
  for (int i = 0; i < count; i += float_lanes) {
    const Floats steps = hn::ConvertTo(floats, counting_from(i));
    const Footprint across(start.x, image.from_pixels.a, steps, image.reach.x, image.width);
    const Footprint down(start.y, image.from_pixels.b, steps, image.reach.y, image.height);
    std::array<Floats, 4> sums{splat(0), splat(0), splat(0), splat(0)};
    for (int row = 0; row < (Bilinear ? 2 : down.most_pixels); ++row) {
      const Floats height = down.weight(row);
      const Ints row_start = down.index(row) * whole(image.stride);
      if (!Bilinear && hn::AllTrue(floats, height == splat(0))) continue;
      // Each row has sums of its own, or the last of a huge image's pixels would add nothing.
      std::array<Floats, 4> own{splat(0), splat(0), splat(0), splat(0)};
      for (int column = 0; column < (Bilinear ? 2 : across.most_pixels); ++column) {
        const Pixels pixels = fetch_pixels<Kind>(image, row_start, across.index(column));
        const Floats width = across.weight(column);
        const Floats alpha = to_reals(channel<3>(pixels)) * width;
        const Floats weight = is_straight ? alpha * splat(1.0F / 255) : width;
        own = {own[0] + to_reals(channel<0>(pixels)) * weight,
               own[1] + to_reals(channel<1>(pixels)) * weight,
               own[2] + to_reals(channel<2>(pixels)) * weight, own[3] + alpha};
      }
      for (std::size_t c = 0; c < sums.size(); ++c) sums[c] += own[c] * height;
    }
    const Floats scale = splat(1) / ((across.high - across.low) * (down.high - down.low));
    // The result is straight, which loses no colour where it is nearly clear.
    const Floats color_scale = splat(255) / hn::Max(sums[3], splat(0x1p-60F));
    const auto level = [](Floats value) HWY_ATTR { return to_words(hn::Min(value, splat(255))); };
    const Pixels mean = from_channels(level(sums[0] * color_scale), level(sums[1] * color_scale),
                                      level(sums[2] * color_scale), level(sums[3] * scale));
    hn::Store(image.swaps_red_and_blue ? with_red_and_blue_swapped(mean) : mean, words, out + i);
  }
}

template <bool Bilinear>
HWY_INLINE void shade_filtered_image(const Source& image, int x, int y, int count,
                                     std::uint32_t* out) {
  const auto shade_row = image.bytes_per_pixel == 1 ? shade_filtered_row<Storage::gray, Bilinear>
                         : image.bytes_per_pixel == 3
                             ? shade_filtered_row<Storage::rgb, Bilinear>
                             : shade_filtered_row<Storage::straight, Bilinear>;
  shade_row(image, x, y, count, out);
}

// Bilinear, with each border's neighbour at the other side.
inline void shade_tiled_image(const Source& shared, int x, int y, int count, std::uint32_t* out) {
  const Source image = shared;
  const Point start = image.from_pixels({x + 0.5, y + 0.5}) - Point{0.5, 0.5};
  struct Taps {
    Ints first;
    Ints second;
    Floats share;  // Of the second.
  };
  const auto taps_at = [](double from, double step, Floats steps, int size) HWY_ATTR {
    const auto wrapped = [size](double value)
                             HWY_ATTR { return splat(static_cast<float>(std::fmod(value, size))); };
    const Floats period = splat(static_cast<float>(size));
    Floats at = wrapped(from) + steps * wrapped(step);
    at = at - hn::Floor(at / period) * period;
    const Ints first = hn::Min(hn::Max(hn::ConvertTo(ints, at), whole(0)), whole(size - 1));
    return Taps{first, hn::IfThenZeroElse(first == whole(size - 1), first + whole(1)),
                hn::Min(hn::Max(at - hn::ConvertTo(floats, first), splat(0)), splat(1))};
  };
  for (int i = 0; i < count; i += float_lanes) {
    const Floats steps = hn::ConvertTo(floats, counting_from(i));
    const Taps across = taps_at(start.x, image.from_pixels.a, steps, image.width);
    const Taps down = taps_at(start.y, image.from_pixels.b, steps, image.height);
    std::array<Floats, 4> sums{splat(0), splat(0), splat(0), splat(0)};
    for (int corner = 0; corner < 4; ++corner) {
      const Floats weight = (corner % 2 == 1 ? across.share : splat(1) - across.share) *
                            (corner >= 2 ? down.share : splat(1) - down.share);
      if (hn::AllTrue(floats, weight == splat(0))) continue;
      const Pixels p = fetch_pixels<Storage::premultiplied>(
          image, (corner >= 2 ? down.second : down.first) * whole(image.stride),
          corner % 2 == 1 ? across.second : across.first);
      sums = {
          sums[0] + to_reals(channel<0>(p)) * weight, sums[1] + to_reals(channel<1>(p)) * weight,
          sums[2] + to_reals(channel<2>(p)) * weight, sums[3] + to_reals(channel<3>(p)) * weight};
    }
    const Pixels mean =
        from_channels(to_words(sums[0]), to_words(sums[1]), to_words(sums[2]), to_words(sums[3]));
    hn::Store(image.swaps_red_and_blue ? with_red_and_blue_swapped(mean) : mean, words, out + i);
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

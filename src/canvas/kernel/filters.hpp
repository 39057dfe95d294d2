// The filter steps that take each pixel by itself.
#pragma once

#include "canvas/kernel/pixel_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

using Channels = std::array<Floats, 4>;

HWY_INLINE Channels to_channels(Pixels pixels) {
  return {to_reals(channel<0>(pixels)), to_reals(channel<1>(pixels)), to_reals(channel<2>(pixels)),
          to_reals(channel<3>(pixels))};
}

HWY_INLINE Floats within_zero_and(Floats most, Floats value) {
  return hn::Min(hn::Max(value, splat(0)), most);
}

HWY_INLINE Pixels from_premultiplied(const Channels& c) {
  const Floats alpha = within_zero_and(splat(255), c[3]);
  return from_channels(to_words(within_zero_and(alpha, c[0])),
                       to_words(within_zero_and(alpha, c[1])),
                       to_words(within_zero_and(alpha, c[2])), to_words(alpha));
}

HWY_INLINE Channels to_straight(const Channels& c) {
  const Floats scale = splat(255) / hn::Max(c[3], splat(1));
  return {hn::Min(c[0] * scale, splat(255)), hn::Min(c[1] * scale, splat(255)),
          hn::Min(c[2] * scale, splat(255)), c[3]};
}

HWY_INLINE Pixels from_straight(const Channels& c) {
  const Floats share = within_zero_and(splat(255), c[3]) * splat(1.0F / 255);
  return from_premultiplied({c[0] * share, c[1] * share, c[2] * share, c[3]});
}

// Drawings are mostly flat, so a vector that is as the last one gets its result.
template <typename Change>
HWY_INLINE void change_pixels(std::uint8_t* pixels, std::ptrdiff_t count, const Change& change) {
  Pixels last = hn::Zero(words);
  Pixels result = change(last);
  for (std::ptrdiff_t i = 0; i < count; i += float_lanes) {
    const Pixels given = load_pixels<Storage::premultiplied>(pixels + 4 * i);
    if (!hn::AllTrue(words, given == last)) result = change(last = given);
    store_pixels<Storage::premultiplied>(result, pixels + 4 * i);
  }
}

inline void transform_colors(std::uint8_t* pixels, std::ptrdiff_t count, const ColorMatrix& shared,
                             const LightTables* light) {
  const ColorMatrix matrix = shared;
  change_pixels(pixels, count, [&](Pixels given) HWY_ATTR {
    Channels c = matrix.takes_premultiplied ? to_channels(given) : to_straight(to_channels(given));
    for (std::size_t i = 0; light != nullptr && i < 3; ++i)
      c[i] = hn::GatherIndex(floats, light->lights.data(), hn::BitCast(ints, to_words(c[i])));
    const auto row = [&](std::size_t index) HWY_ATTR {
      const float* m = &matrix.numbers[5 * index];
      return c[0] * splat(m[0]) + c[1] * splat(m[1]) + c[2] * splat(m[2]) + c[3] * splat(m[3]) +
             splat(255 * m[4]);
    };
    Channels result{row(0), row(1), row(2), row(3)};
    for (std::size_t i = 0; light != nullptr && i < 3; ++i) {
      // A sum that overflowed to NaN fails the comparison.
      const Floats amount =
          hn::IfThenElseZero(result[i] > splat(0), hn::Min(result[i], splat(255)));
      const auto step = hn::BitCast(ints, to_words(amount * splat(LightTables::steps_in_one)));
      result[i] = hn::ConvertTo(floats, hn::GatherIndex(ints, light->levels.data(), step));
    }
    return matrix.takes_premultiplied ? from_premultiplied(result) : from_straight(result);
  });
}

inline void map_levels(std::uint8_t* pixels, std::ptrdiff_t count, const std::int32_t* table) {
  change_pixels(pixels, count, [table](Pixels given) HWY_ATTR {
    const Channels c = to_straight(to_channels(given));
    const auto mapped = [table](Floats level) HWY_ATTR {
      return hn::ConvertTo(floats,
                           hn::GatherIndex(ints, table, hn::BitCast(ints, to_words(level))));
    };
    return from_straight({mapped(c[0]), mapped(c[1]), mapped(c[2]), c[3]});
  });
}

inline void combine(const std::uint8_t* first, std::uint8_t* second, std::ptrdiff_t count,
                    const Combination& shared) {
  const Combination how = shared;
  const Floats share = splat(1.0F / 255);
  for (std::ptrdiff_t i = 0; i < count; i += float_lanes) {
    const Channels a = to_channels(load_pixels<Storage::premultiplied>(first + 4 * i));
    const Channels b = to_channels(load_pixels<Storage::premultiplied>(second + 4 * i));
    const Floats of_a = splat(how.first) + splat(how.first_by_alpha) * (b[3] * share);
    const Floats of_b = splat(how.second) + splat(how.second_by_alpha) * (a[3] * share);
    const auto mixed_channel = [&](std::size_t c) HWY_ATTR {
      if (how.pick == Combination::Pick::sum)
        return splat(how.product) * (a[c] * share) * b[c] + of_a * a[c] + of_b * b[c] +
               splat(255 * how.constant);
      const Floats a_over_b = a[c] + of_b * b[c];
      const Floats b_over_a = b[c] + of_a * a[c];
      return how.pick == Combination::Pick::darker ? hn::Min(a_over_b, b_over_a)
                                                   : hn::Max(a_over_b, b_over_a);
    };
    store_pixels<Storage::premultiplied>(from_premultiplied({mixed_channel(0), mixed_channel(1),
                                                             mixed_channel(2), mixed_channel(3)}),
                                         second + 4 * i);
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

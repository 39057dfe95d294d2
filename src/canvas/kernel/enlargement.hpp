// An upright image is enlarged down its columns first, and then along the rows that gives, where a
// vector's pixels lie between a few neighbours. Channels are premultiplied and have seven more
// bits, and two of them share a lane.
#pragma once

#include <algorithm>
#include <array>

#include "base/geometry.hpp"
#include "canvas/kernel/images.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

inline constexpr int extra_bits = 7;

HWY_INLINE bool is_upright_enlargement(const Source& image) {
  const Transform& t = image.from_pixels;
  return is_upright(t) && image.reach == Point{0.5, 0.5} &&
         std::max(std::abs(t.a), std::abs(t.d)) <= 1;
}

// The first and third channels, and the second and fourth.
struct DeepPixels {
  Ints even;
  Ints odd;
};

HWY_INLINE DeepPixels deepened(Pixels pixels, bool is_straight) {
  const Pixels even = hn::And(pixels, word(0x00FF'00FF));
  const Pixels odd = hn::And(hn::ShiftRight<8>(pixels), word(0x00FF'00FF));
  if (!is_straight || are_opaque(pixels))
    return {hn::BitCast(ints, hn::ShiftLeft<extra_bits>(even)),
            hn::BitCast(ints, hn::ShiftLeft<extra_bits>(odd))};
  // For an opaque pixel this comes to the same.
  const auto times_alpha = [alpha = channel<3>(pixels)](Pixels two) HWY_ATTR {
    const Pixels products = two * alpha;
    const Pixels scaled =
        products + hn::And(hn::ShiftRight<8>(products), word(0x00FF'00FF)) + word(0x1'0001);
    return hn::BitCast(ints, hn::And(hn::ShiftRight<1>(scaled), word(0x7FFF'7FFF)));
  };
  return {times_alpha(even), times_alpha(hn::Or(odd, word(0x00FF'0000)))};
}

// The result is straight, which loses no colour where it is nearly clear.
HWY_INLINE Pixels to_straight(DeepPixels deep) {
  const auto rounded = [](Ints two) HWY_ATTR {
    return hn::And(hn::ShiftRight<extra_bits>(hn::BitCast(words, two) + word(0x40'0040)),
                   word(0x00FF'00FF));
  };
  const Pixels plain = hn::Or(rounded(deep.even), hn::ShiftLeft<8>(rounded(deep.odd)));
  const Ints alpha = hn::ShiftRight<16>(deep.odd);
  if (hn::AllTrue(ints, alpha == whole(255 << extra_bits))) return plain;
  const Floats scale = splat(255) / hn::ConvertTo(floats, hn::Max(alpha, whole(1)));
  const auto level = [&](Ints value) HWY_ATTR {
    return to_words(
        hn::Min(hn::ConvertTo(floats, hn::And(value, whole(0xFFFF))) * scale, splat(255)));
  };
  return from_channels(level(deep.even), level(deep.odd), level(hn::ShiftRight<16>(deep.even)),
                       channel<3>(plain));
}

// `shares` is in units of 2⁻¹⁵, in both halves.
HWY_INLINE DeepPixels between(DeepPixels first, DeepPixels second, Ints shares) {
  const auto mix = [](auto from, auto to, auto share)
                       HWY_ATTR { return from + hn::MulFixedPoint15(to - from, share); };
  return {on_halves(mix, first.even, second.even, shares),
          on_halves(mix, first.odd, second.odd, shares)};
}

// For each pixel of a row, the image's column on its left, and its share of the next. Pixels at the
// image's border go on for ever.
struct ColumnTaps {
  alignas(64) std::array<std::int32_t, shading_batch> columns;  // From `first`.
  alignas(64) std::array<std::int32_t, shading_batch> shares;
  int first;
  int count;

  // NOLINTNEXTLINE(*-member-init): only what is filled is read.
  HWY_INLINE ColumnTaps(const Source& image, int x, int width) {
    constexpr int fraction_bits = 20;
    const double step = image.from_pixels.a;
    const double start = std::clamp(image.from_pixels({x + 0.5, 0}).x - 0.5, -1.0 * shading_batch,
                                    1.0 * image.width + shading_batch);
    const double end = start + step * (width - 1);
    first = std::clamp(floor_to_int(std::min(start, end)) - 1, 0, image.width - 1);
    count = std::clamp(floor_to_int(std::max(start, end)) + 2, 0, image.width - 1) - first + 1;
    const auto fixed = [](double pixels) HWY_ATTR {
      return whole(floor_to_int(pixels * (1 << fraction_bits) + 0.5));
    };
    for (int i = 0; i < width; i += float_lanes) {
      const Ints place =
          hn::Min(hn::Max(fixed(start - first) + counting_from(i) * fixed(step), whole(0)),
                  whole((count - 1) << fraction_bits));
      const Ints share = hn::And(hn::ShiftRight<fraction_bits - 15>(place), whole(0x7FFF));
      hn::Store(hn::ShiftRight<fraction_bits>(place), ints, &columns[i]);
      hn::Store(pair_of(share, share), ints, &shares[i]);
    }
  }
};

// Some of a row that lies between two of the image's.
struct DeepRow {
  static constexpr std::size_t size = shading_batch + 3 * raster::edge_lanes;
  alignas(64) std::array<std::int32_t, size> even;
  alignas(64) std::array<std::int32_t, size> odd;
};

template <Storage Kind>
HWY_INLINE void mix_rows(const Source& image, int y, const ColumnTaps& taps, DeepRow& row) {
  const double place = std::clamp(image.from_pixels({0, y + 0.5}).y - 0.5, 0.0, image.height - 1.0);
  const int top = floor_to_int(place);
  const Ints share = whole(floor_to_int((place - top) * (1 << 15)) * 0x1'0001);
  const auto start_of = [&](std::ptrdiff_t line) {
    return image.pixels + line * image.stride + std::ptrdiff_t{taps.first} * bytes_in<Kind>;
  };
  const std::array lines{start_of(top), start_of(std::min(top + 1, image.height - 1))};
  const bool is_straight = bytes_in<Kind> == 4 && !image.is_stored_premultiplied;
  const auto mix = [&](const std::uint8_t* upper, const std::uint8_t* lower,
                       std::ptrdiff_t i) HWY_ATTR {
    const DeepPixels deep = between(deepened(load_pixels<Kind>(upper), is_straight),
                                    deepened(load_pixels<Kind>(lower), is_straight), share);
    hn::Store(deep.even, ints, &row.even[i]);
    hn::Store(deep.odd, ints, &row.odd[i]);
  };
  std::ptrdiff_t i = 0;
  for (; i < taps.count && taps.first + i + float_lanes <= image.width; i += float_lanes)
    mix(lines[0] + i * bytes_in<Kind>, lines[1] + i * bytes_in<Kind>, i);
  if (i < taps.count) {
    std::array<std::array<std::uint8_t, std::size_t{4} * float_lanes>, 2> rest{};
    for (std::size_t k = 0; k < rest.size(); ++k)
      std::memcpy(rest[k].data(), lines[k] + i * bytes_in<Kind>,
                  static_cast<std::size_t>(taps.count - i) * bytes_in<Kind>);
    mix(rest[0].data(), rest[1].data(), i);
    i += float_lanes;
  }
  // What is read past the last has no share.
  hn::Store(whole(0), ints, &row.even[i]);
  hn::Store(whole(0), ints, &row.odd[i]);
}

HWY_NOINLINE inline void shade_enlarged_image(const Source& image, const PixelRect box,
                                              std::uint32_t* out) {
  const ColumnTaps taps(image, box.x, box.width);
  const int leftmost_lane = image.from_pixels.a < 0 ? float_lanes - 1 : 0;
  const bool swaps = image.swaps_red_and_blue;
  DeepRow row;  // NOLINT(*-member-init): only what is filled is used.
  for (int y = box.y; y < box.y + box.height; ++y, out += shading_batch) {
    if (image.bytes_per_pixel == 1) mix_rows<Storage::gray>(image, y, taps, row);
    if (image.bytes_per_pixel == 3) mix_rows<Storage::rgb>(image, y, taps, row);
    if (image.bytes_per_pixel == 4) mix_rows<Storage::straight>(image, y, taps, row);
    for (int i = 0; i < box.width; i += float_lanes) {
      const std::int32_t base = taps.columns[i + leftmost_lane];
      const auto lanes = hn::IndicesFromVec(ints, hn::Load(ints, &taps.columns[i]) - whole(base));
      const auto from = [&](std::size_t column) HWY_ATTR {
        return DeepPixels{hn::TableLookupLanes(hn::LoadU(ints, &row.even[column]), lanes),
                          hn::TableLookupLanes(hn::LoadU(ints, &row.odd[column]), lanes)};
      };
      const Pixels mean =
          to_straight(between(from(base), from(base + 1), hn::Load(ints, &taps.shares[i])));
      hn::Store(swaps ? with_red_and_blue_swapped(mean) : mean, words, out + i);
    }
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

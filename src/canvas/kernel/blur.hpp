// Levels carry eight more bits between the passes. Their sums are integers, so a running sum does
// not drift.
#pragma once

#include "canvas/kernel/pixel_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

// Calls `take` with each row from `first` up to `end`, and its mean.
template <typename Take>
HWY_INLINE void box_means(const std::int32_t* rows, int first, int end, const BoxBlur& box,
                          const Take& take) {
  const auto row = [rows](std::ptrdiff_t i)
                       HWY_ATTR { return hn::LoadU(ints, rows + i * strip_width); };
  const int radius = box.radius;
  const Floats weight = splat(box.weight);
  const Floats end_weight = splat(box.end_weight);
  Ints sum = hn::Zero(ints);
  for (int i = first - radius; i <= first + radius; ++i) sum = sum + row(i);
  Ints before = row(first - radius - 1);
  for (int i = first; i < end; ++i) {
    const Ints after = row(i + radius + 1);
    const Floats mean =
        hn::ConvertTo(floats, sum) * weight + hn::ConvertTo(floats, before + after) * end_weight;
    take(std::ptrdiff_t{i} * strip_width, hn::ConvertTo(ints, mean + splat(0.5F)));
    before = row(i - radius);
    sum = sum + after - before;
  }
}

template <int Index>
HWY_INLINE void blur_channel(std::uint32_t* pixels, int length, const BoxBlur& box,
                             std::int32_t* scratch) {
  const std::ptrdiff_t end = std::ptrdiff_t{length} * strip_width;
  const std::ptrdiff_t padding = std::ptrdiff_t{box.padding()} * strip_width;
  std::int32_t* given = scratch + padding;
  std::int32_t* once = given + end + 2 * padding;
  std::int32_t* twice = once + end + 2 * padding;
  for (std::ptrdiff_t i = 0; i < end; i += strip_width)
    hn::StoreU(hn::BitCast(ints, hn::ShiftLeft<8>(channel<Index>(hn::LoadU(words, pixels + i)))),
               ints, given + i);
  const int reach = box.radius + 1;
  box_means(given, -reach, length + reach, box,
            [once](std::ptrdiff_t i, Ints mean) HWY_ATTR { hn::StoreU(mean, ints, once + i); });
  box_means(once, -reach, length + reach, box,
            [twice](std::ptrdiff_t i, Ints mean) HWY_ATTR { hn::StoreU(mean, ints, twice + i); });
  box_means(twice, 0, length, box, [pixels](std::ptrdiff_t i, Ints mean) HWY_ATTR {
    const Pixels level = hn::ShiftRight<8>(hn::BitCast(words, mean) + word(128));
    const Pixels others = hn::AndNot(word(0xFFU << 8 * Index), hn::LoadU(words, pixels + i));
    hn::StoreU(hn::Or(others, hn::ShiftLeft<8 * Index>(level)), words, pixels + i);
  });
}

// A channel that is zero throughout, as the colours of a black shadow are, stays so.
inline void blur_strip(std::uint32_t* pixels, int length, const BoxBlur& box,
                       std::int32_t* scratch) {
  for (std::ptrdiff_t lane = 0; lane < strip_width; lane += float_lanes) {
    Pixels any = hn::Zero(words);
    for (std::ptrdiff_t i = 0; i < length; ++i)
      any = hn::Or(any, hn::LoadU(words, pixels + lane + i * strip_width));
    const auto is_used = [](Pixels some)
                             HWY_ATTR { return !hn::AllTrue(words, some == hn::Zero(words)); };
    if (is_used(channel<0>(any))) blur_channel<0>(pixels + lane, length, box, scratch);
    if (is_used(channel<1>(any))) blur_channel<1>(pixels + lane, length, box, scratch);
    if (is_used(channel<2>(any))) blur_channel<2>(pixels + lane, length, box, scratch);
    if (is_used(channel<3>(any))) blur_channel<3>(pixels + lane, length, box, scratch);
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

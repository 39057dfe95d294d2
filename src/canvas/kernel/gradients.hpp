// Each pixel's colour is worked out from the stops themselves, so a hard stop stays sharp at any
// size, as it would not in a table.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "canvas/kernel/pixel_lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

struct Offsets {
  Floats value;
  hn::Mask<FloatTag> painted;
};

// Far enough for any use, and near enough that a square of it is a float.
HWY_INLINE Floats within_reach(double value) {
  return splat(static_cast<float>(std::clamp(value, -1e15, 1e15)));
}

HWY_INLINE hn::Mask<FloatTag> are_finite(Floats values) {
  return hn::Abs(values) < splat(1e30F);
}

// The largest offset whose circle passes through the point and has a radius that is not negative.
HWY_INLINE Offsets cone_offsets(const Source& cone, Floats x, Floats y) {
  const double difference = cone.travel * cone.travel - cone.growth * cone.growth;
  // With its focus on the circle, rounding must not make the cone a little more than a half plane.
  const Floats a = within_reach(std::abs(difference) < 1e-12 ? 0 : difference);
  const Floats b = x * within_reach(cone.travel) + within_reach(cone.start * cone.growth);
  const Floats c = x * x + y * y - within_reach(cone.start * cone.start);
  const Floats zero = hn::Zero(floats);
  // This is b² - ac without the terms that cancel.
  const Floats width = x * within_reach(cone.growth) + within_reach(cone.start * cone.travel);
  const Floats square = width * width - a * y * y;
  const Floats q = b + hn::CopySignToAbs(hn::Sqrt(hn::Max(square, zero)), b);
  const auto root = [&](Floats over, Floats under) HWY_ATTR {
    const Floats value = over / hn::IfThenElse(under == zero, splat(1), under);
    const auto usable = hn::And(
        under != zero, within_reach(cone.start) + value * within_reach(cone.growth) >= zero);
    return hn::IfThenElse(hn::And(usable, are_finite(value)), value, splat(-1e31F));
  };
  const Floats best = hn::Max(root(q, a), root(c, q));
  return {best, hn::And(square >= zero, are_finite(best))};
}

// Halving the angle twice lets a short series stand in for atan2, which differs between machines.
HWY_INLINE Offsets sweep_offsets(const Source& sweep, Floats x, Floats y) {
  Floats t = hn::Abs(y) / (hn::Sqrt(x * x + y * y) + hn::Abs(x) + splat(0x1p-100F));
  t = t / (splat(1) + hn::Sqrt(splat(1) + t * t));
  Floats series = hn::Zero(floats);
  for (int n = 15; n > 0; n -= 2) series = splat(1.0F / static_cast<float>(n)) - series * t * t;
  const Floats acute = t * series * splat(static_cast<float>(720 / std::numbers::pi));
  const Floats upper = hn::IfThenElse(x < hn::Zero(floats), splat(180) - acute, acute);
  const Floats past_start =
      hn::IfThenElse(y < hn::Zero(floats), splat(360) - upper, upper) - within_reach(sweep.start);
  const Floats value = sweep.growth != 0
                           ? past_start * within_reach(1 / sweep.growth)
                           : hn::IfThenElse(past_start < hn::Zero(floats), splat(-1), splat(2));
  return {value, are_finite(value)};
}

// A piece of the ramp in each lane.
struct PieceLanes {
  Floats start;
  std::array<Floats, 4> level;
  std::array<Floats, 4> slope;

  template <typename Get>
  static HWY_INLINE PieceLanes from(Get get) {
    static_assert(sizeof(RampPiece) == 9 * sizeof(float));
    return {get(0), {get(1), get(2), get(3), get(4)}, {get(5), get(6), get(7), get(8)}};
  }

  static HWY_INLINE PieceLanes all(const RampPiece& piece) {
    return from([&](int i) HWY_ATTR { return splat(reinterpret_cast<const float*>(&piece)[i]); });
  }

  [[nodiscard]] HWY_INLINE Pixels colors_at(Floats offset) const {
    const Floats along = offset - start;
    const auto at = [&](std::size_t i) HWY_ATTR {
      return hn::BitCast(words, truncated(level[i] + along * slope[i]));
    };
    return from_channels(at(0), at(1), at(2), at(3));
  }
};

HWY_NOINLINE inline Pixels colors_on_any_pieces(std::span<const RampPiece> ramp, Floats offset) {
  constexpr int size = sizeof(RampPiece) / sizeof(float);
  const auto* const all = reinterpret_cast<const float*>(ramp.data());
  Ints index = hn::Zero(ints);
  for (auto left = static_cast<int>(ramp.size()); left > 1; left -= left / 2) {
    const Ints tried = index + whole(left / 2 * size);
    index = hn::IfThenElse(hn::RebindMask(ints, hn::GatherIndex(floats, all, tried) <= offset),
                           tried, index);
  }
  return PieceLanes::from([&](int i) HWY_ATTR { return hn::GatherIndex(floats, all + i, index); })
      .colors_at(offset);
}

// Neighbours are nearly always on one piece, so it keeps the last that it used.
class RampReader {
 public:
  HWY_INLINE explicit RampReader(const Source& source)
      : ramp_(source.ramp),
        extend_(source.extend),
        least_(splat(ramp_[0].start)),
        most_(splat(source.ramp_end)) {
    move_to(ramp_.begin() + 1);
  }

  // Whether it has one piece, which is not repeated.
  [[nodiscard]] HWY_INLINE bool is_plain() const {
    return extend_ == Extend::pad && ramp_.size() == 1;
  }

  [[nodiscard]] HWY_INLINE Pixels plain_colors_at(Floats offset) const {
    return piece_.colors_at(hn::Min(hn::Max(offset, least_), most_));
  }

  HWY_INLINE Pixels colors_at(Floats offset) {
    if (extend_ != Extend::pad) {
      offset = extend_ == Extend::repeat
                   ? offset - hn::Floor(offset)
                   : hn::Abs(offset - splat(2) * hn::Floor(offset * splat(0.5F) + splat(0.5F)));
    }
    offset = hn::Min(hn::Max(offset, least_), most_);
    if (ramp_.size() > 1 && !holds(offset)) {
      move_to(std::upper_bound(
          ramp_.begin() + 1, ramp_.end(), hn::GetLane(offset),
          [](float value, const RampPiece& piece) { return value < piece.start; }));
      if (!holds(offset)) return colors_on_any_pieces(ramp_, offset);
    }
    return piece_.colors_at(offset);
  }

 private:
  HWY_INLINE void move_to(std::span<const RampPiece>::iterator after) {
    piece_ = PieceLanes::all(after[-1]);
    end_ = splat(after != ramp_.end() ? after->start : 3);
  }

  [[nodiscard]] HWY_INLINE bool holds(Floats offset) const {
    return hn::AllTrue(floats, hn::And(offset >= piece_.start, offset < end_));
  }

  std::span<const RampPiece> ramp_;
  Extend extend_;
  Floats least_;
  Floats most_;
  Floats end_{};
  PieceLanes piece_{};
};

// Floats count from fixed columns, so a pixel's colour does not depend on the run that holds it.
template <Source::Kind Kind>
HWY_INLINE Point start_of_stretch(const Source& source, int x, int y) {
  const Transform& to_gradient = source.from_pixels;
  Point start = to_gradient({x + 0.5, y + 0.5});
  if (Kind != Source::Kind::linear) return start;
  // Centres that lie on a hard stop all take its later colour.
  start.x += (std::abs(to_gradient.a) + std::abs(to_gradient.c)) * 0x1p-12;
  // Floats would lose the fraction of an offset that has repeated many times.
  if (source.extend != Extend::pad) start.x -= 2 * std::floor(start.x / 2);
  return start;
}

// The commonest gradient, in a loop without a branch. Vectors past a stretch's end are written
// over.
HWY_INLINE void shade_plain_linear(const Source& source, const RampReader& ramp,
                                   const PixelRect box, std::uint32_t* out) {
  const Floats step = within_reach(source.from_pixels.a);
  for (int x = box.x; x < box.x + box.width;) {
    const int left = x & -shading_batch;
    const int count = std::min(left + shading_batch, box.x + box.width) - x;
    for (std::ptrdiff_t row = 0; row < box.height; ++row) {
      const Floats start = within_reach(
          start_of_stretch<Source::Kind::linear>(source, left, box.y + static_cast<int>(row)).x);
      std::uint32_t* const to = out + row * shading_batch + (x - box.x);
      Floats steps = hn::ConvertTo(floats, counting_from(x - left));
      for (int i = 0; i < count; i += float_lanes, steps += splat(float_lanes))
        hn::StoreU(ramp.plain_colors_at(start + steps * step), words, to + i);
    }
    x += count;
  }
}

template <Source::Kind Kind>
HWY_NOINLINE void shade_gradient(const Source& source, const PixelRect box, std::uint32_t* out) {
  RampReader ramp(source);
  if (Kind == Source::Kind::linear && ramp.is_plain() && box.width + float_lanes <= shading_batch)
    return shade_plain_linear(source, ramp, box, out);
  const int left = box.x & -shading_batch;
  const Floats u_step = within_reach(source.from_pixels.a);
  const Floats v_step = within_reach(source.from_pixels.b);
  for (int y = box.y; y < box.y + box.height; ++y, out += shading_batch) {
    const Point first = start_of_stretch<Kind>(source, left, y);
    const Point second = start_of_stretch<Kind>(source, left + shading_batch, y);
    const std::array starts{within_reach(first.x), within_reach(first.y), within_reach(second.x),
                            within_reach(second.y)};
    Ints columns = counting_from(box.x - left);
    for (int i = 0; i < box.width; i += float_lanes, columns += whole(float_lanes)) {
      const auto in_first = hn::RebindMask(floats, columns < whole(shading_batch));
      const Floats steps = hn::ConvertTo(floats, hn::And(columns, whole(shading_batch - 1)));
      const Floats u = hn::IfThenElse(in_first, starts[0], starts[2]) + steps * u_step;
      const Floats v = hn::IfThenElse(in_first, starts[1], starts[3]) + steps * v_step;
      if constexpr (Kind == Source::Kind::linear || Kind == Source::Kind::round) {
        hn::Store(ramp.colors_at(Kind == Source::Kind::linear ? u : hn::Sqrt(u * u + v * v)), words,
                  out + i);
      } else {
        const Offsets offsets =
            Kind == Source::Kind::cone ? cone_offsets(source, u, v) : sweep_offsets(source, u, v);
        const Pixels colors = ramp.colors_at(hn::IfThenElseZero(offsets.painted, offsets.value));
        hn::Store(hn::IfThenElseZero(hn::RebindMask(words, offsets.painted), colors), words,
                  out + i);
      }
    }
  }
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

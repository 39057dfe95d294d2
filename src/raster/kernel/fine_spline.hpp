// Solves, checks and flattens a chord-length spline, with a knot in each lane.
//
// The unknowns are the slopes at the knots. Each segment's end has a twin knot so close by that the
// slope there is the segment's tangent, to a float's precision. So the twins need no lanes, and all
// of an outline's runs, closed ones too, are one plain tridiagonal system.
//
// Cyclic reduction solves it: each round takes a row's neighbours out of it, which doubles the
// distance to those that are left and squares their weight. After three rounds that is below 10⁻⁴.
#pragma once

#include <cstring>

#include "raster/kernel/fine_plan.hpp"
#include "raster/kernel/owners.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::raster::HWY_NAMESPACE {

HWY_INLINE void find_terms(const FineFitJob& job, int i) {
  const std::array legs = load_legs(job, i);
  const Floats pieces = hn::ConvertTo(floats, hn::LoadU(ints, job.pieces + i));
  const Floats steps = hn::Max(pieces, splat(1)) -
                       shortening_at(hn::LoadU(ints, job.start_kind + i)) -
                       shortening_at(hn::LoadU(ints, job.start_kind + i + 1));
  hn::StoreU(steps, floats, job.steps + i);
  const Floats step = unless_a_line(legs, splat(1) / steps);
  store_points(legs[0] * (step * splat(3)), job.terms[0], i);
  store_points((legs[1] - legs[0]) * (step * step * splat(3)), job.terms[1], i);
  store_points(((legs[2] - legs[1]) - (legs[1] - legs[0])) * (step * step * step), job.terms[2], i);
}

// The lanes after the last knot are corners on it, so that nothing stale reaches a result.
HWY_INLINE void place_knots(const FineFitJob& job) {
  const int count = job.knot_count;
  for (int i = 0; i < job.segment_count; i += float_lanes) find_terms(job, i);
  std::memset(job.ranks, 0, static_cast<std::size_t>(count) + edge_lanes);
  for (int segment = 0, first = 0; segment < job.segment_count; first += job.pieces[segment++]) {
    job.first_knot[segment] = first;
    job.ranks[first] = 1;
  }
  Owners segments(job.first_knot, job.ranks, count);
  for (int i = 0; i < count; i += float_lanes) {
    const Ints piece = segments.move_to(i);
    const Ints start_kind = segments.of(job.start_kind);
    const Floats whole_steps = hn::ConvertTo(floats, piece) - shortening_at(start_kind);
    const Floats k = hn::Max(whole_steps, splat(0));
    const Floats length = hn::Min(whole_steps + splat(1), segments.of(job.steps)) - k;
    const Cubics curve{segments.of(job.terms[0]), segments.of(job.terms[1]),
                       segments.of(job.terms[2])};
    store_points(segments.of(job.controls[0]) + curve.at(k), job.knots, i);
    store_points(curve.half_acceleration(k + length * splat(0.5F)) * (length * length), job.bend,
                 i);
    store_points(curve.c3 * (length * length * length), job.twist, i);
    store_points(segments.of(job.start_tangent), job.leaving, i);
    store_points(segments.of(job.end_tangent), job.arriving, i);
    static_assert(FineFitJob::inner == 0);
    hn::StoreU(hn::IfThenElseZero(piece == whole(0), start_kind), ints, job.kinds + i);
  }
  const int last = job.segment_count - 1;
  for (int i = count; i <= count + float_lanes; i += float_lanes) {
    store_points(splat_point(job.controls[0], last), job.knots, i);
    hn::StoreU(whole(FineFitJob::corner), ints, job.kinds + i);
  }
}

HWY_INLINE hn::Mask<FloatTag> is_kind(const FineFitJob& job, int i, std::int32_t kind) {
  return hn::RebindMask(floats, hn::LoadU(ints, job.kinds + i) == whole(kind));
}

HWY_INLINE Floats chord_length(Points chord) {
  return hn::Sqrt(dot(chord, chord) + splat(0x1p-50F));
}

struct SlopeRows {
  Floats below;
  Floats above;
  Points value;
};

HWY_INLINE SlopeRows load_rows(const FineFitJob::Rows& rows, int i) {
  return {hn::LoadU(floats, rows.below + i), hn::LoadU(floats, rows.above + i),
          load_points(rows.value, i)};
}

HWY_INLINE void store_rows(const SlopeRows& from, const FineFitJob::Rows& rows, int i) {
  hn::StoreU(from.below, floats, rows.below + i);
  hn::StoreU(from.above, floats, rows.above + i);
  store_points(from.value, rows.value, i);
}

// With chords of lengths g and h, and of directions c and d, equal second derivatives at a knot
// mean h m₋ + 2 (g + h) m + g m₊ = 3 (h c + g d).
HWY_INLINE SlopeRows slope_rows(const FineFitJob& job, int i) {
  const Points knot = load_points(job.knots, i);
  const Points before = knot - load_points(job.knots, i - 1);
  const Points after = load_points(job.knots, i + 1) - knot;
  const Floats g = chord_length(before);
  const Floats h = chord_length(after);
  const Floats scale = splat(0.5F) / ((g + h) * (g * h));
  const Floats above = g * (g * h) * scale;
  const Points value = (before * (h * h) + after * (g * g)) * (scale * splat(3));
  const auto inner = is_kind(job, i, FineFitJob::inner);
  const auto next_inner = is_kind(job, i + 1, FineFitJob::inner);
  return {hn::IfThenElseZero(inner, splat(0.5F) - above),
          hn::IfThenElseZero(hn::And(inner, next_inner), above),
          choose(inner, choose(next_inner, value, value - load_points(job.arriving, i) * above),
                 load_points(job.leaving, i))};
}

HWY_INLINE SlopeRows reduced_rows(const FineFitJob::Rows& rows, int i, int distance) {
  const SlopeRows own = load_rows(rows, i);
  const SlopeRows before = load_rows(rows, i - distance);
  const SlopeRows after = load_rows(rows, i + distance);
  const Floats scale = splat(1) / (own.below * before.above + own.above * after.below - splat(1));
  return {own.below * before.below * scale, own.above * after.above * scale,
          (before.value * own.below + after.value * own.above - own.value) * scale};
}

// Leaves the slopes in the second rows' values.
HWY_INLINE void solve_slopes(const FineFitJob& job) {
  const int count = job.knot_count;
  for (int i = 0; i < count; i += float_lanes) store_rows(slope_rows(job, i), job.rows[0], i);
  for (const int from : {0, 1}) {
    for (int i = 0; i < count; i += float_lanes)
      store_rows(reduced_rows(job.rows[from], i, 1 << from), job.rows[1 - from], i);
  }
  const FineFitJob::Rows& rows = job.rows[0];
  for (int i = 0; i < count; i += float_lanes) {
    const SlopeRows own = load_rows(rows, i);
    store_points(own.value - load_points(rows.value, i - 4) * own.below -
                     load_points(rows.value, i + 4) * own.above,
                 job.rows[1].value, i);
  }
}

// A cubic by its chord, and its bend and twist as in the job.
struct BentChord {
  Points chord;
  Points bend;
  Points twist;
};

// With u = s - ½, a piece differs from its source by (u² - ¼) (even + u odd), and its velocity is
// middle + 2 u bend + 3 u² twist. So each term of their cross product is a multiple of (¼ - u²) uⁿ,
// which peaks where u² = n / (4 n + 8). These are the peaks, rounded up.
inline constexpr float peak_of_constant = 0.25F;
inline constexpr float peak_of_linear = 0.0482F;  // √3 / 36
inline constexpr float peak_of_square = 1.0F / 64;
inline constexpr float peak_of_three_cubes = 0.0175F;  // 3 × (3 / 20)^1.5 / 10

// At equal parameters the piece and its source differ mostly along the curve, which moves no ink.
// What counts is the part across the piece's velocity, a polynomial that is bounded term by term,
// and what the piece curves away over that slide. If it may turn back, all of the difference does.
HWY_INLINE Floats distance_bound(const BentChord& piece, Floats length, Points source_bend,
                                 Points source_twist) {
  const auto& [chord, bend, twist] = piece;
  const auto size = [](Points p) HWY_ATTR { return hn::Sqrt(dot(p, p)); };
  const Points even = bend - source_bend;
  const Points odd = twist - source_twist;
  const Floats slide = size(even) * splat(peak_of_constant) + size(odd) * splat(peak_of_linear);

  const Points middle = chord - twist * splat(0.25F);
  const Floats across =
      hn::Abs(cross(middle, even)) * splat(peak_of_constant) +
      hn::Abs(cross(middle, odd) + cross(bend, even) * splat(2)) * splat(peak_of_linear) +
      hn::Abs(cross(bend, odd) * splat(2) + cross(twist, even) * splat(3)) * splat(peak_of_square) +
      hn::Abs(cross(twist, odd)) * splat(peak_of_three_cubes);
  const Floats advance =
      length * length - hn::Abs(dot(bend, chord)) - hn::Abs(dot(twist, chord)) * splat(0.5F);
  const Floats slowness = length / hn::Max(advance, splat(0x1p-60F));
  const Floats curving = (size(bend) + size(twist) * splat(1.5F)) * slide * slide * slowness;
  // The last term counts only where the piece stands still.
  return hn::Min((across + curving + splat(0x1p-26F)) * slowness, slide);
}

// Leaves each piece's length, and the integral of the piece less its chord, in the first rows.
HWY_INLINE bool measure_fine_pieces(const FineFitJob& job) {
  auto strays = hn::FirstN(floats, 0);
  for (int i = 0; i < job.knot_count; i += float_lanes) {
    const Points chord = load_points(job.knots, i + 1) - load_points(job.knots, i);
    const Floats length = chord_length(chord);
    const Points from = load_points(job.rows[1].value, i);
    const Points to = choose(is_kind(job, i + 1, FineFitJob::inner),
                             load_points(job.rows[1].value, i + 1), load_points(job.arriving, i));
    const BentChord piece{chord, (to - from) * (length * splat(0.5F)),
                          (to + from) * length - chord - chord};
    // Where a curve turns straight back, its slope can be zero, as a line's is.
    const Points source_bend = load_points(job.bend, i);
    const auto curved = hn::And(hn::RebindMask(floats, counting_from(i) < whole(job.knot_count)),
                                dot(from, from) + dot(source_bend, source_bend) > splat(0));
    const Floats distance = distance_bound(piece, length, source_bend, load_points(job.twist, i));
    // The ink that it misplaces grows with its length too.
    const Floats error =
        hn::IfThenElseZero(curved, distance * hn::Max(length * splat(3), splat(1)));
    hn::StoreU(error, floats, job.errors + i);
    strays = hn::Or(strays, error > splat(job.tolerance));

    // A corner stays where it is, so the chord's other end makes up all of its area.
    const auto at_corner =
        hn::Or(is_kind(job, i, FineFitJob::corner), is_kind(job, i + 1, FineFitJob::corner));
    const Floats share = hn::IfThenElse(at_corner, splat(-1.0F / 3), splat(-1.0F / 6));
    hn::StoreU(length, floats, job.rows[0].below + i);
    store_points(piece.bend * (length * share), job.rows[0].value, i);
  }
  return hn::AllFalse(floats, strays);
}

// As in outline/flatten.cpp, a vertex moves by the mean gap of its two chords.
HWY_INLINE void move_vertices(const FineFitJob& job) {
  const float* lengths = job.rows[0].below;
  const PointColumns& gaps = job.rows[0].value;
  for (int i = 0; i < job.knot_count; i += float_lanes) {
    const Floats span = hn::LoadU(floats, lengths + i - 1) + hn::LoadU(floats, lengths + i);
    const Points knot = load_points(job.knots, i);
    const Points moved =
        knot + (load_points(gaps, i - 1) + load_points(gaps, i)) * (splat(1) / span);
    store_points(choose(is_kind(job, i, FineFitJob::corner), knot, moved), job.vertices, i);
  }
}

// The job is a copy, so that the compiler knows that storing vectors cannot change it.
inline bool solve_fine_fit(const FineFitJob& shared_job) {
  const FineFitJob job = shared_job;
  place_knots(job);
  solve_slopes(job);
  if (!measure_fine_pieces(job)) return false;
  move_vertices(job);
  return true;
}

}  // namespace batten::raster::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

// Source over, on two channels of each pixel at a time in 16-bit lanes. A straight colour is never
// premultiplied: the backdrop moves towards it by the share that alpha, coverage and opacity give,
// which takes one multiplication and rounds once. Shares are in units of 2⁻¹⁵.
#pragma once

#include <algorithm>
#include <array>
#include <cstring>

#include "canvas/image/tile_sums.hpp"
#include "canvas/kernel/enlargement.hpp"
#include "canvas/kernel/gradients.hpp"
#include "canvas/kernel/images.hpp"

HWY_BEFORE_NAMESPACE();
namespace batten::canvas::HWY_NAMESPACE {

inline constexpr std::uint32_t full_share = (1 << 15) - 1;

#if HWY_TARGET != HWY_SCALAR
inline constexpr hn::Repartition<std::int16_t, PixelTag> halves;
using Halves = hn::Vec<std::remove_const_t<decltype(halves)>>;

HWY_INLINE Halves in_both_halves(Pixels share) {
  return hn::BitCast(halves, hn::Or(share, hn::ShiftLeft<16>(share)));
}

HWY_INLINE Halves even_channels(Pixels pixels) {
  return hn::BitCast(halves, hn::And(pixels, word(0x00FF'00FF)));
}

HWY_INLINE Halves odd_channels(Pixels pixels) {
  return hn::BitCast(
      halves, hn::ShiftRight<8>(hn::BitCast(hn::Repartition<std::uint16_t, PixelTag>(), pixels)));
}
#endif

// Each channel of `base` plus (`toward` minus `from`) times the share.
HWY_INLINE Pixels moved_by(Pixels base, Pixels from, Pixels toward, Pixels share) {
#if HWY_TARGET == HWY_SCALAR
  std::uint32_t result = 0;
  for (int shift = 0; shift < 32; shift += 8) {
    const auto level = [shift](Pixels pixel) {
      return static_cast<int>(pixel.raw >> shift & 0xFF);
    };
    const int change =
        ((level(toward) - level(from)) * static_cast<int>(share.raw) + (1 << 14)) >> 15;
    result |= static_cast<std::uint32_t>(std::min(level(base) + change, 255)) << shift;
  }
  return word(result);
#else
  const auto moved = [&](Halves own, Halves gap) HWY_ATTR {
    return hn::Min(own + hn::MulFixedPoint15(gap, in_both_halves(share)), hn::Set(halves, 255));
  };
  const Halves even = moved(even_channels(base), even_channels(toward) - even_channels(from));
  const Halves odd = moved(odd_channels(base), odd_channels(toward) - odd_channels(from));
  return hn::BitCast(words, hn::Or(even, hn::ShiftLeft<8>(odd)));
#endif
}

// No channel leaves its range, so none carries into the next.
HWY_INLINE Pixels mixed(Pixels from, Pixels toward, Pixels share) {
#if HWY_TARGET == HWY_SCALAR
  return moved_by(from, from, toward, share);
#else
  const Halves shares = in_both_halves(share);
  const Halves even = hn::MulFixedPoint15(even_channels(toward) - even_channels(from), shares);
  const Halves odd = hn::MulFixedPoint15(odd_channels(toward) - odd_channels(from), shares);
  return hn::BitCast(words, hn::BitCast(halves, from) + even + hn::ShiftLeft<8>(odd));
#endif
}

HWY_INLINE Pixels share_of(Pixels weight, Pixels coverage) {
  return hn::ShiftRight<15>(weight * coverage + word(1 << 14));
}

HWY_INLINE Pixels unpremultiplied(Pixels pixels) {
  const Pixels alpha = channel<3>(pixels);
  const Floats scale = splat(255) / hn::Max(to_reals(alpha), splat(1));
  const auto level = [&](Pixels value) HWY_ATTR {
    return to_words(hn::Min(to_reals(value) * scale, splat(255)));
  };
  return from_channels(level(channel<0>(pixels)), level(channel<1>(pixels)),
                       level(channel<2>(pixels)), alpha);
}

// On straight alpha, the colours move by the source's part of the alpha that results. Over an
// opaque pixel that is exactly the share itself.
template <Storage Kind>
HWY_INLINE Pixels color_over(Pixels backdrop, Pixels color, Pixels share) {
  const Pixels plain = mixed(backdrop, hn::Or(color, word(alpha_bits)), share);
  if (Kind != Storage::straight || are_opaque(backdrop)) return plain;
  const Floats own = to_reals(share) * splat(255);
  const Floats all = own + to_reals(channel<3>(backdrop)) * (splat(1 << 15) - to_reals(share));
  const Pixels part =
      hn::Min(to_words(own * splat(1 << 15) / hn::Max(all, splat(1))), word(full_share));
  return hn::Or(hn::AndNot(word(alpha_bits), mixed(backdrop, color, part)),
                hn::And(word(alpha_bits), plain));
}

enum class Colors { solid, straight, premultiplied };

template <Storage Kind, Colors Given>
HWY_INLINE void paint_vector(std::uint8_t* to, Pixels color, Pixels coverage, Pixels opacity) {
  if constexpr (Given != Colors::solid) {
    if (hn::AllTrue(words, color == hn::Zero(words))) return;
  }
  const Pixels share = share_of(channel<3>(color) * opacity, coverage);
  const Pixels backdrop = load_pixels<Kind>(to);
  if constexpr (Given != Colors::premultiplied) {
    store_pixels<Kind>(color_over<Kind>(backdrop, color, share), to);
  } else if constexpr (Kind == Storage::straight) {
    store_pixels<Kind>(color_over<Kind>(backdrop, unpremultiplied(color), share), to);
  } else {
    const Pixels none = hn::Zero(words);
    store_pixels<Kind>(moved_by(mixed(backdrop, none, share), none, color,
                                share_of(word(255) * opacity, coverage)),
                       to);
  }
}

// The address may lie outside the image, which a pointer must not.
HWY_INLINE void prefetch(const std::uint8_t* from, std::ptrdiff_t offset) {
  __builtin_prefetch(std::bit_cast<const void*>(std::bit_cast<std::intptr_t>(from) + offset), 1);
}

// What one stretch of a row is painted with. Each pointer may be null.
struct RowInputs {
  const std::uint8_t* colors;
  const std::uint8_t* levels;
  const std::uint8_t* clip;
};

template <Colors Given>
HWY_INLINE Pixels colors_at(const std::uint8_t* colors, std::ptrdiff_t i, Pixels solid) {
  if constexpr (Given == Colors::solid) {
    return solid;
  } else {
    return load_pixels<Storage::straight>(colors + 4 * i);
  }
}

// `count` is a multiple of the number of lanes. The processor does not foresee the step to another
// row, so it is told to fetch what lies `ahead`.
template <Storage Kind, Colors Given>
HWY_INLINE void paint_vectors(std::uint8_t* to, const RowInputs in, int count, Pixels solid,
                              int opacity, std::ptrdiff_t ahead) {
  const Pixels opacities = word(static_cast<std::uint32_t>(opacity));
  if (in.levels == nullptr && in.clip == nullptr) {
    for (std::ptrdiff_t i = 0; i < count; i += float_lanes) {
      prefetch(to, i * bytes_in<Kind> + ahead);
      const Pixels color = colors_at<Given>(in.colors, i, solid);
      const bool replaces = opacity == full_opacity && are_opaque(color);
      replaces ? store_pixels<Kind>(color, to + i * bytes_in<Kind>)
               : paint_vector<Kind, Given>(to + i * bytes_in<Kind>, color, word(255), opacities);
    }
    return;
  }
  for (std::ptrdiff_t i = 0; i < count; i += float_lanes) {
    prefetch(to, i * bytes_in<Kind> + ahead);
    Pixels coverage = in.levels != nullptr ? load_bytes(in.levels + i) : word(255);
    if (in.clip != nullptr) {
      const Pixels product = coverage * load_bytes(in.clip + i) + word(128);
      coverage = hn::ShiftRight<8>(product + hn::ShiftRight<8>(product));
    }
    paint_vector<Kind, Given>(to + i * bytes_in<Kind>, colors_at<Given>(in.colors, i, solid),
                              coverage, opacities);
  }
}

// The pixels that do not fill a vector go through copies.
template <Storage Kind, Colors Given>
HWY_NOINLINE void paint_rest(std::uint8_t* to, RowInputs in, int done, int count,
                             std::uint32_t solid, int opacity) {
  std::array<std::uint8_t, std::size_t{4} * float_lanes> pixels{};
  std::array<std::uint8_t, std::size_t{4} * float_lanes> colors{};
  const auto rest = static_cast<std::size_t>(count - done);
  to += std::ptrdiff_t{done} * bytes_in<Kind>;
  std::memcpy(pixels.data(), to, rest * bytes_in<Kind>);
  if (Given != Colors::solid)
    std::memcpy(colors.data(), in.colors + std::ptrdiff_t{4} * done, 4 * rest);
  in = {colors.data(), in.levels != nullptr ? in.levels + done : nullptr,
        in.clip != nullptr ? in.clip + done : nullptr};
  paint_vectors<Kind, Given>(pixels.data(), in, float_lanes, word(solid), opacity, 0);
  std::memcpy(to, pixels.data(), rest * bytes_in<Kind>);
}

inline void shade(const Source& source, const PixelRect& box, std::uint32_t* out) {
  using enum Source::Kind;
  if (source.kind == linear) return shade_gradient<linear>(source, box, out);
  if (source.kind == round) return shade_gradient<round>(source, box, out);
  if (source.kind == cone) return shade_gradient<cone>(source, box, out);
  if (source.kind == sweep) return shade_gradient<sweep>(source, box, out);
  if (source.kind == filtered_image && is_upright_enlargement(source))
    return shade_enlarged_image(source, box, out);
  for (int y = box.y; y < box.y + box.height; ++y, out += shading_batch) {
    if (source.kind == solid) std::fill_n(out, box.width, source.color);
    if (source.kind == shifted_image) shade_shifted_image(source, box.x, y, box.width, out);
    if (source.kind == tiled_image) shade_tiled_image(source, box.x, y, box.width, out);
    if (source.kind == summed_tile)
      source.sums->shade(source.from_pixels, box.x, y, box.width, source.swaps_red_and_blue, out);
    if (source.kind != filtered_image) continue;
    std::max(source.reach.x, source.reach.y) <= 0.5
        ? shade_filtered_image<true>(source, box.x, y, box.width, out)
        : shade_filtered_image<false>(source, box.x, y, box.width, out);
  }
}

// `in` is for the box's first row.
template <Storage Kind, Colors Given>
HWY_INLINE void paint_rows(const PaintJob& job, const PixelRect& box, RowInputs in,
                           std::ptrdiff_t color_stride, std::ptrdiff_t level_stride) {
  const std::ptrdiff_t stride = job.surface.stride;
  const std::ptrdiff_t clip_stride = job.clip.stride;
  const Pixels solid = word(job.source.color);
  const int opacity = job.opacity;
  const int in_vectors = box.width & -float_lanes;
  std::uint8_t* to = job.surface.at(box.x, box.y, bytes_in<Kind>);
  for (int rows = box.height;; to += stride) {
    paint_vectors<Kind, Given>(to, in, in_vectors, solid, opacity,
                               box.width < 1024 ? raster::block_height * stride : 512);
    if (in_vectors < box.width)
      paint_rest<Kind, Given>(to, in, in_vectors, box.width, job.source.color, opacity);
    if (--rows == 0) return;
    if (Given != Colors::solid) in.colors += color_stride;
    if (in.levels != nullptr) in.levels += level_stride;
    if (in.clip != nullptr) in.clip += clip_stride;
  }
}

// Levels go on with zeros, so painting the whole of the last vector changes nothing more.
HWY_INLINE int width_to_paint(const PaintJob& job, const raster::CoverageRun& run) {
  const int rounded = (run.box.width + float_lanes - 1) & -float_lanes;
  return run.levels != nullptr && run.box.x + rounded <= job.right ? rounded : run.box.width;
}

template <Storage Kind, Colors Given>
HWY_NOINLINE void paint_runs_as(const PaintJob& job, std::span<const raster::CoverageRun> runs) {
  const Source& source = job.source;
  const bool is_shifted = Given != Colors::solid && source.kind == Source::Kind::shifted_image;
  const bool in_place = is_shifted && source.bytes_per_pixel == 4 && !source.swaps_red_and_blue;
  const bool shades = Given != Colors::solid && !in_place;
  const PixelSize most =
      shades ? PixelSize{shading_batch, raster::block_height} : PixelSize{1 << 30, 1 << 30};
  // NOLINTNEXTLINE(*-member-init): only what is shaded is read.
  alignas(64) std::array<std::uint32_t, std::size_t{raster::block_height} * shading_batch> shaded;
  for (const raster::CoverageRun& run : runs) {
    const PixelRect box = run.box;
    const int width = is_shifted ? box.width : width_to_paint(job, run);
    for (int y = 0; y < box.height; y += most.height) {
      for (int x = 0; x < width; x += most.width) {
        const PixelRect part{box.x + x, box.y + y, std::min(width - x, most.width),
                             std::min(box.height - y, most.height)};
        if (shades) shade(source, part, shaded.data());
        paint_rows<Kind, Given>(
            job, part,
            {in_place ? shifted_row(source, part.x, part.y)
                      : reinterpret_cast<const std::uint8_t*>(shaded.data()),
             run.levels != nullptr ? run.levels + y * run.stride + x : nullptr,
             job.clip.bytes != nullptr ? job.clip.at(part.x, part.y, 1) : nullptr},
            in_place ? source.stride : 4 * shading_batch, run.stride);
      }
    }
  }
}

// One colour with no clip's mask is most of what is painted, in runs too small for a slow start.
template <Storage Kind>
HWY_NOINLINE void paint_plain_runs(const PaintJob& job, std::span<const raster::CoverageRun> runs) {
  const Plane<std::uint8_t> surface = job.surface;
  const Pixels color = word(job.source.color);
  const Pixels weight = channel<3>(color) * word(static_cast<std::uint32_t>(job.opacity));
  const Pixels full = share_of(weight, word(255));
  const bool replaces = job.opacity == full_opacity && are_opaque(color);
  for (const raster::CoverageRun& run : runs) {
    const std::ptrdiff_t width = width_to_paint(job, run);
    if (width % float_lanes != 0) {
      paint_runs_as<Kind, Colors::solid>(job, {&run, 1});
      continue;
    }
    const std::ptrdiff_t ahead = width < 1024 ? raster::block_height * surface.stride : 512;
    const auto paint = [&](const auto& painted) HWY_ATTR {
      std::uint8_t* row = surface.at(run.box.x, run.box.y, bytes_in<Kind>);
      const std::ptrdiff_t level_stride = run.stride;
      std::ptrdiff_t first_level = 0;
      for (int rows = run.box.height; rows > 0;
           --rows, row += surface.stride, first_level += level_stride) {
        for (std::ptrdiff_t i = 0; i < width; i += float_lanes) {
          std::uint8_t* const to = row + i * bytes_in<Kind>;
          prefetch(to, ahead);
          store_pixels<Kind>(painted(load_pixels<Kind>(to), first_level + i), to);
        }
      }
    };
    if (const std::uint8_t* const shades = run.levels) {
      paint([&](Pixels backdrop, std::ptrdiff_t i) HWY_ATTR {
        return color_over<Kind>(backdrop, color, share_of(weight, load_bytes(shades + i)));
      });
    } else if (replaces) {
      paint([&](Pixels /*backdrop*/, std::ptrdiff_t /*level*/) HWY_ATTR { return color; });
    } else {
      paint([&](Pixels backdrop, std::ptrdiff_t /*level*/)
                HWY_ATTR { return color_over<Kind>(backdrop, color, full); });
    }
  }
}

template <Storage Kind>
HWY_INLINE void paint_runs_on(const PaintJob& job, std::span<const raster::CoverageRun> runs) {
  const Source& source = job.source;
  if (source.kind == Source::Kind::solid) {
    return job.clip.bytes == nullptr ? paint_plain_runs<Kind>(job, runs)
                                     : paint_runs_as<Kind, Colors::solid>(job, runs);
  }
  const auto paint = source.premultiplied ? paint_runs_as<Kind, Colors::premultiplied>
                                          : paint_runs_as<Kind, Colors::straight>;
  if (source.kind != Source::Kind::shifted_image || job.opacity != full_opacity ||
      job.clip.bytes != nullptr || runs.size() != 1 || runs[0].levels != nullptr)
    return paint(job, runs);

  const auto copy = source.bytes_per_pixel == 1   ? copy_opaque_pixels<Storage::gray, Kind>
                    : source.bytes_per_pixel == 3 ? copy_opaque_pixels<Storage::rgb, Kind>
                                                  : copy_opaque_pixels<Storage::straight, Kind>;
  const PixelRect box = runs[0].box;
  for (int y = box.y; y < box.y + box.height; ++y) {
    const int done = copy(shifted_row(source, box.x, y), job.surface.at(box.x, y, bytes_in<Kind>),
                          box.width, source.swaps_red_and_blue);
    const raster::CoverageRun rest{{box.x + done, y, box.width - done, 1}};
    if (done < box.width) paint(job, {&rest, 1});
  }
}

inline void paint_runs(const PaintJob& job, std::span<const raster::CoverageRun> runs) {
  if (job.storage == Storage::gray) paint_runs_on<Storage::gray>(job, runs);
  if (job.storage == Storage::rgb) paint_runs_on<Storage::rgb>(job, runs);
  if (job.storage == Storage::straight) paint_runs_on<Storage::straight>(job, runs);
  if (job.storage == Storage::premultiplied) paint_runs_on<Storage::premultiplied>(job, runs);
}

}  // namespace batten::canvas::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

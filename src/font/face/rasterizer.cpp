#include "batten/rasterizer.hpp"

#include "font/face/rasterizer_state.hpp"
#include "font/face/strikes.hpp"
#include "raster/fill/mask.hpp"

namespace batten {

using namespace font;

namespace {

constexpr double max_mask_pixels = 1 << 30;
constexpr double max_mask_distance = 1 << 30;

struct Placed {
  const raster::PreparedShape& glyph;
  Transform placement;
};

void refuse_picture(const FontFace& face, GlyphId glyph) {
  if (!is_picture(face, glyph) || load_outline(face, glyph).contour_count() > 0) return;
  throw Error(ErrorCode::not_found, face.name(),
              "glyph " + std::to_string(glyph) +
                  " is a bitmap or in colour, and has no outline; draw it in a layout, or render "
                  "it in the colour form");
}

inline Placed place(GlyphCache& cache, const Font& font, GlyphId glyph,
                    const GlyphOptions& options) {
  if (!is_finite(options.origin)) {
    throw Error(ErrorCode::invalid_argument, "origin", "its numbers must be finite");
  }
  const GlyphScale scale(options.size, options.transform);
  const FontFace& face = FontFace::of(font);
  GlyphKey key{face.id(), glyph, scale.size_class, scale.kind, options.fit};
  if (options.hinting != Hinting::none || options.embolden != 0) {
    key.style = OutlineStyle::make(options.size, options.hinting, options.embolden);
  }
  const raster::PreparedShape& shape = *cache.get(face, key);
  if (shape.stamp.empty() && !shape.large) refuse_picture(face, glyph);
  return {shape, scale.at(options.origin)};
}

void check_distance(const Rect& bounds) {
  if (std::max(std::max(-bounds.left, bounds.right), std::max(-bounds.top, bounds.bottom)) >
      max_mask_distance) {
    throw Error(ErrorCode::limit_exceeded, "glyph",
                "it lies over " + format_number(max_mask_distance) + " pixels from (0, 0)");
  }
}

PixelRect large_box(const Placed& placed) {
  const Rect bounds = transformed(placed.glyph.large->bounds, placed.placement);
  check_distance(bounds);
  if (bounds.width() * bounds.height() > max_mask_pixels ||
      std::max(bounds.width(), bounds.height()) >= raster::max_image_side) {
    throw Error(ErrorCode::limit_exceeded, "glyph",
                "its mask would be over the limit of 1 GiB; draw a part of it into a MaskView");
  }
  return pixels_touched(bounds);
}

PixelRect stamp_box(const raster::PlacedStamp& stamp) {
  if (stamp.stamp->empty()) return {};
  check_distance(stamp.bounds());
  return stamp.box();
}

GlyphMask draw_large(RasterizerState& state, const Placed& placed) {
  const PixelRect box = large_box(placed);
  if (box.empty()) return {};
  raster::Scene scene;
  placed.glyph.add_to(scene, placed.placement, box);
  state.large_mask.resize(static_cast<std::size_t>(box.width) *
                          static_cast<std::size_t>(box.height));
  raster::draw_scene(scene, box.x, box.y,
                     {state.large_mask.data(), box.width, box.height, box.width},
                     {.kernels = state.kernels});
  return {box, state.large_mask.data(), box.width};
}

}  // namespace

Rasterizer::Rasterizer(const RasterizerOptions& options)
    : state_(std::make_unique<RasterizerState>(options, raster::active_kernels())) {}

Rasterizer::Rasterizer(Rasterizer&& other) noexcept = default;
Rasterizer& Rasterizer::operator=(Rasterizer&& other) noexcept = default;
Rasterizer::~Rasterizer() = default;

GlyphMask Rasterizer::draw_glyph(const Font& font, GlyphId glyph, const GlyphOptions& options) {
  const Placed placed = place(state_->cache, font, glyph, options);
  if (placed.glyph.large) return draw_large(*state_, placed);
  const raster::PlacedStamp stamp{&placed.glyph.stamp, placed.placement};
  const PixelRect box = stamp_box(stamp);
  if (box.empty()) return {};
  const raster::Drawn<std::uint8_t> drawn = state_->drawer.draw_levels(stamp, box, box);
  return {box, drawn.pixels, drawn.stride};
}

void Rasterizer::draw_glyph(const Font& font, GlyphId glyph, const GlyphOptions& options,
                            const MaskView& mask) {
  raster::check_mask(mask);
  const PixelRect target{0, 0, mask.width, mask.height};
  const Placed placed = place(state_->cache, font, glyph, options);
  if (target.empty()) return;
  if (placed.glyph.large) {
    raster::Scene scene;
    placed.glyph.add_to(scene, placed.placement, target);
    raster::draw_scene(scene, 0, 0, mask, {.kernels = state_->kernels});
    return;
  }
  raster::clear_mask(mask);
  const raster::PlacedStamp stamp{&placed.glyph.stamp, placed.placement};
  if (stamp.stamp->empty() || !overlaps(stamp.bounds(), to_rect(target))) return;
  const PixelRect box = stamp.box();
  const PixelRect window = intersection(box, target);
  const raster::Drawn<std::uint8_t> drawn = state_->drawer.draw_levels(stamp, box, window);
  const raster::CoverageRun run{window, drawn.pixels, drawn.stride};
  raster::copy_runs({&run, 1}, mask, 0, 0);
}

PixelRect Rasterizer::glyph_box(const Font& font, GlyphId glyph, const GlyphOptions& options) {
  const Placed placed = place(state_->cache, font, glyph, options);
  return placed.glyph.large ? large_box(placed)
                            : stamp_box({&placed.glyph.stamp, placed.placement});
}

void Rasterizer::clear_cache() {
  state_->cache.clear();
}

std::size_t Rasterizer::cache_size() const {
  return state_->cache.size();
}

}  // namespace batten

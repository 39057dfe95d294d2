#include "batten/atlas.hpp"

#include <atomic>
#include <map>
#include <set>

#include "atlas/atlas_kerning.hpp"
#include "atlas/distance_field.hpp"
#include "atlas/packing.hpp"
#include "base/parallel.hpp"
#include "batten/limits.hpp"
#include "batten/rasterizer.hpp"
#include "batten/text.hpp"
#include "color_glyphs/color_font.hpp"
#include "font/glyph_scale.hpp"
#include "font/strikes.hpp"
#include "image/image_limits.hpp"
#include "outline/bounds.hpp"
#include "raster/silhouette.hpp"
#include "shaping/shaper.hpp"

namespace batten {
namespace {

std::vector<AtlasGlyph> entries_for(Atlas& atlas) {
  const Font& font = atlas.font;
  std::vector<AtlasGlyph> entries;
  if (atlas.options.all_glyphs) {
    for (GlyphId id = 0; id < font.glyph_count(); ++id) entries.push_back({id});
    for (const char32_t character : font.characters()) {
      const GlyphId id = font.glyph_for(character).value_or(0);
      if (id < entries.size() && !entries[id].unicode) entries[id].unicode = character;
    }
    return entries;
  }
  std::set<char32_t> characters(atlas.options.characters.begin(), atlas.options.characters.end());
  for (char32_t c = ' '; atlas.options.characters.empty() && c <= '~'; ++c) characters.insert(c);
  for (const char32_t character : characters) {
    const std::optional<GlyphId> id = font.glyph_for(character);
    id ? entries.push_back({*id, character}) : atlas.missing_characters.push_back(character);
  }
  return entries;
}

// One thread's tools. FreeType serves one thread for each face.
class GlyphBaker {
 public:
  explicit GlyphBaker(const Atlas& atlas)
      : font_(atlas.font.reopened(atlas.font.options())),
        options_(atlas.options),
        to_pixels_(font_to_pixels(options_.size, font_.units_per_em())) {}

  // The glyph's pixels, and where they go from the pen. One too large for any atlas gets none.
  std::pair<Image, PixelRect> bake(GlyphId glyph) {
    const bool has_colors = options_.type == AtlasType::color;
    const std::optional<ColorGlyph> picture =
        has_colors
            ? load_color_glyph(FontFace::of(font_), glyph, {options_.size, 0, white}, warnings)
            : std::nullopt;
    const Path outline =
        picture ? PathBuilder().add_rect(picture->bounds).build() : font_.outline(glyph);
    Rect bounds = options_.fit == Fit::smooth && !picture
                      ? tight_bounds(Fitter().fit(outline, Fit::smooth, 0), to_pixels_)
                      : tight_bounds(outline, to_pixels_);
    if (!has_points(bounds)) return {};
    bounds =
        whole_pixels(inflated(bounds, options_.type == AtlasType::sdf ? options_.range / 2 : 0));
    if (std::max({bounds.width(), bounds.height(), std::abs(bounds.left) / 1024,
                  std::abs(bounds.top) / 1024}) > options_.max_size) {
      return {Image(), {0, 0, options_.max_size + 1, 1}};
    }
    const PixelRect box = pixels_touched(bounds);
    if (has_colors) return {in_color(glyph, picture, box), box.empty() ? PixelRect{} : box};
    Image image(box.width, box.height, PixelFormat::gray);
    const MaskView mask{image.row(0), box.width, box.height, image.stride()};
    if (options_.type == AtlasType::softmask) {
      rasterizer_.draw_glyph(
          font_, glyph,
          {.size = options_.size, .origin = {-bounds.left, -bounds.top}, .fit = options_.fit},
          mask);
    } else {
      const double quarter_level = options_.range / 255 / 4;
      tracer_.trace(outline, Transform::translate(-bounds.left, -bounds.top) * to_pixels_,
                    quarter_level, boundary_, options_.fit);
      draw_distance_field(boundary_, options_.range, mask);
    }
    return {std::move(image), box.empty() ? PixelRect{} : box};
  }

  std::set<std::string> warnings;

 private:
  Image in_color(GlyphId glyph, const std::optional<ColorGlyph>& picture, const PixelRect& box) {
    Image image(box.width, box.height, PixelFormat::rgba);
    Canvas canvas(image.view(), {.rasterizer = &rasterizer_});
    canvas.transform(Transform::translate(-box.x, -box.y));
    picture ? picture->draw(canvas, to_pixels_, font_.name())
            : draw_layout(canvas,
                          {.fonts = {font_},
                           .glyphs = {{0, glyph}},
                           .size = options_.size,
                           .fit = options_.fit},
                          {white});
    return image;
  }

  Font font_;
  const AtlasOptions& options_;
  Transform to_pixels_;
  Rasterizer rasterizer_{{.cache_budget = 0}};
  SilhouetteTracer tracer_;
  Polylines boundary_;
};

void check_glyph_bytes(double bytes) {
  if (bytes <= max_image_bytes) return;
  throw Error(ErrorCode::limit_exceeded, "atlas",
              "its glyphs take over 1 GiB; use a smaller size or fewer of them");
}

// Where the limit is in reach, the outlines' boxes show it before any glyph is drawn.
void check_least_glyph_bytes(const Atlas& atlas, const std::vector<GlyphId>& ids) {
  const AtlasOptions& options = atlas.options;
  if (options.fit == Fit::smooth ||
      static_cast<double>(ids.size()) * options.size * options.size < max_image_bytes)
    return;
  const Transform to_pixels = font_to_pixels(options.size, atlas.font.units_per_em());
  double bytes = 0;
  for (const GlyphId id : ids) {
    const Rect box = tight_bounds(atlas.font.outline(id), to_pixels);
    if (has_points(box) &&
        std::max(box.width(), box.height()) + options.range + 2 < options.max_size)
      check_glyph_bytes(bytes += box.width() * box.height());
  }
}

}  // namespace

Atlas make_atlas(const Font& font, const AtlasOptions& options) {
  require_in_range("size", options.size, limits::font_size.low, limits::atlas_side.high);
  require_in_range("range", options.range, limits::atlas_range);
  require_in_range("padding", options.padding, limits::atlas_padding);
  require_in_range("max size", options.max_size, options.padding + 1, limits::atlas_side.high);
  Atlas atlas{font, options};
  atlas.options.progress = {};
  const std::vector<AtlasGlyph> entries = entries_for(atlas);

  // Characters that share a glyph share its pixels.
  std::map<GlyphId, std::size_t> slot_of;
  std::vector<GlyphId> ids;
  for (const AtlasGlyph& entry : entries) {
    if (slot_of.emplace(entry.id, ids.size()).second) ids.push_back(entry.id);
  }
  std::copy_if(ids.begin(), ids.end(), std::back_inserter(atlas.color_glyphs),
               [&](GlyphId id) { return is_picture(FontFace::of(font), id); });
  check_least_glyph_bytes(atlas, ids);
  std::vector<Image> images(ids.size());
  std::vector<PixelRect> targets(ids.size());
  std::vector<std::optional<GlyphBaker>> bakers(worker_count(options.threads, ids.size() / 32));
  std::atomic<std::int64_t> pixels = 0;
  parallel_for(ids.size(), bakers.size(), [&](std::size_t i, std::size_t worker) {
    if (!bakers[worker]) bakers[worker].emplace(atlas);
    std::tie(images[i], targets[i]) = bakers[worker]->bake(ids[i]);
    check_glyph_bytes(static_cast<double>(pixels += images[i].stride() * images[i].height()));
    if (worker == 0 && options.progress)
      options.progress(static_cast<double>(i + 1) / static_cast<double>(ids.size()));
  });

  std::vector<PixelRect> sources = targets;
  const PixelSize size = pack_boxes(sources, options.padding, options.max_size);
  atlas.image = Image(size.width, size.height,
                      options.type == AtlasType::color ? PixelFormat::rgba : PixelFormat::gray);
  std::set<std::string> warnings;
  for (std::optional<GlyphBaker>& baker : bakers) {
    if (baker) warnings.merge(baker->warnings);
  }
  atlas.warnings.assign(warnings.begin(), warnings.end());
  for (AtlasGlyph entry : entries) {
    const std::size_t slot = slot_of[entry.id];
    entry.advance = ShapingFont::of(font).advance(entry.id) * options.size / font.units_per_em();
    if (sources[slot].x < 0) {
      atlas.left_out.push_back(entry);
      continue;
    }
    entry.source = sources[slot];
    entry.target = targets[slot];
    for (int y = 0; y < entry.source.height; ++y)
      std::copy_n(images[slot].row(y), images[slot].stride(),
                  atlas.image.row(entry.source.y + y) +
                      std::ptrdiff_t{entry.source.x} * bytes_per_pixel(atlas.image.format()));
    atlas.glyphs.push_back(entry);
  }
  atlas.kerning = kerning_between(atlas);
  return atlas;
}

}  // namespace batten

#include "batten/atlas.hpp"

#include <atomic>
#include <map>
#include <set>

#include "base/parallel.hpp"
#include "batten/limits.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/pixels.hpp"
#include "font/glyph_images/glyph_imager.hpp"
#include "raster/outline/bounds.hpp"
#include "text/atlas/atlas_kerning.hpp"
#include "text/atlas/packing.hpp"
#include "text/shaping/shaper.hpp"
#include "text/shaping/unicode.hpp"

namespace batten {

using namespace text;

namespace {

using FontAndGlyph = std::pair<std::size_t, GlyphId>;

void add_all_glyphs(const Font& font, std::size_t index, std::vector<AtlasGlyph>& entries) {
  const std::size_t first = entries.size();
  for (GlyphId id = 0; id < font.glyph_count(); ++id) entries.push_back({.id = id, .font = index});
  for (const char32_t character : font.characters()) {
    const std::size_t at = first + font.glyph_for(character).value_or(0);
    if (at < entries.size() && !entries[at].unicode) entries[at].unicode = character;
  }
}

// As in text, an emoji comes from a font that has it in colour.
bool is_left_to_later_font(const Atlas& atlas, std::size_t index, char32_t character) {
  const auto has_it_in_color = [&](const Font& font) {
    const std::optional<GlyphId> id = font.glyph_for(character);
    return id && font.is_color_glyph(*id);
  };
  const AtlasOptions& options = atlas.options;
  return options.type == AtlasType::color && !options.each_font && asks_for_emoji(character) &&
         !has_it_in_color(atlas.font_at(index)) &&
         std::ranges::any_of(std::span(options.more_fonts).subspan(index), has_it_in_color);
}

// Font by font.
std::vector<AtlasGlyph> entries_for(Atlas& atlas) {
  const AtlasOptions& options = atlas.options;
  std::set<char32_t> wanted(options.characters.begin(), options.characters.end());
  for (char32_t c = ' '; options.characters.empty() && c <= '~'; ++c) wanted.insert(c);
  std::set<char32_t> missing;
  std::vector<AtlasGlyph> entries;
  for (std::size_t index = 0; index <= options.more_fonts.size(); ++index) {
    if (options.all_glyphs) {
      add_all_glyphs(atlas.font_at(index), index, entries);
      continue;
    }
    if (index > 0 && !options.each_font) wanted = std::exchange(missing, {});
    for (const char32_t character : wanted) {
      if (const std::optional<GlyphId> id = atlas.font_at(index).glyph_for(character);
          id && !is_left_to_later_font(atlas, index, character))
        entries.push_back({.id = *id, .unicode = character, .font = index});
      else
        missing.insert(character);
    }
  }
  atlas.missing_characters.assign(missing.begin(), missing.end());
  return entries;
}

GlyphImageOptions image_options_for(const AtlasOptions& options) {
  constexpr std::array forms{GlyphForm::coverage, GlyphForm::sdf, GlyphForm::color, GlyphForm::msdf,
                             GlyphForm::mtsdf};
  require_in_range("type", static_cast<int>(options.type), 0, forms.size() - 1);
  return {.form = forms[static_cast<std::size_t>(options.type)],
          .glyph = {.size = options.size, .fit = options.fit},
          .range = options.range,
          .color_formats = all_color_formats()};
}

// One that is too large for any atlas gets no pixels.
GlyphImage bake(Rasterizer& rasterizer, const Font& font, GlyphId id, const AtlasOptions& options) {
  if (options.type != AtlasType::color && font.is_color_glyph(id) &&
      font.outline(id).contour_count() == 0)
    return {};
  const GlyphImageOptions how = image_options_for(options);
  const ShapedGlyph glyph{id};
  font::GlyphImager imager(rasterizer, font, {&glyph, 1}, how);
  const Rect& bounds = imager.bounds();
  if (has_points(bounds) && std::max({bounds.width(), bounds.height(), std::abs(bounds.left) / 1024,
                                      std::abs(bounds.top) / 1024}) > options.max_size)
    return {.box = {0, 0, options.max_size + 1, 1}};
  return imager.draw();
}

void check_glyph_bytes(double bytes) {
  if (bytes <= canvas::max_image_bytes) return;
  throw Error(ErrorCode::limit_exceeded, "atlas",
              "its glyphs take over 1 GiB; use a smaller size or fewer of them");
}

// Where the limit is in reach, the outlines' boxes show it before any glyph is drawn.
void check_least_glyph_bytes(const Atlas& atlas, const std::vector<FontAndGlyph>& glyphs) {
  const AtlasOptions& options = atlas.options;
  const int pixel = bytes_per_pixel(font::format_of(image_options_for(options)));
  if (options.fit == Fit::smooth ||
      static_cast<double>(glyphs.size()) * options.size * options.size * pixel <
          canvas::max_image_bytes)
    return;
  double bytes = 0;
  for (const auto& [index, id] : glyphs) {
    const Font& font = atlas.font_at(index);
    const Rect box = raster::tight_bounds(font.outline(id),
                                          font::font_to_pixels(options.size, font.units_per_em()));
    if (has_points(box) &&
        std::max(box.width(), box.height()) + options.range + 2 < options.max_size)
      check_glyph_bytes(bytes += box.width() * box.height() * pixel);
  }
}

std::vector<GlyphImage> bake_all(const Atlas& atlas, const std::vector<FontAndGlyph>& glyphs,
                                 const AtlasOptions& options) {
  check_least_glyph_bytes(atlas, glyphs);
  std::vector<GlyphImage> images(glyphs.size());
  std::vector<std::optional<Rasterizer>> rasterizers(
      worker_count(options.threads, glyphs.size() / 32));
  std::atomic<std::int64_t> bytes = 0;
  parallel_for(glyphs.size(), rasterizers.size(), [&](std::size_t i, std::size_t worker) {
    if (!rasterizers[worker]) rasterizers[worker].emplace(RasterizerOptions{.cache_budget = 0});
    images[i] =
        bake(*rasterizers[worker], atlas.font_at(glyphs[i].first), glyphs[i].second, options);
    check_glyph_bytes(
        static_cast<double>(bytes += images[i].image.stride() * images[i].image.height()));
    if (worker == 0 && options.progress)
      options.progress(static_cast<double>(i + 1) / static_cast<double>(glyphs.size()));
  });
  return images;
}

void note_colors(Atlas& atlas, const std::vector<FontAndGlyph>& glyphs,
                 const std::vector<GlyphImage>& images) {
  std::set<std::string> warnings;
  for (const GlyphImage& image : images)
    warnings.insert(image.warnings.begin(), image.warnings.end());
  for (const auto& [index, id] : glyphs) {
    if (!atlas.font_at(index).is_color_glyph(id)) continue;
    if (index == 0)
      atlas.color_glyphs.push_back(id);
    else if (atlas.options.type != AtlasType::color)
      warnings.insert(atlas.font_at(index).name() +
                      ": this type of atlas has no colours, so colour glyphs are their plain "
                      "outlines, if they have any");
  }
  atlas.warnings.assign(warnings.begin(), warnings.end());
}

}  // namespace

Atlas make_atlas(const Font& font, const AtlasOptions& options) {
  require_in_range("size", options.size, limits::font_size.low, limits::atlas_side.high);
  require_in_range("range", options.range, limits::atlas_range);
  require_in_range("padding", options.padding, limits::atlas_padding);
  require_in_range("max size", options.max_size, options.padding + 1, limits::atlas_side.high);
  require_in_range("max pages", options.max_pages, limits::atlas_pages);
  Atlas atlas{font, options};
  atlas.options.progress = {};
  const std::vector<AtlasGlyph> entries = entries_for(atlas);

  // Characters that share a glyph share its pixels.
  std::map<FontAndGlyph, std::size_t> slot_of;
  std::vector<FontAndGlyph> glyphs;
  for (const AtlasGlyph& entry : entries) {
    if (slot_of.emplace(FontAndGlyph{entry.font, entry.id}, glyphs.size()).second)
      glyphs.emplace_back(entry.font, entry.id);
  }
  const std::vector<GlyphImage> images = bake_all(atlas, glyphs, options);
  note_colors(atlas, glyphs, images);

  std::vector<PixelRect> sources(images.size());
  std::ranges::transform(images, sources.begin(), &GlyphImage::box);
  const Packing packing = pack_pages(sources, options.padding, options.max_size, options.max_pages);
  const PixelFormat format = font::format_of(image_options_for(options));
  check_glyph_bytes(1.0 * packing.size.width * packing.size.height * bytes_per_pixel(format) *
                    packing.page_count);
  atlas.image = Image(packing.size.width, packing.size.height, format);
  atlas.more_pages.assign(static_cast<std::size_t>(packing.page_count) - 1, atlas.image);
  for (AtlasGlyph entry : entries) {
    const std::size_t slot = slot_of[{entry.font, entry.id}];
    const Font& own = atlas.font_at(entry.font);
    entry.advance = ShapingFont::of(own).advance(entry.id) * options.size / own.units_per_em();
    if (packing.pages[slot] < 0) {
      atlas.left_out.push_back(entry);
      continue;
    }
    entry.page = packing.pages[slot];
    entry.source = sources[slot];
    entry.target = images[slot].box;
    entry.has_color = images[slot].has_color;
    canvas::paste(images[slot].image,
                  entry.page == 0 ? atlas.image : atlas.more_pages[entry.page - 1], entry.source.x,
                  entry.source.y);
    atlas.glyphs.push_back(entry);
  }
  atlas.kerning = kerning_between(atlas);
  return atlas;
}

}  // namespace batten

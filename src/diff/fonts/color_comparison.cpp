#include "diff/fonts/color_comparison.hpp"

#include <array>

#include "font/color/color_font.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::diff {
namespace {

constexpr double color_image_side = 128;
constexpr int most_palettes_compared = 64;

// What cannot be drawn is added to `omissions`, without the font's name.
std::optional<font::ColorGlyph> color_glyph_of(const Font& font, GlyphId glyph, int palette,
                                               std::set<std::string>& omissions) {
  std::set<std::string> warnings;
  auto drawn = font::load_color_glyph(FontFace::of(font), glyph,
                                      {.size = color_image_side, .palette = palette}, warnings);
  for (const std::string& warning : warnings) {
    std::string cause = warning.substr(warning.starts_with(font.name()) ? font.name().size() : 0);
    std::erase_if(cause, [](char c) { return c >= '0' && c <= '9'; });  // Such as a glyph's number.
    omissions.insert(cause);
  }
  return drawn;
}

font::ColorGlyph as_black(const Path& outline) {
  font::ColorGlyph glyph{{}, united(raster::control_bounds(outline), Point{})};
  glyph.picture.fill(outline, {});
  return glyph;
}

// Moving an edge by part of a pixel changes that pixel by that part of the contrast around it.
int count_differences(const Image& a, const Image& b, double tolerance_in_pixels) {
  constexpr int rounding = 2;
  int count = 0;
  for (int y = 1; y + 1 < a.height(); ++y) {
    for (int x = 4; x + 4 < 4 * a.width(); ++x) {
      const std::uint8_t* p = a.row(y) + x;
      const int difference = std::abs(*p - b.row(y)[x]);
      if (difference <= rounding) continue;
      const auto [low, high] =
          std::minmax({p[0], p[-4], p[4], p[-a.stride()], p[a.stride()], b.row(y)[x]});
      if (difference <= rounding + 3 * tolerance_in_pixels * (high - low)) continue;
      ++count;
      x |= 3;  // On to the next pixel.
    }
  }
  return count;
}

}  // namespace

std::optional<std::pair<ColorGlyphImages, double>> compare_color_glyphs(
    const Font& a, GlyphId glyph_a, const Font& b, GlyphId glyph_b, double tolerance) {
  const int palettes =
      std::min(std::max(font::palette_count(FontFace::of(a)), font::palette_count(FontFace::of(b))),
               most_palettes_compared);
  for (int palette = 0; palette < palettes; ++palette) {
    std::array<std::set<std::string>, 2> omissions;
    std::optional<font::ColorGlyph> first = color_glyph_of(a, glyph_a, palette, omissions[0]);
    std::optional<font::ColorGlyph> second = color_glyph_of(b, glyph_b, palette, omissions[1]);
    if (!first && !second && omissions[0] == omissions[1]) return std::nullopt;
    if (!first) first = as_black(a.outline(glyph_a));
    if (!second) second = as_black(b.outline(glyph_b));

    const double a_to_b = 1.0 * b.units_per_em() / a.units_per_em();
    const Rect box =
        united(transformed(first->bounds, Transform::scale(a_to_b, a_to_b)), second->bounds);
    const double scale = color_image_side / std::max({box.width(), box.height(), 1.0});
    const Transform to_pixels{scale, 0, 0, -scale, 2 - box.left * scale, 2 + box.bottom * scale};
    const auto drawn = [&](const font::ColorGlyph& glyph, double units, const Font& font) {
      Image image(ceil_to_int(box.width() * scale) + 4, ceil_to_int(box.height() * scale) + 4,
                  PixelFormat::rgba_premultiplied);
      Canvas canvas(image.view());
      glyph.draw(canvas, to_pixels * Transform::scale(units, units), font.name());
      return image;
    };
    ColorGlyphImages images{drawn(*first, a_to_b, a), drawn(*second, 1, b)};
    const int count = count_differences(images.a, images.b, std::min(tolerance * scale, 0.25));
    if (count > 0 || omissions[0] != omissions[1])
      return std::pair{std::move(images), count / (scale * scale)};
  }
  return std::nullopt;
}

}  // namespace batten::diff

#include "font/glyph_outline.hpp"

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "font/freetype.hpp"

#include FT_OUTLINE_H

namespace batten {
namespace {

// FreeType finds TrueType's implied points by halving integers, so ask for doubled coordinates.
constexpr int extra_bits = 1;

struct Pen {
  PathBuilder builder;
  double scale = 1;

  [[nodiscard]] Point at(const FT_Vector* v) const {
    return {static_cast<double>(v->x) * scale, static_cast<double>(v->y) * scale};
  }
};

// The callbacks cannot throw through FreeType: coordinates are finite, and room is reserved.
constexpr FT_Outline_Funcs pen_callbacks{
    [](const FT_Vector* to, void* user) {
      Pen& pen = *static_cast<Pen*>(user);
      pen.builder.close().move_to(pen.at(to));
      return 0;
    },
    [](const FT_Vector* to, void* user) {
      Pen& pen = *static_cast<Pen*>(user);
      pen.builder.line_to(pen.at(to));
      return 0;
    },
    [](const FT_Vector* control, const FT_Vector* to, void* user) {
      Pen& pen = *static_cast<Pen*>(user);
      pen.builder.quad_to(pen.at(control), pen.at(to));
      return 0;
    },
    [](const FT_Vector* control1, const FT_Vector* control2, const FT_Vector* to, void* user) {
      Pen& pen = *static_cast<Pen*>(user);
      pen.builder.cubic_to(pen.at(control1), pen.at(control2), pen.at(to));
      return 0;
    },
    extra_bits,
    0};

FT_Error load_hinted(const FreeTypeFace& face, GlyphId glyph, const OutlineStyle& style) {
  if (const FT_Error error = face.set_size(style.hinted_size); error != 0) return error;
  const FT_Int32 target = style.hinting == Hinting::light ? FT_LOAD_TARGET_LIGHT
                          : style.for_mono                ? FT_LOAD_TARGET_MONO
                                                          : FT_LOAD_TARGET_NORMAL;
  return FT_Load_Glyph(face.get(), glyph, FT_LOAD_NO_BITMAP | target);
}

// FreeType moves points by whole units, so the outline is enlarged first. Returns by how much.
double embolden(FT_Outline& outline, double amount) {
  constexpr FT_Pos enlargement = 64;
  for (FT_Vector& point : std::span(outline.points, static_cast<std::size_t>(outline.n_points))) {
    point = {point.x * enlargement, point.y * enlargement};
  }
  FT_Outline_Embolden(&outline, std::lround(amount * enlargement));
  return enlargement;
}

}  // namespace

OutlineStyle OutlineStyle::make(double size, Hinting hinting, double embolden, bool for_mono) {
  require_in_range("embolden", embolden, limits::embolden);
  if (hinting == Hinting::none || size < 2 || size > 2048) return {static_cast<float>(embolden)};
  return {static_cast<float>(embolden), floor_to_int(size * 64 + 0.5), hinting, for_mono};
}

Path load_outline(const FontFace& face, GlyphId glyph, const OutlineStyle& style) {
  face.check_glyph(glyph);
  const auto lock = face.freetype().lock();
  FT_Face ft = face.freetype().get();
  if (!FT_IS_SCALABLE(ft)) return {};
  const bool hinted = style.hinted_size != 0;
  FT_Error error = hinted ? load_hinted(face.freetype(), glyph, style)
                          : FT_Load_Glyph(ft, glyph, FT_LOAD_NO_SCALE);
  Pen pen;
  if (error == 0 && ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
    FT_Outline& outline = ft->glyph->outline;
    double points_per_em = hinted ? style.hinted_size : face.units_per_em();
    if (style.embolden != 0) points_per_em *= embolden(outline, style.embolden * points_per_em);
    pen.scale = face.units_per_em() / (points_per_em * (1 << extra_bits));
    const auto contours = static_cast<std::size_t>(outline.n_contours);
    pen.builder.reserve(static_cast<std::size_t>(outline.n_points) + contours, contours);
    error = FT_Outline_Decompose(&outline, &pen_callbacks, &pen);
  }
  if (FT_ERROR_BASE(error) == FT_Err_Array_Too_Large) {
    throw Error(ErrorCode::limit_exceeded, face.name(),
                "glyph " + std::to_string(glyph) + " is over the limit of " +
                    std::to_string(FT_OUTLINE_POINTS_MAX) + " points");
  }
  if (error != 0) {
    throw Error(
        ErrorCode::invalid_font, face.name(),
        "glyph " + std::to_string(glyph) + " is damaged: " + describe_freetype_error(error));
  }
  return pen.builder.close().build();
}

}  // namespace batten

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

// A few Chinese fonts assemble their strokes by instructions, so those are run, at a pixel a unit.
FT_Error load_unhinted(const FreeTypeFace& face, GlyphId glyph, double& points_per_em) {
  points_per_em = face.get()->units_per_EM;
  if (!FT_IS_TRICKY(face.get())) return FT_Load_Glyph(face.get(), glyph, FT_LOAD_NO_SCALE);
  points_per_em *= 64;
  if (const FT_Error error = face.set_size(std::lround(points_per_em)); error != 0) return error;
  return FT_Load_Glyph(face.get(), glyph, FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT);
}

// FreeType moves points by whole units, so the outline is enlarged first, as far as FreeType can
// still tell which way it winds. Returns by how much.
double embolden(FT_Outline& outline, double amount) {
  const std::span points(outline.points, static_cast<std::size_t>(outline.n_points));
  double reach = 1;
  for (const FT_Vector& point : points)
    reach = std::max(reach, static_cast<double>(std::max(std::abs(point.x), std::abs(point.y))));
  double factor = 64;
  while (reach * factor > 0x1p24) factor /= 2;
  const auto scaled = [factor](auto value) {
    return std::lround(static_cast<double>(value) * factor);
  };
  for (FT_Vector& point : points) point = {scaled(point.x), scaled(point.y)};
  if (FT_Outline_Embolden(&outline, scaled(amount)) == 0) return factor;

  // The contours' areas cancel, so each says for itself which side is ink. One with no area has
  // none.
  for (int i = 0, first = 0; i < outline.n_contours; first = outline.contours[i++] + 1) {
    auto last = outline.contours[i];
    last = static_cast<decltype(last)>(last - first);
    FT_Outline contour{1,
                       static_cast<decltype(last)>(last + 1),
                       outline.points + first,
                       outline.tags + first,
                       &last,
                       outline.flags};
    static_cast<void>(FT_Outline_Embolden(&contour, scaled(amount)));
  }
  return factor;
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
  double points_per_em = style.hinted_size;
  FT_Error error = style.hinted_size != 0 ? load_hinted(face.freetype(), glyph, style)
                                          : load_unhinted(face.freetype(), glyph, points_per_em);
  Pen pen;
  if (error == 0 && ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
    FT_Outline& outline = ft->glyph->outline;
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

#include "font/face/glyph_outline.hpp"

#include "base/geometry.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "font/face/freetype.hpp"
#include "raster/outline/path_writer.hpp"

#include FT_OUTLINE_H

namespace batten::font {
namespace {

// As FT_Outline_Decompose, which rounds TrueType's implied points, and whose callbacks take as long
// as loading a small glyph does. Returns false if the points' kinds make no sense.
bool trace_contour(const FT_Outline& outline, int first, int last, double scale, PathWriter& pen) {
  const auto at = [points = outline.points, scale](std::ptrdiff_t i) {
    const FT_Vector& point = points[i];
    return Double2{static_cast<double>(point.x), static_cast<double>(point.y)} * scale;
  };
  const auto kind = [tags = outline.tags](std::ptrdiff_t i) { return FT_CURVE_TAG(tags[i]); };
  if (kind(first) != FT_CURVE_TAG_ON && kind(first) != FT_CURVE_TAG_CONIC) return false;
  const Double2 start = kind(first) == FT_CURVE_TAG_ON  ? at(first++)
                        : kind(last) == FT_CURVE_TAG_ON ? at(last--)
                                                        : (at(first) + at(last)) * 0.5;
  pen.move_to(start);
  for (std::ptrdiff_t i = first; i <= last; ++i) {
    const Double2 point = at(i);
    if (kind(i) == FT_CURVE_TAG_ON) {
      pen.line_to(point);
    } else if (kind(i) != FT_CURVE_TAG_CONIC) {
      if (i == last || kind(i + 1) != FT_CURVE_TAG_CUBIC) return false;
      pen.cubic_to(point, at(i + 1), i + 2 <= last ? at(i + 2) : start);
      i += 2;
    } else if (i == last) {
      pen.quad_to(point, start);
    } else {
      if (kind(i + 1) > FT_CURVE_TAG_ON) return false;
      const bool is_stated = kind(i + 1) == FT_CURVE_TAG_ON;
      const Double2 next = at(i + 1);
      pen.quad_to(point, ((is_stated ? next : point) + next) * 0.5);
      i += is_stated ? 1 : 0;
    }
  }
  pen.close();
  return true;
}

FT_Error trace(const FT_Outline& outline, double scale, Path& path) {
  PathWriter pen(path, static_cast<std::size_t>(outline.n_points + outline.n_contours));
  for (int i = 0, first = 0; i < outline.n_contours; first = outline.contours[i++] + 1) {
    const int last = outline.contours[i];
    if (last < first || last >= outline.n_points ||
        !trace_contour(outline, first, last, scale, pen))
      return FT_Err_Invalid_Outline;
  }
  return 0;
}

FT_Error load_hinted(const FreeTypeFace& face, GlyphId glyph, const OutlineStyle& style) {
  if (const FT_Error error = face.set_size(style.hinted_size); error != 0) return error;
  const FT_Int32 target = style.hinting == Hinting::light ? FT_LOAD_TARGET_LIGHT
                          : style.for_mono                ? FT_LOAD_TARGET_MONO
                                                          : FT_LOAD_TARGET_NORMAL;
  return FT_Load_Glyph(
      face.get(), glyph,
      FT_LOAD_NO_BITMAP | target | (style.own_hints_only ? FT_LOAD_NO_AUTOHINT : 0));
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
  Path path;
  load_outline(face, glyph, style, path);
  return path;
}

void load_outline(const FontFace& face, GlyphId glyph, const OutlineStyle& style, Path& path) {
  face.check_glyph(glyph);
  const LoaderPool::Loan loader = face.loader();
  FT_Face ft = loader.face.get();
  if (!FT_IS_SCALABLE(ft)) {
    path = {};
    return;
  }
  double points_per_em = style.hinted_size;
  FT_Error error = style.hinted_size != 0 ? load_hinted(loader.face, glyph, style)
                                          : load_unhinted(loader.face, glyph, points_per_em);
  if (error == 0 && ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
    FT_Outline& outline = ft->glyph->outline;
    if (style.embolden != 0) points_per_em *= embolden(outline, style.embolden * points_per_em);
    error = trace(outline, face.units_per_em() / points_per_em, path);
  } else {
    path = {};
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
}

double styled_advance(const FontFace& face, GlyphId glyph, const OutlineStyle& style, double size) {
  face.check_glyph(glyph);
  double advance = face.advance(glyph) * size / face.units_per_em();
  const double added = advance != 0 ? style.embolden * size : 0;
  if (style.hinted_size == 0) return advance + added;
  const LoaderPool::Loan loader = face.loader();
  if (FT_IS_SCALABLE(loader.face.get()) && load_hinted(loader.face, glyph, style) == 0)
    advance = static_cast<double>(loader.face.get()->glyph->advance.x) / 64;
  return std::floor(advance + added + 0.5);
}

}  // namespace batten::font

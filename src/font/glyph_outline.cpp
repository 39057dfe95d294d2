#include "font/glyph_outline.hpp"

#include "batten/error.hpp"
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
      pen.builder.move_to(pen.at(to));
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

}  // namespace

Path load_outline(const FontFace& face, GlyphId glyph) {
  face.check_glyph(glyph);
  const auto lock = face.freetype().lock();
  FT_Face ft = face.freetype().get();
  Pen pen{.builder = {}, .scale = 1.0 / (1 << extra_bits)};
  FT_Error error = FT_Load_Glyph(ft, glyph, FT_LOAD_NO_SCALE);
  if (error == 0 && ft->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
    FT_Outline& outline = ft->glyph->outline;
    const auto contours = static_cast<std::size_t>(outline.n_contours);
    pen.builder.reserve(static_cast<std::size_t>(outline.n_points) + contours, contours);
    error = FT_Outline_Decompose(&outline, &pen_callbacks, &pen);
  }
  if (error != 0) {
    throw Error(
        ErrorCode::invalid_font, face.name(),
        "glyph " + std::to_string(glyph) + " is damaged: " + describe_freetype_error(error));
  }
  return pen.builder.build();
}

}  // namespace batten

#include "font/face/line_metrics.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "font/face/face.hpp"
#include "font/face/freetype.hpp"

#include FT_TRUETYPE_TABLES_H

namespace batten::font {
namespace {

// FreeType has applied the variations to these, and they do not change once the face is open.
template <typename Table>
const Table* sfnt_table(const Font& font, FT_Sfnt_Tag tag) {
  const FreeTypeFace& face = FontFace::of(font).freetype();
  const auto lock = face.lock();
  return static_cast<const Table*>(FT_Get_Sfnt_Table(face.get(), tag));
}

FontMetrics line_metrics_of(const Font& font) {
  FT_Face ft = FontFace::of(font).freetype().get();
  FontMetrics metrics{.ascender = static_cast<double>(ft->ascender),
                      .descender = static_cast<double>(ft->descender),
                      .line_gap = static_cast<double>(ft->height - (ft->ascender - ft->descender)),
                      .underline_position = static_cast<double>(ft->underline_position),
                      .underline_thickness = static_cast<double>(ft->underline_thickness)};
  if (const auto* hhea = sfnt_table<TT_HoriHeader>(font, FT_SFNT_HHEA);
      hhea != nullptr && (ft->units_per_EM == 0 || (ft->ascender == 0 && ft->descender == 0))) {
    metrics.ascender = hhea->Ascender;
    metrics.descender = hhea->Descender;
    metrics.line_gap = hhea->Line_Gap;
  }
  if (const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2);
      prefers_typographic_metrics(font) && (os2->sTypoAscender != 0 || os2->sTypoDescender != 0)) {
    metrics.ascender = os2->sTypoAscender;
    metrics.descender = os2->sTypoDescender;
    metrics.line_gap = os2->sTypoLineGap;
  }
  // Some fonts give the descender without its sign, and some give no metrics at all.
  metrics.descender = -std::abs(metrics.descender);
  metrics.line_gap = std::max(metrics.line_gap, 0.0);
  if (metrics.ascender <= metrics.descender) {
    metrics.ascender = 0.8 * font.units_per_em();
    metrics.descender = -0.2 * font.units_per_em();
  }
  return metrics;
}

// A damaged glyph is no reason not to set the others.
double height_of(const Font& font, char32_t letter) try {
  const std::optional<GlyphId> glyph = font.glyph_for(letter);
  return glyph ? font.ink_bounds(*glyph).value_or(Rect{}).bottom : 0;
} catch (const Error&) {
  return 0;
}

void add_letter_metrics(const Font& font, FontMetrics& metrics) {
  const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2);
  const bool has_heights = os2 != nullptr && os2->version >= 2;
  metrics.cap_height = has_heights && os2->sCapHeight > 0 ? os2->sCapHeight : height_of(font, 'H');
  metrics.x_height = has_heights && os2->sxHeight > 0 ? os2->sxHeight : height_of(font, 'x');
  const double em = font.units_per_em();
  // OS/2 gives the top of the stroke.
  const bool has_strikeout =
      os2 != nullptr && os2->yStrikeoutSize > 0 && os2->yStrikeoutPosition > 0;
  metrics.strikeout_thickness = has_strikeout                     ? os2->yStrikeoutSize
                                : metrics.underline_thickness > 0 ? metrics.underline_thickness
                                                                  : em / 20;
  metrics.strikeout_position = has_strikeout ? os2->yStrikeoutPosition - os2->yStrikeoutSize / 2.0
                               : metrics.x_height > 0 ? metrics.x_height / 2
                                                      : em / 4;
}

}  // namespace

FontStyle style_of(const Font& font) {
  const std::string name = ascii_lower(font.style());
  const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
  FontStyle style{.italic = says("italic") || says("oblique")};
  // Some fonts leave the weight class at its default, or count it from 1 to 9.
  const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2);
  constexpr unsigned italic_or_oblique = 0x201;
  style.italic = style.italic || (os2 != nullptr && (os2->fsSelection & italic_or_oblique) != 0);
  if (os2 != nullptr && os2->usWeightClass >= 100) style.weight = os2->usWeightClass;
  if (style.weight < 600 && (says("bold") || says("black"))) style.weight = 700;
  constexpr std::array<double, 9> widths{50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
  if (os2 != nullptr && os2->usWidthClass >= 1 && os2->usWidthClass <= widths.size())
    style.width = widths[os2->usWidthClass - 1];
  for (const auto& [tag, value] : font.options().variations) {
    if (tag == "wdth") style.width = value;
    if (tag == "wght") style.weight = value;
    if ((tag == "ital" && value >= 0.5) || (tag == "slnt" && value <= -5)) style.italic = true;
  }
  return style;
}

bool prefers_typographic_metrics(const Font& font) {
  constexpr FT_UShort use_typo_metrics = 1 << 7;
  const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2);
  return os2 != nullptr && (os2->fsSelection & use_typo_metrics) != 0;
}

std::map<std::string, double> stated_line_metrics(const Font& font) {
  std::map<std::string, double> metrics;
  if (const auto* hhea = sfnt_table<TT_HoriHeader>(font, FT_SFNT_HHEA)) {
    metrics.insert({{"hhea.ascender", hhea->Ascender},
                    {"hhea.descender", hhea->Descender},
                    {"hhea.line_gap", hhea->Line_Gap}});
  } else {
    metrics.insert(
        {{"ascender", font.metrics().ascender}, {"descender", font.metrics().descender}});
  }
  if (const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2)) {
    metrics.insert({{"typo.ascender", os2->sTypoAscender},
                    {"typo.descender", os2->sTypoDescender},
                    {"typo.line_gap", os2->sTypoLineGap},
                    {"win.ascent", os2->usWinAscent},
                    {"win.descent", os2->usWinDescent},
                    {"strikeout.position", os2->yStrikeoutPosition},
                    {"strikeout.thickness", os2->yStrikeoutSize}});
    if (os2->version >= 2)
      metrics.insert({{"x_height", os2->sxHeight}, {"cap_height", os2->sCapHeight}});
  }
  if (const auto* post = sfnt_table<TT_Postscript>(font, FT_SFNT_POST)) {
    metrics.insert({{"underline.position", post->underlinePosition},
                    {"underline.thickness", post->underlineThickness}});
  }
  return metrics;
}

ScriptMetrics script_metrics(const Font& font, bool is_superscript) {
  const double em = font.units_per_em();
  if (const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2)) {
    const ScriptMetrics stated =
        is_superscript
            ? ScriptMetrics{os2->ySuperscriptYSize / em, os2->ySuperscriptYOffset / em}
            : ScriptMetrics{os2->ySubscriptYSize / em, -std::abs(os2->ySubscriptYOffset) / em};
    if (stated.scale >= 0.25 && stated.scale <= 1 && stated.rise != 0) return stated;
  }
  return {2.0 / 3, is_superscript ? 1.0 / 3 : -0.2};
}

}  // namespace batten::font

namespace batten {

FontMetrics Font::metrics() const {
  return face_->metrics([this] {
    FontMetrics metrics = font::line_metrics_of(*this);
    font::add_letter_metrics(*this, metrics);
    return metrics;
  });
}

}  // namespace batten

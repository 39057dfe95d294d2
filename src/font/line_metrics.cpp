#include "font/line_metrics.hpp"

#include <algorithm>
#include <cmath>

#include "base/ascii.hpp"
#include "font/face.hpp"
#include "font/freetype.hpp"

#include FT_TRUETYPE_TABLES_H

namespace batten {
namespace {

// FreeType has applied the variations to these, and they do not change once the face is open.
template <typename Table>
const Table* sfnt_table(const Font& font, FT_Sfnt_Tag tag) {
  const FreeTypeFace& face = FontFace::of(font).freetype();
  const auto lock = face.lock();
  return static_cast<const Table*>(FT_Get_Sfnt_Table(face.get(), tag));
}

}  // namespace

FontStyle style_of(const Font& font) {
  const std::string name = ascii_lower(font.style());
  const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
  FontStyle style{.italic = says("italic") || says("oblique")};
  // Some fonts leave the weight class at its default, or count it from 1 to 9.
  const auto* os2 = sfnt_table<TT_OS2>(font, FT_SFNT_OS2);
  if (os2 != nullptr && os2->usWeightClass >= 100) style.weight = os2->usWeightClass;
  if (style.weight < 600 && (says("bold") || says("black"))) style.weight = 700;
  for (const auto& [tag, value] : font.options().variations) {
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

FontMetrics Font::metrics() const {
  FT_Face ft = face_->freetype().get();
  FontMetrics metrics{.ascender = static_cast<double>(ft->ascender),
                      .descender = static_cast<double>(ft->descender),
                      .line_gap = static_cast<double>(ft->height - (ft->ascender - ft->descender)),
                      .underline_position = static_cast<double>(ft->underline_position),
                      .underline_thickness = static_cast<double>(ft->underline_thickness)};
  if (const auto* hhea = sfnt_table<TT_HoriHeader>(*this, FT_SFNT_HHEA);
      hhea != nullptr && (ft->units_per_EM == 0 || (ft->ascender == 0 && ft->descender == 0))) {
    metrics.ascender = hhea->Ascender;
    metrics.descender = hhea->Descender;
    metrics.line_gap = hhea->Line_Gap;
  }
  if (const auto* os2 = sfnt_table<TT_OS2>(*this, FT_SFNT_OS2);
      prefers_typographic_metrics(*this) && (os2->sTypoAscender != 0 || os2->sTypoDescender != 0)) {
    metrics.ascender = os2->sTypoAscender;
    metrics.descender = os2->sTypoDescender;
    metrics.line_gap = os2->sTypoLineGap;
  }
  // Some fonts give the descender without its sign, and some give no metrics at all.
  metrics.descender = -std::abs(metrics.descender);
  metrics.line_gap = std::max(metrics.line_gap, 0.0);
  if (metrics.ascender <= metrics.descender) {
    metrics.ascender = 0.8 * units_per_em();
    metrics.descender = -0.2 * units_per_em();
  }
  return metrics;
}

}  // namespace batten

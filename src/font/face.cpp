#include "font/face.hpp"

#include <atomic>
#include <utility>

#include "batten/error.hpp"
#include "font/freetype.hpp"
#include "font/variations.hpp"
#include "opentype/head.hpp"

#include FT_ADVANCES_H

namespace batten {
namespace {

std::uint64_t next_face_id() {
  // Each shared library has a counter of its own, so their addresses keep their ids apart.
  static std::atomic<std::uint64_t> last = std::uint64_t{reinterpret_cast<std::uintptr_t>(&last)}
                                           << 16;
  return ++last;
}

std::string family_and_style(FT_Face face) {
  std::string name = face->family_name != nullptr ? face->family_name : "unnamed font";
  if (face->style_name != nullptr) name.append(" ").append(face->style_name);
  return name;
}

// A Type 1 font keeps its kerning in a file beside it, if anywhere.
void attach_metrics_file(FT_Face face, std::filesystem::path file) {
  for (const char* extension : {".afm", ".AFM", ".pfm", ".PFM"}) {
    std::error_code missing;
    file.replace_extension(extension);
    if (is_regular_file(file, missing) && FT_Attach_File(face, file.c_str()) == 0) return;
  }
}

}  // namespace

FontFace::FontFace(SharedBytes file, const FontOptions& options, std::string name)
    : id_(next_face_id()),
      name_(std::move(name)),
      freetype_(std::make_unique<FreeTypeFace>(std::move(file), options.face_index,
                                               name_.empty() ? "font in memory" : name_)),
      face_index_(options.face_index),
      units_per_em_(freetype_->get()->units_per_EM),
      glyph_count_(static_cast<GlyphId>(freetype_->get()->num_glyphs)),
      character_map_(*freetype_) {
  if (!name_.empty() && !has_tables()) attach_metrics_file(freetype_->get(), name_);
  if (name_.empty()) name_ = family_and_style(freetype_->get());
  color_tables_ = {table("COLR"), table("CPAL"), table("sbix"), table("SVG "),
                   !table("CBLC").empty()};
  // FreeType leaves the em of a font of bitmaps unset.
  if (units_per_em_ == 0) units_per_em_ = stated_units_per_em(table("head"));
  if ((!FT_IS_SCALABLE(freetype_->get()) && !has_color()) || units_per_em_ == 0 ||
      glyph_count_ == 0) {
    throw Error(ErrorCode::invalid_font, name_, "the font has no outlines and no colour glyphs");
  }
  coordinates_ = apply_variations(*freetype_, options, name_);
}

FontFace::~FontFace() = default;

Font FontFace::open(SharedBytes file, const FontOptions& options, std::string name) {
  return Font(std::make_shared<const FontFace>(std::move(file), options, std::move(name)));
}

const SharedBytes& FontFace::file() const {
  return freetype_->file();
}

TableReader FontFace::table(std::string_view tag) const {
  return freetype_->table(table_tag(tag));
}

bool FontFace::has_tables() const {
  const auto lock = freetype_->lock();
  return FT_IS_SFNT(freetype_->get());
}

int FontFace::advance(GlyphId glyph) const {
  const auto lock = freetype_->lock();
  FT_Fixed advance = 0;
  FT_Get_Advance(freetype_->get(), glyph, FT_LOAD_NO_SCALE, &advance);
  return static_cast<int>(advance);
}

int FontFace::kerning(GlyphId left, GlyphId right) const {
  const auto lock = freetype_->lock();
  FT_Vector kerning{};
  FT_Get_Kerning(freetype_->get(), left, right, FT_KERNING_UNSCALED, &kerning);
  return static_cast<int>(kerning.x);
}

void FontFace::check_glyph(GlyphId glyph) const {
  if (glyph < glyph_count_) return;
  throw Error(ErrorCode::not_found, name_,
              "there is no glyph " + std::to_string(glyph) + "; its glyphs range from 0 to " +
                  std::to_string(glyph_count_ - 1));
}

}  // namespace batten

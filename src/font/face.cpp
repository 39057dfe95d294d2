#include "font/face.hpp"

#include <atomic>
#include <utility>

#include "batten/error.hpp"
#include "font/freetype.hpp"
#include "font/variations.hpp"

namespace batten {
namespace {

std::uint64_t next_face_id() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

std::string family_and_style(FT_Face face) {
  std::string name = face->family_name != nullptr ? face->family_name : "unnamed font";
  if (face->style_name != nullptr) name.append(" ").append(face->style_name);
  return name;
}

}  // namespace

FontFace::FontFace(SharedBytes file, const FontOptions& options, std::string name)
    : id_(next_face_id()),
      name_(std::move(name)),
      freetype_(std::make_unique<FreeTypeFace>(std::move(file), options.face_index,
                                               name_.empty() ? "font in memory" : name_)),
      face_index_(options.face_index),
      units_per_em_(freetype_->get()->units_per_EM),
      glyph_count_(static_cast<GlyphId>(freetype_->get()->num_glyphs)) {
  if (name_.empty()) name_ = family_and_style(freetype_->get());
  if (!FT_IS_SCALABLE(freetype_->get()) || units_per_em_ == 0 || glyph_count_ == 0) {
    throw Error(ErrorCode::invalid_font, name_, "the font has no outlines");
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

void FontFace::check_glyph(GlyphId glyph) const {
  if (glyph < glyph_count_) return;
  throw Error(ErrorCode::not_found, name_,
              "there is no glyph " + std::to_string(glyph) + "; its glyphs range from 0 to " +
                  std::to_string(glyph_count_ - 1));
}

}  // namespace batten

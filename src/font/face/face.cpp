#include "font/face/face.hpp"

#include <atomic>
#include <tuple>
#include <utility>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "font/face/freetype.hpp"
#include "font/face/variations.hpp"
#include "font/opentype/head.hpp"
#include "system/files.hpp"

#include FT_ADVANCES_H

namespace batten {

using namespace font;

namespace {

std::uint64_t next_face_id() {
  // Each shared library has a counter of its own, so their addresses keep their ids apart.
  static constinit std::atomic<std::uint64_t> count = 0;
  return (std::uint64_t{reinterpret_cast<std::uintptr_t>(&count)} << 16) + ++count;
}

std::string family_and_style(const FaceNames& names) {
  return (names.family.empty() ? "unnamed font" : names.family) +
         (names.style.empty() ? "" : " " + names.style);
}

// From memory, as FreeType cannot open a wide name.
bool attach(FT_Face face, const system::SharedBytes& metrics) {
  const std::pair heights{face->ascender, face->descender};
  FT_Open_Args source{};
  source.flags = FT_OPEN_MEMORY;
  source.memory_base = metrics.bytes.data();
  source.memory_size = static_cast<FT_Long>(metrics.bytes.size());
  const bool is_attached = !metrics.bytes.empty() && FT_Attach_Stream(face, &source) == 0;
  // FreeType 2.12 takes that file's heights even if they were left at zero.
  if (face->ascender <= 0) std::tie(face->ascender, face->descender) = heights;
  return is_attached;
}

// A Type 1 font keeps its kerning in a file beside it, if anywhere. This returns that file.
system::SharedBytes attach_file_beside(FT_Face face, std::filesystem::path file) {
  for (const char* extension : {".afm", ".AFM", ".pfm", ".PFM"}) {
    std::error_code missing;
    if (!is_regular_file(file.replace_extension(extension), missing)) continue;
    try {
      system::SharedBytes metrics = system::read_file(file, limits::text_bytes);
      if (attach(face, metrics)) return metrics;
    } catch (const Error&) {
      continue;  // The font is of use without it.
    }
  }
  return {};
}

}  // namespace

FontFace::FontFace(system::SharedBytes file, const FontOptions& options, std::string name,
                   std::optional<system::SharedBytes> metrics_file)
    : id_(next_face_id()),
      name_(std::move(name)),
      whole_(std::make_unique<FreeTypeFace>(std::move(file), options.face_index,
                                            name_.empty() ? "font in memory" : name_)),
      outlines_(whole_->mended_for_outlines()),
      freetype_(outlines_ ? outlines_.get() : whole_.get()),
      face_index_(options.face_index),
      units_per_em_(freetype_->get()->units_per_EM),
      glyph_count_(static_cast<GlyphId>(freetype_->get()->num_glyphs)),
      names_(read_face_names(*freetype_)),
      character_map_(*freetype_),
      loaders_(*freetype_, position_) {
  if (metrics_file) {
    if (attach(freetype_->get(), *metrics_file)) metrics_file_ = std::move(*metrics_file);
  } else if (!name_.empty() && !has_tables()) {
    metrics_file_ = attach_file_beside(freetype_->get(), system::utf8_path(name_));
  }
  if (name_.empty()) name_ = family_and_style(names_);
  color_tables_ = {table("COLR"), table("CPAL"),          table("sbix"),
                   table("SVG "), !table("CBLC").empty(), FT_HAS_FIXED_SIZES(whole_->get()) != 0};
  // FreeType leaves the em of a font of bitmaps unset.
  if (units_per_em_ == 0) units_per_em_ = stated_units_per_em(table("head"));
  if ((!FT_IS_SCALABLE(freetype_->get()) && !has_color()) || units_per_em_ == 0 ||
      glyph_count_ == 0) {
    throw Error(ErrorCode::invalid_font, name_, "the font has no outlines and no colour glyphs");
  }
  position_ = apply_variations(*freetype_, options, name_);
}

FontFace::~FontFace() {
  for (const auto& weak : watchers_) {
    if (const auto watcher = weak.lock()) watcher->face_closed(id_);
  }
}

void FontFace::add_watcher(const std::shared_ptr<FaceWatcher>& watcher) const {
  const std::scoped_lock lock(watchers_mutex_);
  std::erase_if(watchers_,
                [&](const auto& weak) { return weak.expired() || weak.lock() == watcher; });
  watchers_.push_back(watcher);
}

Font FontFace::open(system::SharedBytes file, const FontOptions& options, std::string name,
                    std::optional<system::SharedBytes> metrics_file) {
  return Font(std::make_shared<const FontFace>(std::move(file), options, std::move(name),
                                               std::move(metrics_file)));
}

const system::SharedBytes& FontFace::file() const {
  return whole_->file();
}

TableReader FontFace::table(std::string_view tag) const {
  return whole_->table(table_tag(tag));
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

#include "batten/font.hpp"

#include <array>
#include <utility>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "font/face/face.hpp"
#include "font/face/freetype.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/face/strikes.hpp"
#include "font/face/variations.hpp"
#include "raster/outline/bounds.hpp"

namespace batten {

using namespace font;

namespace {

constexpr std::string_view unnamed_prefix = "gid";

system::SharedBytes copy_of(std::span<const std::uint8_t> bytes) {
  const auto copy = std::make_shared<const std::vector<std::uint8_t>>(bytes.begin(), bytes.end());
  return {*copy, copy};
}

}  // namespace

Font::Font(std::shared_ptr<const FontFace> face) : face_(std::move(face)) {}

Font::Font(const std::filesystem::path& file, const FontOptions& options)
    : Font(FontFace::open(system::map_file(file, limits::font_bytes), options, file.string())) {}

Font Font::read_whole(const std::filesystem::path& file, const FontOptions& options) {
  return FontFace::open(system::read_file(file, limits::font_bytes), options, file.string());
}

Font Font::from_memory(std::span<const std::uint8_t> bytes, const FontOptions& options) {
  return FontFace::open(copy_of(bytes), options, "");
}

Font Font::from_borrowed(std::span<const std::uint8_t> bytes, const FontOptions& options,
                         std::shared_ptr<const void> owner) {
  return FontFace::open({bytes, std::move(owner)}, options, "");
}

Font Font::reopened(const FontOptions& options) const {
  return FontFace::open(face_->file(), options, name(), face_->metrics_file());
}

Font Font::with_metrics_file(std::span<const std::uint8_t> bytes) const {
  Font font = FontFace::open(face_->file(), options(), name(), copy_of(bytes));
  if (font.metrics_file().size() != bytes.size()) {
    throw Error(ErrorCode::invalid_font, name(),
                "only a Type 1 font takes a metrics file, which must be an AFM or a PFM");
  }
  return font;
}

Font Font::varied(const std::vector<Variation>& variations) const {
  FontOptions moved = options();
  moved.variations.insert(moved.variations.end(), variations.begin(), variations.end());
  return reopened(moved);
}

FontOptions Font::options() const {
  FontOptions options{.face_index = face_index()};
  const std::vector<Axis> all = axes();
  for (const double value : face_->coordinates())
    options.variations.push_back({all[options.variations.size()].tag, value});
  return options;
}

std::span<const std::uint8_t> Font::bytes() const {
  return face_->file().bytes;
}

std::span<const std::uint8_t> Font::metrics_file() const {
  return face_->metrics_file().bytes;
}

bool Font::has_color() const {
  return face_->has_color();
}

bool Font::is_color_glyph(GlyphId glyph) const {
  face_->check_glyph(glyph);
  return is_picture(*face_, glyph);
}

const std::string& Font::name() const {
  return face_->name();
}

std::string Font::family() const {
  return face_->names().family;
}

std::string Font::style() const {
  return face_->names().style;
}

int Font::face_index() const {
  return face_->face_index();
}

int Font::face_count() const {
  return static_cast<int>(face_->whole().get()->num_faces);
}

std::vector<Axis> Font::axes() const {
  return read_design_space(face_->freetype()).axes;
}

std::vector<NamedInstance> Font::instances() const {
  return read_design_space(face_->freetype()).instances;
}

std::vector<char32_t> Font::characters() const {
  return face_->character_map().characters();
}

int Font::units_per_em() const {
  return face_->units_per_em();
}

GlyphId Font::glyph_count() const {
  return face_->glyph_count();
}

std::optional<GlyphId> Font::glyph_for(char32_t character) const {
  const GlyphId glyph = face_->character_map().glyph_for(character);
  return glyph != 0 ? std::optional(glyph) : std::nullopt;
}

std::optional<GlyphId> Font::glyph_named(std::string_view name) const {
  GlyphId glyph = 0;
  {
    const auto lock = face_->freetype().lock();
    glyph = FT_Get_Name_Index(face_->freetype().get(), std::string(name).c_str());
  }
  if (glyph != 0 || name == ".notdef" || name == glyph_name(0)) return glyph;
  if (!name.starts_with(unnamed_prefix)) return std::nullopt;
  const auto number = parse_number<GlyphId>(name.substr(unnamed_prefix.size()));
  return number && *number < glyph_count() ? number : std::nullopt;
}

std::string Font::glyph_name(GlyphId glyph) const {
  face_->check_glyph(glyph);
  const auto lock = face_->freetype().lock();
  std::array<char, 256> name{};
  if (FT_Get_Glyph_Name(face_->freetype().get(), glyph, name.data(), name.size()) == 0 &&
      name[0] != '\0') {
    return name.data();
  }
  return std::string(unnamed_prefix) + std::to_string(glyph);
}

Path Font::outline(GlyphId glyph) const {
  return load_outline(*face_, glyph);
}

std::optional<Rect> Font::ink_bounds(GlyphId glyph) const {
  const Rect bounds = raster::tight_bounds(outline(glyph), {});
  return has_points(bounds) ? std::optional(bounds) : std::nullopt;
}

double Font::advance(GlyphId glyph) const {
  face_->check_glyph(glyph);
  return face_->advance(glyph);
}

}  // namespace batten

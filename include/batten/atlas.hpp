#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batten/characters.hpp"
#include "batten/export.h"
#include "batten/font.hpp"
#include "batten/image.hpp"

namespace batten {

/// What an atlas's pixels hold.
enum class AtlasType {
  softmask,  ///< Coverage.
  sdf,       ///< The distance to the overlap-free outline: 255 × (0.5 + distance / range), inside
             ///< brighter.
  color,     ///< RGBA: colour glyphs as they are, and others in white.
  msdf,      ///< RGB: three distances, whose median keeps corners sharp.
  mtsdf,     ///< RGBA: the same, with the plain distance as alpha.
};

/// What goes into an atlas, and how.
struct AtlasOptions {
  AtlasType type = AtlasType::softmask;
  double size = 64;                    ///< Pixels per em.
  std::vector<char32_t> characters{};  ///< By default, printable ASCII.
  bool all_glyphs = false;             ///< Every glyph instead, unencoded ones too.
  double range = 4;     ///< The whole width, in pixels, of the distances that an SDF can show.
  int padding = 1;      ///< Blank pixels between glyphs, and around the image.
  int max_size = 8192;  ///< The most pixels on a side.
  Fit fit = Fit::faithful;

  int threads = 1;  ///< 0 for one on each core. It never changes a pixel.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};

  /// Each gives the characters that the fonts before it lack or, with `each_font`, all that it has.
  std::vector<Font> more_fonts{};
  bool each_font = false;
  int max_pages = 1;  ///< All are of one size.
};

/// One entry of an atlas. Lengths are in pixels, with y down.
struct AtlasGlyph {
  GlyphId id = 0;
  std::optional<char32_t> unicode{};
  double advance = 0;
  PixelRect source{};  ///< In the image; empty for a glyph with no ink.
  PixelRect target{};  ///< Where that goes, from a pen on a whole pixel.
  int page = 0;
  std::size_t font = 0;  ///< 0 for the main font, and else 1 more than an index into `more_fonts`.
  bool has_color = false;  ///< Its pixels have the font's colours, so it is not to be tinted.
};

/// How much further apart, in pixels, the shaper sets two entries.
struct AtlasKerning {
  std::size_t first = 0;  ///< An index into the glyphs.
  std::size_t second = 0;
  double advance = 0;
};

/// Glyphs packed into images, with what it takes to set text from them.
struct Atlas {
  Font font;
  AtlasOptions options{};
  Image image{};  ///< The first page.
  std::vector<AtlasGlyph> glyphs{};
  std::vector<AtlasKerning> kerning{};
  std::vector<char32_t> missing_characters{};  ///< Those that the font lacks.
  std::vector<AtlasGlyph> left_out{};          ///< Those that did not fit in `max_size`.
  /// The main font's bitmap and colour glyphs, which are plain outlines unless the type is `color`.
  std::vector<GlyphId> color_glyphs{};
  /// Of other colour glyphs that are not drawn as they are meant.
  std::vector<std::string> warnings{};
  std::vector<Image> more_pages{};

  /// The pages and the fonts, by the numbers that its glyphs have.
  [[nodiscard]] int page_count() const { return 1 + static_cast<int>(more_pages.size()); }
  [[nodiscard]] const Image& page(int index) const {
    return index == 0 ? image : more_pages.at(static_cast<std::size_t>(index) - 1);
  }
  [[nodiscard]] const Font& font_at(std::size_t index) const {
    return index == 0 ? font : options.more_fonts.at(index - 1);
  }
};

/// Draws and packs the glyphs.
BATTEN_CXX_API Atlas make_atlas(const Font& font, const AtlasOptions& options = {});

/// The layout of msdf-atlas-gen, with y up.
BATTEN_CXX_API std::string to_json(const Atlas& atlas);

/// AngelCode's BMFont text format, which rounds every length to whole pixels.
BATTEN_CXX_API std::string to_bmfont(const Atlas& atlas, std::string_view image_file_name);
/// The same with a name for each page. The format has no room for the fonts of `each_font`.
BATTEN_CXX_API std::string to_bmfont_pages(const Atlas& atlas,
                                           const std::vector<std::string>& page_file_names);

/// Reads a charset file in msdf-atlas-gen's syntax, such as: 'A', 0x42, ['a', 'z'], "äöü", and
/// @include "more.txt". Throws `invalid_data`, naming the line.
BATTEN_CXX_API std::vector<char32_t> read_charset(const std::filesystem::path& file);
/// The same from a file's bytes. Files that it includes are found beside `options.name`.
BATTEN_CXX_API std::vector<char32_t> parse_charset(std::string_view bytes,
                                                   const DecodeOptions& options = {});

}  // namespace batten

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
  AtlasType type = AtlasType::softmask;  ///< What the pixels hold.
  double size = 64;                      ///< Pixels per em.
  std::vector<char32_t> characters{};    ///< By default, printable ASCII.
  bool all_glyphs = false;               ///< Every glyph instead, unencoded ones too.
  double range = 4;         ///< The whole width, in pixels, of the distances that an SDF can show.
  int padding = 1;          ///< Blank pixels between glyphs, and around the image.
  int max_size = 8192;      ///< The most pixels on a side.
  Fit fit = Fit::faithful;  ///< How splines are fitted to the outlines.

  int threads = 1;  ///< 0 for one on each core. It never changes a pixel.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};

  std::vector<Font> more_fonts{};  ///< Each gives the characters that the fonts before it lack.
  /// Every font gives all the characters that it has, even if an earlier one does too.
  bool each_font = false;
  int max_pages = 1;  ///< The most images to fill, from 1 to 1,024. All are of one size.
};

/// One entry of an atlas. Lengths are in pixels, with y down.
struct AtlasGlyph {
  GlyphId id = 0;                     ///< The glyph's index in its font.
  std::optional<char32_t> unicode{};  ///< The character that it shows, if it has one.
  double advance = 0;                 ///< How far it moves the pen, before kerning.
  PixelRect source{};                 ///< In the image; empty for a glyph with no ink.
  PixelRect target{};                 ///< Where that goes, from a pen on a whole pixel.
  int page = 0;                       ///< Which image it is in, for `Atlas::page`.
  std::size_t font = 0;  ///< 0 for the main font, and else 1 more than an index into `more_fonts`.
  bool has_color = false;  ///< Its pixels have the font's colours, so it is not to be tinted.
};

/// How much further apart, in pixels, the shaper sets two entries.
struct AtlasKerning {
  std::size_t first = 0;   ///< The earlier glyph, as an index into the atlas's glyphs.
  std::size_t second = 0;  ///< The glyph after it, likewise.
  double advance = 0;      ///< To add to the first one's advance.
};

/// Glyphs packed into images, with what it takes to set text from them.
struct Atlas {
  Font font;                                   ///< The main font.
  AtlasOptions options{};                      ///< Those that it was made with.
  Image image{};                               ///< The first page.
  std::vector<AtlasGlyph> glyphs{};            ///< Those that were packed, font by font.
  std::vector<AtlasKerning> kerning{};         ///< The pairs whose spacing the fonts adjust.
  std::vector<char32_t> missing_characters{};  ///< Those that the font lacks.
  std::vector<AtlasGlyph> left_out{};          ///< Those that did not fit in `max_size`.
  /// The main font's bitmap and colour glyphs, which are plain outlines unless the type is `color`.
  std::vector<GlyphId> color_glyphs{};
  /// Of other colour glyphs that are not drawn as they are meant.
  std::vector<std::string> warnings{};
  std::vector<Image> more_pages{};  ///< The pages after the first.

  /// How many images it has, which is at least 1.
  [[nodiscard]] int page_count() const { return 1 + static_cast<int>(more_pages.size()); }
  /// The image that `AtlasGlyph::page` refers to. Throws `std::out_of_range` if there is none.
  [[nodiscard]] const Image& page(int index) const {
    return index == 0 ? image : more_pages.at(static_cast<std::size_t>(index) - 1);
  }
  /// The font that `AtlasGlyph::font` refers to. Throws `std::out_of_range` if there is none.
  [[nodiscard]] const Font& font_at(std::size_t index) const {
    return index == 0 ? font : options.more_fonts.at(index - 1);
  }
};

/// Draws and packs the glyphs.
BATTEN_CXX_API Atlas make_atlas(const Font& font, const AtlasOptions& options = {});

/// Describes the atlas in the JSON of msdf-atlas-gen, with y up.
BATTEN_CXX_API std::string to_json(const Atlas& atlas);

/// AngelCode's BMFont text format, which rounds every length to whole pixels.
BATTEN_CXX_API std::string to_bmfont(const Atlas& atlas, std::string_view image_file_name);
/// The same with a name for each page. The format has no room for the fonts of `each_font`.
BATTEN_CXX_API std::string to_bmfont_pages(const Atlas& atlas,
                                           const std::vector<std::string>& page_file_names);

/// Reads a charset file in msdf-atlas-gen's syntax, such as: 'A', 0x42, ['a', 'z'], "äöü", and
/// `@include "more.txt"`. Throws `invalid_data`, naming the line.
BATTEN_CXX_API std::vector<char32_t> read_charset(const std::filesystem::path& file);
/// The same from a file's bytes. Files that it includes are found beside `options.name`.
BATTEN_CXX_API std::vector<char32_t> parse_charset(std::string_view bytes,
                                                   const DecodeOptions& options = {});

}  // namespace batten

#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "batten/export.h"
#include "batten/font.hpp"
#include "batten/rasterizer.hpp"
#include "batten/rect.hpp"
#include "batten/spans.hpp"

namespace batten {

/// The direction of paragraphs. Within a horizontal one, each script still runs its own way.
enum class Direction {
  automatic,  ///< That of each paragraph's first letter.
  left_to_right,
  right_to_left,
  top_to_bottom,  ///< Upright glyphs in columns, from right to left but for Mongolian.
  bottom_to_top,
};

/// `start` and `end` follow each paragraph's direction. In columns, `left` is the top.
enum class Align { start, end, left, right, center, justify };

/// Where lines lie in a box that is taller than they are. With columns, `top` is the first's side.
enum class VerticalAlign { top, middle, bottom };

/// With `keep_all`, lines do not wrap between letters, even in Korean, Chinese and Japanese.
enum class WordBreak { normal, keep_all };

/// How glyphs stand in a column. `mixed` turns those sideways that UAX 50 does, such as Latin.
enum class Orientation { upright, mixed };

/// How text is set. Lengths are in pixels.
struct TextOptions {
  double size = 64;  ///< Pixels per em, from 0.01 to 1,000,000.

  /// Tried in order for each grapheme cluster that the main font lacks.
  std::vector<Font> fallback_fonts{};
  /// Then try the installed fonts, which makes the result depend on the machine.
  bool system_fonts = false;
  /// Throw `not_found` for a character that no font has, or for what would be a warning.
  bool strict = false;

  std::string features{};  ///< In HarfBuzz's syntax, such as "smcp,-liga,salt=2".
  Direction direction = Direction::automatic;
  std::string script{};    ///< An ISO 15924 tag such as "Arab"; by default, from the text.
  std::string language{};  ///< A BCP 47 tag such as "sr"; never taken from the locale.

  std::optional<double> width{};  ///< The length at which lines, or columns, wrap.
  /// Wrap to this box at the largest size that fits it, in place of `size` and `width`.
  std::optional<PixelSize> fit_box{};
  Align align = Align::start;
  double line_height = 1;     ///< Times the distance between baselines that the fonts ask for.
  double letter_spacing = 0;  ///< Between clusters that do not join. It turns ligatures off.
  double tab_size = 8;        ///< The distance between tab stops, in spaces.

  Fit fit = Fit::faithful;
  Hinting hinting = Hinting::none;  ///< Also rounds baselines, and if `full` each glyph's x.
  double embolden = 0;              ///< Ems to add to strokes and advances, from -0.1 to 0.5.
  double slant = 0;                 ///< Degrees to lean glyphs to the right, from -80 to 80.
  bool underline = false;

  /// Room that `fit_box` keeps around the ink, for a stroke, say. `suited_to` sets it.
  Point ink_margin{};
  /// Emoji go to a colour font, if there is one, unless they ask for plain text.
  bool color_emoji = true;
  /// If not 0, glyphs are drawn at the nearest 1/`snap` of a pixel, after any transform. That is
  /// faster, and a page's PNG is smaller.
  int snap = 0;

  std::vector<TextSpan> spans{};  ///< At most 64 may cover any one character.
  /// The text is Pango's markup. Offsets, those of `spans` too, count the text without its tags.
  bool markup = false;
  double dpi = 96;  ///< For the points of markup, and for `auto_optical_size`.
  /// Set each font's opsz axis to its size, in 96ths of an inch.
  bool auto_optical_size = false;

  /// If not 0, the lines after these are left out, and the last one ends with an ellipsis.
  int max_lines = 0;
  WordBreak word_break = WordBreak::normal;
  bool balance = false;     ///< Wrap each paragraph as narrowly as its number of lines allows.
  double word_spacing = 0;  ///< Added to each space.
  bool strikethrough = false;
  Orientation orientation = Orientation::upright;

  /// These three are for `fit_box`. Text that is too large at `min_size` is cut if `max_lines` is
  /// set, and is otherwise an error.
  VerticalAlign valign = VerticalAlign::top;
  std::optional<double> min_size{};
  std::optional<double> max_size{};
};

/// A glyph, and where its pen stands.
struct PlacedGlyph {
  std::uint32_t font = 0;  ///< An index into the layout's fonts.
  GlyphId id = 0;
  std::size_t cluster = 0;  ///< The byte offset in the text of the characters that it shows.
  Point origin{};
  /// Turned a quarter clockwise about its pen, as Mongolian is in a column.
  bool sideways = false;
  /// 0 for the layout's own size and form, and else 1 more than an index into its styles.
  std::uint32_t style = 0;
  double advance = 0;  ///< Along the line, with any spacing.
};

/// How the glyphs of a span are drawn.
struct GlyphStyle {
  double size = 64;
  double embolden = 0;
  double slant = 0;
  std::optional<Color> color{};  ///< By default, the text's.
};

/// Later releases may add kinds.
enum class DecorationKind { background, underline, strikethrough };

/// A line under or through text, or the ground behind it.
struct Decoration {
  Rect box{};
  std::optional<Color> color{};  ///< By default, the text's.
  DecorationKind kind = DecorationKind::underline;
  bool is_apart =
      false;  ///< Its colour is not that of its letters, so it is not one shape with them.
};

/// A line, or a column, as a run of the glyphs and of the text.
struct TextLine {
  std::size_t first_glyph = 0;
  std::size_t glyph_count = 0;
  std::size_t text_begin = 0;  ///< Byte offsets, leaving out the break or the spaces at a wrap.
  std::size_t text_end = 0;
  Point origin{};      ///< The left end of the baseline, or the top of a column's middle.
  double advance = 0;  ///< The line's length.
  Rect box{};          ///< Its length by the ascender and descender of its tallest span.
};

/// Text that has been set but not drawn. Positions are in pixels with y down, from where the first
/// baseline meets the block's left side.
struct TextLayout {
  std::vector<Font> fonts{};  ///< The main font, the fallbacks, then installed fonts that are used.
  std::vector<PlacedGlyph> glyphs{};  ///< Line by line, in visual order.
  std::vector<TextLine> lines{};
  std::vector<Rect> underlines{};
  Rect box{};  ///< Holds all line boxes, and the whole of `width` or `fit_box`.
  std::vector<char32_t> missing_characters{};  ///< Those drawn as .notdef, once each.

  /// As in the options, except that `size` may have come from `fit_box`.
  double size = 64;
  Fit fit = Fit::faithful;
  Hinting hinting = Hinting::none;
  double embolden = 0;
  double slant = 0;
  int snap = 0;

  std::vector<GlyphStyle> styles{};
  std::vector<Decoration> decorations{};  ///< All but the underlines in the text's own colour.
  bool is_truncated = false;              ///< By `max_lines`.
  std::vector<std::string> warnings{};    ///< Such as of a family that was not found.
};

/// Sets UTF-8 text of up to 16 MiB. Any Unicode line break starts a new line, except a last one.
BATTEN_CXX_API TextLayout layout_text(const Font& font, std::string_view text,
                                      const TextOptions& options = {});

/// Sets glyphs in one line by their advances, without shaping. Clusters count the glyphs.
BATTEN_CXX_API TextLayout layout_glyphs(const Font& font, std::span<const GlyphId> glyphs,
                                        const TextOptions& options = {});

/// Sets glyphs that the caller has shaped, in one line from the left, with their clusters as they
/// are.
BATTEN_CXX_API TextLayout layout_shaped_glyphs(const Font& font,
                                               std::span<const ShapedGlyph> glyphs,
                                               const TextOptions& options = {});

/// Where a glyph's pen is drawn: after the transform, and then the layout's `snap`.
BATTEN_CXX_API Point pen_position(const TextLayout& layout, const PlacedGlyph& glyph,
                                  const Transform& transform = {});

/// The tight bounds of a layout's ink after a transform; nothing if it has no ink.
BATTEN_CXX_API std::optional<Rect> ink_bounds(const TextLayout& layout,
                                              const Transform& transform = {});

/// The same for each of its glyphs.
BATTEN_CXX_API std::vector<std::optional<Rect>> glyph_bounds(const TextLayout& layout,
                                                             const Transform& transform = {});

}  // namespace batten

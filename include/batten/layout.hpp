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
  automatic,      ///< That of each paragraph's first letter.
  left_to_right,  ///< As in English.
  right_to_left,  ///< As in Arabic and Hebrew.
  top_to_bottom,  ///< Upright glyphs in columns, from right to left but for Mongolian.
  bottom_to_top,  ///< In columns that are read upwards.
};

/// Where a line lies across its block.
enum class Align {
  start,    ///< At the side where the paragraph's direction starts.
  end,      ///< At the other side.
  left,     ///< At the left, or at the top of a column.
  right,    ///< At the right, or at the bottom of a column.
  center,   ///< Midway between the sides.
  justify,  ///< Lines that wrap are stretched to both sides.
};

/// Where lines lie in a box that is taller than they are.
enum class VerticalAlign {
  top,     ///< At the top or, with columns, at the first one's side.
  middle,  ///< With equal room before and after.
  bottom,  ///< At the bottom or, with columns, at the last one's side.
};

/// Where lines may wrap.
enum class WordBreak {
  normal,    ///< Wherever Unicode's rules for breaking lines allow.
  keep_all,  ///< Not between letters, even in Korean, Chinese and Japanese.
};

/// How glyphs stand in a column.
enum class Orientation {
  upright,  ///< Latin letters too stand upright, one below another.
  mixed,    ///< Those that UAX 50 turns, such as Latin, lie sideways.
};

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
  Direction direction = Direction::automatic;  ///< Of paragraphs, or of columns.
  std::string script{};    ///< An ISO 15924 tag such as "Arab"; by default, from the text.
  std::string language{};  ///< A BCP 47 tag such as "sr"; never taken from the locale.

  std::optional<double> width{};  ///< The length at which lines, or columns, wrap.
  /// Wrap to this box at the largest size that fits it, in place of `size` and `width`.
  std::optional<PixelSize> fit_box{};
  Align align = Align::start;  ///< Where each line lies across the block.
  double line_height = 1;      ///< Times the distance between baselines that the fonts ask for.
  double letter_spacing = 0;   ///< Between clusters that do not join. It turns ligatures off.
  double tab_size = 8;         ///< The distance between tab stops, in spaces.

  Fit fit = Fit::faithful;          ///< How splines are fitted to the outlines.
  Hinting hinting = Hinting::none;  ///< Also rounds baselines, and if `full` each glyph's x.
  double embolden = 0;              ///< Ems to add to strokes and advances, from -0.1 to 0.5.
  double slant = 0;                 ///< Degrees to lean glyphs to the right, from -80 to 80.
  bool underline = false;           ///< Draw a line under the text.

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
  WordBreak word_break = WordBreak::normal;  ///< Where lines may wrap.
  bool balance = false;        ///< Wrap each paragraph as narrowly as its number of lines allows.
  double word_spacing = 0;     ///< Added to each space.
  bool strikethrough = false;  ///< Draw a line through the text.
  Orientation orientation = Orientation::upright;  ///< How glyphs stand in a column.

  VerticalAlign valign = VerticalAlign::top;  ///< Where the lines lie in `fit_box`.
  /// The least size that `fit_box` may choose. Text that is too large even then is cut if
  /// `max_lines` is set, and is otherwise an error.
  std::optional<double> min_size{};
  std::optional<double> max_size{};  ///< The greatest size that `fit_box` may choose.
};

/// A glyph, and where its pen stands.
struct PlacedGlyph {
  std::uint32_t font = 0;   ///< An index into the layout's fonts.
  GlyphId id = 0;           ///< The glyph's index in that font.
  std::size_t cluster = 0;  ///< The byte offset in the text of the characters that it shows.
  Point origin{};           ///< Where its pen stands, in the layout's pixels.
  /// Turned a quarter clockwise about its pen, as Mongolian is in a column.
  bool sideways = false;
  /// 0 for the layout's own size and form, and else 1 more than an index into its styles.
  std::uint32_t style = 0;
  double advance = 0;  ///< Along the line, with any spacing.
};

/// How the glyphs of a span are drawn.
struct GlyphStyle {
  double size = 64;              ///< Pixels per em.
  double embolden = 0;           ///< Ems added to the thickness of strokes.
  double slant = 0;              ///< Degrees that glyphs lean to the right.
  std::optional<Color> color{};  ///< By default, the text's.
};

/// What a decoration is. Later releases may add kinds.
enum class DecorationKind {
  background,     ///< The ground behind a span.
  underline,      ///< A line under text.
  strikethrough,  ///< A line through text.
};

/// A line under or through text, or the ground behind it.
struct Decoration {
  Rect box{};                    ///< The rectangle to fill, in the layout's pixels.
  std::optional<Color> color{};  ///< By default, the text's.
  DecorationKind kind = DecorationKind::underline;  ///< What the rectangle is.
  /// Its colour is not that of its letters, so it is not one shape with them.
  bool is_apart = false;
};

/// A line, or a column, as a run of the glyphs and of the text.
struct TextLine {
  std::size_t first_glyph = 0;  ///< An index into the layout's glyphs.
  std::size_t glyph_count = 0;  ///< How many glyphs it has, from that one on.
  std::size_t text_begin = 0;   ///< The byte offset at which its text starts.
  /// The offset past its text, without the break or the spaces at a wrap.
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
  std::vector<TextLine> lines{};      ///< Or columns, in the order of the text.
  std::vector<Rect> underlines{};     ///< Those in the text's own colour, as rectangles to fill.
  Rect box{};  ///< Holds all line boxes, and the whole of `width` or `fit_box`.
  std::vector<char32_t> missing_characters{};  ///< Those drawn as .notdef, once each.

  double size = 64;         ///< Pixels per em: the options' size, or the one that `fit_box` chose.
  Fit fit = Fit::faithful;  ///< As `TextOptions::fit`.
  Hinting hinting = Hinting::none;  ///< As `TextOptions::hinting`.
  double embolden = 0;              ///< As `TextOptions::embolden`.
  double slant = 0;                 ///< As `TextOptions::slant`.
  int snap = 0;                     ///< As `TextOptions::snap`.

  std::vector<GlyphStyle> styles{};       ///< Those of spans, which `PlacedGlyph::style` refers to.
  std::vector<Decoration> decorations{};  ///< All but the underlines in the text's own colour.
  bool is_truncated = false;              ///< Whether `max_lines` cut the text.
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

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batten/color.hpp"
#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// How many lines run under text.
enum class Underline {
  none,    ///< No line, even if the text around it has one.
  single,  ///< One line.
  twice,   ///< Two lines.
};

/// Whether text is a subscript or a superscript, whose size and shift are as the font asks.
enum class ScriptPosition {
  normal,       ///< At full size, on the baseline.
  subscript,    ///< Smaller and lower.
  superscript,  ///< Smaller and higher.
};

/// A style for a range of a text. What it leaves unset comes from the earlier spans that cover the
/// same text, and then from the options. Lengths are in pixels.
struct TextSpan {
  std::size_t begin = 0;  ///< The byte offset at which it starts.
  std::size_t end = 0;    ///< The byte offset just past it.

  std::optional<Font> font{};  ///< In place of the main font.
  /// Names between commas, of which the first that is found is used: among the main font and the
  /// fallbacks, and then with `system_fonts` among those installed.
  std::string family{};
  /// As in CSS, from 1 to 1000. This and `italic` move a variable font's axes, or else pick another
  /// face of its family, or else thicken or slant its outlines.
  std::optional<double> weight{};
  std::optional<bool> italic{};         ///< Whether it is italic; see `weight` for how that is met.
  std::vector<Variation> variations{};  ///< For each font that has the axis.

  std::optional<double> size{};                      ///< Pixels per em.
  double scale = 1;                                  ///< Multiplies the size.
  double rise = 0;                                   ///< Adds to the height of the baseline.
  ScriptPosition position = ScriptPosition::normal;  ///< Makes it a subscript or a superscript.

  std::string features{};                  ///< OpenType features, on top of those around it.
  std::string language{};                  ///< A BCP 47 tag such as "sr".
  std::optional<double> letter_spacing{};  ///< Added between clusters that do not join.

  /// The colour of its glyphs. A ligature, or a letter with its marks, has that of its first
  /// character.
  std::optional<Color> foreground{};
  std::optional<Color> background{};           ///< The colour of the ground behind it.
  std::optional<Underline> underline{};        ///< How many lines run under it.
  std::optional<Color> underline_color{};      ///< By default, that of its glyphs.
  std::optional<bool> strikethrough{};         ///< Whether a line runs through it.
  std::optional<Color> strikethrough_color{};  ///< By default, that of its glyphs.

  /// The width of its face, in percent as in CSS. It moves an axis or picks a face, as `weight`
  /// does.
  std::optional<double> stretch{};
  /// The height that it takes in its line, as a multiple of its font's ascender plus descender.
  /// Half of the change goes above it and half below. 0 leaves the height to the font.
  std::optional<double> line_height{};
  /// The same in pixels. If both are set, the greater height counts.
  std::optional<double> absolute_line_height{};
};

/// Text without its tags, and the spans that they stood for.
struct StyledText {
  std::string text{};             ///< In UTF-8, with entities replaced by their characters.
  std::vector<TextSpan> spans{};  ///< Their offsets count the bytes of `text`.
};

/// Reads Pango's markup, with `dpi` for its points. A fault throws `invalid_text`, which gives its
/// line and column.
BATTEN_CXX_API StyledText parse_markup(std::string_view markup, double dpi = 96);

}  // namespace batten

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
enum class Underline { none, single, twice };

/// Smaller, and lower or higher, by as much as the font asks.
enum class ScriptPosition { normal, subscript, superscript };

/// A style for a range of a text. What it leaves unset comes from the earlier spans that cover the
/// same text, and then from the options. Lengths are in pixels.
struct TextSpan {
  std::size_t begin = 0;  ///< Byte offsets.
  std::size_t end = 0;

  std::optional<Font> font{};
  /// Names between commas, of which the first that is found is used: among the main font and the
  /// fallbacks, and then with `system_fonts` among those installed.
  std::string family{};
  /// As in CSS, from 1 to 1000. This and `italic` move a variable font's axes, or else pick another
  /// face of its family, or else thicken or slant its outlines.
  std::optional<double> weight{};
  std::optional<bool> italic{};
  std::vector<Variation> variations{};  ///< For each font that has the axis.

  std::optional<double> size{};
  double scale = 1;  ///< Multiplies the size.
  double rise = 0;   ///< Adds to the height of the baseline.
  ScriptPosition position = ScriptPosition::normal;

  std::string features{};  ///< On top of those around it.
  std::string language{};
  std::optional<double> letter_spacing{};

  /// A ligature, or a letter with its marks, has the colour of its first character.
  std::optional<Color> foreground{};
  std::optional<Color> background{};
  std::optional<Underline> underline{};
  std::optional<Color> underline_color{};
  std::optional<bool> strikethrough{};
  std::optional<Color> strikethrough_color{};
};

/// Text without its tags, and the spans that they stood for.
struct StyledText {
  std::string text{};
  std::vector<TextSpan> spans{};
};

/// Reads Pango's markup, with `dpi` for its points. A fault throws `invalid_text`, which gives its
/// line and column.
BATTEN_CXX_API StyledText parse_markup(std::string_view markup, double dpi = 96);

}  // namespace batten

// The values of the properties that set text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "batten/spans.hpp"

namespace batten::svg {

enum class Caps : std::uint8_t { normal, small, all_small, petite, all_petite, unicase, titling };
enum class EmojiForm : std::uint8_t { normal, text, emoji, unicode };
enum class TextAnchor : std::uint8_t { start, middle, end };
enum class TextOrientation : std::uint8_t { mixed, upright, sideways };
enum class LetterCase : std::uint8_t { none, upper, lower, capitalize };
enum class UnicodeBidi : std::uint8_t {
  normal,
  embed,
  isolate,
  bidi_override,
  isolate_override,
  plaintext
};

/// `automatic` follows the elements around it. `top` and `bottom` are the font's ascender and
/// descender.
enum class Baseline : std::uint8_t {
  automatic,
  alphabetic,
  top,
  bottom,
  middle,
  central,
  hanging,
  mathematical
};

struct BaselineShift {
  enum class Kind : std::uint8_t { length, subscript, superscript };

  Kind kind = Kind::length;
  std::string_view length{};  // Each element that takes it measures it by its own font size.
};

enum TextDecoration : unsigned { underline = 1, overline = 2, line_through = 4 };

enum class LineStyle : std::uint8_t { solid, twice, dotted, dashed, wavy };

/// How an element's decorations are drawn.
struct DecorationStyle {
  LineStyle style = LineStyle::solid;
  std::optional<double> thickness{};  // By default, the font's.
  std::optional<Color> color{};       // Unless it is currentcolor.
};

/// OpenType tags with their values.
using FontSettings = std::vector<std::pair<std::string, double>>;
/// Null for none. Each element copies its parent's style, so they share the list.
using SharedFontSettings = std::shared_ptr<const FontSettings>;

/// A bit for each keyword in the table of font_variants.cpp.
using VariantWords = std::uint32_t;

/// The angle that `oblique` stands for, and the only one that is drawn.
inline constexpr double usual_slant = 14;

struct TextStyle {
  std::string_view family{};  // A list, as it was written.
  double weight = 400;
  double slant = 0;  // In degrees. Any above 0 is drawn as italic.
  double width = 100;
  Caps caps = Caps::normal;
  VariantWords ligatures = 0;
  VariantWords numerals = 0;
  VariantWords east_asian = 0;
  VariantWords alternates = 0;
  ScriptPosition position = ScriptPosition::normal;
  EmojiForm emoji = EmojiForm::normal;
  // What may be made up for a font that lacks it.
  bool may_fake_bold = true;
  bool may_fake_italic = true;
  bool may_fake_caps = true;
  bool may_fake_position = true;
  bool kerns = true;
  bool has_optical_sizing = true;
  SharedFontSettings features{};
  SharedFontSettings variations{};
  double letter_spacing = 0;
  double word_spacing = 0;
  TextAnchor anchor = TextAnchor::start;
  bool is_right_to_left = false;
  bool is_vertical = false;
  TextOrientation orientation = TextOrientation::mixed;
  Baseline dominant_baseline = Baseline::automatic;
  bool keeps_spaces = false;
  LetterCase letter_case = LetterCase::none;
  std::string_view language{};
};

}  // namespace batten::svg

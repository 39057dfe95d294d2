#pragma once

#include <optional>

#include "batten/paint.hpp"
#include "batten/stroke.hpp"
#include "svg/document.hpp"

namespace batten::svg {

/// Which side of the viewport a percentage is of.
enum class Side { width, height, diagonal };

/// What lengths are relative to.
struct Units {
  Point viewport{};
  Point root_viewport{};
  double font_size = 16;
  double root_font_size = 16;

  /// In user units; nothing if the text is no length.
  [[nodiscard]] std::optional<double> length(std::string_view text, Side side) const;
};

struct PaintSource {
  std::string_view reference{};  // Tried first, if not empty.
  std::optional<Color> color{};  // Nothing for none.
  bool is_current_color = false;
};

/// The properties that an element takes from its parent unless it sets them.
struct InheritedStyle {
  Units units{};
  Color color = black;
  PaintSource fill{.color = black};
  PaintSource stroke{};
  double fill_opacity = 1;
  double stroke_opacity = 1;
  FillRule fill_rule = FillRule::non_zero;
  FillRule clip_rule = FillRule::non_zero;
  StrokeStyle line{};
  bool stroke_first = false;
  bool visible = true;
  bool has_markers = false;
};

/// An element's computed style.
struct Style : InheritedStyle {
  /// The element's own values, by property or attribute; the strongest come last.
  std::vector<std::pair<std::string_view, std::string_view>> own{};

  /// The strongest value that the element gives, or `fallback`.
  [[nodiscard]] std::string_view value(std::string_view name, std::string_view fallback = "") const;
  [[nodiscard]] std::optional<double> length(std::string_view name, Side side) const {
    return units.length(value(name), side);
  }
};

Style compute_style(Document& document, pugi::xml_node node, const Style& parent);

/// The style of an element where it stands, for those that are referred to and not drawn there.
Style style_in_place(Document& document, pugi::xml_node node, const Units& units);

/// A number or a percentage, clamped to between 0 and 1.
std::optional<double> parse_fraction(std::string_view text);

/// Without any ICC colour after it.
std::optional<Color> parse_svg_color(std::string_view text, Color current);

}  // namespace batten::svg

#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

/// What an underline, an overline or a line through text is drawn with.
struct DecorationPen {
  LineStyle style = LineStyle::solid;
  double thickness = 0;
  double outwards = 0;  // Which way a thicker line grows from the text: down, up, or 0 for both.
  double font_thickness = 0;

  /// For bit `line` of an element's decorations, or of those around it. Warns of what it lacks.
  static DecorationPen of(Document& document, const Style& style, std::size_t line);

  /// The same, for text in a font whose own lines are this thick.
  [[nodiscard]] DecorationPen for_font(double own_thickness) const;
  /// What `shape` costs for this length, against a document's limit.
  [[nodiscard]] std::size_t work_for(double length) const;
  /// A line along the x axis from 0, where that axis is the middle of the font's own line.
  [[nodiscard]] Path shape(double length) const;
};

}  // namespace batten::svg

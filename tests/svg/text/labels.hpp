#pragma once

#include "svg/drawings.hpp"

namespace batten::test {

/// A line of text whose `style` attribute is given, after anything else in the document.
struct Label {
  std::string style;
  std::string text = "Hamburg";
  std::string before{};

  [[nodiscard]] Svg read(const SvgReadOptions& options) const {
    return Svg::from_text("<svg width='200' height='40' font-size='20'>" + before +
                              "<text x='4' y='26' style=\"" + style + "\">" + text +
                              "</text></svg>",
                          "SVG", options);
  }

  /// Nothing may warn.
  [[nodiscard]] Image drawn(const SvgReadOptions& options = {}) const {
    const Svg svg = read(options);
    EXPECT_THAT(svg.warnings(), ElementsAre()) << style;
    return render_svg(svg, {.background = white});
  }

  [[nodiscard]] Image drawn_in(const Font& font) const { return drawn({.default_font = font}); }
};

}  // namespace batten::test

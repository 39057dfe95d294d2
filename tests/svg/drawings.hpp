#pragma once

#include "support/program.hpp"

namespace batten::test {

inline constexpr Color lime{0, 255, 0};

/// A document of 20 by 20 px.
inline std::string small_svg(const std::string& body, const std::string& root_attributes = "") {
  return "<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20' " + root_attributes + ">" +
         body + "</svg>";
}

/// A rectangle that fills such a document.
inline std::string full_square(const std::string& attributes) {
  return "<rect width='20' height='20' " + attributes + "/>";
}

inline Color color_at(const Image& image, int x, int y) {
  const std::uint8_t* p = image.row(y) + std::ptrdiff_t{4} * x;
  return {p[0], p[1], p[2], p[3]};
}

/// Whether every pixel has this colour, and nothing warns.
inline testing::AssertionResult draws_only(const std::string& text, Color color = lime) {
  const Svg svg = Svg::from_text(text);
  if (!svg.warnings().empty()) return testing::AssertionFailure() << svg.warnings()[0] << text;
  const Image image = render_svg(svg);
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      if (const Color found = color_at(image, x, y); found != color)
        return testing::AssertionFailure()
               << testing::PrintToString(found) << " at " << x << ", " << y << " of " << text;
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace batten::test

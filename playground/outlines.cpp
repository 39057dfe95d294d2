// Usage: playground_outlines FONT... Prints a script with each font's ASCII, as the engine takes
// paths.

#include <cmath>
#include <iostream>

#include "base/ascii.hpp"
#include "batten/font.hpp"

namespace {

// In sixths of a unit, TrueType's curves have whole numbers as cubics too.
void print(batten::Point point) {
  for (const double value : {point.x, point.y})
    std::cout << batten::format_number(std::round(value * 6e4) / 1e4) << ',';
}

void print(const batten::Path& path) {
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    std::cout << '[';
    print(path.contour(i)[0].start);
    for (const batten::Segment& segment : path.contour(i)) {
      for (const batten::Point point : {segment.control1, segment.control2, segment.end})
        print(point);
    }
    std::cout << "],";
  }
}

}  // namespace

int main(int count, char** files) try {
  std::cout << "const outlines = [";
  for (int i = 1; i < count; ++i) {
    const batten::Font font(files[i]);
    std::cout << "{family:\"" << font.family() << "\",em:" << font.units_per_em() << ",glyphs:[";
    for (char32_t character = ' '; character <= '~'; ++character) {
      const batten::GlyphId glyph = font.glyph_for(character).value_or(0);
      std::cout << "{advance:" << font.advance(glyph) << ",sixths:[";
      print(font.outline(glyph));
      std::cout << "]},\n";
    }
    std::cout << "]},";
  }
  return (std::cout << "];" << std::endl) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

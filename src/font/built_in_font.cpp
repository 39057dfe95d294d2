// In a file of its own, so that a program that never asks for this font does not link it.

#include "embedded/default_font.hpp"
#include "font/face.hpp"

namespace batten {

Font built_in_font(const FontOptions& options) {
  return FontFace::open({bytes_of(embedded::default_font()), nullptr}, options, "DejaVu Sans");
}

Font Font::built_in() {
  static const Font font = built_in_font({});
  return font;
}

}  // namespace batten

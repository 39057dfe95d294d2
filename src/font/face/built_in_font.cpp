// In a file of its own, so that a program that never asks for this font does not link it.

#include "embedded/default_font.hpp"
#include "font/face/face.hpp"
#include "system/fork.hpp"

namespace batten {

Font Font::built_in() {
  const system::DeferForks deferred;
  static const Font font =
      FontFace::open({system::bytes_of(embedded::default_font()), nullptr}, {}, "DejaVu Sans");
  return font;
}

}  // namespace batten

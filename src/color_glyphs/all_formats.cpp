#include "color_glyphs/svg_glyphs.hpp"
#include "formats/jpeg_reader.hpp"

namespace batten {

const ColorFormats* all_color_formats() {
  static constexpr ColorFormats all{decode_named_image, load_svg_glyph};
  return &all;
}

}  // namespace batten

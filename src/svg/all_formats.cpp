#include "formats/jpeg_reader.hpp"
#include "svg/svg_glyphs.hpp"

namespace batten {

using namespace svg;

const ColorFormats* all_color_formats() {
  static constexpr ColorFormats all{formats::decode_named_image, load_svg_glyph};
  return &all;
}

}  // namespace batten

#include "batten/layout.hpp"

#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "layout/block_builder.hpp"
#include "layout/box_fitting.hpp"
#include "layout/text_checks.hpp"

namespace batten {

TextLayout layout_text(const Font& font, std::string_view text, const TextOptions& options) {
  FontLibrary library;
  return Typesetter(font, text, options, library).set().layout;
}

TextLayout layout_glyphs(const Font& font, std::span<const GlyphId> glyphs,
                         const TextOptions& options) {
  check_text_options(options);
  if (is_vertical(options.direction)) {
    throw Error(ErrorCode::invalid_argument, "direction",
                "unshaped glyphs are set in a horizontal line only");
  }
  Paragraph paragraph;
  paragraph.text.assign(glyphs.size(), replacement_character);
  for (std::uint32_t i = 0; i <= glyphs.size(); ++i) paragraph.offsets.push_back(i);

  FontLibrary library;
  const auto set = [&](const BlockShape& shape) {
    SpanFonts chosen(font, options, shape.size, library);
    const std::vector<SpanStyle> styles = resolve_styles({}, options, shape.size, chosen);
    paragraph.styles = styles;
    const std::vector<Font> fonts{chosen.fonts()[0]};
    SetLine line{0, glyphs.size(), {}, 0};
    for (std::uint32_t i = 0; i < glyphs.size(); ++i) {
      FontFace::of(font).check_glyph(glyphs[i]);
      double advance =
          ShapingFont::of(fonts[0]).advance(glyphs[i]) * (shape.size / font.units_per_em());
      if (advance != 0) advance += options.embolden * shape.size;
      if (i + 1 < glyphs.size()) advance += options.letter_spacing;
      line.glyphs.push_back({{}, glyphs[i], i, advance, {}, styles.data()});
      line.length += advance;
    }
    BlockBuilder block(fonts, options, shape.size);
    block.add_line(paragraph, line);
    return TextBlock{block.finish(shape.length)};
  };
  return set_block(options, set).layout;
}

}  // namespace batten

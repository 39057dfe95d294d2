#include "batten/layout.hpp"

#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "text/layout/block_builder.hpp"
#include "text/layout/box_fitting.hpp"
#include "text/layout/text_checks.hpp"

namespace batten {

using namespace text;

TextLayout layout_text(const Font& font, std::string_view text, const TextOptions& options) {
  FontLibrary library;
  return Typesetter(font, text, options, library).set().layout;
}

namespace {

// `shaped_in` gives a glyph as it is in the font that is used, which may have another optical size.
template <typename Shaped>
TextLayout layout_in_a_line(const Font& font, std::size_t count, const TextOptions& options,
                            const Shaped& shaped_in) {
  check_text_options(options);
  if (is_vertical(options.direction)) {
    throw Error(ErrorCode::invalid_argument, "direction",
                "unshaped glyphs are set in a horizontal line only");
  }
  Paragraph paragraph;
  paragraph.text.assign(count, replacement_character);
  for (std::uint32_t i = 0; i <= count; ++i) paragraph.offsets.push_back(i);

  FontLibrary library;
  const auto set = [&](const BlockShape& shape) {
    SpanFonts chosen(font, options, shape.size, library);
    const std::vector<SpanStyle> styles = resolve_styles({}, options, shape.size, chosen);
    paragraph.styles = styles;
    const std::vector<Font> fonts{chosen.fonts()[0]};
    const double scale = shape.size / font.units_per_em();
    SetLine line{0, count, {}, 0};
    double rise = 0;
    for (std::uint32_t i = 0; i < count; ++i) {
      const ShapedGlyph glyph = shaped_in(fonts[0], i);
      FontFace::of(font).check_glyph(glyph.id);
      double advance = glyph.advance.x * scale;
      if (advance != 0) advance += options.embolden * shape.size;
      if (i + 1 < count) advance += options.letter_spacing;
      line.glyphs.push_back({{},
                             glyph.id,
                             i,
                             advance,
                             Point{glyph.offset.x, 0 - rise - glyph.offset.y} * scale,
                             styles.data()});
      line.length += advance;
      rise += glyph.advance.y;
    }
    BlockBuilder block(fonts, options, shape.size);
    block.add_line(paragraph, line);
    return TextBlock{block.finish(shape.length)};
  };
  return set_block(options, set).layout;
}

}  // namespace

TextLayout layout_glyphs(const Font& font, std::span<const GlyphId> glyphs,
                         const TextOptions& options) {
  return layout_in_a_line(font, glyphs.size(), options, [&](const Font& used, std::uint32_t i) {
    return ShapedGlyph{glyphs[i], i, {1.0 * ShapingFont::of(used).advance(glyphs[i]), 0}};
  });
}

TextLayout layout_shaped_glyphs(const Font& font, std::span<const ShapedGlyph> glyphs,
                                const TextOptions& options) {
  for (const ShapedGlyph& glyph : glyphs) {
    for (const double length : {glyph.advance.x, glyph.advance.y, glyph.offset.x, glyph.offset.y})
      require_in_range("glyph position", length, -0x1p31, 0x1p31);
  }
  TextLayout layout =
      layout_in_a_line(font, glyphs.size(), options,
                       [&](const Font& /*used*/, std::uint32_t i) { return glyphs[i]; });
  for (PlacedGlyph& glyph : layout.glyphs) glyph.cluster = glyphs[glyph.cluster].cluster;
  return layout;
}

}  // namespace batten

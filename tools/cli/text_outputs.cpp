#include "text_outputs.hpp"

#include <array>
#include <map>

#include "batten/image_files.hpp"

namespace batten::cli {

std::vector<std::uint8_t> TextOutput::encode(const Image& image) const {
  return format == "pbm" ? encode_pbm(image) : encode_png(image, png);
}

void write_layout_fields(const TextLayout& layout, const TextFrame& frame,
                         formats::JsonWriter& json) {
  std::map<std::pair<std::uint32_t, GlyphId>, std::string> names;
  const std::vector<std::optional<Rect>> boxes = glyph_bounds(layout, frame.to_image);
  const auto write_glyph = [&](const PlacedGlyph& glyph) {
    const Font& font = layout.fonts[glyph.font];
    std::string& name = names[{glyph.font, glyph.id}];
    if (name.empty()) name = font.glyph_name(glyph.id);
    const Point origin = pen_position(layout, glyph, frame.to_image);
    json.object([&] {
      json.field("font", font.name()).field("id", glyph.id).field("name", name);
      json.field("cluster", glyph.cluster).field("x", origin.x).field("y", origin.y);
      if (glyph.sideways) json.field("sideways", true);
      json.field("advance", glyph.advance).key("box");
      const std::optional<Rect>& box =
          boxes[static_cast<std::size_t>(&glyph - layout.glyphs.data())];
      box ? json.array(std::array{box->left, box->top, box->right, box->bottom})
          : json.value(std::optional<int>());
      if (glyph.style > 0) json.field("size", layout.styles[glyph.style - 1].size);
    });
  };
  const auto write_line = [&](const TextLine& line) {
    const Point origin = frame.to_image(line.origin);
    json.object([&] {
      json.field("first_glyph", line.first_glyph).field("glyph_count", line.glyph_count);
      json.field("x", origin.x).field("y", origin.y).field("advance", line.advance);
    });
  };
  json.field("width", frame.width).field("height", frame.height).field("size", layout.size);
  json.key("glyphs").array(layout.glyphs, write_glyph);
  json.key("lines").array(layout.lines, write_line);
  if (layout.is_truncated) json.field("truncated", true);
}

InstalledFontNotes::InstalledFontNotes(const Font& main_font, const TextOptions& options)
    : known_{main_font.name()}, are_fallbacks_(!options.markup) {
  for (const Font& font : options.fallback_fonts) known_.insert(font.name());
}

void InstalledFontNotes::report_new(const std::vector<Font>& fonts) {
  for (const Font& font : fonts) {
    if (known_.insert(font.name()).second)
      report("using the installed font " + font.family() + " (" + font.name() + ")" +
             (are_fallbacks_ ? " as a fallback" : ""));
  }
}

}  // namespace batten::cli

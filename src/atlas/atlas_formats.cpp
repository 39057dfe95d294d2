#include <algorithm>
#include <array>
#include <cmath>

#include "base/utf8.hpp"
#include "batten/atlas.hpp"
#include "formats/json_writer.hpp"

namespace batten {
namespace {

// BMFont has no way to escape a quotation mark.
std::string bmfont_string(std::string_view text) {
  std::string plain = printable(text);
  std::replace(plain.begin(), plain.end(), '"', '\'');
  return '"' + plain + '"';
}

std::string bmfont_fields(std::initializer_list<std::pair<const char*, double>> fields) {
  std::string text;
  for (const auto& [name, value] : fields)
    text.append(" ").append(name).append("=").append(std::to_string(std::lround(value)));
  return text;
}

}  // namespace

std::string to_json(const Atlas& atlas) {
  const double size = atlas.options.size;
  const double em = atlas.font.units_per_em();
  const FontMetrics metrics = atlas.font.metrics();
  JsonWriter json;
  const auto bounds = [&](const char* name, const PixelRect& box, int floor, double unit) {
    json.key(name).object([&] {
      json.field("left", box.x / unit).field("bottom", (floor - box.y - box.height) / unit);
      json.field("right", (box.x + box.width) / unit).field("top", (floor - box.y) / unit);
    });
  };
  const auto identify = [&](const AtlasGlyph& glyph, const std::string& suffix) {
    if (glyph.unicode) json.field("unicode" + suffix, *glyph.unicode);
    if (atlas.options.all_glyphs) json.field("index" + suffix, glyph.id);
  };
  json.object([&] {
    json.key("atlas").object([&] {
      json.field("type", std::array{"softmask", "sdf", "color"}.at(
                             static_cast<std::size_t>(atlas.options.type)));
      json.field("distanceRange", atlas.options.type == AtlasType::sdf ? atlas.options.range : 0.0);
      json.field("size", size)
          .field("width", atlas.image.width())
          .field("height", atlas.image.height())
          .field("yOrigin", "bottom");
    });
    json.key("metrics").object([&] {
      json.field("emSize", 1)
          .field("lineHeight", (metrics.ascender - metrics.descender + metrics.line_gap) / em);
      json.field("ascender", metrics.ascender / em).field("descender", metrics.descender / em);
      json.field("underlineY", metrics.underline_position / em)
          .field("underlineThickness", metrics.underline_thickness / em);
    });
    json.key("glyphs").array(atlas.glyphs, [&](const AtlasGlyph& glyph) {
      json.object([&] {
        identify(glyph, "");
        json.field("advance", glyph.advance / size);
        if (glyph.source.empty()) return;
        bounds("planeBounds", glyph.target, 0, size);
        bounds("atlasBounds", glyph.source, atlas.image.height(), 1);
      });
    });
    json.key("kerning").array(atlas.kerning, [&](const AtlasKerning& pair) {
      json.object([&] {
        identify(atlas.glyphs[pair.first], "1");
        identify(atlas.glyphs[pair.second], "2");
        json.field("advance", pair.advance / size);
      });
    });
  });
  return json.finish();
}

std::string to_bmfont(const Atlas& atlas, std::string_view image_file_name) {
  const double scale = atlas.options.size / atlas.font.units_per_em();
  const FontMetrics metrics = atlas.font.metrics();
  const double base = std::round(metrics.ascender * scale);
  const std::string spacing = std::to_string(atlas.options.padding);
  std::string text =
      "info face=" + bmfont_string(atlas.font.family()) +
      bmfont_fields({{"size", atlas.options.size}}) +
      R"( bold=0 italic=0 charset="" unicode=1 stretchH=100 smooth=1 aa=1 padding=0,0,0,0 spacing=)" +
      spacing + "," + spacing + " outline=0\n";
  text += "common" +
          bmfont_fields(
              {{"lineHeight", (metrics.ascender - metrics.descender + metrics.line_gap) * scale},
               {"base", base},
               {"scaleW", atlas.image.width()},
               {"scaleH", atlas.image.height()}}) +
          " pages=1 packed=0 alphaChnl=0 redChnl=0 greenChnl=0 blueChnl=0\npage id=0 file=" +
          bmfont_string(image_file_name) + "\n";

  // The format knows only characters, so unencoded glyphs are left out.
  std::string lines;
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    if (!glyph.unicode) continue;
    lines += "char" +
             bmfont_fields({{"id", *glyph.unicode},
                            {"x", glyph.source.x},
                            {"y", glyph.source.y},
                            {"width", glyph.source.width},
                            {"height", glyph.source.height},
                            {"xoffset", glyph.target.x},
                            {"yoffset", base + glyph.target.y},
                            {"xadvance", glyph.advance}}) +
             " page=0 chnl=15\n";
  }
  const auto add_section = [&](const char* name) {
    text.append(name)
        .append(" count=")
        .append(std::to_string(std::count(lines.begin(), lines.end(), '\n')))
        .append("\n")
        .append(lines);
    lines.clear();
  };
  add_section("chars");
  for (const AtlasKerning& pair : atlas.kerning) {
    const auto first = atlas.glyphs[pair.first].unicode;
    const auto second = atlas.glyphs[pair.second].unicode;
    if (first && second && std::lround(pair.advance) != 0)
      lines += "kerning" +
               bmfont_fields({{"first", *first}, {"second", *second}, {"amount", pair.advance}}) +
               "\n";
  }
  add_section("kernings");
  return text;
}

}  // namespace batten

// AngelCode's BMFont text format.

#include <algorithm>
#include <cmath>
#include <map>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/atlas.hpp"
#include "batten/error.hpp"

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

std::string bmfont_section(const std::string& name, const std::string& lines) {
  return name + " count=" + std::to_string(std::count(lines.begin(), lines.end(), '\n')) + "\n" +
         lines;
}

std::string bmfont_header(const Atlas& atlas, double line_height, double base) {
  // A channel is 0 if it holds the glyph, and 4 if it is always full. A grey image has only the
  // one.
  const std::string alpha = atlas.options.type == AtlasType::msdf ? "4" : "0";
  const std::string spacing = std::to_string(atlas.options.padding);
  return "info face=" + bmfont_string(atlas.font.family()) +
         bmfont_fields({{"size", atlas.options.size}}) +
         R"( bold=0 italic=0 charset="" unicode=1 stretchH=100 smooth=1 aa=1 padding=0,0,0,0 spacing=)" +
         spacing + "," + spacing + " outline=0\ncommon" +
         bmfont_fields({{"lineHeight", line_height},
                        {"base", base},
                        {"scaleW", atlas.image.width()},
                        {"scaleH", atlas.image.height()},
                        {"pages", atlas.page_count()}}) +
         " packed=0 alphaChnl=" + alpha + " redChnl=0 greenChnl=0 blueChnl=0\n";
}

std::string bmfont_pages(const std::vector<std::string>& file_names) {
  std::string lines;
  for (std::size_t page = 0; page < file_names.size(); ++page) {
    const std::string& name = file_names[page];
    if (bmfont_string(name) != '"' + name + '"') {
      throw Error(ErrorCode::invalid_argument, printable(name),
                  "BMFont cannot name a file that has a quotation mark, a control character or "
                  "bytes that are not UTF-8; give the image another name");
    }
    lines += "page id=" + std::to_string(page) + " file=" + bmfont_string(name) + "\n";
  }
  return lines;
}

// msdf-bmfont-xml's addition to the format, by which PixiJS and others choose their shader.
std::string bmfont_distance_field(const AtlasOptions& options) {
  if (options.type == AtlasType::softmask || options.type == AtlasType::color) return "";
  const std::string type = options.type == AtlasType::sdf    ? "sdf"
                           : options.type == AtlasType::msdf ? "msdf"
                                                             : "mtsdf";
  return "distanceField fieldType=" + type + " distanceRange=" + format_number(options.range) +
         "\n";
}

// For each entry. The format knows only characters, so a glyph has a line for each, or none.
using EntryCharacters = std::vector<std::vector<char32_t>>;

EntryCharacters characters_of_entries(const Atlas& atlas) {
  std::map<GlyphId, std::vector<char32_t>> of_glyph;
  if (atlas.options.all_glyphs) {
    for (const char32_t character : atlas.font.characters())
      of_glyph[atlas.font.glyph_for(character).value_or(0)].push_back(character);
  }
  EntryCharacters characters;
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    std::vector<char32_t>& own = characters.emplace_back();
    if (!glyph.unicode) continue;
    own.push_back(*glyph.unicode);
    for (const char32_t other : of_glyph[glyph.id]) {
      if (other != own[0]) own.push_back(other);
    }
  }
  return characters;
}

std::string bmfont_chars(const Atlas& atlas, const EntryCharacters& characters, double base) {
  std::string lines;
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const AtlasGlyph& glyph = atlas.glyphs[i];
    for (const char32_t character : characters[i]) {
      lines += "char" +
               bmfont_fields({{"id", character},
                              {"x", glyph.source.x},
                              {"y", glyph.source.y},
                              {"width", glyph.source.width},
                              {"height", glyph.source.height},
                              {"xoffset", glyph.target.x},
                              {"yoffset", base + glyph.target.y},
                              {"xadvance", glyph.advance},
                              {"page", glyph.page}}) +
               " chnl=15\n";
    }
  }
  return bmfont_section("chars", lines);
}

std::string bmfont_kernings(const Atlas& atlas, const EntryCharacters& characters) {
  std::string lines;
  for (const AtlasKerning& pair : atlas.kerning) {
    if (std::lround(pair.advance) == 0) continue;
    for (const char32_t first : characters.at(pair.first)) {
      for (const char32_t second : characters.at(pair.second)) {
        lines += "kerning" +
                 bmfont_fields({{"first", first}, {"second", second}, {"amount", pair.advance}}) +
                 "\n";
      }
    }
  }
  return bmfont_section("kernings", lines);
}

}  // namespace

std::string to_bmfont(const Atlas& atlas, std::string_view image_file_name) {
  return to_bmfont_pages(atlas, {std::string(image_file_name)});
}

std::string to_bmfont_pages(const Atlas& atlas, const std::vector<std::string>& page_file_names) {
  if (std::ssize(page_file_names) != atlas.page_count())
    throw Error(
        ErrorCode::invalid_argument, "BMFont",
        "it needs a file name for each of " + std::to_string(atlas.page_count()) + " pages");
  if (!atlas.options.more_fonts.empty() && (atlas.options.each_font || atlas.options.all_glyphs))
    throw Error(ErrorCode::invalid_argument, "BMFont",
                "it has one glyph for each character, and these fonts may each have one; use JSON");
  const double scale = atlas.options.size / atlas.font.units_per_em();
  const FontMetrics metrics = atlas.font.metrics();
  const double line_height = (metrics.ascender - metrics.descender + metrics.line_gap) * scale;
  const double base = std::round(metrics.ascender * scale);
  const EntryCharacters characters = characters_of_entries(atlas);
  return bmfont_header(atlas, line_height, base) + bmfont_pages(page_file_names) +
         bmfont_distance_field(atlas.options) + bmfont_chars(atlas, characters, base) +
         bmfont_kernings(atlas, characters);
}

}  // namespace batten

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/atlas.hpp"
#include "batten/error.hpp"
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

// A variable font's own style is that of its default position.
std::string variant_name(const Font& font) {
  std::vector<double> position;
  std::string axes;
  for (const auto& [tag, value] : font.options().variations) {
    position.push_back(value);
    axes += " " + tag + "=" + format_number(value);
  }
  for (const NamedInstance& instance : font.instances()) {
    if (instance.coordinates == position) return font.family() + " " + instance.name;
  }
  return font.family() + (axes.empty() ? " " + font.style() : axes);
}

class AtlasJson {
 public:
  explicit AtlasJson(const Atlas& atlas) : atlas_(atlas), size_(atlas.options.size) {}

  std::string write() {
    json_.object([&] {
      json_.key("atlas").object([&] { write_image(); });
      if (!atlas_.options.each_font) return write_font(std::nullopt);
      std::vector<std::size_t> fonts(atlas_.options.more_fonts.size() + 1);
      std::iota(fonts.begin(), fonts.end(), 0);
      json_.key("variants").array(fonts, [&](std::size_t index) {
        json_.object([&] {
          json_.field("name", variant_name(atlas_.font_at(index)));
          write_font(index);
        });
      });
    });
    return json_.finish();
  }

 private:
  void write_image() {
    const AtlasType type = atlas_.options.type;
    json_.field("type", std::array{"softmask", "sdf", "color", "msdf", "mtsdf"}.at(
                            static_cast<std::size_t>(type)));
    json_.field("distanceRange", type == AtlasType::softmask || type == AtlasType::color
                                     ? 0.0
                                     : atlas_.options.range);
    json_.field("size", size_)
        .field("width", atlas_.image.width())
        .field("height", atlas_.image.height())
        .field("yOrigin", "bottom");
    if (atlas_.options.max_pages > 1) json_.field("pages", atlas_.page_count());
  }

  void write_bounds(const char* name, const PixelRect& box, int floor, double unit) {
    json_.key(name).object([&] {
      json_.field("left", box.x / unit).field("bottom", (floor - box.y - box.height) / unit);
      json_.field("right", (box.x + box.width) / unit).field("top", (floor - box.y) / unit);
    });
  }

  void identify(const AtlasGlyph& glyph, const std::string& suffix) {
    if (glyph.unicode) json_.field("unicode" + suffix, *glyph.unicode);
    if (atlas_.options.all_glyphs) json_.field("index" + suffix, glyph.id);
  }

  // Without `only`, all fonts' glyphs go under the main font's metrics.
  void write_font(std::optional<std::size_t> only) {
    const Font& font = atlas_.font_at(only.value_or(0));
    const double em = font.units_per_em();
    const FontMetrics metrics = font.metrics();
    const bool is_mixed = !only && !atlas_.options.more_fonts.empty();
    const auto is_own = [&](const AtlasGlyph& glyph) { return !only || glyph.font == *only; };
    json_.key("metrics").object([&] {
      json_.field("emSize", 1)
          .field("lineHeight", (metrics.ascender - metrics.descender + metrics.line_gap) / em);
      json_.field("ascender", metrics.ascender / em).field("descender", metrics.descender / em);
      json_.field("underlineY", metrics.underline_position / em)
          .field("underlineThickness", metrics.underline_thickness / em);
    });
    json_.key("glyphs").array(atlas_.glyphs, [&](const AtlasGlyph& glyph) {
      if (!is_own(glyph)) return;
      json_.object([&] {
        identify(glyph, "");
        json_.field("advance", glyph.advance / size_);
        if (!glyph.source.empty()) {
          write_bounds("planeBounds", glyph.target, 0, size_);
          write_bounds("atlasBounds", glyph.source, atlas_.image.height(), 1);
          if (atlas_.options.max_pages > 1) json_.field("page", glyph.page);
        }
        if (is_mixed) json_.field("font", glyph.font);
        if (glyph.has_color) json_.field("color", true);
      });
    });
    json_.key("kerning").array(atlas_.kerning, [&](const AtlasKerning& pair) {
      if (!is_own(atlas_.glyphs.at(pair.first))) return;
      json_.object([&] {
        identify(atlas_.glyphs[pair.first], "1");
        identify(atlas_.glyphs.at(pair.second), "2");
        json_.field("advance", pair.advance / size_);
        if (is_mixed) json_.field("font", atlas_.glyphs[pair.first].font);
      });
    });
  }

  const Atlas& atlas_;
  double size_;
  formats::JsonWriter json_;
};

}  // namespace

std::string to_json(const Atlas& atlas) {
  return AtlasJson(atlas).write();
}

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
               {"scaleH", atlas.image.height()},
               {"pages", atlas.page_count()}}) +
          " packed=0 alphaChnl=0 redChnl=0 greenChnl=0 blueChnl=0\n";
  for (int page = 0; page < atlas.page_count(); ++page)
    text += "page" + bmfont_fields({{"id", page}}) +
            " file=" + bmfont_string(page_file_names[page]) + "\n";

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
                            {"xadvance", glyph.advance},
                            {"page", glyph.page}}) +
             " chnl=15\n";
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

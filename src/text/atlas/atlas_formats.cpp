#include <array>
#include <numeric>

#include "base/ascii.hpp"
#include "batten/atlas.hpp"
#include "formats/json_writer.hpp"

namespace batten {
namespace {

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

}  // namespace batten

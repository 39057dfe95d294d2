#include "base/ascii.hpp"
#include "batten/report.hpp"
#include "diff/fonts/wording.hpp"
#include "formats/json_writer.hpp"

namespace batten {

using namespace diff;

namespace {

void write_location(const FontDiff& diff, std::size_t index, formats::JsonWriter& json) {
  const FontLocation& place = location_in(diff, index);
  json.key("location").object([&] {
    for (const Variation& variation : place.variations) json.field(variation.tag, variation.value);
  });
  if (!place.instance.empty()) json.field("instance", place.instance);
}

void write_measured_changes(const FontDiff& diff, formats::JsonWriter& json) {
  const auto location = [&](std::size_t index) { write_location(diff, index, json); };
  const auto shape = [&](const ShapeChange& change) {
    location(change.location);
    json.key("changes").array(names_of(change.kinds));
    json.field("max_deviation", change.max_deviation).field("changed_area", change.changed_area);
    json.field("advance_a", change.advance_a).field("advance_b", change.advance_b);
  };
  json.field("glyphs_compared", diff.glyphs_compared);
  json.key("glyphs").array(diff.glyphs, [&](const GlyphChange& glyph) {
    json.object([&] {
      json.field("name", glyph.name).field("unicode", glyph.unicode);
      shape(glyph.change);
    });
  });
  json.key("kerning").array(diff.kerning, [&](const KerningChange& pair) {
    json.object([&] {
      json.field("left", pair.left)
          .field("right", pair.right)
          .field("a", pair.a)
          .field("b", pair.b);
      location(pair.location);
    });
  });
  json.field("kerning_omitted", diff.kerning_omitted);
  json.key("metrics").array(diff.metrics, [&](const MetricChange& metric) {
    json.object([&] {
      json.field("name", metric.name).field("a", metric.a).field("b", metric.b);
      location(metric.location);
    });
  });
  json.key("words").array(diff.words, [&](const WordChange& word) {
    json.object([&] {
      json.field("word", word.word);
      shape(word.change);
    });
  });
}

void write_font_fields(const FontDiff& diff, formats::JsonWriter& json) {
  write_measured_changes(diff, json);
  json.key("layout").array(diff.layout, [&](const LayoutChange& layout) {
    json.object([&] {
      json.field("text", layout.text)
          .field("features", layout.features)
          .field("script", layout.script);
      json.field("language", layout.language).field("direction", layout.direction);
      write_location(diff, layout.location, json);
      json.field("kind", layout.is_substitution ? "substitution" : "position")
          .field("count", layout.count)
          .field("detail", layout.detail);
    });
  });
  json.key("layout_rules").object([&] {
    json.field("total", diff.layout_rules).field("reached", diff.layout_rules_reached);
  });
  json.key("hinting").array(diff.hinting, [&](const HintingChange& hinting) {
    json.object([&] {
      json.field("name", hinting.name)
          .field("unicode", hinting.unicode)
          .key("sizes")
          .array(hinting.sizes);
    });
  });
  json.key("tables").array(diff.tables, [&](const TableChange& table) {
    const auto value = [&](const char* key, const std::optional<std::string>& text) {
      const auto whole = text && table.table != "name" ? parse_number<int>(*text) : std::nullopt;
      const auto number =
          text && table.table == "post" ? parse_number<double>(*text) : std::nullopt;
      whole ? json.field(key, whole) : number ? json.field(key, number) : json.field(key, text);
    };
    json.object([&] {
      json.field("table", table.table).field("field", table.field);
      value("a", table.a);
      value("b", table.b);
    });
  });
  json.key("groups").array(diff.groups, [&](const ChangeGroup& group) {
    json.object([&] {
      json.field("summary", group.summary).field("kind", group.kind).field("count", group.count);
    });
  });
  json.key("notes").array(diff.notes);
}

const char* status_of(const StyleDiff& style) {
  if (!style.error.empty()) return "error";
  if (style.file_a.empty() || style.file_b.empty())
    return style.file_a.empty() ? "added" : "removed";
  return style.equal() ? "equal" : "changed";
}

}  // namespace

std::string to_json(const FontDiff& diff) {
  formats::JsonWriter json;
  return json.object([&] { write_font_fields(diff, json.field("equal", diff.equal())); }).finish();
}

std::string to_json(const FamilyDiff& family) {
  formats::JsonWriter json(4);
  json.object([&] {
    json.field("equal", family.equal())
        .key("fonts")
        .array(family.styles, [&](const StyleDiff& style) {
          const auto file = [](const std::string& path) {
            return path.empty() ? std::nullopt : std::optional(path);
          };
          json.object([&] {
            json.field("name", style.name)
                .field("status", status_of(style))
                .field("a", file(style.file_a))
                .field("b", file(style.file_b));
            write_font_fields(style.diff, json.field("equal", style.equal()));
            if (!style.error.empty()) json.field("error", style.error);
          });
        });
  });
  return json.finish();
}

}  // namespace batten

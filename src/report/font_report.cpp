#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"
#include "batten/report.hpp"
#include "compare/color_comparison.hpp"
#include "compare/font_comparison.hpp"
#include "formats/json_writer.hpp"
#include "formats/markup.hpp"
#include "outline/path_tools.hpp"
#include "report/report.hpp"
#include "shaping/shaper.hpp"

namespace batten {
namespace {

// A caller may have built or filtered the diff, so nothing in it is taken on trust.
const FontLocation& location_in(const FontDiff& diff, std::size_t index) {
  if (index < diff.locations.size()) return diff.locations[index];
  throw Error(ErrorCode::invalid_argument, "diff",
              "a change is at location " + std::to_string(index) + ", and it has " +
                  counted(diff.locations.size(), "location"));
}

std::vector<std::string> names_of(const std::vector<ChangeKind>& kinds) {
  constexpr std::array names{"added", "removed", "moved", "shape", "topology", "advance", "color"};
  std::vector<std::string> words;
  for (const ChangeKind kind : kinds) {
    if (static_cast<std::size_t>(kind) >= names.size())
      throw Error(ErrorCode::invalid_argument, "diff", "a change is of an unknown kind");
    words.emplace_back(names[static_cast<std::size_t>(kind)]);
  }
  return words;
}

std::string from_to(std::optional<double> a, std::optional<double> b) {
  return (a ? decimal(*a, 1) : "none") + " → " + (b ? decimal(*b, 1) : "none");
}

std::string describe(const ShapeChange& change) {
  const ChangeKind first = change.kinds.empty() ? ChangeKind::shape : change.kinds[0];
  if (first == ChangeKind::added || first == ChangeKind::removed)
    return "area " + decimal(change.changed_area, 0);
  std::vector<std::string> parts;
  if (first != ChangeKind::advance && first != ChangeKind::color)
    parts.push_back("by " + decimal(change.max_deviation, 1) + " units, area " +
                    decimal(change.changed_area, 0));
  if (std::count(change.kinds.begin(), change.kinds.end(), ChangeKind::advance) > 0)
    parts.push_back("advance " + from_to(change.advance_a, change.advance_b));
  return parts.empty() ? "area " + decimal(change.changed_area, 0) : join(parts, ", ");
}

class FontReporter {
 public:
  explicit FontReporter(const FontDiff& diff) : diff_(diff) {}

  [[nodiscard]] Report report() const {
    Report report;
    report.title = diff_.locations.empty()
                       ? "Font comparison"
                       : diff_.locations[0].a.name() + " → " + diff_.locations[0].b.name();
    report.verdict = verdict();
    if (diff_.kerning_omitted > 0)
      report.note = counted(diff_.kerning_omitted, "more kerning change") + " not listed.";
    for (const MetricChange& metric : diff_.metrics)
      report.items.push_back(
          {metric.name + at(metric.location), {"metric"}, from_to(metric.a, metric.b)});
    for (const GlyphChange& glyph : diff_.glyphs) report.items.push_back(item_for(glyph));
    for (const WordChange& word : diff_.words) report.items.push_back(item_for(word));
    for (const KerningChange& pair : diff_.kerning) report.items.push_back(item_for(pair));
    for (const auto& [name, unchanged] : {std::pair{"glyphs", diff_.glyphs.empty()},
                                          {"kerning", diff_.kerning.empty()},
                                          {"metrics", diff_.metrics.empty()}}) {
      if (unchanged) report.passed.emplace_back(name);
    }
    return report;
  }

 private:
  [[nodiscard]] std::string verdict() const {
    std::string scope = counted(diff_.glyphs_compared, "glyph");
    if (diff_.locations.size() > 1) scope += " at " + counted(diff_.locations.size(), "location");
    if (diff_.locations.size() == 1) scope += place(0);
    if (diff_.equal()) return "No differences in " + scope + ".";
    std::vector<std::string> counts;
    for (const auto& [count, noun] :
         {std::pair{diff_.glyphs.size(), "glyph"},
          {diff_.kerning.size() + diff_.kerning_omitted, "kerning pair"},
          {diff_.metrics.size(), "metric"},
          {diff_.words.size(), "word"}}) {
      if (count > 0) counts.push_back(counted(count, noun));
    }
    double furthest = 0;
    for (const GlyphChange& glyph : diff_.glyphs) {
      if (glyph.glyph_a && glyph.glyph_b) furthest = std::max(furthest, glyph.change.max_deviation);
    }
    return "Compared " + scope + ". Changed: " + join(counts, ", ") + "." +
           (furthest > 0 ? " The largest deviation is " + decimal(furthest, 1) + " units." : "");
  }

  [[nodiscard]] std::string place(std::size_t index) const {
    const FontLocation& location = location_in(diff_, index);
    std::vector<std::string> values;
    for (const Variation& variation : location.variations)
      values.push_back(variation.tag + "=" + decimal(variation.value, 3));
    return values.empty()
               ? ""
               : " at " + (location.instance.empty() ? join(values, ",") : location.instance);
  }

  [[nodiscard]] std::string at(std::size_t index) const {
    return diff_.locations.size() > 1 ? place(index) : "";
  }

  static OutlinePair outlines(const Font& b, const Path& before, double scale, Path after,
                              double advance_a, double advance_b) {
    for (const double advance : {advance_a, advance_b})
      require_in_range("advance", advance, -1e12, 1e12);
    const FontMetrics metrics = b.metrics();
    return {transformed(before, Transform::scale(scale, scale)),
            std::move(after),
            advance_a,
            advance_b,
            metrics.ascender,
            metrics.descender};
  }

  static OutlinePair outlines(const FontLocation& fonts, const Path& before, Path after,
                              const ShapeChange& change) {
    return outlines(fonts.b, before, 1.0 * fonts.b.units_per_em() / fonts.a.units_per_em(),
                    std::move(after), change.advance_a, change.advance_b);
  }

  [[nodiscard]] ReportItem item_for(const GlyphChange& glyph) const {
    std::string name = glyph.name;
    if (glyph.unicode)
      append_utf8(name += " " + code_point_label(*glyph.unicode) + " ", *glyph.unicode);
    const FontLocation& fonts = location_in(diff_, glyph.change.location);
    const std::vector<ChangeKind>& kinds = glyph.change.kinds;
    const bool in_both = glyph.glyph_a && glyph.glyph_b;
    ReportItem item{name + (in_both ? at(glyph.change.location) : ""),
                    kinds.empty() ? std::vector<std::string>{"glyph"} : names_of(kinds),
                    describe(glyph.change), [&] {
                      return outlines(
                          fonts, glyph.glyph_a ? fonts.a.outline(*glyph.glyph_a) : Path(),
                          glyph.glyph_b ? fonts.b.outline(*glyph.glyph_b) : Path(), glyph.change);
                    }};
    if (!in_both || kinds.empty() || kinds.back() != ChangeKind::color) return item;
    item.images = [&fonts, a = *glyph.glyph_a, b = *glyph.glyph_b]() -> std::optional<ImagePair> {
      const auto found = compare_color_glyphs(fonts.a, a, fonts.b, b, 0);
      if (!found) return std::nullopt;
      const ColorGlyphImages& images = found->first;
      return ImagePair{encode_png(images.a), encode_png(images.b),
                       draw_difference(images.a, images.b)};
    };
    return item;
  }

  [[nodiscard]] ReportItem item_for(const WordChange& word) const {
    const FontLocation& fonts = location_in(diff_, word.change.location);
    return {word.word + at(word.change.location), {"word"}, describe(word.change), [&] {
              return outlines(fonts, set_word(fonts.a, word.word).outline,
                              set_word(fonts.b, word.word).outline, word.change);
            }};
  }

  // Both sides are drawn with B's glyphs, so that only the kerning shows.
  [[nodiscard]] ReportItem item_for(const KerningChange& pair) const {
    const Font& font = location_in(diff_, pair.location).b;
    return {pair.left + " + " + pair.right + at(pair.location),
            {"kerning"},
            from_to(pair.a, pair.b),
            [&] {
              const double first = ShapingFont::of(font).advance(pair.left_glyph);
              const double both = first + ShapingFont::of(font).advance(pair.right_glyph);
              const auto set = [&](double kerning) {
                PathBuilder builder;
                append_path(builder, font.outline(pair.left_glyph), {});
                append_path(builder, font.outline(pair.right_glyph),
                            Transform::translate(first + kerning, 0));
                return builder.build();
              };
              return outlines(font, set(pair.a), 1, set(pair.b), both + pair.a, both + pair.b);
            }};
  }

  const FontDiff& diff_;
};

}  // namespace

std::string to_json(const FontDiff& diff) {
  JsonWriter json;
  const auto location = [&](std::size_t index) {
    const FontLocation& place = location_in(diff, index);
    json.key("location").object([&] {
      for (const Variation& variation : place.variations)
        json.field(variation.tag, variation.value);
    });
    if (!place.instance.empty()) json.field("instance", place.instance);
  };
  const auto shape = [&](const ShapeChange& change) {
    location(change.location);
    json.key("changes").array(names_of(change.kinds));
    json.field("max_deviation", change.max_deviation).field("changed_area", change.changed_area);
    json.field("advance_a", change.advance_a).field("advance_b", change.advance_b);
  };
  json.object([&] {
    json.field("equal", diff.equal()).field("glyphs_compared", diff.glyphs_compared);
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
  });
  return json.finish();
}

std::string to_summary(const FontDiff& diff) {
  return write_summary(FontReporter(diff).report());
}

std::string to_junit(const FontDiff& diff) {
  return write_junit(FontReporter(diff).report());
}

std::string to_html(const FontDiff& diff) {
  return write_html(FontReporter(diff).report());
}

Image to_contact_sheet(const FontDiff& diff) {
  return draw_contact_sheet(FontReporter(diff).report());
}

}  // namespace batten

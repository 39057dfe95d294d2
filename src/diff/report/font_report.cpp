#include <algorithm>
#include <set>

#include "base/ascii.hpp"
#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/canvas.hpp"
#include "batten/png.hpp"
#include "batten/report.hpp"
#include "diff/fonts/color_comparison.hpp"
#include "diff/fonts/font_comparison.hpp"
#include "diff/fonts/shaping_difference.hpp"
#include "diff/report/report.hpp"
#include "formats/markup.hpp"
#include "raster/outline/bounds.hpp"
#include "raster/outline/path_tools.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::diff {
namespace {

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
    report.remarks = diff_.notes;
    const auto add = [&](const auto& changes) {
      for (const auto& change : changes)
        report.items.emplace_back(item_for(change)).group = change.group;
    };
    std::apply([&](const auto&... list) { (add(list), ...); },
               std::tie(diff_.metrics, diff_.glyphs, diff_.words, diff_.layout, diff_.kerning,
                        diff_.hinting, diff_.tables));
    const auto is_grouped = [&](const ReportItem& item) {
      return item.group < diff_.groups.size();
    };
    if (std::all_of(report.items.begin(), report.items.end(), is_grouped)) {
      for (const ChangeGroup& group : diff_.groups) report.causes.push_back(group.summary);
      std::stable_sort(report.items.begin(), report.items.end(),
                       [](const ReportItem& p, const ReportItem& q) { return p.group < q.group; });
    }
    for (const auto& [name, unchanged] : {std::pair{"glyphs", diff_.glyphs.empty()},
                                          {"kerning", diff_.kerning.empty()},
                                          {"metrics", diff_.metrics.empty()},
                                          {"layout", diff_.layout.empty()},
                                          {"hinting", diff_.hinting.empty()},
                                          {"tables", diff_.tables.empty()}}) {
      if (unchanged) report.passed.emplace_back(name);
    }
    return report;
  }

 private:
  [[nodiscard]] std::string verdict() const {
    std::string scope =
        diff_.glyphs_compared > 0 ? counted(diff_.glyphs_compared, "glyph") : "the fonts";
    if (diff_.locations.size() > 1) scope += " at " + counted(diff_.locations.size(), "location");
    if (diff_.locations.size() == 1) scope += place(0);
    if (diff_.equal()) return "No differences in " + scope + ".";
    const auto distinct = [](const auto& changes, const auto& key_of) {
      std::set<decltype(key_of(changes[0]))> keys;
      for (const auto& change : changes) keys.insert(key_of(change));
      return keys.size();
    };
    std::vector<std::string> counts;
    for (const auto& [count, noun] :
         {std::pair{distinct(diff_.glyphs,
                             [](const GlyphChange& g) {
                               return std::tuple(g.glyph_a, g.glyph_b, g.unicode);
                             }),
                    "glyph"},
          {distinct(diff_.kerning,
                    [](const KerningChange& k) { return std::pair(k.left_glyph, k.right_glyph); }) +
               diff_.kerning_omitted,
           "kerning pair"},
          {distinct(diff_.metrics, [](const MetricChange& m) { return m.name; }), "metric"},
          {distinct(diff_.words, [](const WordChange& w) { return w.word; }), "word"},
          {diff_.layout.size(), "shaped string"},
          {diff_.hinting.size(), "hinted glyph"},
          {diff_.tables.size(), "table field"}}) {
      if (count > 0) counts.push_back(counted(count, noun));
    }
    double furthest = 0;
    for (const GlyphChange& glyph : diff_.glyphs) {
      if (glyph.glyph_a && glyph.glyph_b) furthest = std::max(furthest, glyph.change.max_deviation);
    }
    return "Compared " + scope + ". Changed: " + join(counts, ", ") + "." +
           (furthest > 0 ? " The largest deviation is " + formats::decimal(furthest, 1) + " units."
                         : "");
  }

  [[nodiscard]] std::string place(std::size_t index) const {
    const auto [known, is_new] = places_.try_emplace(index);
    if (is_new) known->second = place_of(location_in(diff_, index));
    return known->second.empty() ? "" : " at " + known->second;
  }

  [[nodiscard]] std::string at(std::size_t index) const {
    return diff_.locations.size() > 1 ? place(index) : "";
  }

  static OutlinePair outlines(const Font& b, const Path& before, double scale, Path after,
                              double advance_a, double advance_b) {
    for (const double advance : {advance_a, advance_b})
      require_in_range("advance", advance, -1e12, 1e12);
    const FontMetrics metrics = b.metrics();
    return {before.transformed(Transform::scale(scale, scale)),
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
              const double first = text::ShapingFont::of(font).advance(pair.left_glyph);
              const double both = first + text::ShapingFont::of(font).advance(pair.right_glyph);
              const auto set = [&](double kerning) {
                PathBuilder builder;
                raster::append_path(builder, font.outline(pair.left_glyph), {});
                raster::append_path(builder, font.outline(pair.right_glyph),
                                    Transform::translate(first + kerning, 0));
                return builder.build();
              };
              return outlines(font, set(pair.a), 1, set(pair.b), both + pair.a, both + pair.b);
            }};
  }

  [[nodiscard]] ReportItem item_for(const MetricChange& metric) const {
    return {metric.name + at(metric.location), {"metric"}, from_to(metric.a, metric.b)};
  }

  static ReportItem item_for(const TableChange& table) {
    return {table.table + " " + table.field, {"table"}, describe(table)};
  }

  [[nodiscard]] ReportItem item_for(const LayoutChange& layout) const {
    const FontLocation& fonts = location_in(diff_, layout.location);
    return {
        layout.text + (layout.location > 0 ? at(layout.location) : ""),
        {layout.is_substitution ? "substitution" : "position"},
        layout.detail + " (" + describe_specimen(layout) + ")",
        [&] {
          Specimen specimen{{}, layout.features, layout.script, layout.language, layout.direction};
          for (std::size_t offset = 0; offset < layout.text.size();)
            specimen.text += next_utf8(layout.text, offset).value_or(replacement_character);
          const auto set = [&](const Font& font) {
            std::vector<ShapedGlyph> glyphs;
            SpecimenShaper().shape(font, specimen, glyphs);
            SetWord word = outline_of(font, glyphs);
            return SetWord{std::move(word.outline), layout.direction == "ttb" ? 0 : word.advance};
          };
          const SetWord before = set(fonts.a);
          SetWord after = set(fonts.b);
          const double scale = 1.0 * fonts.b.units_per_em() / fonts.a.units_per_em();
          return outlines(fonts.b, before.outline, scale, std::move(after.outline),
                          before.advance * scale, after.advance);
        }};
  }

  // The first few sizes, side by side.
  [[nodiscard]] ReportItem item_for(const HintingChange& hinting) const {
    const FontLocation& fonts = location_in(diff_, 0);
    return {
        hinting.name,
        {"hinting"},
        describe_sizes(hinting.sizes),
        {},
        [&]() -> std::optional<ImagePair> {
          constexpr int cell = 36;
          const int count = std::clamp(static_cast<int>(hinting.sizes.size()), 0, 3);
          if (count == 0) return std::nullopt;
          const auto drawn = [&](const Font& font, GlyphId glyph) {
            Canvas canvas(count * cell, cell, PixelFormat::gray);
            canvas.clear(white);
            for (int i = 0; i < count; ++i) {
              const Path path = hinted_outline(font, glyph, hinting.sizes[i]);
              const double left = std::floor(std::min(raster::control_bounds(path).left, 0.0));
              canvas.fill(path.transformed(Transform::translate(i * cell + 3 - left, 27)), {});
            }
            return canvas.image();
          };
          const Image before = drawn(fonts.a, hinting.glyph_a);
          const Image after = drawn(fonts.b, hinting.glyph_b);
          return ImagePair{encode_png(before), encode_png(after), draw_difference(before, after)};
        }};
  }

  const FontDiff& diff_;
  mutable std::map<std::size_t, std::string> places_;
};

}  // namespace

Report report_on(const FontDiff& diff) {
  return FontReporter(diff).report();
}

}  // namespace batten::diff

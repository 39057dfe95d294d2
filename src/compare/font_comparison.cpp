#include "compare/font_comparison.hpp"

#include <algorithm>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "batten/layout.hpp"
#include "compare/color_comparison.hpp"
#include "compare/font_locations.hpp"
#include "compare/kerning_comparison.hpp"
#include "compare/shape_comparison.hpp"
#include "outline/path_tools.hpp"
#include "shaping/shaper.hpp"

namespace batten {
namespace {

constexpr std::size_t glyphs_in_a_task = 64;

// One thread's means of comparing at one location. FreeType serves one thread for each face.
class LocationComparer {
 public:
  LocationComparer(const FontLocation& fonts, std::size_t location, double tolerance)
      : a_(fonts.a.reopened(fonts.a.options())),
        b_(fonts.b.reopened(fonts.b.options())),
        location_(location),
        a_to_b_(1.0 * b_.units_per_em() / a_.units_per_em()),
        tolerance_(tolerance),
        shapes_(a_to_b_, b_.units_per_em(), tolerance) {}

  std::optional<GlyphChange> compare(const GlyphPair& pair) {
    // What came or went did so at every location, and is listed at the first.
    if (location_ > 0 && !(pair.a && pair.b)) return std::nullopt;
    const auto set = [](const Font& font, std::optional<GlyphId> glyph) {
      return glyph ? SetWord{font.outline(*glyph), 1.0 * ShapingFont::of(font).advance(*glyph)}
                   : SetWord{};
    };
    ShapeChange change = compare(set(a_, pair.a), set(b_, pair.b));
    if (!pair.a || !pair.b) change.kinds = {pair.a ? ChangeKind::removed : ChangeKind::added};
    if (const auto colors = pair.a && pair.b
                                ? compare_color_glyphs(a_, *pair.a, b_, *pair.b, tolerance_)
                                : std::nullopt) {
      change.kinds.push_back(ChangeKind::color);
      change.changed_area = std::max(change.changed_area, colors->second);
    }
    if (change.kinds.empty()) return std::nullopt;
    return GlyphChange{name_of(pair), pair.unicode, pair.a, pair.b, std::move(change)};
  }

  std::optional<WordChange> compare(const std::string& word) {
    ShapeChange change = compare(set_word(a_, word), set_word(b_, word));
    return change.kinds.empty() ? std::nullopt : std::optional(WordChange{word, std::move(change)});
  }

 private:
  ShapeChange compare(const SetWord& a, const SetWord& b) {
    const ShapeDifference shape = shapes_.compare(a.outline, b.outline);
    ShapeChange change{location_, {}, shape.deviation, shape.area, a.advance * a_to_b_, b.advance};
    if (shape.kind) change.kinds.push_back(*shape.kind);
    if (const double widening = std::abs(change.advance_b - change.advance_a);
        widening > tolerance_) {
      change.kinds.push_back(ChangeKind::advance);
      if (!shape.kind) change.max_deviation = widening;
    }
    return change;
  }

  [[nodiscard]] std::string name_of(const GlyphPair& pair) const {
    const bool use_a =
        pair.a && (!pair.b || (!real_glyph_name(b_, *pair.b) && real_glyph_name(a_, *pair.a)));
    return use_a ? a_.glyph_name(*pair.a) : b_.glyph_name(pair.b.value_or(0));
  }

  Font a_;
  Font b_;
  std::size_t location_;
  double a_to_b_;
  double tolerance_;
  ShapeComparer shapes_;
};

// Compares this shard's share of `items`, which are glyph pairs or words, at one location.
template <typename Item, typename Change>
void compare_all(const std::vector<Item>& items, const FontDiff& diff, std::size_t location,
                 const FontCompareOptions& options, std::vector<Change>& changes) {
  std::vector<std::vector<Change>> found((items.size() + glyphs_in_a_task - 1) / glyphs_in_a_task);
  std::vector<std::optional<LocationComparer>> workers(worker_count(options.threads, found.size()));
  parallel_for(found.size(), workers.size(), [&](std::size_t task, std::size_t worker) {
    if (!workers[worker])
      workers[worker].emplace(diff.locations[location], location, options.max_deviation);
    for (std::size_t i = task * glyphs_in_a_task;
         i < std::min(items.size(), (task + 1) * glyphs_in_a_task); ++i) {
      if (static_cast<int>(i % options.shard_count) != options.shard - 1) continue;
      if (auto change = workers[worker]->compare(items[i]))
        found[task].push_back(std::move(*change));
    }
    if (worker == 0 && options.progress) {
      const double here = static_cast<double>(task + 1) / static_cast<double>(found.size());
      options.progress((static_cast<double>(location) + here) /
                       static_cast<double>(diff.locations.size()));
    }
  });
  for (std::vector<Change>& part : found)
    std::move(part.begin(), part.end(), std::back_inserter(changes));
}

// Topology first, and then by the area that changed.
template <typename Change>
void rank(std::vector<Change>& changes) {
  const auto gravity = [](const Change& entry) {
    return std::tuple(entry.change.kinds[0] == ChangeKind::topology, entry.change.changed_area,
                      entry.change.max_deviation);
  };
  std::stable_sort(changes.begin(), changes.end(),
                   [&](const Change& p, const Change& q) { return gravity(p) > gravity(q); });
}

}  // namespace

SetWord set_word(const Font& font, const std::string& word) {
  const TextLayout layout =
      layout_text(font, word, {.size = static_cast<double>(font.units_per_em())});
  PathBuilder builder;
  for (const PlacedGlyph& glyph : layout.glyphs) {
    append_path(builder, font.outline(glyph.id),
                Transform::translate(glyph.origin.x, -glyph.origin.y));
  }
  return {builder.build(), layout.box.width()};
}

FontDiff compare_fonts(const Font& a, const Font& b, const FontCompareOptions& options) {
  require_in_range("max deviation", options.max_deviation, 0, 1e6);
  require_in_range("shard count", options.shard_count, 1, 1e6);
  require_in_range("shard", options.shard, 1, options.shard_count);

  FontDiff diff{.locations = locations_to_compare(a, b, options.every_instance)};
  const std::vector<GlyphPair> pairs = match_glyphs(a, b);
  diff.glyphs_compared = (pairs.size() + options.shard_count - options.shard) / options.shard_count;
  const KerningComparer kerning(a, b, pairs);
  FontCompareOptions without_progress = options;
  without_progress.progress = {};
  for (std::size_t location = 0; location < diff.locations.size(); ++location) {
    compare_all(pairs, diff, location, options, diff.glyphs);
    compare_all(options.words, diff, location, without_progress, diff.words);
    kerning.compare(location, options, diff);
  }
  if (options.shard == 1) compare_metrics(options.max_deviation, diff);

  rank(diff.glyphs);
  rank(diff.words);
  std::stable_sort(diff.kerning.begin(), diff.kerning.end(),
                   [](const KerningChange& p, const KerningChange& q) {
                     return std::abs(p.b - p.a) > std::abs(q.b - q.a);
                   });
  return diff;
}

}  // namespace batten

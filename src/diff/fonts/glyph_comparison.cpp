#include <algorithm>

#include "base/parallel.hpp"
#include "batten/layout.hpp"
#include "diff/fonts/color_comparison.hpp"
#include "diff/fonts/font_comparison.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/glyph_sources.hpp"
#include "diff/fonts/shape_comparison.hpp"
#include "raster/outline/path_tools.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t glyphs_in_a_task = 64;
constexpr std::size_t most_rows_for_a_second_look = 4000;

// One thread's means of comparing at one location.
class LocationComparer {
 public:
  LocationComparer(const FontPair& fonts, std::size_t location)
      : fonts_(fonts),
        a_(fonts.diff.locations[location].a),
        b_(fonts.diff.locations[location].b),
        location_(location),
        a_to_b_(fonts.a_to_b()),
        tolerance_(fonts.options.max_deviation),
        shapes_(a_to_b_, b_.units_per_em(), tolerance_) {}

  std::optional<GlyphChange> compare(const GlyphPair& pair, bool has_same_outline,
                                     bool with_colors) {
    // What came or went did so at every location, and is listed at the first.
    if (location_ > 0 && !(pair.a && pair.b)) return std::nullopt;
    const auto set = [&](const Font& font, std::optional<GlyphId> glyph) {
      return glyph ? SetWord{has_same_outline ? Path() : font.outline(*glyph),
                             1.0 * text::ShapingFont::of(font).advance(*glyph)}
                   : SetWord{};
    };
    ShapeChange change = compare(set(a_, pair.a), set(b_, pair.b));
    if (!pair.a || !pair.b) change.kinds = {pair.a ? ChangeKind::removed : ChangeKind::added};
    if (const auto colors = pair.a && pair.b && with_colors
                                ? compare_color_glyphs(a_, *pair.a, b_, *pair.b, tolerance_)
                                : std::nullopt) {
      change.kinds.push_back(ChangeKind::color);
      change.changed_area = std::max(change.changed_area, colors->second);
    }
    if (change.kinds.empty()) return std::nullopt;
    return GlyphChange{fonts_.name_of(pair), pair.unicode, pair.a, pair.b, std::move(change)};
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

  const FontPair& fonts_;
  const Font& a_;
  const Font& b_;
  std::size_t location_;
  double a_to_b_;
  double tolerance_;
  ShapeComparer shapes_;
};

// Compares this shard's share of `count` glyph pairs or words at one location. Each change comes
// with its index.
template <typename Change, typename Compare>
std::vector<std::pair<std::size_t, Change>> compare_all(std::size_t count, const FontPair& fonts,
                                                        std::size_t location,
                                                        const Compare& compare,
                                                        const Progress& progress) {
  const FontCompareOptions& options = fonts.options;
  std::vector<std::vector<std::pair<std::size_t, Change>>> found((count + glyphs_in_a_task - 1) /
                                                                 glyphs_in_a_task);
  std::vector<std::optional<LocationComparer>> workers(worker_count(options.threads, found.size()));
  parallel_for(found.size(), workers.size(), [&](std::size_t task, std::size_t worker) {
    if (!workers[worker]) workers[worker].emplace(fonts, location);
    for (std::size_t i = task * glyphs_in_a_task;
         i < std::min(count, (task + 1) * glyphs_in_a_task); ++i) {
      if (static_cast<int>(i % options.shard_count) != options.shard - 1) continue;
      if (auto change = compare(*workers[worker], i))
        found[task].emplace_back(i, std::move(*change));
    }
    if (worker == 0 && progress)
      progress(static_cast<double>(task + 1) / static_cast<double>(found.size()));
  });
  std::vector<std::pair<std::size_t, Change>> changes;
  for (auto& part : found) std::move(part.begin(), part.end(), std::back_inserter(changes));
  return changes;
}

// For each pair, whether its outlines and their variations are the same bytes.
std::vector<bool> stored_alike(const FontPair& fonts) {
  const auto hashes_of = [](const Font& font) {
    const TableReader gvar = FontFace::of(font).table("gvar");
    const Hash peaks = hash_of_bytes(font::shared_peaks(gvar).bytes());
    return GlyphSources(font).deep_hashes([&](GlyphId glyph, const font::GlyphRecord& record) {
      return hash_of(record.bytes, peaks,
                     hash_of_bytes(font::variation_record(gvar, glyph).bytes()));
    });
  };
  const std::array hashes{hashes_of(fonts.a), hashes_of(fonts.b)};
  const bool are_truetype = !GlyphSources(fonts.a).empty() && !GlyphSources(fonts.b).empty();
  const bool share_cff2 = !FontFace::of(fonts.a).table("CFF2").empty() && fonts.share({"CFF2"});
  std::vector<bool> alike;
  alike.reserve(fonts.pairs.size());
  for (const GlyphPair& pair : fonts.pairs)
    alike.push_back(
        pair.a && pair.b &&
        (are_truetype ? hashes[0][*pair.a] == hashes[1][*pair.b] : share_cff2 && pair.a == pair.b));
  return alike;
}

// Topology first and additions last, and then by the area that changed.
template <typename Change>
void rank(std::vector<Change>& changes) {
  const auto gravity = [](const Change& entry) {
    return std::tuple(entry.change.kinds[0] == ChangeKind::topology,
                      entry.change.kinds[0] != ChangeKind::added, entry.change.changed_area,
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
    raster::append_path(builder, font.outline(glyph.id),
                        Transform::translate(glyph.origin.x, -glyph.origin.y));
  }
  return {builder.build(), layout.box.width()};
}

void compare_glyphs(FontPair& fonts, const Progress& progress) {
  FontDiff& diff = fonts.diff;
  const FontCompareOptions& options = fonts.options;
  const std::size_t glyphs = fonts.wants(FontAspect::glyphs) ? fonts.pairs.size() : 0;
  diff.glyphs_compared = (glyphs + options.shard_count - options.shard) / options.shard_count;
  const std::vector<bool> varies_alike =
      diff.locations.size() > 1 ? stored_alike(fonts) : std::vector<bool>(glyphs);
  const bool share_colors = fonts.share({"COLR"});
  if (glyphs > 0 && !fonts.share({"SVG "}))
    diff.notes.emplace_back(
        "SVG glyphs are compared as they are drawn, so not in what drawing them warns of.");
  std::vector<double> furthest(glyphs, -1);
  std::vector<bool> word_changed(options.words.size());
  for (std::size_t location = 0; location < diff.locations.size(); ++location) {
    // Past the instances, each is listed only if it is not listed yet, or has changed far more.
    const bool has_time = diff.glyphs.size() <= most_rows_for_a_second_look;
    const bool is_instance = location < fonts.instances;
    const bool agree = location > 0 && fonts.agree_at(location);
    const auto compare_glyph = [&](LocationComparer& comparer, std::size_t i) {
      const bool is_wanted = is_instance || has_time || furthest[i] < 0;
      return is_wanted ? comparer.compare(fonts.pairs[i],
                                          agree && varies_alike[i] && !fonts.has_new_outline[i],
                                          is_instance || !share_colors)
                       : std::nullopt;
    };
    const auto tell = [&](double share) {
      if (progress)
        progress((static_cast<double>(location) + share) /
                 static_cast<double>(diff.locations.size()));
    };
    for (auto& [i, change] :
         compare_all<GlyphChange>(glyphs, fonts, location, compare_glyph, tell)) {
      if (!is_instance && furthest[i] >= 0 &&
          !is_far_more(change.change.max_deviation, furthest[i]))
        continue;
      furthest[i] = std::max(furthest[i], change.change.max_deviation);
      if (location == 0) fonts.has_new_outline[i] = change.change.kinds[0] < ChangeKind::advance;
      diff.glyphs.push_back(std::move(change));
    }
    const auto compare_word = [&](LocationComparer& comparer, std::size_t i) {
      return is_instance || !word_changed[i] ? comparer.compare(options.words[i]) : std::nullopt;
    };
    for (auto& [i, change] :
         compare_all<WordChange>(options.words.size(), fonts, location, compare_word, {})) {
      word_changed[i] = true;
      diff.words.push_back(std::move(change));
    }
  }
  rank(diff.glyphs);
  rank(diff.words);
}

}  // namespace batten::diff

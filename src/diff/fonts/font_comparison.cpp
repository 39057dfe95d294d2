#include "base/messages.hpp"
#include "diff/fonts/accepted_changes.hpp"
#include "diff/fonts/font_locations.hpp"
#include "diff/fonts/font_pair.hpp"
#include "diff/fonts/wording.hpp"

namespace batten {

using namespace diff;

namespace {

constexpr std::array aspect_names{"glyphs", "kerning", "metrics", "layout", "hinting", "tables"};

void note_renames(FontPair& fonts) {
  std::array<std::vector<std::string>, 2> renames;
  std::vector<bool> seen(fonts.a.glyph_count());
  for (const GlyphPair& pair : fonts.pairs) {
    if (!pair.a || !pair.b || seen[*pair.a]) continue;
    seen[*pair.a] = true;
    if (pair.is_renamed)
      renames[pair.unicode ? 1 : 0].push_back(fonts.a.glyph_name(*pair.a) + " → " +
                                              fonts.b.glyph_name(*pair.b));
  }
  for (const std::size_t i : {0, 1}) {
    if (!renames[i].empty())
      fonts.diff.notes.push_back(
          counted(renames[i].size(), i == 0 ? "unencoded glyph" : "encoded glyph") +
          " renamed: " + first_few(renames[i], 200) + ".");
  }
}

void note_scope(FontPair& fonts) {
  std::array<std::vector<std::string>, 2> names;
  for (std::size_t i = 0; i < aspect_names.size(); ++i) {
    const auto aspect = static_cast<FontAspect>(i);
    const bool is_shared_out = aspect == FontAspect::glyphs || aspect == FontAspect::kerning ||
                               aspect == FontAspect::hinting;
    const bool is_possible = aspect != FontAspect::hinting || fonts.unlike_builds().empty();
    names[fonts.wants(aspect) && is_possible && (is_shared_out || fonts.options.shard == 1) ? 0 : 1]
        .emplace_back(aspect_names[i]);
  }
  if (!fonts.options.words.empty()) names[0].push_back(counted(fonts.options.words.size(), "word"));
  const FontCompareOptions& options = fonts.options;
  const std::string share = options.shard_count > 1
                                ? " (share " + std::to_string(options.shard) + " of " +
                                      std::to_string(options.shard_count) + ")"
                                : "";
  fonts.diff.notes.insert(
      fonts.diff.notes.begin(),
      "Compared" + share + ": " + (names[0].empty() ? "nothing" : join(names[0], ", ")) + "." +
          (names[1].empty() ? "" : " Not compared: " + join(names[1], ", ") + "."));
}

}  // namespace

FontDiff compare_fonts(const Font& a, const Font& b, const FontCompareOptions& options) {
  require_in_range("max deviation", options.max_deviation, 0, 1e6);
  require_in_range("shard count", options.shard_count, 1, 1e6);
  require_in_range("shard", options.shard, 1, options.shard_count);
  const AcceptedChanges accepted(options.accepted);

  FontPair fonts(a, b, options);
  FontDiff& diff = fonts.diff;
  diff.locations = locations_to_compare(a, b, options.every_instance);
  fonts.instances = diff.locations.size();
  if (options.every_instance && a.axes().empty() != b.axes().empty() &&
      diff.locations[0].instance.empty())
    diff.notes.emplace_back(
        "No instance of the variable font has the static one's style, so it is compared as it was "
        "opened.");
  if (options.every_instance && !a.axes().empty() && !b.axes().empty())
    add_telling_locations(fonts);
  const auto part = [&](double start, double end) -> Progress {
    if (!options.progress) return {};
    return
        [&options, start, end](double share) { options.progress(start + share * (end - start)); };
  };
  const auto is_due = [&](FontAspect aspect) { return fonts.wants(aspect) && options.shard == 1; };
  compare_glyphs(fonts, part(0, 0.6));
  if (fonts.wants(FontAspect::kerning)) compare_kerning(fonts);
  if (is_due(FontAspect::metrics)) compare_metrics(options.max_deviation, fonts.instances, diff);
  if (is_due(FontAspect::layout)) compare_layout(fonts, part(0.6, 0.8));
  if (is_due(FontAspect::glyphs)) note_renames(fonts);
  if (fonts.wants(FontAspect::hinting)) compare_hinting(fonts, part(0.8, 1));
  if (is_due(FontAspect::tables)) compare_tables(fonts);
  accepted.take_out_of(diff);
  note_scope(fonts);
  group_changes(fonts);
  if (options.progress) options.progress(1);
  return std::move(diff);
}

}  // namespace batten

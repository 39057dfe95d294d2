#include "diff/fonts/kerning_comparison.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "base/parallel.hpp"
#include "diff/fonts/wording.hpp"
#include "text/shaping/pair_kerner.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t most_kerning_changes = 200'000;
constexpr std::size_t listed_pairs_in_a_task = 4096;

// Trying every pair of two Graphite fonts takes seconds, which is wasted if their rules are equal.
bool shape_alike(const Font& a, const Font& b, const std::vector<GlyphPair>& pairs) {
  const auto tags = {"Silf", "Glat", "Gloc", "Feat", "Sill", "cmap", "hmtx", "glyf"};
  const auto is_same = [&](const char* tag) {
    const auto first = FontFace::of(a).table(tag).bytes();
    const auto second = FontFace::of(b).table(tag).bytes();
    return std::equal(first.begin(), first.end(), second.begin(), second.end());
  };
  return text::ShapingFont::of(a).uses_graphite() && a.axes().empty() && b.axes().empty() &&
         a.units_per_em() == b.units_per_em() && std::all_of(tags.begin(), tags.end(), is_same) &&
         std::all_of(pairs.begin(), pairs.end(), [](const GlyphPair& p) { return p.a == p.b; });
}

}  // namespace

struct KerningComparer::Amounts {
  double a = 0;
  double b = 0;
};

struct KerningComparer::Worker {
  text::PairKerner a;
  text::PairKerner b;
  double a_to_b;
  double tolerance;

  std::optional<Amounts> change(const Match& first, const Match& second) {
    const Amounts amounts{
        a.kerning(first.a, second.a, first.script, second.script) * a_to_b,
        static_cast<double>(b.kerning(first.b, second.b, first.script, second.script))};
    return std::abs(amounts.a - amounts.b) > tolerance ? std::optional(amounts) : std::nullopt;
  }
};

// What one task found: single pairs, and whole groups of second glyphs after its group of firsts.
struct KerningComparer::Found {
  std::vector<std::pair<IndexPair, Amounts>> pairs;
  std::vector<std::pair<const Group*, Amounts>> groups;
};

KerningComparer::KerningComparer(const Font& a, const Font& b,
                                 const std::vector<GlyphPair>& pairs) {
  if (shape_alike(a, b, pairs)) return;
  std::vector<GlyphId> in_a;
  std::vector<GlyphId> in_b;
  for (const GlyphPair& pair : pairs) {
    if (!pair.a || !pair.b) continue;
    in_a.push_back(*pair.a);
    in_b.push_back(*pair.b);
  }
  const font::KerningStructure of_a = text::kerning_structure_of(a, in_a);
  const font::KerningStructure of_b = text::kerning_structure_of(b, in_b);
  const std::vector<hb_script_t> scripts = text::glyph_scripts(b);
  using Key = std::tuple<std::uint32_t, std::uint32_t, hb_script_t>;
  std::map<Key, Group> firsts;
  std::map<Key, Group> seconds;
  std::vector<Group> matches_of_a(a.glyph_count());
  std::vector<Group> matches_of_b(b.glyph_count());
  for (const GlyphPair& pair : pairs) {
    if (!pair.a || !pair.b) continue;
    const auto index = static_cast<std::uint32_t>(matches_.size());
    const Match match = matches_.emplace_back(Match{*pair.a, *pair.b, scripts[*pair.b]});
    matches_of_a[match.a].push_back(index);
    matches_of_b[match.b].push_back(index);
    seconds[{of_a.second_classes[match.a], of_b.second_classes[match.b], match.script}].push_back(
        index);
    if (of_a.first_classes[match.a] != 0 || of_b.first_classes[match.b] != 0) {
      firsts[{of_a.first_classes[match.a], of_b.first_classes[match.b], match.script}].push_back(
          index);
    }
  }
  for (auto& [key, group] : firsts) first_groups_.push_back(std::move(group));
  for (auto& [key, group] : seconds) second_groups_.push_back(std::move(group));

  for (const auto& [structure, matches_of] :
       {std::pair{&of_a, &matches_of_a}, {&of_b, &matches_of_b}}) {
    for (const auto& [first, second] : structure->listed_pairs) {
      for (const std::uint32_t i : (*matches_of)[first]) {
        for (const std::uint32_t k : (*matches_of)[second]) listed_.emplace_back(i, k);
      }
    }
  }
  std::sort(listed_.begin(), listed_.end());
  listed_.erase(std::unique(listed_.begin(), listed_.end()), listed_.end());
}

bool KerningComparer::is_listed(std::uint32_t first, std::uint32_t second) const {
  return std::binary_search(listed_.begin(), listed_.end(), IndexPair{first, second});
}

void KerningComparer::compare_groups(const Group& firsts, Worker& worker, Found& found) const {
  for (const Group& seconds : second_groups_) {
    if (!text::may_share_run(matches_[firsts[0]].script, matches_[seconds[0]].script)) continue;
    for (std::size_t i = 0; i < firsts.size() * seconds.size(); ++i) {
      const std::uint32_t first = firsts[i / seconds.size()];
      const std::uint32_t second = seconds[i % seconds.size()];
      if (is_listed(first, second)) continue;
      if (const auto amounts = worker.change(matches_[first], matches_[second]))
        found.groups.emplace_back(&seconds, *amounts);
      break;
    }
  }
}

void KerningComparer::list(IndexPair pair, Amounts amounts, std::size_t location,
                           const std::string& part, FontPair& fonts) {
  FontDiff& diff = fonts.diff;
  if (diff.kerning.size() == most_kerning_changes) return static_cast<void>(++diff.kerning_omitted);
  const Match& first = matches_[pair.first];
  const Match& second = matches_[pair.second];
  const hb_script_t script = first.script != HB_SCRIPT_COMMON ? first.script : second.script;
  const Effect effect = amounts.b == 0   ? Effect::lost
                        : amounts.a == 0 ? Effect::added
                                         : Effect::changed;
  auto& [last_key, last_cause] = last_cause_;
  if (const std::tuple key{script, effect, part}; key != last_key) {
    last_key = key;
    last_cause =
        fonts.index_of({script != HB_SCRIPT_COMMON ? name_of_script(script) + " kerning"
                                                   : "Kerning of signs and unencoded glyphs",
                        effect, part});
  }
  diff.kerning.push_back({fonts.b.glyph_name(first.b), fonts.b.glyph_name(second.b), first.b,
                          second.b, location, amounts.a, amounts.b, last_cause});
}

void KerningComparer::compare(std::size_t location, FontPair& fonts) {
  const FontCompareOptions& options = fonts.options;
  const FontDiff& diff = fonts.diff;
  const Font& a = diff.locations[location].a;
  const Font& b = diff.locations[location].b;
  std::vector<Found> found(first_groups_.size() +
                           (listed_.size() + listed_pairs_in_a_task - 1) / listed_pairs_in_a_task);
  std::vector<Worker> workers;
  while (workers.size() < worker_count(options.threads, found.size())) {
    workers.push_back({text::PairKerner(a), text::PairKerner(b),
                       1.0 * b.units_per_em() / a.units_per_em(), options.max_deviation});
  }
  parallel_for(found.size(), workers.size(), [&](std::size_t task, std::size_t worker) {
    if (static_cast<int>(task % options.shard_count) != options.shard - 1) return;
    if (task < first_groups_.size())
      return compare_groups(first_groups_[task], workers[worker], found[task]);
    const auto rest =
        std::span(listed_).subspan((task - first_groups_.size()) * listed_pairs_in_a_task);
    for (const IndexPair& pair : rest.first(std::min(rest.size(), listed_pairs_in_a_task))) {
      const Match& first = matches_[pair.first];
      const Match& second = matches_[pair.second];
      if (!text::may_share_run(first.script, second.script)) continue;
      if (const auto amounts = workers[worker].change(first, second))
        found[task].pairs.emplace_back(pair, *amounts);
    }
  });

  const auto is_wanted = [&](std::uint64_t first, std::uint64_t second, Amounts amounts) {
    const auto [known, is_new] = largest_.try_emplace(first << 32 | second);
    const double change = std::abs(amounts.a - amounts.b);
    if (!is_new && location >= fonts.instances && !is_far_more(change, known->second)) return false;
    known->second = std::max(known->second, change);
    return true;
  };
  for (std::size_t task = 0; task < found.size(); ++task) {
    for (const auto& [pair, amounts] : found[task].pairs) {
      if (is_wanted(pair.first, pair.second, amounts))
        list(pair, amounts, location, "after " + std::to_string(pair.first), fonts);
    }
    for (const auto& [seconds, amounts] : found[task].groups) {
      if (!is_wanted(matches_.size() + task, seconds->front(), amounts)) continue;
      const std::string classes = std::to_string(task) + " " + std::to_string(seconds->front());
      for (const std::uint32_t first : first_groups_[task]) {
        for (const std::uint32_t second : *seconds) {
          if (!is_listed(first, second)) list({first, second}, amounts, location, classes, fonts);
        }
      }
    }
  }
}

void compare_kerning(FontPair& fonts) {
  const bool share_tables = fonts.has_same_ids && FontFace::of(fonts.a).has_tables() &&
                            FontFace::of(fonts.b).has_tables() && fonts.a_to_b() == 1 &&
                            FontFace::of(fonts.a).table("Silf").empty() &&
                            fonts.share({"GPOS", "GDEF", "kern", "kerx", "Silf"});
  std::optional<KerningComparer> comparer;
  for (std::size_t location = 0; location < fonts.diff.locations.size(); ++location) {
    if (share_tables && fonts.agree_at(location)) continue;
    if (!comparer) comparer.emplace(fonts.a, fonts.b, fonts.pairs);
    comparer->compare(location, fonts);
  }
  std::stable_sort(fonts.diff.kerning.begin(), fonts.diff.kerning.end(),
                   [](const KerningChange& p, const KerningChange& q) {
                     return std::abs(p.b - p.a) > std::abs(q.b - q.a);
                   });
}

}  // namespace batten::diff

// A rule that both fonts have, and apply alike, cannot be where they first part. So only the others
// get witnesses, which are shaped: each a few times, and those that showed nothing then many more.

#include <deque>
#include <set>
#include <utility>

#include "base/parallel.hpp"
#include "diff/fonts/glyph_sources.hpp"
#include "diff/fonts/layout_findings.hpp"
#include "diff/fonts/wording.hpp"
#include "diff/witness/forced_settings.hpp"
#include "diff/witness/rule_changes.hpp"
#include "diff/witness/rule_matching.hpp"

namespace batten::diff {
namespace {

constexpr int first_tries = 2;
constexpr std::size_t all_later_tries = 3000;
constexpr std::size_t least_later_tries = 4;
constexpr std::size_t most_later_tries = 400;
constexpr std::size_t most_second_looks = 1000;
constexpr std::size_t all_forced_tries = 400;
constexpr std::size_t most_forced_tries = 24;
constexpr std::size_t most_probes = 100'000;
constexpr std::size_t probes_in_a_task = 8;

struct Probe {
  std::size_t side = 0;
  std::optional<Goal> goal{};
  Specimen specimen{};  // If there is no goal.
  int times_reached = 0;
  bool is_settled = false;
  bool is_forced = false;
  std::optional<Finding> finding{};
};

struct Analysis {
  Analysis(const Font& font, std::vector<std::vector<int>> its_positions, bool with_amounts)
      : positions(std::move(its_positions)),
        work(font.name(), "its layout"),
        rules(layout_rules_of(font, std::span(positions).first(with_amounts ? positions.size() : 0),
                              work)) {}

  std::vector<std::vector<int>> positions;
  font::WorkLimit work;
  font::LayoutRules rules;
  std::vector<LookupUses> uses;
  std::optional<GlyphOrigins> origins;
  std::optional<Fillers> fillers;
};

class LayoutComparer {
 public:
  LayoutComparer(FontPair& fonts, const Progress& progress) : fonts_(fonts), progress_(progress) {}

  void run() {
    bool are_alike = fonts_.has_same_ids && fonts_.share({"GSUB", "GPOS", "GDEF"});
    for (std::size_t i = 0; i < fonts_.diff.locations.size(); ++i)
      are_alike = are_alike && fonts_.agree_at(i);
    analyse(are_alike);
    if (!are_alike) add_rule_probes();
    if (!are_alike || !fonts_.share({"cmap"})) add_character_probes();
    for (std::size_t round = 0; round < 2; ++round) run_probes(round);
    if (!has_findings()) run_forced_probes();
    count_rules(are_alike);
    std::vector<Finding> findings;
    for (Probe& probe : probes_) {
      if (probe.finding) findings.push_back(described(probe));
    }
    if (!findings.empty()) list_layout_changes(findings, comparers_[0], fonts_);
  }

 private:
  [[nodiscard]] const Font& font(std::size_t side, std::size_t location = 0) const {
    return side == 0 ? fonts_.diff.locations[location].a : fonts_.diff.locations[location].b;
  }

  void analyse(bool are_alike) {
    const std::size_t count = are_alike ? 1 : 2;
    for_each_task(count, fonts_.options.threads, {}, [&](std::size_t side) {
      std::vector<std::vector<int>> positions;
      positions.reserve(fonts_.diff.locations.size());
      for (std::size_t i = 0; i < fonts_.diff.locations.size(); ++i)
        positions.push_back(normalized_position(font(side, i)));
      sides_[side].emplace(font(side), positions, !are_alike);
    });
    systems_ = writing_systems_of(sides_[0]->rules, sides_[count - 1]->rules);
    std::map<std::vector<std::size_t>, std::size_t> states;
    std::vector<std::size_t> locations;
    for (std::size_t i = 0; i < fonts_.diff.locations.size(); ++i) {
      std::vector<std::size_t> state;
      for (std::size_t side = 0; side < count; ++side) {
        for (const font::FeatureLists& lists : sides_[side]->rules.lists)
          state.push_back(lists.variation_at(sides_[side]->positions[i]));
      }
      if (states.try_emplace(state, i).second) locations.push_back(i);
    }
    for_each_task(count, fonts_.options.threads, {}, [&](std::size_t side) {
      Analysis& own = *sides_[side];
      for (const std::size_t i : locations)
        own.uses.push_back(uses_at(own.rules, systems_, own.positions[i], i, own.work));
      LookupUses all = own.uses[0];
      for (const LookupUses& more : std::span(own.uses).subspan(1)) {
        for (std::size_t i = 0; i < all.size(); ++i) {
          const std::vector<Use> known = std::exchange(all[i], {});
          std::set_union(known.begin(), known.end(), more[i].begin(), more[i].end(),
                         std::back_inserter(all[i]));
        }
      }
      own.origins.emplace(font(side), own.rules, systems_, std::move(all), own.work);
    });
  }

  void add_rule_probes() {
    std::array<std::optional<KeyedRules>, 2> keyed;
    std::array<RuleChanges, 2> changes;
    for_each_task(2, fonts_.options.threads, {}, [&](std::size_t side) {
      Analysis& own = *sides_[side];
      keyed[side].emplace(KeyedRules{own.rules, fonts_.colors[side],
                                     RuleKeys(own.rules, fonts_.colors[side], own.work),
                                     std::move(own.uses)});
    });
    for_each_task(2, fonts_.options.threads, {}, [&](std::size_t side) {
      changes[side] = find_rule_changes(*keyed[side], *keyed[1 - side]);
      add_class_changes(side, changes[side].goals);
      if (changes[side].goals.empty()) return;
      sides_[side]->fillers.emplace(font(side));
      add_written_pairs(font(side), sides_[side]->rules, changes[side].goals);
    });
    const std::size_t step = 1 + (changes[0].goals.size() + changes[1].goals.size()) / most_probes;
    for (const std::size_t side : {0, 1}) {
      std::vector<Goal>& goals = changes[side].goals;
      for (std::size_t i = 0; i < goals.size(); i += step)
        probes_.push_back({side, std::move(goals[i])});
      is_sample_ = is_sample_ || changes[side].is_sample || step > 1;
    }
  }

  // A glyph that only a substitution gives may have become a mark, or ceased to be one.
  void add_class_changes(std::size_t side, std::vector<Goal>& goals) const {
    for (const GlyphPair& pair : fonts_.pairs) {
      if (!pair.a || !pair.b || is_mark(0, *pair.a) == is_mark(1, *pair.b)) continue;
      const std::vector<std::uint32_t>& makers =
          sides_[side]->origins->glyphs[side == 0 ? *pair.a : *pair.b].makers;
      if (!makers.empty()) goals.push_back({makers[0]});
    }
  }

  [[nodiscard]] bool is_mark(std::size_t side, GlyphId glyph) const {
    return sides_[side]->rules.classes[glyph] == font::LayoutRules::mark_class;
  }

  // Variation sequences, and characters whose glyphs have become marks or ceased to be.
  void add_character_probes() {
    std::set<std::u32string> texts;
    for (const std::size_t side : {0, 1}) {
      for (const VariationSequence& sequence : variation_sequences(font(side))) {
        hb_codepoint_t other = 0;
        hb_font_get_variation_glyph(text::ShapingFont::of(font(1 - side)).get(), sequence.character,
                                    sequence.selector, &other);
        const auto color = [&](std::size_t of, GlyphId glyph) {
          return glyph < fonts_.colors[of].size() ? fonts_.colors[of][glyph] : 0;
        };
        if (color(side, sequence.glyph) != color(1 - side, other))
          texts.insert({sequence.character, sequence.selector});
      }
    }

    for (const GlyphPair& pair : fonts_.pairs) {
      if (sides_[1] && pair.a && pair.b && pair.unicode &&
          is_mark(0, *pair.a) != is_mark(1, *pair.b))
        texts.insert({*pair.unicode});
    }
    for (const std::u32string& text : texts) probes_.push_back({.specimen = {text}});
  }

  // Kerning is compared pair by pair elsewhere, and a rule for a glyph that one font lacks has
  // nothing to be compared with.
  bool is_accounted_for(const Probe& probe, ShapingComparer& comparer) const {
    const Analysis& own = *sides_[probe.side];
    const font::Rule& rule = own.rules.rules[probe.goal->rule];
    if (rule.kind != font::RuleKind::pair || !own.origins->lookups[rule.lookup].has("kern") ||
        probe.goal->between)
      return false;
    std::array<GlyphId, 2> glyphs{};
    for (const std::size_t i : {0, 1}) {
      const font::SetId set = own.rules.sets_of(rule)[i];
      glyphs[i] = probe.goal->focus && own.rules.sets.contains(set, *probe.goal->focus)
                      ? *probe.goal->focus
                      : own.origins->cheapest(set);
    }
    const hb_script_t first = own.origins->glyphs[glyphs[0]].script;
    const hb_script_t script =
        first != HB_SCRIPT_COMMON ? first : own.origins->glyphs[glyphs[1]].script;
    for (std::size_t location = 0; location < fonts_.diff.locations.size(); ++location) {
      if (comparer.kerning_differs(probe.side, glyphs[0], glyphs[1], script, location)) return true;
    }
    return false;
  }

  void try_once(Probe& probe, int attempt, ShapingComparer& comparer) const {
    const Analysis& own = *sides_[probe.side];
    std::optional<Witness> witness =
        find_witness(*probe.goal, *own.origins, *own.fillers, Chance(probe.goal->rule, attempt));
    if (!witness) return;
    if (probe.is_forced) force_settings(*witness, own.rules);
    const std::uint32_t lookup = own.rules.rules[witness->rules.back()].lookup;
    std::optional<Finding> finding;
    const auto compare_at = [&](std::size_t location) {
      if (auto difference = comparer.compare(witness->specimen, location))
        finding = {witness->specimen, location, std::move(*difference), witness->feature, lookup};
    };
    compare_at(witness->location);
    // Following the shaper takes several times as long as shaping.
    const bool is_worth_following =
        finding || attempt < first_tries || (attempt % 4 == 0 && probe.times_reached < first_tries);
    const bool is_reached =
        is_worth_following && reaches_its_rules(*witness, font(probe.side, witness->location),
                                                own.rules, comparer.shaper);
    probe.times_reached += is_reached ? 1 : 0;
    // An amount may differ at any one location.
    const std::size_t end =
        is_reached && lookup >= own.rules.first_positioning ? fonts_.diff.locations.size() : 0;
    for (std::size_t location = witness->location + 1; location < end && !finding; ++location)
      compare_at(location);
    probe.is_settled = finding && is_reached;
    if (probe.is_settled || !probe.finding) probe.finding = std::move(finding);
  }

  void run_probe(Probe& probe, int first_attempt, int tries, ShapingComparer& comparer) const {
    if (!probe.goal) {
      if (auto difference = comparer.compare(probe.specimen, 0))
        probe.finding = {probe.specimen, 0, std::move(*difference)};
      probe.is_settled = true;
      return;
    }
    const Analysis& own = *sides_[probe.side];
    probe.is_settled = !own.origins->is_within_reach(own.rules.rules[probe.goal->rule]);
    if (!probe.is_settled && first_attempt == 0 && is_accounted_for(probe, comparer)) {
      probe.is_settled = true;
      probe.times_reached = 1;
    }
    for (int i = 0; i < (probe.times_reached > 0 ? std::max(tries / 3, first_tries) : tries) &&
                    !probe.is_settled;
         ++i)
      try_once(probe, first_attempt + i, comparer);
  }

  [[nodiscard]] bool has_findings() const {
    return std::any_of(probes_.begin(), probes_.end(),
                       [](const Probe& probe) { return probe.finding.has_value(); });
  }

  void run_probes(std::size_t round) {
    std::vector<Probe*> open;
    for (Probe& probe : probes_) {
      if (!probe.is_settled) open.push_back(&probe);
    }
    // Once the fonts are known to differ, what is hard to find matters less.
    const bool differ = has_findings();
    if (differ && open.size() > most_second_looks)
      std::erase_if(open, [](const Probe* probe) { return probe->times_reached > 0; });
    if (open.empty()) return;
    const int tries =
        round == 0 ? first_tries
                   : static_cast<int>(std::clamp(all_later_tries / (differ ? 10 : 1) / open.size(),
                                                 least_later_tries, most_later_tries));
    const std::size_t in_a_task = round == 0 ? probes_in_a_task : 1;
    const std::size_t tasks = (open.size() + in_a_task - 1) / in_a_task;
    const std::size_t workers = worker_count(fonts_.options.threads, tasks);
    while (comparers_.size() < workers) comparers_.emplace_back(fonts_);
    parallel_for(tasks, workers, [&](std::size_t task, std::size_t worker) {
      for (std::size_t i = task * in_a_task; i < std::min(open.size(), (task + 1) * in_a_task); ++i)
        run_probe(*open[i], round == 0 ? 0 : first_tries, tries, comparers_[worker]);
      if (worker == 0 && progress_)
        progress_(
            (static_cast<double>(round) + static_cast<double>(task) / static_cast<double>(tasks)) /
            2);
    });
  }

  // A last resort, since a change is better shown by text that is shaped as usual.
  void run_forced_probes() {
    std::vector<Probe*> open;
    for (Probe& probe : probes_) {
      const Analysis& own = *sides_[probe.side];
      if (!probe.is_settled && may_need_force(own.rules.rules[probe.goal->rule], *own.origins))
        open.push_back(&probe);
    }
    if (open.empty()) return;
    const std::size_t count = std::min(open.size(), all_forced_tries / first_tries);
    const auto tries = static_cast<int>(std::min(all_forced_tries / count, most_forced_tries));
    const std::size_t workers = worker_count(fonts_.options.threads, count);
    while (comparers_.size() < workers) comparers_.emplace_back(fonts_);
    parallel_for(count, workers, [&](std::size_t task, std::size_t worker) {
      Probe& probe = *open[task * open.size() / count];
      probe.is_forced = true;
      run_probe(probe, 0, tries, comparers_[worker]);
    });
  }

  void count_rules(bool are_alike) {
    FontDiff& diff = fonts_.diff;
    std::size_t changed_and_missed = 0;
    for (std::size_t side = 0; side < (are_alike ? 1 : 2); ++side) {
      const Analysis& own = *sides_[side];
      std::map<std::uint32_t, int> tried;
      for (const Probe& probe : probes_) {
        if (probe.side == side && probe.goal)
          tried[probe.goal->rule] += probe.times_reached + (probe.finding ? 1 : 0);
      }
      for (std::uint32_t i = 0; i < own.rules.rules.size(); ++i) {
        const auto found = tried.find(i);
        const bool is_possible = own.origins->is_within_reach(own.rules.rules[i]);
        const bool is_reached = found != tried.end() ? found->second > 0 : is_possible;
        diff.layout_rules_reached += is_reached ? (are_alike ? 2 : 1) : 0;
        changed_and_missed += is_possible && !is_reached ? 1 : 0;
      }
      diff.layout_rules += own.rules.rules.size() * (are_alike ? 2 : 1);
    }
    if (const std::size_t missed = diff.layout_rules - diff.layout_rules_reached; missed > 0) {
      diff.notes.push_back("No string reached " + std::to_string(missed) + " of " +
                           counted(diff.layout_rules, "layout rule") +
                           (changed_and_missed > 0
                                ? ". Of those, " + std::to_string(changed_and_missed) +
                                      " may have changed, and some text may reach them."
                                : "."));
    }
    if (is_sample_)
      diff.notes.emplace_back(
          "Of lookups that changed as a whole, a sample of the rules was shaped.");
    if (systems_.size() > most_systems)
      diff.notes.push_back("Not compared: the layout of " +
                           counted(systems_.size() - most_systems, "language") +
                           " past the limit.");
  }

  // A mark that moved as far is another change on another base.
  [[nodiscard]] Hash key_of(const Probe& probe) const {
    const ShapingDifference& difference = probe.finding->difference;
    if (difference.is_substitution) return difference.signature;
    if (!probe.goal) return hash_of(difference.signature, probe.specimen.text[0]);
    const font::LayoutRules& rules = sides_[probe.side]->rules;
    const font::Rule& rule = rules.rules[probe.goal->rule];
    const font::SetId subject =
        rules.sets_of(rule)[rule.kind == font::RuleKind::second_anchor ? 1 : rule.before];
    const Hash partner =
        rule.is_anchor() && probe.goal->focus ? fonts_.colors[probe.side][*probe.goal->focus] : 0;
    return hash_of(difference.signature, probe.finding->feature, partner,
                   subject < rules.sets.none() ? fonts_.colors[probe.side][subject] : 0);
  }

  Finding described(Probe& probe) const {
    Finding& finding = *probe.finding;
    finding.key = key_of(probe);
    finding.sides[probe.side] = true;
    if (!probe.goal) return std::move(finding);
    if (!probe.goal->uses.empty())
      finding.key += hash_of_bytes(system::bytes_of(finding.specimen.language));
    // A new rule that does nothing takes away what another did.
    const font::Rule& rule = sides_[probe.side]->rules.rules[probe.goal->rule];
    if (rule.kind == font::RuleKind::context && rule.results == 0) finding.sides = {true, true};
    return std::move(finding);
  }

  FontPair& fonts_;
  const Progress& progress_;
  std::vector<WritingSystem> systems_;
  std::array<std::optional<Analysis>, 2> sides_;
  std::vector<Probe> probes_;
  std::deque<ShapingComparer> comparers_;
  bool is_sample_ = false;
};

}  // namespace

void compare_layout(FontPair& fonts, const Progress& progress) {
  LayoutComparer(fonts, progress).run();
}

}  // namespace batten::diff

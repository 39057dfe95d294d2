// The search for text that reaches a layout rule works backwards. A rule asks for a row of glyphs,
// each from a set. The glyph with the least choice is picked first, and is then undone,
// substitution by substitution, down to characters. Each of those brings a context, which narrows
// the neighbours or adds to the row. The order of lookups is not modelled, so a witness is only a
// guess, and the shaper is the judge.

#include "diff/witness/witness_search.hpp"

#include <list>
#include <utility>

#include <unicode/uchar.h>

namespace batten::diff {
namespace {

// Bounds on one search, which keep a font with huge rules from stalling it.
constexpr std::size_t most_slots = 40;
constexpr int most_steps = 160;
constexpr std::size_t most_candidates = 512;
constexpr std::size_t most_makers = 64;
constexpr int most_nested_lookups = 4;

// Each choice takes the least cost, on the scale of `cost_of_characters`. Only the order of these
// matters, so they are round numbers in three groups: what is ruled out, what is unlikely to match,
// and what is merely less plain. Later tries add noise of up to 64, which overturns any cost but
// those of the first group.
constexpr int cost_of_foreign_system = 400;  // The features of another script.
constexpr int cost_of_default_system = 200;  // Those for any script, where the text has its own.
constexpr int cost_of_idle_focus = 1000;     // A set that is the focus alone has it anyway.

constexpr int misfit = 60;  // A glyph that no substitution brings into a set that wants it.
constexpr int likely_misfit = misfit / 2;    // One that may not, or has the wrong form or script.
constexpr int possible_misfit = misfit / 4;  // An earlier rule may yet bring it there.
constexpr int cost_of_indirect_caller = 30;  // A context that only another context calls.
constexpr int cost_of_superseded_tag = 30;   // Such as `deva`, where the font has `dev2`.
constexpr int cost_of_all_alternates = 30;   // `aalt`, which repeats what other features do.

constexpr int cost_of_language = 20;
constexpr int cost_of_optional_feature = 8;
constexpr int cost_of_siblings = 6;  // A substitution that gives other glyphs too.
constexpr int cost_of_common_script = 3;
constexpr int cost_of_unchecked_fit = 2;  // Two large sets, which probably share a glyph.

struct Slot {
  std::vector<font::SetId> wanted{};  // Its glyph is in one of these, and comes from the others.
  std::optional<GlyphId> glyph{};     // Once picked: what it is at the end.
  GlyphId earliest = 0;               // What it has been undone to.
  bool is_traced = false;
  bool is_joined = true;  // Whether it is wanted after letters have taken their forms.
  TextPiece piece{};
};

using Slots = std::list<Slot>;
using Place = Slots::iterator;

// The best so far of some choices.
template <typename Choice>
struct Best {
  void offer(const Choice& one, int its_cost) {
    if (its_cost >= cost) return;
    choice = one;
    cost = its_cost;
  }

  Choice choice{};
  int cost = GlyphOrigins::unreachable;
};

class WitnessSearch {
 public:
  WitnessSearch(const GlyphOrigins& origins, Chance chance)
      : origins_(origins), rules_(origins.rules), chance_(chance) {
    systems_.set();
  }

  std::optional<Witness> find_witness(const Goal& goal, const Fillers& fillers) {
    const font::Rule& rule = rules_.rules[goal.rule];
    const std::vector<Place> row = lay_out(goal);
    if (!goal.uses.empty()) {
      systems_.reset();
      for (const Use& use : goal.uses) systems_.set(use.system);
    }
    std::vector<std::uint32_t> chain{goal.rule};
    const bool starts_at_second =
        rule.is_anchor() && !origins_.lookups[rule.lookup].callers.empty() && !chance_.one_in(4);
    if (!turn_on(rule, row[starts_at_second ? 1 : rule.before], !goal.uses.empty(), &chain))
      return std::nullopt;
    if (goal.rival && (systems_ & origins_.lookups[*goal.rival].systems).any()) {
      systems_ &= origins_.lookups[*goal.rival].systems;
      turned_on_.emplace_back(*goal.rival, 0);
    }
    for (const Place slot : row)
      slot->is_joined = !origins_.lookups[turned_on_[0].first].precedes_joining;
    if (rule.kind == font::RuleKind::context && chance_.one_in(3))
      add_rival(goal.rule, row[rule.before]);
    if (!trace_all()) return std::nullopt;
    if (rule.kind == font::RuleKind::first_anchor && rule.choice > 0)
      move_to_part(row[0], row[1], rule.choice);

    std::vector<TextPiece> pieces;
    std::u32string all;
    for (Slot& slot : slots_) all += pieces.emplace_back(std::move(slot.piece)).text;
    const WritingSystem& system = origins_.systems[pick_system(script_of_text(all))];
    hb_script_t script =
        script_of_text(all) != HB_SCRIPT_COMMON ? script_of_text(all) : system.script;
    // A script may borrow letters, as phonetics does from Greek.
    if (script != system.script && system.script != HB_SCRIPT_COMMON && goal.uses.empty())
      pieces.insert(pieces.begin(), {{fillers.letter(script = system.script, chance_)}});
    Witness witness{{assemble(std::move(pieces), script, fillers, chance_)}, 0, std::move(chain)};
    describe(goal, system, script, witness);
    return witness;
  }

 private:
  [[nodiscard]] GlyphId likeliest(const Slot& slot) const {
    return slot.glyph.value_or(origins_.cheapest(slot.wanted[0]));
  }
  [[nodiscard]] bool is_mark_slot(const Slot& slot) const {
    return rules_.classes[likeliest(slot)] == font::LayoutRules::mark_class;
  }

  std::vector<Place> lay_out(const Goal& goal) {
    const std::span sets = rules_.sets_of(rules_.rules[goal.rule]);
    std::vector<Place> row;
    Best<std::size_t> focused;
    for (const font::SetId set : sets) {
      if (goal.focus && rules_.sets.contains(set, *goal.focus))
        focused.offer(row.size(), chance_.noise() + (set == *goal.focus ? cost_of_idle_focus : 0));
      row.push_back(slots_.insert(slots_.end(), {{set}}));
    }
    if (goal.focus) row[focused.choice]->wanted = {*goal.focus};
    if (goal.between && row.size() > 1)
      slots_.insert(row[1 + chance_.below(row.size() - 1)], {{*goal.between}});
    return row;
  }

  // A rule that does nothing shows only where it stops a later one.
  void add_rival(std::uint32_t index, Place at) {
    const std::uint32_t later = rules_.lookups[rules_.rules[index].lookup].end_rule - index - 1;
    if (later == 0) return;
    Best<const font::Rule*> best;
    constexpr int tries = 8;
    constexpr std::uint32_t nearest = 16;
    for (int i = 0; i < tries; ++i) {
      const font::Rule& rival = rules_.rules[index + 1 + chance_.below(std::min(later, nearest))];
      if (rival.results > 0)
        best.offer(&rival, misfit_of(rules_.sets_of(rival)[rival.before], *at) +
                               overlay<false>(rival, rival.before, at));
    }
    if (best.choice == nullptr) return;
    at->wanted.push_back(rules_.sets_of(*best.choice)[best.choice->before]);
    overlay<true>(*best.choice, best.choice->before, at);
  }

  [[nodiscard]] int misfit_of(font::SetId set, const Slot& slot) const {
    constexpr std::size_t most_tried = 12;
    const auto fits = [&](GlyphId glyph) {
      return origins_.descends_from(glyph, set) ||
             origins_.descends_from(origins_.cheapest(set), glyph);
    };
    if (slot.glyph)
      return fits(*slot.glyph) || rules_.sets.contains(set, slot.earliest) ? 0 : misfit;
    const std::span members = rules_.sets[slot.wanted[0]];
    if (members.size() <= most_tried)
      return std::any_of(members.begin(), members.end(), fits) ? 0 : misfit;
    const std::span others = rules_.sets[set];
    const auto is_shared = [&](GlyphId glyph) {
      return origins_.descends_from(glyph, slot.wanted[0]);
    };
    return others.size() > 4 * most_tried || std::any_of(others.begin(), others.end(), is_shared)
               ? cost_of_unchecked_fit
               : likely_misfit;
  }

  // Lays a rule's sets over the row, with the one at `position` on `at`, and leaves out the `taken`
  // after that. Returns what it would cost.
  template <bool ForGood>
  int overlay(const font::Rule& rule, std::size_t position, Place at, std::size_t taken = 0) {
    const std::span sets = rules_.sets_of(rule);
    const font::SetId skipped = rules_.lookups[rule.lookup].skipped;
    const bool is_joined = !origins_.lookups[rule.lookup].precedes_joining;
    int cost = 0;
    const auto lay = [&](auto next, const auto& end, std::ptrdiff_t first, std::ptrdiff_t step) {
      for (std::ptrdiff_t i = first; i >= 0 && i < std::ssize(sets); i += step) {
        while (next != end && rules_.sets.contains(skipped, likeliest(*next))) ++next;
        if (next == end) {
          cost = std::min(cost + origins_.cost_of(sets[i]), GlyphOrigins::unreachable);
          if (ForGood)
            added_.emplace_back(step < 0, Slot{.wanted = {sets[i]}, .is_joined = is_joined});
          continue;
        }
        cost += misfit_of(sets[i], *next);
        if (ForGood) next->wanted.push_back(sets[i]);
        ++next;
      }
    };
    lay(std::make_reverse_iterator(at), slots_.rend(), static_cast<std::ptrdiff_t>(position) - 1,
        -1);
    lay(std::next(at), slots_.end(), static_cast<std::ptrdiff_t>(position + taken) + 1, 1);
    for (auto& [in_front, slot] : added_)
      slots_.insert(in_front ? slots_.begin() : slots_.end(), std::move(slot));
    added_.clear();
    return cost;
  }

  // The cheapest way to have a rule's lookup applied at a slot: by a feature, or else by a caller.
  Best<const GlyphOrigins::Caller*> way_to(const font::Rule& rule, Place at, font::SetId input,
                                           std::size_t taken) {
    const GlyphOrigins::OfLookup& lookup = origins_.lookups[rule.lookup];
    Best<const GlyphOrigins::Caller*> best;
    if ((lookup.systems & systems_).any()) best.offer(nullptr, lookup.cost + chance_.noise());
    const std::size_t count = lookup.callers.size();
    const std::size_t start = count > most_candidates ? chance_.below(count) : 0;
    for (std::size_t i = 0; i < std::min(count, most_candidates); ++i) {
      const GlyphOrigins::Caller& caller = lookup.callers[(start + i) % count];
      const font::Rule& context = rules_.rules[caller.rule];
      const GlyphOrigins::OfLookup& outer = origins_.lookups[context.lookup];
      const font::SetId set = rules_.sets_of(context)[caller.position];
      if (input < rules_.sets.none() && !rules_.sets.contains(set, input)) continue;
      const int for_outer = (outer.systems & systems_).any() ? outer.cost
                            : outer.callers.empty()          ? GlyphOrigins::unreachable
                                                             : cost_of_indirect_caller;
      const int for_input = input < rules_.sets.none() ? 0 : misfit_of(set, *at);
      best.offer(&caller, for_outer + for_input +
                              overlay<false>(context, caller.position, at, taken) +
                              chance_.noise());
    }
    return best;
  }

  // `chain` is given for the goal, whose inputs are all in the row.
  bool turn_on(const font::Rule& rule, Place at, bool directly, std::vector<std::uint32_t>* chain,
               std::size_t taken = 0) {
    const font::Rule* inner = &rule;
    for (int depth = 0; depth < most_nested_lookups; ++depth) {
      const auto way = directly
                           ? Best<const GlyphOrigins::Caller*>{nullptr, 0}
                           : way_to(*inner, at, at->glyph ? at->earliest : at->wanted[0], taken);
      if (way.cost == GlyphOrigins::unreachable) return false;
      if (way.choice == nullptr) {
        const GlyphOrigins::OfLookup& lookup = origins_.lookups[inner->lookup];
        systems_ &= lookup.systems;
        turned_on_.emplace_back(inner->lookup,
                                rule.kind == font::RuleKind::substitution ? rule.choice : 0);
        if (lookup.form != 0) at->piece.forms = lookup.form;
        at->piece.is_reph = at->piece.is_reph || (chain == nullptr && lookup.has("rphf"));
        wants_consonant_ = lookup.has("half") || (chain != nullptr && lookup.has("rphf"));
        if (wants_consonant_ && chain != nullptr) slots_.back().piece.needs_consonant_after = true;
        return systems_.any();
      }
      inner = &rules_.rules[way.choice->rule];
      if (chain != nullptr) chain->push_back(way.choice->rule);
      if (!at->glyph) at->wanted.push_back(rules_.sets_of(*inner)[way.choice->position]);
      overlay<true>(*inner, way.choice->position, at, taken);
    }
    return false;
  }

  // The forms that let it stand beside the letters that are already picked.
  [[nodiscard]] std::uint8_t forms_beside(Place at) {
    const auto forms_of_nearest = [&](auto next, const auto& end) {
      next = std::find_if(next, end, [&](const Slot& slot) { return !is_mark_slot(slot); });
      return next != end && next->glyph ? next->piece.forms : std::uint8_t{any_form};
    };
    const int before = forms_of_nearest(std::make_reverse_iterator(at), slots_.rend());
    const int after = forms_of_nearest(std::next(at), slots_.end());
    return static_cast<std::uint8_t>(
        (((before & (initial | medial)) != 0 ? medial | final_form : 0) |
         ((before & (isolated | final_form)) != 0 ? isolated | initial : 0)) &
        (((after & (medial | final_form)) != 0 ? initial | medial : 0) |
         ((after & (isolated | initial)) != 0 ? isolated | final_form : 0)));
  }

  bool pick_glyph(Place at) {
    const std::uint8_t forms =
        at->is_joined && !is_mark_slot(*at) ? forms_beside(at) : std::uint8_t{any_form};
    Best<GlyphId> best;
    const auto offer = [&](GlyphId id, std::size_t source) {
      const GlyphOrigins::OfGlyph& glyph = origins_.glyphs[id];
      int cost = glyph.cost + chance_.noise() + ((glyph.forms & forms) == 0 ? likely_misfit : 0);
      if (script_ != HB_SCRIPT_COMMON && glyph.script != script_)
        cost += glyph.script == HB_SCRIPT_COMMON ? cost_of_common_script : likely_misfit;
      for (std::size_t i = 0; i < at->wanted.size() && cost < best.cost; ++i)
        cost += i == source || origins_.descends_from(id, at->wanted[i]) ? 0 : misfit;
      best.offer(
          id, cost + (source > 0 && !rules_.sets.contains(at->wanted[0], id) ? likely_misfit : 0));
    };
    for (std::size_t source = 0;
         source < (at->wanted[0] < rules_.sets.none() ? 1 : at->wanted.size()); ++source) {
      const std::span members = rules_.sets[at->wanted[source]];
      const std::size_t step = 1 + members.size() / most_candidates;
      offer(origins_.cheapest(at->wanted[source]), source);
      for (std::size_t i = chance_.below(step); i < members.size(); i += step)
        offer(members[i], source);
    }
    at->glyph = at->earliest = best.choice;
    if (at->is_joined && at->piece.forms == any_form)
      at->piece.forms = origins_.glyphs[best.choice].forms;
    if (script_ == HB_SCRIPT_COMMON) script_ = origins_.glyphs[best.choice].script;
    return best.cost < GlyphOrigins::unreachable;
  }

  // What else a substitution gives may be wanted right beside it.
  void absorb_siblings(const font::Rule& rule, Place at) {
    const std::span results = rules_.results_of(rule);
    const auto own = std::find(results.begin(), results.end(), at->earliest);
    const auto absorb = [&](auto slot, const auto& end, auto result, const auto& last) {
      for (; slot != end && result != last && !slot->is_traced; ++result) {
        if (misfit_of(*result, *slot) >= likely_misfit) continue;
        slot->glyph = slot->earliest = *result;
        (slot++)->is_traced = true;
      }
    };
    absorb(std::next(at), slots_.end(), own + 1, results.end());
    absorb(std::make_reverse_iterator(at), slots_.rend(), std::make_reverse_iterator(own),
           results.rend());
  }

  bool undo(const font::Rule& rule, Place at) {
    const std::span inputs = rules_.sets_of(rule).subspan(rule.before, rule.inputs);
    if (rule.results > 1) absorb_siblings(rule, at);
    at->earliest = inputs[0];
    overlay<true>(rule, rule.before, at, inputs.size() - 1);
    if (!turn_on(rule, at, false, nullptr, inputs.size() - 1)) return false;
    const auto after = std::next(at);
    const bool is_joined = !origins_.lookups[turned_on_.back().first].precedes_joining;
    const std::uint8_t forms = at->piece.forms;
    if (inputs.size() > 1 && is_joined) at->piece.forms = origins_.glyphs[inputs[0]].forms;
    for (const GlyphId part : inputs.subspan(1)) {
      const std::uint8_t own =
          is_joined ? origins_.glyphs[part].forms : forms | (initial | medial | final_form);
      slots_.insert(
          after,
          {{part}, part, part, false, is_joined, {.forms = own, .is_reph = at->piece.is_reph}});
    }
    std::prev(after)->piece.needs_consonant_after |=
        wants_consonant_ || std::exchange(at->piece.needs_consonant_after, false);
    return true;
  }

  // One step towards characters.
  bool step_back(Place at) {
    const GlyphOrigins::OfGlyph& glyph = origins_.glyphs[at->earliest];
    Best<const std::u32string*> mapped;
    for (const std::u32string& one : glyph.mapped_from)
      mapped.offer(&one, cost_of_characters(one) + chance_.noise());
    Best<const font::Rule*> maker{nullptr, mapped.cost};
    const std::size_t step = 1 + glyph.makers.size() / most_makers;
    for (std::size_t i = chance_.below(step); i < glyph.makers.size(); i += step) {
      const font::Rule& rule = rules_.rules[glyph.makers[i]];
      const std::span inputs = rules_.sets_of(rule).subspan(rule.before, rule.inputs);
      int cost = chance_.noise() + (rule.results > 1 ? cost_of_siblings : 0);
      for (const GlyphId input : inputs) cost += origins_.cost_of(input);
      for (const font::SetId set : at->wanted)
        cost += origins_.descends_from(inputs[0], set) || rules_.sets.contains(set, at->earliest) ||
                        rules_.sets.contains(set, *at->glyph)
                    ? 0
                    : possible_misfit;
      if (cost >= maker.cost) continue;
      maker.offer(&rule, cost + overlay<false>(rule, rule.before, at, inputs.size() - 1) +
                             way_to(rule, at, inputs[0], inputs.size() - 1).cost);
    }
    if (maker.choice != nullptr) return undo(*maker.choice, at);
    if (mapped.choice != nullptr) at->piece.text = *mapped.choice;
    at->is_traced = true;
    return mapped.choice != nullptr;
  }

  bool trace_all() {
    for (int steps = 0; steps < most_steps && slots_.size() <= most_slots; ++steps) {
      Best<Place> next{slots_.end()};
      for (auto slot = slots_.begin(); slot != slots_.end(); ++slot) {
        std::size_t choices = slot->glyph ? 1 : rules_.sets.glyph_count();
        for (const font::SetId set : slot->wanted)
          choices = std::min(choices, rules_.sets[set].size());
        const int cost = origins_.cost_of(slot->glyph ? slot->earliest : slot->wanted[0]);
        // The fewest choices come first, and of those the dearest.
        constexpr std::size_t many_choices = 1000;
        constexpr int cost_range = 256;
        if (!slot->is_traced)
          next.offer(slot, static_cast<int>(std::min(choices, many_choices)) * cost_range -
                               std::min(cost, cost_range - 1));
      }
      if (next.choice == slots_.end()) return merge_rephs(), true;
      if (!(next.choice->glyph ? step_back(next.choice) : pick_glyph(next.choice))) return false;
    }
    return false;
  }

  void merge_rephs() {
    for (auto slot = slots_.begin(); slot != slots_.end(); ++slot) {
      for (auto next = std::next(slot);
           slot->piece.is_reph && next != slots_.end() && next->piece.is_reph; ++next)
        slot->piece.text += std::exchange(next->piece.text, {});
    }
  }

  // A mark belongs to the part of a ligature that it follows.
  void move_to_part(Place ligature, Place mark, std::size_t part) {
    for (auto slot = ligature; slot != mark; ++slot) {
      if (rules_.classes[slot->earliest] != font::LayoutRules::mark_class && --part == 0)
        return slots_.splice(std::next(slot), slots_, mark);
    }
  }

  std::size_t pick_system(hb_script_t script) {
    Best<std::size_t> best;
    for (std::size_t i = 0; i < std::min(origins_.systems.size(), most_systems); ++i) {
      const WritingSystem& system = origins_.systems[i];
      const bool is_plain = system.script == HB_SCRIPT_LATIN || system.script == HB_SCRIPT_COMMON;
      const int for_script = system.script == script             ? 0
                             : script == HB_SCRIPT_COMMON        ? (is_plain ? 1 : 2)
                             : system.script == HB_SCRIPT_COMMON ? cost_of_default_system
                                                                 : cost_of_foreign_system;
      if (systems_[i])
        best.offer(i, for_script +
                          (system.language_tag != font::default_language ? cost_of_language : 0) +
                          (system.is_superseded ? cost_of_superseded_tag : 0) + chance_.noise());
    }
    return best.choice;
  }

  void describe(const Goal& goal, const WritingSystem& system, hb_script_t script,
                Witness& witness) {
    Specimen& specimen = witness.specimen;
    const auto add_feature = [&](const std::string& feature) {
      if (specimen.features.find(feature) == std::string::npos)
        specimen.features += (specimen.features.empty() ? "" : ",") + feature;
    };
    for (const auto& [lookup, value] : turned_on_) {
      const bool is_goal = witness.feature == 0;
      Best<const Use*> use;
      for (const Use& one :
           is_goal && !goal.uses.empty() ? goal.uses : origins_.lookups[lookup].uses) {
        if (&origins_.systems[one.system] == &system)
          use.offer(&one, (is_automatic(one.feature, script)  ? 0
                           : one.feature == table_tag("aalt") ? cost_of_all_alternates
                                                              : cost_of_optional_feature) +
                              chance_.noise());
      }
      if (use.choice == nullptr) continue;
      const std::uint32_t feature = use.choice->feature;
      if (is_goal) witness.feature = feature;
      witness.location = std::max(witness.location, use.choice->location);
      if (is_vertical_feature(feature)) specimen.direction = "ttb";
      if (feature == table_tag("rtla") || feature == table_tag("rtlm")) specimen.direction = "rtl";
      if (value > 1 || !is_automatic(feature, script) ||
          (feature == table_tag("liga") && chance_.one_in(4)))
        add_feature(tag_text(feature) + (value > 1 ? "=" + std::to_string(value) : ""));
    }
    // What is on by default may be in the way.
    if (const std::string other = std::array{"liga", "calt", "ccmp", "rlig"}[chance_.below(4)];
        chance_.one_in(12) && table_tag(other) != witness.feature)
      add_feature("-" + other);
    // Numbers run from left to right in every script.
    const auto is_digit = [](char32_t character) {
      return u_isdigit(static_cast<UChar32>(character)) != 0;
    };
    if (specimen.direction.empty() &&
        std::any_of(specimen.text.begin(), specimen.text.end(), is_digit) && chance_.one_in(3))
      specimen.direction = "ltr";
    specimen.language = system.language();
    if (script != script_of_text(specimen.text)) specimen.script = tag_text(script);
  }

  const GlyphOrigins& origins_;
  const font::LayoutRules& rules_;
  Chance chance_;
  Slots slots_;
  std::vector<std::pair<bool, Slot>> added_;
  SystemSet systems_;  // That have every lookup so far.
  std::vector<std::pair<std::uint32_t, std::uint32_t>>
      turned_on_;  // Lookups, and their features' values.
  hb_script_t script_ = HB_SCRIPT_COMMON;
  bool wants_consonant_ = false;  // By the last lookup that was turned on.
};

}  // namespace

std::optional<Witness> find_witness(const Goal& goal, const GlyphOrigins& origins,
                                    const Fillers& fillers, Chance chance) {
  return WitnessSearch(origins, chance).find_witness(goal, fillers);
}

}  // namespace batten::diff

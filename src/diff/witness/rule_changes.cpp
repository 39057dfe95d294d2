#include "diff/witness/rule_changes.hpp"

#include <set>
#include <unordered_set>

namespace batten::diff {
namespace {

constexpr std::size_t most_rules_for_a_lookup = 256;
constexpr std::size_t most_glyphs_in_focus = 24;
constexpr std::size_t most_set_members_compared = 1 << 21;

std::vector<Hash> contents_of(const KeyedRules& side) {
  std::vector<Hash> contents;
  for (const font::Lookup& lookup : side.rules.lookups) {
    Hash& sum = contents.emplace_back();
    for (std::uint32_t i = lookup.first_rule; i < lookup.end_rule; ++i) sum += side.keys.of_rule(i);
  }
  return contents;
}

class ChangeFinder {
 public:
  ChangeFinder(const KeyedRules& own, const KeyedRules& other)
      : own_(own),
        other_(other),
        own_contents_(contents_of(own)),
        other_contents_(contents_of(other)) {}

  RuleChanges find() {
    pair_lookups();
    std::uint32_t latest = 0;
    for (std::uint32_t i = 0; i < partners_.size(); ++i) {
      const std::optional<std::uint32_t> partner = partners_[i];
      const font::Lookup& lookup = own_.rules.lookups[i];
      if (!partner || own_contents_[i] != other_contents_[*partner] ||
          order_of(own_, i) != order_of(other_, *partner))
        add_rules(i, partner);
      if (!partner) continue;
      const font::Lookup& twin = other_.rules.lookups[*partner];
      const bool is_applied = !own_.uses[0][i].empty();
      if (is_applied && *partner < latest) add_swaps(i, *partner);
      if (lookup.joins_from_the_end != twin.joins_from_the_end)
        add_sample(all_rules_of(lookup), {});
      if (is_applied) latest = *partner;
      if (own_.keys.of_set(lookup.skipped) != other_.keys.of_set(twin.skipped))
        add_skips(lookup, twin);
      add_uses(i, *partner);
    }
    return std::move(changes_);
  }

 private:
  static std::vector<std::uint32_t> all_rules_of(const font::Lookup& lookup) {
    std::vector<std::uint32_t> rules(lookup.end_rule - lookup.first_rule);
    std::iota(rules.begin(), rules.end(), lookup.first_rule);
    return rules;
  }

  static Hash key_in_order(const KeyedRules& side, std::uint32_t index) {
    const font::Rule& rule = side.rules.rules[index];
    return side.keys.of_rule(index) + (rule.is_anchor() || rule.relative == 0
                                           ? 0
                                           : hash_of(side.keys.of_rule(rule.relative - 1)));
  }

  static Hash order_of(const KeyedRules& side, std::uint32_t index) {
    Hash sum = 0;
    for (std::uint32_t i = side.rules.lookups[index].first_rule;
         i < side.rules.lookups[index].end_rule; ++i)
      sum += key_in_order(side, i);
    return sum;
  }

  // Their order shows only where both are on.
  void add_swaps(std::uint32_t index, std::uint32_t partner) {
    constexpr int most_rivals = 8;
    constexpr std::size_t rules_for_a_rival = 64;
    int rivals = 0;
    for (std::uint32_t earlier = index; earlier-- > 0 && rivals < most_rivals;) {
      if (partners_[earlier].value_or(0) <= partner || own_.uses[0][earlier].empty()) continue;
      ++rivals;
      add_sample(all_rules_of(own_.rules.lookups[index]), {.rival = earlier}, rules_for_a_rival);
      add_sample(all_rules_of(own_.rules.lookups[earlier]), {.rival = index}, rules_for_a_rival);
    }
  }

  // Equal lookups go together in order, and the rest by the rules that they share.
  void pair_lookups() {
    std::multimap<Hash, std::uint32_t> free;
    for (std::uint32_t i = 0; i < other_contents_.size(); ++i) free.emplace(other_contents_[i], i);
    partners_.resize(own_contents_.size());
    for (std::size_t i = 0; i < partners_.size(); ++i) {
      const auto found = free.lower_bound(own_contents_[i]);
      if (found == free.end() || found->first != own_contents_[i]) continue;
      partners_[i] = found->second;
      free.erase(found);
    }
    std::unordered_map<Hash, std::uint32_t> holders;
    for (const auto& [content, index] : free) {
      unpaired_.push_back(index);
      for (const std::uint32_t rule : all_rules_of(other_.rules.lookups[index]))
        holders.emplace(other_.keys.of_rule(rule), index);
    }
    for (std::size_t i = 0; i < partners_.size(); ++i) {
      if (partners_[i]) continue;
      std::map<std::uint32_t, int> votes;
      for (const std::uint32_t rule : all_rules_of(own_.rules.lookups[i])) {
        if (const auto holder = holders.find(own_.keys.of_rule(rule)); holder != holders.end())
          ++votes[holder->second];
      }
      const auto best = std::max_element(votes.begin(), votes.end(),
                                         [](auto p, auto q) { return p.second < q.second; });
      if (best != votes.end()) partners_[i] = best->first;
    }
    for (const auto& [key, holder] : holders) unpaired_keys_.insert(key);
    for (const std::uint32_t index : unpaired_) {
      for (const std::uint32_t rule : all_rules_of(other_.rules.lookups[index])) {
        for (const font::SetId set : other_.rules.sets_of(other_.rules.rules[rule]))
          other_sets_.try_emplace(other_.keys.of_set(set), set);
      }
    }
  }

  // A rule that is new is always tried. One that has only moved may be left to a sample.
  void add_rules(std::uint32_t index, std::optional<std::uint32_t> partner) {
    std::unordered_set<Hash> in_partner;
    for (const std::uint32_t rule :
         partner ? all_rules_of(other_.rules.lookups[*partner]) : std::vector<std::uint32_t>{})
      in_partner.insert(key_in_order(other_, rule));
    std::vector<std::uint32_t> moved;
    for (const std::uint32_t rule : all_rules_of(own_.rules.lookups[index])) {
      if (in_partner.contains(key_in_order(own_, rule))) continue;
      if (unpaired_keys_.contains(own_.keys.of_rule(rule))) {
        moved.push_back(rule);
        continue;
      }
      changes_.goals.push_back({rule});
      if (own_.rules.rules[rule].is_anchor()) continue;
      for (const font::SetId set : own_.rules.sets_of(own_.rules.rules[rule])) {
        for (const GlyphId glyph : new_members_of(set)) changes_.goals.push_back({rule, glyph});
      }
    }
    add_sample(moved, {});
  }

  // Those that the most similar set of the other font lacks, if it has no equal one.
  const std::vector<GlyphId>& new_members_of(font::SetId set) {
    const auto [known, is_new] = new_members_.try_emplace(set);
    if (!is_new || set < own_.rules.sets.none() || other_sets_.contains(own_.keys.of_set(set)))
      return known->second;
    std::unordered_set<Hash> colors;
    for (const GlyphId glyph : own_.rules.sets[set]) colors.insert(own_.colors[glyph]);
    std::pair nearest{colors.size(), other_.rules.sets.none()};
    for (const auto& [key, rival] : other_sets_) {
      const std::span members = other_.rules.sets[rival];
      if (members.size() > 2 * colors.size() || 2 * members.size() < colors.size() ||
          compared_ > most_set_members_compared)
        continue;
      compared_ += members.size();
      const auto shared = std::count_if(members.begin(), members.end(), [&](GlyphId glyph) {
        return colors.contains(other_.colors[glyph]);
      });
      nearest = std::min(
          nearest, {colors.size() + members.size() - 2 * static_cast<std::size_t>(shared), rival});
    }
    if (nearest.second != other_.rules.sets.none())
      known->second = members_outside(set, nearest.second);
    return known->second;
  }

  [[nodiscard]] std::vector<GlyphId> members_outside(font::SetId set, font::SetId of_other) const {
    std::unordered_set<Hash> colors;
    for (const GlyphId glyph : other_.rules.sets[of_other]) colors.insert(other_.colors[glyph]);
    std::vector<GlyphId> outside;
    for (const GlyphId glyph : own_.rules.sets[set]) {
      if (!colors.contains(own_.colors[glyph]) && outside.size() < most_glyphs_in_focus)
        outside.push_back(glyph);
    }
    return outside;
  }

  // A glyph that only this font looks past matters between two others, and in a rule of its own.
  void add_skips(const font::Lookup& lookup, const font::Lookup& twin) {
    constexpr std::size_t rules_for_a_glyph = 3;
    const std::size_t count = lookup.end_rule - lookup.first_rule;
    const auto add_glyphs = [&](const std::vector<GlyphId>& glyphs) {
      for (const GlyphId glyph : glyphs) {
        std::size_t focused = 0;
        for (std::uint32_t i = lookup.first_rule;
             i < lookup.end_rule && focused < rules_for_a_glyph; ++i) {
          const std::span sets = own_.rules.sets_of(own_.rules.rules[i]);
          if (std::none_of(sets.begin(), sets.end(),
                           [&](font::SetId set) { return own_.rules.sets.contains(set, glyph); }))
            continue;
          changes_.goals.push_back({i, glyph});
          ++focused;
        }
        for (std::size_t i = 0; i < std::min(count, rules_for_a_glyph); ++i)
          changes_.goals.push_back(
              {lookup.first_rule + static_cast<std::uint32_t>(hash_of(glyph, i) % count),
               {},
               glyph});
      }
    };
    add_glyphs(members_outside(lookup.skipped, twin.skipped));
    // Those that only the other font looks past have rules that apply only here.
    std::unordered_set<Hash> colors;
    for (const GlyphId glyph : other_.rules.sets[twin.skipped]) colors.insert(other_.colors[glyph]);
    std::vector<GlyphId> heeded;
    for (GlyphId glyph = 0; glyph < own_.colors.size() && heeded.size() < most_glyphs_in_focus;
         ++glyph) {
      if (colors.contains(own_.colors[glyph]) && !own_.rules.sets.contains(lookup.skipped, glyph))
        heeded.push_back(glyph);
    }
    add_glyphs(heeded);
  }

  void add_uses(std::uint32_t index, std::uint32_t partner) {
    std::set<Use> lacking;
    for (std::size_t i = 0; i < own_.uses.size(); ++i) {
      const std::vector<Use>& theirs = other_.uses[i][partner];
      for (const Use& use : own_.uses[i][index]) {
        if (!std::binary_search(theirs.begin(), theirs.end(), use)) lacking.insert(use);
      }
    }
    // A few languages are told apart. Many are one change.
    constexpr std::size_t most_told_apart = 8;
    std::map<std::uint32_t, std::vector<Use>> by_system;
    for (const Use& use : lacking) by_system[use.system].push_back(use);
    if (by_system.size() > most_told_apart) by_system = {{0, {lacking.begin(), lacking.end()}}};
    for (const auto& [system, uses] : by_system)
      add_sample(all_rules_of(own_.rules.lookups[index]), {.uses = uses},
                 most_rules_for_a_lookup / by_system.size());
  }

  void add_sample(const std::vector<std::uint32_t>& rules, Goal goal,
                  std::size_t most = most_rules_for_a_lookup) {
    const std::size_t count = std::min(rules.size(), most);
    for (std::size_t i = 0; i < count; ++i) {
      goal.rule = rules[i * rules.size() / count];
      changes_.goals.push_back(goal);
    }
    changes_.is_sample = changes_.is_sample || count < rules.size();
  }

  const KeyedRules& own_;
  const KeyedRules& other_;
  std::vector<Hash> own_contents_;
  std::vector<Hash> other_contents_;
  std::vector<std::optional<std::uint32_t>> partners_;
  // Of the other font's lookups that have no equal here.
  std::vector<std::uint32_t> unpaired_;
  std::unordered_set<Hash> unpaired_keys_;
  std::map<Hash, font::SetId> other_sets_;
  std::unordered_map<font::SetId, std::vector<GlyphId>> new_members_;
  std::size_t compared_ = 0;
  RuleChanges changes_;
};

}  // namespace

void add_written_pairs(const Font& font, const font::LayoutRules& rules, std::vector<Goal>& goals) {
  hb_unicode_funcs_t* unicode = hb_unicode_funcs_get_default();
  std::multimap<GlyphId, GlyphId> marks;
  for (const char32_t character : font.characters()) {
    hb_codepoint_t base = 0;
    hb_codepoint_t mark = 0;
    hb_codepoint_t whole = 0;
    if (hb_unicode_decompose(unicode, character, &base, &mark) != 0 && mark != 0 &&
        hb_unicode_compose(unicode, base, mark, &whole) == 0)
      marks.emplace(font.glyph_for(base).value_or(0), font.glyph_for(mark).value_or(0));
  }
  for (std::size_t i = goals.size(); i-- > 0;) {
    const font::Rule& rule = rules.rules[goals[i].rule];
    if (rule.kind != font::RuleKind::first_anchor || goals[i].focus || !goals[i].uses.empty())
      continue;
    for (auto [next, end] = marks.equal_range(rules.sets_of(rule)[0]); next != end; ++next) {
      if (rules.sets.contains(rules.sets_of(rule)[1], next->second))
        goals.push_back({goals[i].rule, next->second});
    }
  }
}

RuleChanges find_rule_changes(const KeyedRules& own, const KeyedRules& other) {
  return ChangeFinder(own, other).find();
}

}  // namespace batten::diff

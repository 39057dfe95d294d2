#include "diff/witness/rule_keys.hpp"

namespace batten::diff {

RuleKeys::RuleKeys(const font::LayoutRules& rules, std::span<const Hash> glyph_colors,
                   font::WorkLimit& work)
    : rules_(rules),
      work_(work),
      sets_(rules.sets.count()),
      anchor_classes_(rules.anchor_classes),
      keys_(rules.rules.size()) {
  for (GlyphId glyph = 0; glyph < rules.sets.glyph_count(); ++glyph)
    sets_[glyph] = hash_of(glyph_colors[glyph]);
  for (font::SetId set = rules.sets.none(); set < rules.sets.count(); ++set) {
    for (const GlyphId glyph : rules.sets[set]) sets_[set] += sets_[glyph];
  }
  // A class of anchors goes by the one member with the highest hash, so a change to another leaves
  // the keys of all its partners as they are.
  for (const font::Rule& rule : rules.rules) {
    if (!rule.is_anchor()) continue;
    const std::size_t side = rule.kind == font::RuleKind::first_anchor ? 0 : 1;
    Hash& highest = anchor_classes_[rule.relative][side];
    highest =
        std::max(highest, hash_of(sets_[rules.sets_of(rule)[side]], side == 0 ? rule.amounts : 0));
  }
  for (std::uint32_t i = 0; i < keys_.size(); ++i) key_of(i, 0);
}

Hash RuleKeys::key_of(std::uint32_t index, int depth) {
  if (keys_[index] != 0) return keys_[index];
  const font::Rule& rule = rules_.rules[index];
  const std::span sets = rules_.sets_of(rule);
  Hash key = hash_of(static_cast<Hash>(rule.kind) << 48 | Hash{rule.before} << 32 |
                         Hash{rule.inputs} << 16 | rule.choice,
                     rule.amounts);
  if (rule.is_anchor()) {
    const std::size_t side = rule.kind == font::RuleKind::first_anchor ? 0 : 1;
    return keys_[index] =
               hash_of(key + sets_[sets[side]], anchor_classes_[rule.relative][1 - side]);
  }
  for (const font::SetId set : sets) key = hash_of(key + sets_[set]);
  for (const std::uint32_t result : rules_.results_of(rule)) {
    const font::Action action(result);
    key = hash_of(key + (rule.kind == font::RuleKind::context
                             ? effect_of(action.lookup, sets[rule.before + action.input], depth + 1)
                             : sets_[result]));
  }
  return keys_[index] = key;
}

// A lookup that a context calls goes by what it does to the glyphs that it is called on.
Hash RuleKeys::effect_of(std::uint32_t lookup, font::SetId set, int depth) {
  constexpr int deepest = 8;
  const auto [known, is_new] = effects_.try_emplace(std::uint64_t{lookup} << 32 | set);
  Hash& effect = known->second;
  if (!is_new || depth > deepest) return effect;
  const font::Lookup& called = rules_.lookups[lookup];
  work_.spend((called.end_rule - called.first_rule) / 4);
  Hash sum = 0;
  for (std::uint32_t i = called.first_rule; i < called.end_rule; ++i) {
    const font::Rule& rule = rules_.rules[i];
    const font::SetId first = rules_.sets_of(rule)[rule.before];
    if (rule.is_anchor() || first > rules_.sets.none() || rules_.sets.contains(set, first))
      sum += key_of(i, depth);
  }
  return effect = sum;
}

}  // namespace batten::diff

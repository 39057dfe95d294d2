#include "diff/fonts/glyph_roles.hpp"

#include <set>

#include "font/opentype/kerning_tables.hpp"

namespace batten::diff {
namespace {

// Rules that are past the limit tell nothing here, and are refused where they are compared.
font::LayoutRules rules_if_within_limit(const Font& font) try {
  font::WorkLimit work(font.name(), "its layout");
  return layout_rules_of(font, {}, work);
} catch (const Error&) {
  return font::LayoutRules(font.glyph_count());
}

}  // namespace

GlyphRoles::GlyphRoles(const Font& font)
    : font_(font), rules_(rules_if_within_limit(font)), features_(rules_.lookups.size()) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
  for (const font::FeatureLists::Feature& feature : rules_.lists[0].features) {
    for (const std::uint32_t lookup : feature.lookups) {
      if (seen.insert({lookup, feature.tag}).second) features_[lookup] += hash_of(feature.tag);
    }
  }
  const FontFace& face = FontFace::of(font);
  for (const auto& [first, second] :
       font::read_kerning_structure({{}, {}, face.table("kern")}, font.glyph_count(), font.name())
           .listed_pairs)
    kerning_.push_back({first, second, face.kerning(first, second)});
}

std::vector<Hash> GlyphRoles::refined(const std::vector<Hash>& colors) const {
  const font::GlyphSets& sets = rules_.sets;
  std::vector<Hash> set_colors(sets.count());
  for (font::SetId set = 0; set < sets.count(); ++set) {
    for (const GlyphId glyph : sets[set]) set_colors[set] += hash_of(colors[glyph]);
  }
  std::vector<Hash> roles(sets.count());
  for (const font::Rule& rule : rules_.rules) {
    const std::span items = rules_.sets_of(rule);
    const std::span results = rule.kind == font::RuleKind::substitution
                                  ? rules_.results_of(rule)
                                  : std::span<const GlyphId>();
    Hash key = hash_of(rule.kind, rule.amounts, rule.choice, features_[rule.lookup]);
    for (const std::span part : {items, results}) {
      for (const font::SetId set : part) key = hash_of(key + set_colors[set]);
    }
    for (const std::span part : {items, results}) {
      for (const font::SetId set : part) roles[set] += key = hash_of(key);
    }
  }
  for (font::SetId set = sets.none(); set < sets.count(); ++set) {
    for (const GlyphId glyph : sets[set]) roles[glyph] += roles[set];
  }
  for (const KernedPair& pair : kerning_) {
    roles[pair.first] += hash_of(1, colors[pair.second], pair.amount);
    roles[pair.second] += hash_of(2, colors[pair.first], pair.amount);
  }
  roles.resize(colors.size());
  for (GlyphId glyph = 0; glyph < colors.size(); ++glyph)
    roles[glyph] = hash_of(colors[glyph], roles[glyph], rules_.classes[glyph]);
  return roles;
}

// The highest stands for all, so that one more or one fewer seldom changes it.
std::vector<Hash> GlyphRoles::origins(const std::vector<Hash>& colors) const {
  std::vector<Hash> origins(colors.size());
  const GlyphSources sources(font_);
  for (GlyphId glyph = 0; glyph < colors.size() && !sources.empty(); ++glyph) {
    Hash key = colors[glyph];
    for (const GlyphId part : key != 0 ? sources.record(glyph).components : std::vector<GlyphId>{})
      origins[part] = std::max(origins[part], (key = hash_of(key)) >> 1);
  }
  for (const font::Rule& rule : rules_.rules) {
    if (rule.kind != font::RuleKind::substitution) continue;
    const std::span inputs = rules_.sets_of(rule).subspan(rule.before, rule.inputs);
    if (std::any_of(inputs.begin(), inputs.end(),
                    [&](GlyphId glyph) { return colors[glyph] == 0; }))
      continue;
    Hash key = hash_of(features_[rule.lookup], rule.choice);
    for (const GlyphId glyph : inputs) key = hash_of(key + colors[glyph]);
    for (const GlyphId result : rules_.results_of(rule))
      origins[result] = std::max(origins[result], (key = hash_of(key)) | Hash{1} << 63);
  }
  return origins;
}

}  // namespace batten::diff

#include "diff/fonts/layout_findings.hpp"

#include <set>
#include <utility>

#include "base/utf8.hpp"
#include "diff/fonts/wording.hpp"
#include "diff/witness/glyph_origins.hpp"
#include "diff/witness/text_pieces.hpp"
#include "font/opentype/layout_features.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t most_changes_refined = 300;

using Plainness = std::tuple<bool, int, std::u32string>;

struct LayoutFindings {
  Finding shortest;
  Plainness plainness;
  std::array<bool, 2> sides{};
  std::set<std::u32string> texts{};
};

Plainness plainness_of(const Finding& finding) {
  const Specimen& specimen = finding.specimen;
  auto cost = static_cast<int>(specimen.features.size() + specimen.language.size());
  for (const char32_t character : specimen.text) cost += cost_of_characters({&character, 1});
  return {finding.location > 0, cost, specimen.text};
}

// The plainest first.
std::vector<LayoutFindings> by_change(std::span<const Finding> findings) {
  std::map<Hash, LayoutFindings> by_key;
  for (const Finding& finding : findings) {
    const Plainness plainness = plainness_of(finding);
    LayoutFindings& change =
        by_key.try_emplace(finding.key, LayoutFindings{finding, plainness}).first->second;
    if (plainness < change.plainness) change.shortest = finding, change.plainness = plainness;
    change.sides = {change.sides[0] || finding.sides[0], change.sides[1] || finding.sides[1]};
    change.texts.insert(finding.specimen.text);
  }
  std::vector<LayoutFindings> changes;
  changes.reserve(by_key.size());
  for (auto& [key, change] : by_key) changes.push_back(std::move(change));
  std::stable_sort(changes.begin(), changes.end(),
                   [](const auto& p, const auto& q) { return p.plainness < q.plainness; });
  return changes;
}

void shorten(Finding& finding, ShapingComparer& comparer) {
  const auto try_instead = [&](Specimen simpler) {
    auto difference =
        simpler.text.empty() ? std::nullopt : comparer.compare(simpler, finding.location);
    const bool is_same = difference && difference->signature == finding.difference.signature;
    if (is_same) finding.difference = std::move(*difference);
    if (is_same) finding.specimen = std::move(simpler);
  };
  for (std::size_t i = finding.specimen.text.size(); i-- > 0;) {
    Specimen shorter = finding.specimen;
    shorter.text.erase(i, 1);
    if (script_of_text(shorter.text) == script_of_text(finding.specimen.text))
      try_instead(std::move(shorter));
  }
  for (const auto option :
       {&Specimen::features, &Specimen::language, &Specimen::script, &Specimen::direction}) {
    Specimen plainer = finding.specimen;
    if (!std::exchange(plainer.*option, "").empty()) try_instead(std::move(plainer));
  }
}

// So that a change which was accepted at one location counts again when it spreads.
std::string other_locations_of(const Finding& finding, ShapingComparer& comparer,
                               const FontDiff& diff) {
  std::size_t others = 0;
  for (std::size_t i = 0; i < diff.locations.size(); ++i)
    others += i != finding.location && comparer.compare(finding.specimen, i) ? 1 : 0;
  if (others == 0) return "";
  return "; it differs at " + (others + 1 == diff.locations.size()
                                   ? "every location"
                                   : counted(others, "more location"));
}

LayoutChange to_layout_change(const LayoutFindings& change, FontPair& fonts) {
  const Finding& finding = change.shortest;
  const Specimen& specimen = finding.specimen;
  const std::string subject = finding.feature != 0       ? "Feature " + tag_text(finding.feature)
                              : specimen.text.size() > 1 ? "Variation sequences"
                                                         : "Glyph classes";
  const Effect effect = finding.feature == 0 || change.sides[0] == change.sides[1] ? Effect::changed
                        : change.sides[0]                                          ? Effect::lost
                                                                                   : Effect::added;
  std::string text;
  for (const char32_t character : specimen.text) append_utf8(text, character);
  return {text,
          specimen.features,
          specimen.script,
          specimen.language,
          specimen.direction,
          finding.location,
          finding.difference.is_substitution,
          change.texts.size(),
          finding.difference.detail,
          fonts.index_of({subject, effect, std::to_string(finding.lookup)})};
}

}  // namespace

void list_layout_changes(std::span<const Finding> findings, ShapingComparer& comparer,
                         FontPair& fonts) {
  std::vector<LayoutChange>& list = fonts.diff.layout;
  std::map<std::pair<std::u32string, std::string>, std::size_t> listed;
  for (LayoutFindings& change : by_change(findings)) {
    Finding& finding = change.shortest;
    const bool refines = listed.size() < most_changes_refined;
    if (refines) shorten(finding, comparer);
    const auto [entry, is_new] = listed.try_emplace(
        {finding.specimen.text, finding.difference.detail + finding.specimen.language},
        list.size());
    if (!is_new) {
      list[entry->second].count += change.texts.size();
      continue;
    }
    list.push_back(to_layout_change(change, fonts));
    if (refines) list.back().detail += other_locations_of(finding, comparer, fonts.diff);
  }
}

}  // namespace batten::diff

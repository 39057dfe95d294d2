// When a lookup applies: in which scripts and languages, by which features, and where.
#pragma once

#include <bitset>

#include "diff/witness/specimen.hpp"
#include "font/opentype/layout_rules.hpp"

namespace batten::diff {

/// A script and a language that one of two fonts lists.
struct WritingSystem {
  std::uint32_t script_tag = 0;
  std::uint32_t language_tag = 0;
  hb_script_t script = HB_SCRIPT_COMMON;  // Common for the default script.
  bool is_superseded = false;             // By a newer tag for the script, which shapers prefer.

  /// What makes HarfBuzz choose it; empty if nothing is needed.
  [[nodiscard]] std::string language() const;
};

inline constexpr std::size_t most_systems = 512;
using SystemSet = std::bitset<most_systems>;

/// Each script's default language comes before any other. It keeps all, though only the first
/// `most_systems` are used.
std::vector<WritingSystem> writing_systems_of(const font::LayoutRules& a,
                                              const font::LayoutRules& b);

struct Use {
  std::uint32_t system = 0;
  std::uint32_t feature = 0;
  std::size_t location = 0;

  /// Whatever their locations.
  friend bool operator==(const Use& p, const Use& q) {
    return p.system == q.system && p.feature == q.feature;
  }
  friend bool operator<(const Use& p, const Use& q) {
    return std::pair{p.system, p.feature} < std::pair{q.system, q.feature};
  }
};

/// For each lookup, in order.
using LookupUses = std::vector<std::vector<Use>>;

/// At a normalised position, which is that of `location`.
LookupUses uses_at(const font::LayoutRules& rules, std::span<const WritingSystem> systems,
                   std::span<const int> position, std::size_t location, font::WorkLimit& work);

/// The forms of a letter that joins, as bits.
enum JoiningForm : std::uint8_t {
  isolated = 1,
  initial = 2,
  medial = 4,
  final_form = 8,
  any_form = 15
};

/// 0 unless the feature gives letters one such form.
std::uint8_t form_given_by(std::uint32_t feature);
/// Whether shapers apply it unasked, in a script that has a use for it.
bool is_automatic(std::uint32_t feature, hb_script_t script = HB_SCRIPT_INVALID);
bool is_vertical_feature(std::uint32_t feature);

}  // namespace batten::diff

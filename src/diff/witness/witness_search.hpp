#pragma once

#include "diff/witness/glyph_origins.hpp"
#include "diff/witness/text_pieces.hpp"

namespace batten::diff {

/// A rule to be reached, and how.
struct Goal {
  std::uint32_t rule = 0;
  std::optional<GlyphId> focus{};        // To stand for the first of the rule's sets that has it.
  std::optional<GlyphId> between{};      // To stand between two of the rule's glyphs.
  std::vector<Use> uses{};               // If any, its lookup is to apply by one of these.
  std::optional<std::uint32_t> rival{};  // Another lookup that is to be on.
};

/// Text that should reach a rule when it is shaped, and so show what the rule does.
struct Witness {
  Specimen specimen;
  std::size_t location = 0;
  std::vector<std::uint32_t> rules;  // The goal, and then each context that leads to the last.
  std::uint32_t feature = 0;         // That has the last one's lookup.
};

std::optional<Witness> find_witness(const Goal& goal, const GlyphOrigins& origins,
                                    const Fillers& fillers, Chance chance);

}  // namespace batten::diff

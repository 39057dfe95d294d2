#pragma once

#include <set>

#include "diff/fonts/font_pair.hpp"

namespace batten::diff {

/// A group that has no rank yet, and the places that are to hold its index.
struct PendingGroup {
  ChangeGroup group;
  Effect effect;
  std::vector<std::size_t*> members;
};

template <typename Change>
void add_group(std::vector<PendingGroup>& groups, std::string summary, const char* kind,
               std::size_t count, Effect effect, const std::vector<Change*>& changes) {
  groups.push_back({{std::move(summary), kind, count}, effect, {}});
  for (Change* change : changes) groups.back().members.push_back(&change->group);
}

/// Such as " at 2 instances (Thin, Bold)". Empty if that is everywhere.
std::string where_in(const FontPair& fonts, const std::set<std::size_t>& locations);

/// By the component that they share, or else by kind and location.
void group_glyphs(FontPair& fonts, std::vector<PendingGroup>& groups);

}  // namespace batten::diff

#include <cmath>

#include "base/ascii.hpp"
#include "diff/fonts/change_groups.hpp"
#include "diff/fonts/glyph_sources.hpp"
#include "diff/fonts/wording.hpp"
#include "formats/markup.hpp"

namespace batten::diff {
namespace {

// What converting curves, and rounding each build's points, can come to in an em of 1,000.
constexpr double rounding_between_formats = 2;

// All the rows of one glyph, the gravest first.
using GlyphRows = std::vector<GlyphChange*>;

// And, for those that changed at only one of several locations, by 1 more than that.
using GlyphsByKind = std::map<std::pair<ChangeKind, std::size_t>, std::vector<const GlyphRows*>>;

class GlyphGrouper {
 public:
  GlyphGrouper(FontPair& fonts, std::vector<PendingGroup>& groups)
      : fonts_(fonts), groups_(groups) {}

  void run() {
    std::map<std::tuple<std::optional<GlyphId>, std::optional<GlyphId>, std::optional<char32_t>>,
             std::size_t>
        indices;
    std::vector<GlyphRows> glyphs;
    for (GlyphChange& row : fonts_.diff.glyphs) {
      const auto [known, is_new] =
          indices.try_emplace({row.glyph_a, row.glyph_b, row.unicode}, glyphs.size());
      (is_new ? glyphs.emplace_back() : glyphs[known->second]).push_back(&row);
    }
    const double rounding =
        fonts_.formats_differ()
            ? rounding_between_formats * std::max(fonts_.b.units_per_em() / 1000.0, 1.0)
            : 0;

    const auto has_new_ink = [&](const GlyphRows& rows) {
      return kind_of(rows) >= ChangeKind::moved && kind_of(rows) <= ChangeKind::topology;
    };
    std::map<GlyphId, const GlyphRows*> changed;
    std::vector<const GlyphRows*> rounded;
    for (const GlyphRows& rows : glyphs) {
      const auto is_rounding = [&](const GlyphChange* row) {
        return row->change.max_deviation <= rounding && row->change.kinds.size() == 1;
      };
      if (has_new_ink(rows) && std::all_of(rows.begin(), rows.end(), is_rounding))
        rounded.push_back(&rows);
      else if (has_new_ink(rows))
        changed.emplace(rows.front()->glyph_b.value_or(0), &rows);
    }
    std::map<const GlyphRows*, std::vector<const GlyphRows*>> by_root;
    for (const GlyphRows& rows : glyphs) {
      if (!std::binary_search(rounded.begin(), rounded.end(), &rows))
        by_root[has_new_ink(rows) ? root_of(&rows, changed) : &rows].push_back(&rows);
    }
    // When most of a font is redrawn, its components are no news.
    constexpr std::ptrdiff_t most_components_named = 12;
    const bool names_components =
        std::count_if(by_root.begin(), by_root.end(), [](const auto& one) {
          return one.second.size() > 1;
        }) <= most_components_named;
    GlyphsByKind by_kind;
    for (const auto& [root, members] : by_root) {
      const GlyphChange& first = *root->front();
      if (members.size() > 1 && names_components) {
        add_glyphs(
            members, Effect::changed,
            [&](const std::string& count, const std::string& furthest, const std::string& places) {
              return join(
                  std::initializer_list<std::string_view>{
                      first.name, " ", verb_for(first.change.kinds[0]), ", by up to ", furthest,
                      " units, which shows in ", count, places},
                  "");
            });
        continue;
      }
      for (const GlyphRows* rows : members) {
        const std::size_t location = rows->front()->change.location;
        by_kind[{kind_of(*rows), rows->size() == 1 && fonts_.instances > 1 &&
                                         rows->front()->glyph_a && rows->front()->glyph_b
                                     ? location + 1
                                     : 0}]
            .push_back(rows);
      }
    }
    add_kinds(by_kind);
    if (!rounded.empty()) add_rounded(rounded);
  }

 private:
  void add_glyphs(const std::vector<const GlyphRows*>& glyphs, Effect effect, const auto& word) {
    std::vector<GlyphChange*> rows;
    std::vector<std::string> names;
    std::set<std::size_t> locations;
    double furthest = 0;
    for (const GlyphRows* glyph : glyphs) {
      names.push_back(glyph->front()->name);
      for (GlyphChange* row : *glyph) {
        rows.push_back(row);
        furthest = std::max(furthest, row->change.max_deviation);
        if (row->glyph_a && row->glyph_b) locations.insert(row->change.location);
      }
    }
    add_group(groups_,
              word(counted(glyphs.size(), "glyph"), formats::decimal(furthest, 1),
                   locations.empty() ? "" : where_in(fonts_, locations)) +
                  ": " + first_few(names, 4),
              "glyphs", glyphs.size(), effect, rows);
  }

  // The deepest changed component that accounts for much of the area that changed.
  [[nodiscard]] const GlyphRows* root_of(const GlyphRows* glyph,
                                         const std::map<GlyphId, const GlyphRows*>& changed) const {
    const GlyphSources sources(fonts_.b);
    for (int depth = 0; depth < 16; ++depth) {
      const GlyphRows* deeper = nullptr;
      for (const GlyphId component :
           sources.record(glyph->front()->glyph_b.value_or(0)).components) {
        const auto found = changed.find(component);
        if (found != changed.end() &&
            (deeper == nullptr || area_of(*found->second) > area_of(*deeper)))
          deeper = found->second;
      }
      if (deeper == nullptr || area_of(*glyph) > 4 * area_of(*deeper)) break;
      glyph = deeper;
    }
    return glyph;
  }

  static ChangeKind kind_of(const GlyphRows& rows) { return rows.front()->change.kinds[0]; }
  static double area_of(const GlyphRows& rows) { return rows.front()->change.changed_area; }

  static const char* verb_for(ChangeKind kind) {
    constexpr std::array verbs{"added",
                               "removed",
                               "moved",
                               "changed shape",
                               "gained or lost a hole or an island",
                               "changed width",
                               "changed colours"};
    return verbs[static_cast<std::size_t>(kind)];
  }

  void add_kinds(GlyphsByKind& by_kind) {
    for (const ChangeKind kind :
         {ChangeKind::removed, ChangeKind::topology, ChangeKind::shape, ChangeKind::moved,
          ChangeKind::advance, ChangeKind::color, ChangeKind::added}) {
      for (auto& [key, members] : by_kind) {
        if (key.first != kind) continue;
        std::sort(members.begin(), members.end());
        const bool has_distance = kind >= ChangeKind::moved && kind <= ChangeKind::advance;
        const bool are_blank =
            std::all_of(members.begin(), members.end(),
                        [](const GlyphRows* rows) { return area_of(*rows) == 0; });
        add_glyphs(
            members,
            kind == ChangeKind::added                                     ? Effect::added
            : kind == ChangeKind::removed || kind == ChangeKind::topology ? Effect::lost
                                                                          : Effect::changed,
            [&](const std::string& count, const std::string& furthest, const std::string& places) {
              std::string words =
                  count + (kind <= ChangeKind::removed && are_blank ? ", blank, " : " ");
              return words.append(verb_for(kind))
                  .append(has_distance ? ", by up to " + furthest + " units" : "")
                  .append(places);
            });
      }
    }
  }

  void add_rounded(const std::vector<const GlyphRows*>& glyphs) {
    double most = 0;
    for (const GlyphRows* rows : glyphs) {
      for (const GlyphChange* row : *rows) most = std::max(most, row->change.max_deviation);
    }
    add_glyphs(
        glyphs, Effect::changed,
        [&](const std::string& count, const std::string& furthest, const std::string&) {
          return count + " changed by up to " + furthest +
                 " units, which is within the rounding between TrueType and CFF; --max-deviation " +
                 formats::decimal(std::ceil(most * 10 + 0.5) / 10, 1) + " accepts them";
        });
  }

  FontPair& fonts_;
  std::vector<PendingGroup>& groups_;
};

}  // namespace

void group_glyphs(FontPair& fonts, std::vector<PendingGroup>& groups) {
  GlyphGrouper(fonts, groups).run();
}

}  // namespace batten::diff

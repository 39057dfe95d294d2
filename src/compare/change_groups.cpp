#include <cmath>
#include <numeric>
#include <set>

#include "base/ascii.hpp"
#include "compare/font_pair.hpp"
#include "compare/glyph_sources.hpp"
#include "compare/wording.hpp"
#include "formats/markup.hpp"

namespace batten {
namespace {

// With more parts than this, such as lookups or classes, a subject's changes are one group.
constexpr std::size_t most_parts_told_apart = 2;
// What converting curves, and rounding each build's points, can come to in an em of 1,000.
constexpr double rounding_between_formats = 2;

// All the rows of one glyph, the gravest first.
using GlyphRows = std::vector<GlyphChange*>;

// And, for those that changed at only one of several locations, by 1 more than that.
using GlyphsByKind = std::map<std::pair<ChangeKind, std::size_t>, std::vector<const GlyphRows*>>;

class Grouper {
 public:
  explicit Grouper(FontPair& fonts) : fonts_(fonts), diff_(fonts.diff) {}

  void run() {
    group_glyphs();
    group_layout();
    group_kerning();
    group_tables();
    group_the_rest();
    std::vector<std::size_t> order(groups_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t p, std::size_t q) {
      return std::pair(groups_[p].effect, groups_[q].group.count) <
             std::pair(groups_[q].effect, groups_[p].group.count);
    });
    for (const std::size_t index : order) {
      for (std::size_t* member : groups_[index].members) *member = diff_.groups.size();
      diff_.groups.push_back(std::move(groups_[index].group));
    }
  }

 private:
  struct Pending {
    ChangeGroup group;
    Effect effect;
    std::vector<std::size_t*> members;
  };

  template <typename Change>
  void add(std::string summary, const char* kind, std::size_t count, Effect effect,
           const std::vector<Change*>& changes) {
    Pending& added = groups_.emplace_back(Pending{{std::move(summary), kind, count}, effect, {}});
    for (Change* change : changes) added.members.push_back(&change->group);
  }

  template <typename Change>
  static std::vector<Change*> all_of(std::vector<Change>& changes) {
    std::vector<Change*> all;
    all.reserve(changes.size());
    for (Change& change : changes) all.push_back(&change);
    return all;
  }

  [[nodiscard]] std::string where(const std::set<std::size_t>& locations) const {
    if (diff_.locations.size() == 1 ||
        locations.size() >= fonts_.instances + (fonts_.instances == 1 ? 1 : 0))
      return "";
    std::vector<std::string> places;
    places.reserve(locations.size());
    for (const std::size_t location : locations)
      places.push_back(place_of(diff_.locations[location]));
    const char* noun = *locations.rbegin() < fonts_.instances ? "instance" : "location";
    return " at " + (places.size() == 1
                         ? places[0]
                         : counted(places.size(), noun) + " (" + first_few(places, 4) + ")");
  }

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
    add(word(counted(glyphs.size(), "glyph"), decimal(furthest, 1),
             locations.empty() ? "" : where(locations)) +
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

  void group_glyphs() {
    std::map<std::tuple<std::optional<GlyphId>, std::optional<GlyphId>, std::optional<char32_t>>,
             std::size_t>
        indices;
    std::vector<GlyphRows> glyphs;
    for (GlyphChange& row : diff_.glyphs) {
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
                 decimal(std::ceil(most * 10 + 0.5) / 10, 1) + " accepts them";
        });
  }

  template <typename Change>
  std::vector<std::pair<Cause, std::vector<Change*>>> by_cause(std::vector<Change>& changes) {
    std::map<std::size_t, std::vector<Change*>> fine;
    for (Change& change : changes) fine[change.group].push_back(&change);
    const auto subject_of = [&](std::size_t cause) {
      return Cause{fonts_.causes[cause].subject, fonts_.causes[cause].effect};
    };
    std::map<Cause, std::size_t> parts;
    for (const auto& [cause, members] : fine) ++parts[subject_of(cause)];
    std::map<Cause, std::vector<Change*>> found;
    for (const auto& [cause, members] : fine) {
      std::vector<Change*>& group =
          found[parts[subject_of(cause)] > most_parts_told_apart ? subject_of(cause)
                                                                 : fonts_.causes[cause]];
      group.insert(group.end(), members.begin(), members.end());
    }
    std::vector<std::pair<Cause, std::vector<Change*>>> groups(found.begin(), found.end());
    for (auto& group : groups) std::sort(group.second.begin(), group.second.end());

    return groups;
  }

  void group_layout() {
    constexpr std::array verbs{" lost rules", " changed", " gained rules"};
    for (const auto& [cause, members] : by_cause(diff_.layout)) {
      const LayoutChange& first = *members[0];
      add(cause.subject + verbs[static_cast<std::size_t>(cause.effect)] +
              (members.size() > 1 ? ", with " + counted(members.size(), "change") + " such as"
                                  : ":") +
              " “" + first.text + "”" + (first.location > 0 ? where({first.location}) : "") + ", " +
              first.detail,
          "layout", members.size(), cause.effect, members);
    }
  }

  void group_kerning() {
    constexpr std::array verbs{" is gone from ", " changed in ", " is new in "};
    for (const auto& [cause, members] : by_cause(diff_.kerning)) {
      std::set<std::pair<GlyphId, GlyphId>> pairs;
      std::set<std::size_t> locations;
      for (const KerningChange* change : members) {
        pairs.insert({change->left_glyph, change->right_glyph});
        locations.insert(change->location);
      }
      const auto is_letters = [](const KerningChange* change) {
        return change->left.size() + change->right.size() == 2;
      };
      const auto plain = std::find_if(members.begin(), members.end(), is_letters);
      const KerningChange& first = plain != members.end() ? **plain : *members[0];
      add(cause.subject + verbs[static_cast<std::size_t>(cause.effect)] +
              counted(pairs.size(), "pair") + where(locations) +
              (pairs.size() > 1 ? ", such as " : ": ") + first.left + " + " + first.right + ", " +
              from_to(first.a, first.b),
          "kerning", pairs.size(), cause.effect, members);
    }
  }

  void group_tables() {
    std::map<std::pair<std::string, bool>, std::vector<TableChange*>> by_table;
    for (TableChange& change : diff_.tables)
      by_table[{change.table, change.a.has_value()}].push_back(&change);
    for (const auto& [key, members] : by_table) {
      std::vector<std::string> fields;
      for (const TableChange* change : members) {
        const bool is_listing = change->a == "listed" || change->b == "listed";
        fields.push_back(change->field + (!is_listing ? " " + describe(*change)
                                          : change->a ? " removed"
                                                      : " added"));
      }
      add("Table " + key.first + ": " + first_few(fields, 3), "tables", members.size(),
          key.second ? Effect::changed : Effect::added, members);
    }
  }

  void group_the_rest() {
    const auto add_named = [&](auto& changes, auto name, const char* kind, const std::string& noun,
                               const std::string& ending) {
      std::vector<std::string> names;
      std::set<std::string> seen;
      for (const auto& change : changes) {
        if (seen.insert(change.*name).second) names.push_back(change.*name);
      }
      if (!names.empty())
        add(counted(names.size(), noun) + ending + " (" + first_few(names, 4) + ")", kind,
            names.size(), Effect::changed, all_of(changes));
    };
    std::set<int> sizes;
    for (const HintingChange& change : diff_.hinting)
      sizes.insert(change.sizes.begin(), change.sizes.end());
    add_named(diff_.words, &WordChange::word, "words", "word", " changed");
    add_named(diff_.metrics, &MetricChange::name, "metrics", "metric", " changed");
    add_named(diff_.hinting, &HintingChange::name, "hinting", "glyph",
              " hinted differently at " + describe_sizes({sizes.begin(), sizes.end()}));
  }

  FontPair& fonts_;
  FontDiff& diff_;
  std::vector<Pending> groups_;
};

}  // namespace

void group_changes(FontPair& fonts) {
  Grouper(fonts).run();
}

}  // namespace batten

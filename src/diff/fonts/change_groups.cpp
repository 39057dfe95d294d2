#include "diff/fonts/change_groups.hpp"

#include <numeric>
#include <set>

#include "base/ascii.hpp"
#include "diff/fonts/wording.hpp"
#include "formats/markup.hpp"

namespace batten::diff {
namespace {

// With more parts than this, such as lookups or classes, a subject's changes are one group.
constexpr std::size_t most_parts_told_apart = 2;
class Grouper {
 public:
  explicit Grouper(FontPair& fonts) : fonts_(fonts), diff_(fonts.diff) {}

  void run() {
    group_glyphs(fonts_, groups_);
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
  template <typename Change>
  static std::vector<Change*> all_of(std::vector<Change>& changes) {
    std::vector<Change*> all;
    all.reserve(changes.size());
    for (Change& change : changes) all.push_back(&change);
    return all;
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
      add_group(groups_,
                cause.subject + verbs[static_cast<std::size_t>(cause.effect)] +
                    (members.size() > 1 ? ", with " + counted(members.size(), "change") + " such as"
                                        : ":") +
                    " “" + first.text + "”" +
                    (first.location > 0 ? where_in(fonts_, {first.location}) : "") + ", " +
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
      add_group(groups_,
                cause.subject + verbs[static_cast<std::size_t>(cause.effect)] +
                    counted(pairs.size(), "pair") + where_in(fonts_, locations) +
                    (pairs.size() > 1 ? ", such as " : ": ") + first.left + " + " + first.right +
                    ", " + from_to(first.a, first.b),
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
      add_group(groups_, "Table " + key.first + ": " + first_few(fields, 3), "tables",
                members.size(), key.second ? Effect::changed : Effect::added, members);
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
        add_group(groups_, counted(names.size(), noun) + ending + " (" + first_few(names, 4) + ")",
                  kind, names.size(), Effect::changed, all_of(changes));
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
  std::vector<PendingGroup> groups_;
};

}  // namespace

std::string where_in(const FontPair& fonts, const std::set<std::size_t>& locations) {
  if (fonts.diff.locations.size() == 1 ||
      locations.size() >= fonts.instances + (fonts.instances == 1 ? 1 : 0))
    return "";
  std::vector<std::string> places;
  places.reserve(locations.size());
  for (const std::size_t location : locations)
    places.push_back(place_of(fonts.diff.locations[location]));
  const char* noun = *locations.rbegin() < fonts.instances ? "instance" : "location";
  return " at " + (places.size() == 1
                       ? places[0]
                       : counted(places.size(), noun) + " (" + first_few(places, 4) + ")");
}

void group_changes(FontPair& fonts) {
  Grouper(fonts).run();
}

}  // namespace batten::diff

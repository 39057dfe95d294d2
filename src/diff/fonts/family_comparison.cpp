#include <algorithm>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "diff/fonts/accepted_changes.hpp"
#include "diff/fonts/font_locations.hpp"
#include "diff/images/folder_listing.hpp"
#include "system/files.hpp"

namespace batten {

using namespace diff;

namespace {

struct Member {
  std::string file;
  std::string relative_path;
  Font font;
  bool is_variable = !font.axes().empty();
  bool is_matched = false;

  [[nodiscard]] std::string name() const { return font.family() + " " + font.style(); }
  [[nodiscard]] std::string extension() const {
    return ascii_lower(system::utf8_path(file).extension().string());
  }
  // Between two variable fonts, only this of the style counts.
  [[nodiscard]] bool is_italic() const {
    return ascii_lower(font.style()).find("italic") != std::string::npos;
  }
};

std::vector<Member> members_of(const std::filesystem::path& path, std::vector<StyleDiff>& failures,
                               std::size_t side) {
  std::error_code ignored;
  const bool is_folder = std::filesystem::is_directory(path, ignored);
  FolderEntries entries;
  is_folder ? list_folder(path, side, entries)
            : static_cast<void>(entries[path.filename().string()]);
  std::vector<Member> members;
  bool has_any = false;
  for (const auto& [name, entry] : entries) {
    const bool is_font = system::has_font_extension(system::utf8_path(name)) && !entry.is_special;
    if (is_folder && !is_font && entry.error.empty()) continue;
    has_any = true;
    const std::string file = is_folder ? (path / system::utf8_path(name)).string() : path.string();
    try {
      if (!entry.error.empty()) throw Error(ErrorCode::io, "folder", entry.error);
      const Font first(system::utf8_path(file));
      for (int face = 0; face < first.face_count(); ++face)
        members.push_back({file, name, face == 0 ? first : first.reopened({.face_index = face})});
    } catch (const Error& error) {
      if (!is_folder) throw;
      failures.push_back({name, side == 0 ? file : "", side == 0 ? "" : file, {}, error.what()});
    }
  }
  if (!has_any) throw Error(ErrorCode::not_found, path.string(), "the folder holds no font");
  return members;
}

class FamilyMatcher {
 public:
  explicit FamilyMatcher(std::array<std::vector<Member>, 2>& sides) : sides_(sides) {}

  std::vector<std::array<const Member*, 2>> match() {
    const auto kind = [](const Member& one) { return one.is_variable ? "/variable" : "/static"; };
    by_key([&](const Member& one) { return folded_name(one.name()) + one.relative_path; });
    by_key(
        [&](const Member& one) { return folded_name(one.name()) + kind(one) + one.extension(); });
    by_key([&](const Member& one) { return folded_name(one.name()) + kind(one); });
    by_key([&](const Member& one) {
      return one.relative_path + "/" + std::to_string(one.font.face_index());
    });
    by_key(
        [&](const Member& one) {
          return one.is_variable ? (one.is_italic() ? "/italic" : "/upright")
                                 : folded_name(one.font.style());
        },
        true);
    for (const std::size_t side : {0, 1}) by_instance(side);
    for (const std::size_t side : {0, 1}) {
      for (const Member& one : sides_[side]) {
        if (!one.is_matched)
          pairs_.push_back({side == 0 ? &one : nullptr, side == 0 ? nullptr : &one});
      }
    }
    return std::move(pairs_);
  }

 private:
  void pair(Member& a, Member& b) {
    a.is_matched = b.is_matched = true;
    pairs_.push_back({&a, &b});
  }

  template <typename KeyOf>
  void by_key(const KeyOf& key_of, bool only_if_alone = false) {
    std::map<std::string, std::array<std::vector<Member*>, 2>> alike;
    for (const std::size_t side : {0, 1}) {
      for (Member& one : sides_[side]) {
        if (!one.is_matched) alike[key_of(one)][side].push_back(&one);
      }
    }
    for (const auto& [key, both] : alike) {
      if (only_if_alone && both[0].size() * both[1].size() != 1) continue;
      for (std::size_t i = 0; i < std::min(both[0].size(), both[1].size()); ++i)
        pair(*both[0][i], *both[1][i]);
    }
  }

  // The variable font whose family's name and instance's name say the most of the static one's.
  void by_instance(std::size_t side) {
    for (Member& fixed : sides_[side]) {
      if (fixed.is_matched || fixed.is_variable) continue;
      Member* best = nullptr;
      std::pair<bool, std::size_t> best_score;
      for (Member& variable : sides_[1 - side]) {
        const auto instance = variable.is_variable && variable.is_italic() <= fixed.is_italic()
                                  ? instance_like(variable.font, fixed.font)
                                  : std::nullopt;
        const bool slants_alike =
            instance &&
            fixed.is_italic() == (variable.is_italic() ||
                                  ascii_lower(instance->name).find("italic") != std::string::npos);
        if (!slants_alike) continue;
        const std::pair score{
            folded_name(fixed.name()).starts_with(folded_name(variable.font.family())),
            instance->name.size() + variable.font.family().size()};
        if (best == nullptr || score > best_score) best = &variable, best_score = score;
      }
      if (best != nullptr) side == 0 ? pair(fixed, *best) : pair(*best, fixed);
    }
  }

  std::array<std::vector<Member>, 2>& sides_;
  std::vector<std::array<const Member*, 2>> pairs_;
};

}  // namespace

bool FamilyDiff::equal() const {
  return std::all_of(styles.begin(), styles.end(),
                     [](const StyleDiff& style) { return style.equal(); });
}

FamilyDiff compare_families(const std::filesystem::path& a, const std::filesystem::path& b,
                            const FontCompareOptions& options) {
  static_cast<void>(AcceptedChanges(options.accepted));
  FamilyDiff family;
  std::array sides{members_of(a, family.styles, 0), members_of(b, family.styles, 1)};
  const auto pairs = FamilyMatcher(sides).match();
  const auto namer_of = [](const std::array<const Member*, 2>& pair) {
    return pair[1] == nullptr ||
                   (pair[0] != nullptr && pair[1]->is_variable && !pair[0]->is_variable)
               ? pair[0]
               : pair[1];
  };
  std::map<std::string, int> uses_of_name;
  for (const auto& pair : pairs) ++uses_of_name[namer_of(pair)->name()];
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [before, after] = pairs[i];
    const Member& namer = *namer_of(pairs[i]);
    StyleDiff& style = family.styles.emplace_back(StyleDiff{
        namer.name() + (uses_of_name[namer.name()] > 1 ? " (" + namer.relative_path + ")" : ""),
        before != nullptr ? before->file : "", after != nullptr ? after->file : ""});
    FontCompareOptions own = options;
    own.accepted = accepted_for_style(options.accepted, style.name);
    if (before == nullptr || after == nullptr) {
      style.is_accepted = AcceptedChanges(own.accepted).takes_whole_style();
      continue;
    }
    if (options.progress)
      own.progress = [&](double share) {
        options.progress((static_cast<double>(i) + share) / static_cast<double>(pairs.size()));
      };
    try {
      style.diff = compare_fonts(before->font, after->font, own);
    } catch (const Error& error) {
      if (error.code() == ErrorCode::invalid_argument) throw;
      style.error = error.what();
    }
  }
  std::stable_sort(family.styles.begin(), family.styles.end(),
                   [](const StyleDiff& p, const StyleDiff& q) { return p.name < q.name; });
  return family;
}

}  // namespace batten

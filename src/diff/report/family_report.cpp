#include <map>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/report.hpp"
#include "diff/fonts/accepted_changes.hpp"
#include "diff/report/report.hpp"

namespace batten::diff {
namespace {

constexpr const char* accept_file_heading =
    "# Changes that are meant, for batten diff --accept. Cut a line at \" = \" to accept any such "
    "change.\n";

// What several styles say alike is said once.
class SharedLines {
 public:
  std::size_t add(const std::string& line, const std::string& style) {
    const auto [known, is_new] = indices_.try_emplace(line, lines_.size());
    (is_new ? lines_.emplace_back(line, std::vector<std::string>{}) : lines_[known->second])
        .second.push_back(style);
    return known->second;
  }

  [[nodiscard]] std::vector<std::string> finish(std::size_t styles) const {
    std::vector<std::string> lines;
    lines.reserve(lines_.size());
    for (const auto& [line, names] : lines_)
      lines.push_back((names.size() == styles && styles > 1 ? "Every style" : first_few(names, 3)) +
                      ": " + line);
    return lines;
  }

 private:
  std::map<std::string, std::size_t> indices_;
  std::vector<std::pair<std::string, std::vector<std::string>>> lines_;
};

std::string as_lines(const std::vector<std::string>& lines) {
  return lines.empty() ? "" : join(lines, "\n") + "\n";
}

}  // namespace

Report report_on(const FamilyDiff& family) {
  Report report{
      .title = "Font family comparison", .verdict = "", .note = "", .items = {}, .passed = {}};
  SharedLines causes;
  SharedLines remarks;
  const auto add_whole = [&](const StyleDiff& style, const char* kind, const std::string& detail) {
    report.items.push_back({style.name,
                            {kind},
                            detail,
                            {},
                            {},
                            !style.error.empty(),
                            causes.add(style.error.empty() ? kind : detail, style.name)});
  };
  for (const StyleDiff& style : family.styles) {
    if (!style.error.empty())
      add_whole(style, "error", style.error);
    else if (style.file_b.empty() && !style.is_accepted)
      add_whole(style, "removed", style.file_a);
  }
  for (const StyleDiff& style : family.styles) {
    if (style.equal()) report.passed.push_back(style.name);
    Report own = report_on(style.diff);
    if (own.causes.empty() && !own.items.empty()) own.causes.push_back(own.verdict);
    std::vector<std::size_t> indices;
    indices.reserve(own.causes.size());
    for (const std::string& cause : own.causes) indices.push_back(causes.add(cause, style.name));
    for (const std::string& remark : own.remarks) remarks.add(remark, style.name);
    if (!own.note.empty()) remarks.add(own.note, style.name);
    for (ReportItem& item : own.items) {
      item.name = style.name + ": " + item.name;
      item.group = indices[std::min(item.group, indices.size() - 1)];
      report.items.push_back(std::move(item));
    }
  }
  for (const StyleDiff& style : family.styles) {
    if (style.error.empty() && style.file_a.empty() && !style.file_b.empty() && !style.is_accepted)
      add_whole(style, "added", style.file_b);
  }
  std::stable_sort(report.items.begin(), report.items.end(),
                   [](const ReportItem& p, const ReportItem& q) { return p.group < q.group; });
  report.causes = causes.finish(family.styles.size());
  report.remarks = remarks.finish(family.styles.size());
  const std::size_t changed = family.styles.size() - report.passed.size();
  report.verdict =
      (changed > 0 ? "Differences in " + std::to_string(changed) + " of " : "No differences in ") +
      counted(family.styles.size(), "style") + ".";
  return report;
}

}  // namespace batten::diff

namespace batten {

using namespace diff;

std::string to_accept_file(const FontDiff& diff) {
  return accept_file_heading + as_lines(accept_lines(diff));
}

std::string to_accept_file(const FamilyDiff& family) {
  std::string text = accept_file_heading;
  for (const StyleDiff& style : family.styles) {
    std::string lines = as_lines(accept_lines(style.diff));
    if (style.error.empty() && (style.file_a.empty() || style.file_b.empty())) lines += "style\n";
    if (!lines.empty()) text += "\n[" + printable(style.name) + "]\n" + lines;
  }
  return text;
}

}  // namespace batten

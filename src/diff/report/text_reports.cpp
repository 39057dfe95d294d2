#include <algorithm>
#include <map>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "diff/report/report.hpp"
#include "formats/markup.hpp"

namespace batten::diff {

namespace {

constexpr std::size_t always_all_up_to = 20;

std::string row_for(const ReportItem& item) {
  return printable(item.name + ": " + join(item.kinds, ", ") + "; " + item.detail);
}

// The cause of a style that came, went or failed says all that its row would.
bool adds_to(const Report& report, std::size_t cause, const ReportItem& item) {
  return item.group == cause && !item.is_error &&
         report.causes[cause] != item.name + ": " + item.kinds[0];
}

// The first few of each kind, so that a long run of one does not hide the others.
std::vector<const ReportItem*> few_of_each_kind(const Report& report) {
  constexpr std::size_t most_of_a_kind = 4;
  std::map<std::string, std::size_t> seen;
  std::vector<const ReportItem*> shown;
  for (const ReportItem& item : report.items) {
    if (++seen[item.kinds[0]] <= most_of_a_kind || report.items.size() <= always_all_up_to)
      shown.push_back(&item);
  }
  return shown;
}

std::string cut_short(const std::string& text) {
  std::size_t end = 0;
  for (int count = 0; count < 300 && end < text.size(); ++count) next_utf8(text, end);
  return printable(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

// A code span, in which no markup and no mention has any effect.
std::string as_code(const std::string& text) {
  std::string fence = "`";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence + " " + text + " " + fence;
}

std::string more_in_other_reports(std::size_t count, const std::string& what) {
  return "and " + std::to_string(count) + what + "; the HTML and JSON reports list them\n";
}

}  // namespace

std::string write_summary(const Report& report) {
  constexpr std::size_t most_causes = 24;
  std::string text = printable(report.verdict) + "\n";
  const std::size_t causes = std::min(report.causes.size(), most_causes);
  for (std::size_t i = 0; i < causes; ++i) {
    text += "  " + cut_short(report.causes[i]) + "\n";
    for (std::size_t k = 0; report.items.size() <= always_all_up_to && k < report.items.size(); ++k)
      text += adds_to(report, i, report.items[k]) ? "    " + row_for(report.items[k]) + "\n" : "";
  }
  if (causes < report.causes.size())
    text += "  " + more_in_other_reports(report.causes.size() - causes, " more causes");
  if (causes == 0) {
    const std::vector shown = few_of_each_kind(report);
    for (const ReportItem* item : shown) text += "  " + row_for(*item) + "\n";
    if (shown.size() < report.items.size())
      text += "  " + more_in_other_reports(report.items.size() - shown.size(), " more");
  }
  if (!report.note.empty()) text += printable(report.note) + "\n";
  for (std::size_t i = 0; i < std::min(report.remarks.size(), most_causes); ++i)
    text += cut_short(report.remarks[i]) + "\n";
  return text + (report.remarks.size() > most_causes
                     ? more_in_other_reports(report.remarks.size() - most_causes, " more notes")
                     : "");
}

// Short enough for a comment, of which GitHub takes 65,536 characters.
std::string write_markdown(const Report& report) {
  constexpr std::size_t most_lines = 40;
  constexpr std::size_t most_rows_for_a_cause = 2;
  std::string text = "### " + as_code(cut_short(report.title)) + "\n\n" +
                     as_code(cut_short(report.verdict)) + "\n\n";
  const auto add_list = [&](const std::vector<std::string>& lines, const auto& add_under) {
    for (std::size_t i = 0; i < std::min(lines.size(), most_lines); ++i) {
      text += "- " + as_code(cut_short(lines[i])) + "\n";
      add_under(i);
    }
    if (lines.size() > most_lines)
      text += "- " + more_in_other_reports(lines.size() - most_lines, " more");
  };
  std::vector<std::string> rows;
  for (const ReportItem& item :
       report.causes.empty() ? std::span(report.items) : std::span<const ReportItem>())
    rows.push_back(row_for(item));
  add_list(rows, [](std::size_t) {});
  add_list(report.causes, [&](std::size_t cause) {
    auto item = std::partition_point(report.items.begin(), report.items.end(),
                                     [&](const ReportItem& one) { return one.group < cause; });
    for (std::size_t i = 0;
         i < most_rows_for_a_cause && item != report.items.end() && adds_to(report, cause, *item);
         ++i)
      text += "  - " + as_code(cut_short(row_for(*item++))) + "\n";
  });
  std::vector<std::string> remarks = report.remarks;
  if (!report.note.empty()) remarks.insert(remarks.begin(), report.note);
  if (remarks.empty()) return text;
  text += "\n#### Notes\n\n";
  add_list(remarks, [](std::size_t) {});
  return text;
}

std::string write_junit(const Report& report) {
  const auto errors = std::count_if(report.items.begin(), report.items.end(),
                                    [](const ReportItem& item) { return item.is_error; });
  const std::string counts = "tests=\"" +
                             std::to_string(report.items.size() + report.passed.size()) +
                             "\" failures=\"" + std::to_string(std::ssize(report.items) - errors) +
                             "\" errors=\"" + std::to_string(errors) + "\"";
  std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites " + counts +
                    ">\n  <testsuite name=\"" + formats::xml_escaped(report.title) + "\" " +
                    counts + ">\n";
  const auto open_case = [&](const std::string& name) {
    xml += R"(    <testcase classname="batten" name=")" + formats::xml_escaped(name);
  };
  for (const ReportItem& item : report.items) {
    open_case(item.name);
    xml += item.is_error ? "\"><error" : "\"><failure";
    xml += " type=\"" + join(item.kinds, " ") + "\" message=\"" +
           formats::xml_escaped(join(item.kinds, ", ") + "; " + item.detail) + "\"/></testcase>\n";
  }
  for (const std::string& name : report.passed) {
    open_case(name);
    xml += "\"/>\n";
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace batten::diff

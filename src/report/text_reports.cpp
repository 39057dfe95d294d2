#include <algorithm>
#include <map>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "formats/markup.hpp"
#include "report/report.hpp"

namespace batten {

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

// Shows the first few of each kind, so that a long run of one does not hide the others.
std::string write_summary(const Report& report) {
  constexpr std::size_t most_of_a_kind = 4;
  constexpr std::size_t always_all_up_to = 20;
  std::string text = printable(report.verdict) + "\n";
  std::map<std::string, std::size_t> seen;
  std::size_t left_out = 0;
  for (const ReportItem& item : report.items) {
    if (++seen[item.kinds[0]] > most_of_a_kind && report.items.size() > always_all_up_to) {
      ++left_out;
    } else {
      text +=
          "  " + printable(item.name + ": " + join(item.kinds, ", ") + "; " + item.detail) + "\n";
    }
  }
  if (left_out > 0)
    text += "  and " + std::to_string(left_out) + " more; the HTML and JSON reports list them\n";
  if (!report.note.empty()) text += printable(report.note) + "\n";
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
                    ">\n  <testsuite name=\"" + xml_escaped(report.title) + "\" " + counts + ">\n";
  const auto open_case = [&](const std::string& name) {
    xml += R"(    <testcase classname="batten" name=")" + xml_escaped(name);
  };
  for (const ReportItem& item : report.items) {
    open_case(item.name);
    xml += item.is_error ? "\"><error" : "\"><failure";
    xml += " type=\"" + join(item.kinds, " ") + "\" message=\"" +
           xml_escaped(join(item.kinds, ", ") + "; " + item.detail) + "\"/></testcase>\n";
  }
  for (const std::string& name : report.passed) {
    open_case(name);
    xml += "\"/>\n";
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace batten

// Each kind of diff becomes a Report, which each format writes. The public functions are overloads
// and not templates, so that they can be exported, and so a macro makes them.

#include "batten/report.hpp"
#include "diff/report/report.hpp"

namespace batten {

#define BATTEN_DEFINE_REPORTS(Diff)                         \
  std::string to_summary(const Diff& diff) {                \
    return diff::write_summary(diff::report_on(diff));      \
  }                                                         \
  std::string to_markdown(const Diff& diff) {               \
    return diff::write_markdown(diff::report_on(diff));     \
  }                                                         \
  std::string to_junit(const Diff& diff) {                  \
    return diff::write_junit(diff::report_on(diff));        \
  }                                                         \
  std::string to_html(const Diff& diff) {                   \
    return diff::write_html(diff::report_on(diff));         \
  }                                                         \
  Image to_contact_sheet(const Diff& diff) {                \
    return diff::draw_contact_sheet(diff::report_on(diff)); \
  }

BATTEN_DEFINE_REPORTS(FontDiff)
BATTEN_DEFINE_REPORTS(FamilyDiff)
BATTEN_DEFINE_REPORTS(ImageSetDiff)

}  // namespace batten

#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batten/compare_images.hpp"
#include "batten/image.hpp"
#include "batten/path.hpp"
#include "batten/rect.hpp"
#include "diff/fonts/wording.hpp"

namespace batten::diff {

/// Outlines before and after, in B's font units with y up, and the lines to draw them against.
struct OutlinePair {
  Path before;
  Path after;
  double advance_before = 0;
  double advance_after = 0;
  double ascender = 0;
  double descender = 0;

  /// The box of the advances and the lines.
  [[nodiscard]] Rect lines() const {
    return {0, std::min(descender, ascender), std::max({advance_before, advance_after, 0.0}),
            std::max(descender, ascender)};
  }
};

/// PNG files, of which either may be empty, and their difference.
struct ImagePair {
  std::vector<std::uint8_t> before;
  std::vector<std::uint8_t> after;
  Image difference;
  std::vector<PixelRect> regions{};
};

/// One change, in the words that every kind of report uses. Pictures are made only when asked for,
/// and the outlines serve where there are no images.
struct ReportItem {
  std::string name;
  std::vector<std::string> kinds;  // At least one.
  std::string detail;
  std::function<OutlinePair()> outlines{};
  std::function<std::optional<ImagePair>()> images{};
  bool is_error = false;  // It could not be compared.
  std::size_t group = 0;  // An index into the causes, if there are any.
};

/// A comparison as its reports see it. It refers to the comparison that it was made from.
struct Report {
  std::string title;
  std::string verdict;
  std::string note;
  std::vector<ReportItem> items;
  std::vector<std::string> passed;    // The names of what is unchanged.
  std::vector<std::string> causes{};  // With these, the items are in their order.
  std::vector<std::string> remarks{};
};

std::string write_summary(const Report& report);
std::string write_markdown(const Report& report);
std::string write_junit(const Report& report);
std::string write_html(const Report& report);
Image draw_contact_sheet(const Report& report);

Report report_on(const FontDiff& diff);
Report report_on(const FamilyDiff& family);
Report report_on(const ImageSetDiff& diff);

}  // namespace batten::diff

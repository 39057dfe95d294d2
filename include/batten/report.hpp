// Reports on comparisons. Names from fonts and folders are escaped for each format. A diff
// may be built by hand; one that refers to what does not exist throws `Error`.
#pragma once

#include <string>

#include "batten/compare_fonts.hpp"
#include "batten/compare_images.hpp"

namespace batten {

#pragma GCC visibility push(default)

/// A few lines for a terminal or a test's failure message: the counts, and the gravest changes.
std::string to_summary(const FontDiff& diff);
std::string to_summary(const FamilyDiff& family);
std::string to_summary(const ImageSetDiff& diff);

/// The same in Markdown, for a pull request.
std::string to_markdown(const FontDiff& diff);
std::string to_markdown(const FamilyDiff& family);
std::string to_markdown(const ImageSetDiff& diff);

/// Text for `FontCompareOptions::accepted` that accepts all of these changes, and no others.
std::string to_accept_file(const FontDiff& diff);
std::string to_accept_file(const FamilyDiff& family);

/// The JSON of docs/regression.md and docs/font-diff.md.
std::string to_json(const FontDiff& diff);
std::string to_json(const FamilyDiff& family);
std::string to_json(const ImageSetDiff& diff);
std::string to_json(const ImageDiff& diff);

/// JUnit XML, in which each change is a failed test.
std::string to_junit(const FontDiff& diff);
std::string to_junit(const FamilyDiff& family);
std::string to_junit(const ImageSetDiff& diff);

/// One self-contained page for looking through the changes.
std::string to_html(const FontDiff& diff);
std::string to_html(const FamilyDiff& family);
std::string to_html(const ImageSetDiff& diff);

/// A labelled sheet of the gravest changes, with removed ink in red and added ink in blue.
Image to_contact_sheet(const FontDiff& diff);
Image to_contact_sheet(const FamilyDiff& family);
Image to_contact_sheet(const ImageSetDiff& diff);

#pragma GCC visibility pop

}  // namespace batten

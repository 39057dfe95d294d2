// Reports on comparisons. Names from fonts and folders are escaped for each format. A diff
// may be built by hand; one that refers to what does not exist throws `Error`.
#pragma once

#include <string>

#include "batten/compare_fonts.hpp"
#include "batten/compare_images.hpp"
#include "batten/export.h"

namespace batten {

/// @{
/// A few lines for a terminal or a test's failure message: the counts, and the gravest changes.
BATTEN_CXX_API std::string to_summary(const FontDiff& diff);
BATTEN_CXX_API std::string to_summary(const FamilyDiff& diff);
BATTEN_CXX_API std::string to_summary(const ImageSetDiff& diff);
/// @}

/// @{
/// The counts and the gravest changes in Markdown, for a pull request.
BATTEN_CXX_API std::string to_markdown(const FontDiff& diff);
BATTEN_CXX_API std::string to_markdown(const FamilyDiff& diff);
BATTEN_CXX_API std::string to_markdown(const ImageSetDiff& diff);
/// @}

/// @{
/// Text for `FontCompareOptions::accepted` that accepts all of these changes, and no others.
BATTEN_CXX_API std::string to_accept_file(const FontDiff& diff);
BATTEN_CXX_API std::string to_accept_file(const FamilyDiff& family);
/// @}

/// @{
/// The JSON of docs/regression.md and docs/font-diff.md.
BATTEN_CXX_API std::string to_json(const FontDiff& diff);
BATTEN_CXX_API std::string to_json(const FamilyDiff& family);
BATTEN_CXX_API std::string to_json(const ImageSetDiff& diff);
BATTEN_CXX_API std::string to_json(const ImageDiff& diff);
/// @}

/// @{
/// JUnit XML, in which each change is a failed test.
BATTEN_CXX_API std::string to_junit(const FontDiff& diff);
BATTEN_CXX_API std::string to_junit(const FamilyDiff& diff);
BATTEN_CXX_API std::string to_junit(const ImageSetDiff& diff);
/// @}

/// @{
/// One self-contained page for looking through the changes.
BATTEN_CXX_API std::string to_html(const FontDiff& diff);
BATTEN_CXX_API std::string to_html(const FamilyDiff& diff);
BATTEN_CXX_API std::string to_html(const ImageSetDiff& diff);
/// @}

/// @{
/// A labelled sheet of the gravest changes, with removed ink in red and added ink in blue.
BATTEN_CXX_API Image to_contact_sheet(const FontDiff& diff);
BATTEN_CXX_API Image to_contact_sheet(const FamilyDiff& diff);
BATTEN_CXX_API Image to_contact_sheet(const ImageSetDiff& diff);
/// @}

}  // namespace batten

// Phrases that summaries, reports and files of accepted changes share.
#pragma once

#include <string>

#include "base/messages.hpp"
#include "batten/compare_fonts.hpp"

namespace batten::diff {

/// Its instance's name, or such as "wght=650"; empty for a static font.
std::string place_of(const FontLocation& location);

/// Such as "Arabic".
std::string name_of_script(std::uint32_t iso_15924_tag);

/// Throws `invalid_argument` for a kind that does not exist.
std::vector<std::string> names_of(const std::vector<ChangeKind>& kinds);

std::string from_to(std::optional<double> a, std::optional<double> b);
std::string describe(const ShapeChange& change);
std::string describe(const TableChange& change);
/// Such as "8 to 11, 14 px".
std::string describe_sizes(const std::vector<int>& sizes);
/// Its code points, and whichever of hb-shape's options it needs.
std::string describe_specimen(const LayoutChange& change);

/// A caller may have built or filtered the diff, so this throws `invalid_argument` if there is
/// none.
const FontLocation& location_in(const FontDiff& diff, std::size_t index);

}  // namespace batten::diff

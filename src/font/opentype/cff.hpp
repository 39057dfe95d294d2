#pragma once

#include <vector>

#include "base/hash.hpp"
#include "base/table_reader.hpp"
#include "font/opentype/work_limit.hpp"

namespace batten::font {

/// For each glyph of a CFF table, a hash of its stems, its masks and its private dictionary's
/// zones, however they are shared out among subroutines.
std::vector<Hash> read_cff_hints(const TableReader& cff, WorkLimit& work);

/// The item variation store of a CFF2 table.
TableReader cff2_variation_store(const TableReader& cff2);

}  // namespace batten::font

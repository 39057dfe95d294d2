#pragma once

#include <string>
#include <vector>

#include "opentype/table_reader.hpp"

namespace batten {

/// The name table's strings with one id, in UTF-8. The American English one, which nearly every
/// font has, comes first.
std::vector<std::string> names_with_id(const TableReader& table, unsigned id);

}  // namespace batten

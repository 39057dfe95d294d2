#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/table_reader.hpp"
#include "font/opentype/work_limit.hpp"

namespace batten::font {

/// The name table's strings with one id, in UTF-8. The American English one, which nearly every
/// font has, comes first.
std::vector<std::string> names_with_id(const TableReader& table, unsigned id);

/// Every string by its id and its language, in which 0 stands for American English. Other languages
/// are Windows's numbers, or Apple's plus 2¹⁶. Where platforms disagree, Windows's string counts.
std::map<std::pair<unsigned, unsigned>, std::string> all_names(const TableReader& table,
                                                               WorkLimit& work);

}  // namespace batten::font

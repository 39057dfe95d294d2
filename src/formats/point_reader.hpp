// From decoded text to points. It needs neither ICU nor files, so the playground has it too.
#pragma once

#include <string>

#include "batten/point_file.hpp"

namespace batten::formats::point_table {

/// `text` is UTF-8 whose lines end in \n. Errors name `source`.
PointFile read_table(std::string text, const std::string& source);

}  // namespace batten::formats::point_table

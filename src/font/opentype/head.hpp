#pragma once

#include "base/table_reader.hpp"

namespace batten::font {

inline int stated_units_per_em(const TableReader& head) {
  return static_cast<int>(head.u16(18));
}

}  // namespace batten::font

#pragma once

#include "batten/point.hpp"

namespace batten {

struct Edge {
  Point from{};
  Point to{};
};

}  // namespace batten

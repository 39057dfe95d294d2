#pragma once

#include "batten/point.hpp"

namespace batten::raster {

struct Edge {
  Point from{};
  Point to{};
};

}  // namespace batten::raster

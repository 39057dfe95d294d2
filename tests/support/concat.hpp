#pragma once

#include <string>

namespace batten::test {

template <typename... Parts>
std::string concat(const Parts&... parts) {
  std::string all;
  (all.append(parts), ...);
  return all;
}

}  // namespace batten::test

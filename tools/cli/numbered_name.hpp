#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/ascii.hpp"

namespace batten::cli {

/// A file name with {n}, or such as {n:06} for six digits.
class NumberedName {
 public:
  explicit NumberedName(const std::string& pattern) {
    std::size_t done = 0;
    for (std::size_t start = 0; (start = pattern.find("{n", start)) != std::string::npos; ++start) {
      const std::size_t end = pattern.find('}', start);
      const std::string width = pattern.substr(start + 2, end - start - 2);
      const auto digits = width.empty()     ? 1U
                          : width[0] == ':' ? parse_number<unsigned>(width.substr(1)).value_or(0)
                                            : 0U;
      if (end == std::string::npos || digits < 1 || digits > 20) continue;
      parts_.emplace_back(pattern.substr(done, start - done), digits);
      done = end + 1;
    }
    ending_ = pattern.substr(done);
  }

  [[nodiscard]] bool has_number() const { return !parts_.empty(); }

  [[nodiscard]] std::string operator()(std::size_t number) const {
    const std::string digits = std::to_string(number);
    std::string name;
    for (const auto& [before, width] : parts_)
      name.append(before).append(width - std::min(width, digits.size()), '0').append(digits);
    return name + ending_;
  }

 private:
  std::vector<std::pair<std::string, std::size_t>> parts_;
  std::string ending_;
};

}  // namespace batten::cli

#pragma once

#include <map>
#include <string>

#include "batten/text.hpp"

namespace batten::capi {

/// The drawing options that were set by name. They are kept apart from the others, so that they can
/// be laid over the struct that a later call brings.
class NamedRenderOptions {
 public:
  /// False if there is no such option. Without a value, it forgets the one that it has.
  bool set(const std::string& name, const char* value);
  [[nodiscard]] RenderOptions over(RenderOptions options) const;

 private:
  std::map<std::size_t, std::string> values_;  // By their rows in the table.
};

}  // namespace batten::capi

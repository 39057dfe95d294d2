#pragma once

#include <functional>
#include <span>

#include "svg/css/style.hpp"

namespace batten::svg {

/// One way to set one part of a Style. A shorthand is several of these with one name.
struct Property {
  enum Trait : unsigned {
    css = 1,        // It may be declared in CSS,
    attribute = 2,  // or as an attribute. If both, the attribute is read as CSS.
    inherited = 4,
    early = 8,  // Others depend on it.
    root_only = 16,
  };

  std::string_view name;
  std::string_view longhand;
  unsigned traits;
  /// False, and no change, if the value cannot be used.
  std::function<bool(std::string_view, Style&)> read;
  std::function<void(const Style& from, Style& to)> copy;

  [[nodiscard]] bool has(Trait trait) const { return (traits & trait) != 0; }
};

/// Empty for a property that cannot change a drawing.
std::span<const Property> properties_named(std::string_view name);

}  // namespace batten::svg

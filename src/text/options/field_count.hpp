#pragma once

#include <cstddef>

namespace batten::text {

/// Stands for a value of any type, in code that is never run.
struct AnyValue {
  template <typename Value>
  operator Value() const&;  // NOLINT(google-explicit-constructor)
};

/// How many fields a plain struct has: the most values that it can be initialised from.
template <typename Struct, typename... Values>
constexpr std::size_t field_count() {
  if constexpr (requires { Struct{Values{}..., AnyValue{}}; })
    return field_count<Struct, Values..., AnyValue>();
  else
    return sizeof...(Values);
}

}  // namespace batten::text

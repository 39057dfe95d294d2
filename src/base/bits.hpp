#pragma once

namespace batten {

/// As std::bit_cast, which Emscripten's libc++ 13 lacks.
template <typename To, typename From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

}  // namespace batten

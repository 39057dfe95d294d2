// Hashes that are the same on every machine, for telling whether two things are equal.
#pragma once

#include <cstdint>
#include <span>

namespace batten {

using Hash = std::uint64_t;

/// Each step scrambles well enough that a sum of results is a hash of an unordered set.
template <typename... Values>
constexpr Hash hash_of(Values... values) {
  Hash hash = 0x243F'6A88'85A3'08D3U;
  const auto add = [&hash](Hash value) {
    hash = (hash ^ value) * 0x9E37'79B9'7F4A'7C15U;
    hash = (hash ^ hash >> 32) * 0xBF58'476D'1CE4'E5B9U;
    hash ^= hash >> 29;
  };
  (add(static_cast<Hash>(values)), ...);
  return hash;
}

inline Hash hash_of_bytes(std::span<const std::uint8_t> bytes) {
  Hash hash = bytes.size();
  Hash word = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    word = word << 8 | bytes[i];
    if (i % 8 == 7) hash = hash_of(hash, word);
  }
  return hash_of(hash, word);
}

}  // namespace batten

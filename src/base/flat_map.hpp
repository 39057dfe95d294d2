#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace batten {

/// A hash table that only grows, for look-ups that are made for every glyph of a page. A key is a
/// few words, of which the first is never 0.
template <std::size_t Words, typename Value>
class FlatMap {
 public:
  using Key = std::array<std::uint64_t, Words>;

  /// The most memory that an entry takes.
  static constexpr std::size_t entry_size = 4 * (sizeof(Key) + sizeof(std::array<Value, 1>));

  /// The key's value, which `make` gives the first time. That must not use this table.
  template <typename Make>
  Value get(const Key& key, const Make& make) {
    if (const Slot& slot = slot_for(key); slot.key[0] != 0) return slot.value;
    return add(key, make());
  }

 private:
  struct Slot {
    Key key{};
    Value value{};
  };

  Slot& slot_for(const Key& key) {
    std::uint64_t hash = 0;
    for (const std::uint64_t word : key)
      hash = (std::rotl(hash, 29) ^ word) * 0x9E37'79B9'7F4A'7C15U;
    for (auto index = static_cast<std::size_t>(hash >> shift_);; index = (index + 1) & mask_) {
      Slot& slot = slots_[index];
      std::uint64_t difference = 0;
      for (std::size_t i = 0; i < Words; ++i) difference |= slot.key[i] ^ key[i];
      if (difference == 0 || slot.key[0] == 0) return slot;
    }
  }

  Value add(const Key& key, Value value) {
    if (2 * (count_ + 1) > slots_.size()) {
      const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
      mask_ = slots_.size() - 1;
      --shift_;
      for (const Slot& slot : old) {
        if (slot.key[0] != 0) slot_for(slot.key) = slot;
      }
    }
    slot_for(key) = {key, value};
    ++count_;
    return value;
  }

  static constexpr int first_bits = 5;

  int shift_ = 64 - first_bits;
  std::size_t mask_ = (1 << first_bits) - 1;
  std::size_t count_ = 0;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
};

}  // namespace batten

#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace batten {

/// Memory for a container's nodes, which is freed all at once. Older libc++ has no std::pmr.
class Arena {
 public:
  template <typename T>
  struct Allocator {
    using value_type = T;  // NOLINT(readability-identifier-naming)

    explicit Allocator(Arena& owner) : arena(&owner) {}
    template <typename Other>
    // NOLINTNEXTLINE(google-explicit-constructor): containers convert allocators implicitly.
    Allocator(const Allocator<Other>& other) : arena(other.arena) {}

    T* allocate(std::size_t count) { return static_cast<T*>(arena->take(count * sizeof(T))); }
    void deallocate(T* /*nodes*/, std::size_t /*count*/) {}
    bool operator==(const Allocator&) const = default;

    Arena* arena;
  };

 private:
  struct alignas(std::max_align_t) Unit {};

  void* take(std::size_t bytes) {
    const std::size_t units = (bytes + sizeof(Unit) - 1) / sizeof(Unit);
    if (units > left_) {
      left_ = std::max(units, blocks_.empty() ? 64 : 2 * blocks_.back().size());
      blocks_.emplace_back(left_);
    }
    return &blocks_.back()[left_ -= units];
  }

  std::vector<std::vector<Unit>> blocks_;
  std::size_t left_ = 0;
};

}  // namespace batten

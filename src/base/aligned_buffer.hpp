#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

namespace batten {

/// Scratch memory that starts on a cache line.
template <typename T>
class AlignedBuffer {
 public:
  /// At least `count` elements. They are all zero if the buffer had to grow, and else unchanged.
  T* reserve(std::size_t count) {
    if (count > capacity_) grow(count);
    return data_;
  }

  void clear() { std::fill_n(data_, capacity_, T{}); }

  [[nodiscard]] T* data() const { return data_; }

 private:
  void grow(std::size_t count) {
    constexpr std::size_t cache_line = 64;
    const std::size_t capacity = count + count / 4;
    storage_ = std::make_unique<std::vector<T>>(capacity + cache_line / sizeof(T) + 1);
    void* start = storage_->data();
    std::size_t space = storage_->size() * sizeof(T);
    data_ = static_cast<T*>(std::align(cache_line, capacity * sizeof(T), start, space));
    capacity_ = capacity;
  }

  std::unique_ptr<std::vector<T>> storage_;
  T* data_ = nullptr;
  std::size_t capacity_ = 0;
};

}  // namespace batten

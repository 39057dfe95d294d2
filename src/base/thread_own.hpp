#pragma once

#include <utility>

namespace batten {

/// The calling thread's own T, which lasts until the thread ends. Unlike a plain thread_local, it
/// can also be used after that, from a handler of `exit` or a static's destructor, and is then
/// never freed.
template <typename T>
T& thread_own() {
  thread_local T* own = nullptr;
  thread_local bool has_had_one = false;
  struct Owner {
    ~Owner() { delete std::exchange(own, nullptr); }
  };
  if (own == nullptr) {
    own = new T();
    if (!std::exchange(has_had_one, true)) {
      [[maybe_unused]] thread_local const Owner owner{};
    }
  }
  return *own;
}

}  // namespace batten

#pragma once

#include <atomic>
#include <memory>
#include <type_traits>

namespace batten {

/// What the lambda `make` gives, kept for good. It stands in for a function's static variable,
/// which is locked while it is made, and so for ever in a child that is forked just then. Here no
/// thread waits: those that arrive together each make one, and the first to finish is kept.
template <typename Make>
const std::invoke_result_t<Make>& made_once(const Make& make) {
  using Value = std::invoke_result_t<Make>;
  static constinit std::atomic<const Value*> kept = nullptr;
  const Value* known = kept.load(std::memory_order_acquire);
  if (known != nullptr) return *known;
  auto made = std::make_unique<const Value>(make());
  return kept.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
}

}  // namespace batten

// A forked child has only the thread that forked, so a lock that another thread held would stay
// locked there. Every lock that outlives a call is therefore held under a DeferForks.
#pragma once

#include <atomic>
#include <mutex>

namespace batten::system {

/// While one lives, `fork` on another thread waits. They nest, and any number of threads may have
/// one at once. Meanwhile a thread must not run a caller's callback or wait for other threads'
/// work, either of which may in turn be waiting for the fork.
class DeferForks {
 public:
  DeferForks() { begin(); }
  DeferForks(const DeferForks&) = delete;
  DeferForks& operator=(const DeferForks&) = delete;
  ~DeferForks() { end(); }

  static void begin();
  static void end();
};

/// A mutex that defers forks while it is held or waited for.
template <typename Plain>
class ForkSafe {
 public:
  void lock() {
    DeferForks::begin();
    plain_.lock();
  }

  bool try_lock() {
    DeferForks::begin();
    const bool is_locked = plain_.try_lock();
    if (!is_locked) DeferForks::end();
    return is_locked;
  }

  void unlock() {
    plain_.unlock();
    DeferForks::end();
  }

 private:
  Plain plain_;
};

using Mutex = ForkSafe<std::mutex>;
using RecursiveMutex = ForkSafe<std::recursive_mutex>;

/// Likewise for std::call_once.
class Once {
 public:
  template <typename Action>
  void call(const Action& action) {
    if (is_done_.load(std::memory_order_acquire)) return;
    const std::scoped_lock lock(mutex_);
    if (is_done_.load(std::memory_order_relaxed)) return;
    action();
    is_done_.store(true, std::memory_order_release);
  }

 private:
  std::atomic<bool> is_done_ = false;
  Mutex mutex_;
};

}  // namespace batten::system

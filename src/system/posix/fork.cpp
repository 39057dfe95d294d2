// A readers-writer lock, whose writer is the thread that forks. The readers count themselves on
// separate cache lines, so that they do not slow each other.

#include "system/fork.hpp"

#include <array>
#include <chrono>
#include <thread>

#include <pthread.h>

#include "system/process.hpp"

namespace batten::system {
namespace {

struct alignas(128) DeferringThreads {
  std::atomic<int> count = 0;
};

struct ThreadDeferral {
  DeferringThreads* counted_in = nullptr;
  int depth = 0;
  bool is_forking = false;
};

constinit std::array<DeferringThreads, 64> deferring_threads{};
constinit std::atomic<std::size_t> threads_seen = 0;
constinit thread_local ThreadDeferral own_deferral{};

constinit std::atomic<bool> is_fork_waiting = false;
pthread_mutex_t fork_mutex = PTHREAD_MUTEX_INITIALIZER;  // Held from before a fork until after it.
constinit std::atomic<unsigned> forks_above = 0;

void before_fork() {
  // Only a signal handler can fork under a DeferForks, and others may be waiting for its thread.
  if (own_deferral.depth > 0) return;
  // The depth lets the program's own fork handlers call the library.
  own_deferral.depth = 1;
  own_deferral.is_forking = true;
  ::pthread_mutex_lock(&fork_mutex);
  is_fork_waiting = true;
  for (const DeferringThreads& threads : deferring_threads) {
    while (threads.count != 0) std::this_thread::sleep_for(std::chrono::microseconds(50));
  }
}

void after_fork() {
  if (!own_deferral.is_forking) return;
  is_fork_waiting = false;
  ::pthread_mutex_unlock(&fork_mutex);
  own_deferral.is_forking = false;
  own_deferral.depth = 0;
}

void after_fork_in_child() {
  ++forks_above;
  if (!own_deferral.is_forking) return;
  // A thread may have counted itself, and not yet seen that it must step back.
  for (DeferringThreads& threads : deferring_threads) threads.count = 0;
  after_fork();
}

// The handlers that are registered first run last. A program's own may wait for a thread that is
// calling the library, so they must run before that thread is held up here.
[[gnu::constructor(101)]] void register_fork_handlers() {
  ::pthread_atfork(before_fork, after_fork, after_fork_in_child);
}

}  // namespace

void DeferForks::begin() {
  ThreadDeferral& own = own_deferral;
  if (own.depth++ > 0) return;
  if (own.counted_in == nullptr)
    own.counted_in = &deferring_threads[threads_seen++ % deferring_threads.size()];
  // Each side writes and then reads, in one order for all, so at least one sees the other.
  ++own.counted_in->count;
  if (!is_fork_waiting) return;
  --own.counted_in->count;
  ::pthread_mutex_lock(&fork_mutex);
  ++own.counted_in->count;
  ::pthread_mutex_unlock(&fork_mutex);
}

void DeferForks::end() {
  ThreadDeferral& own = own_deferral;
  if (own.depth == 1) --own.counted_in->count;
  --own.depth;
}

unsigned fork_generation() {
  return forks_above;
}

}  // namespace batten::system

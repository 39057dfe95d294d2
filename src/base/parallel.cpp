#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "base/messages.hpp"

namespace batten {

std::size_t worker_count(int threads, std::size_t tasks) {
  require_in_range("threads", threads, 0, 1024);
  if (tasks <= 1) return 1;
  const std::size_t wanted =
      threads > 0 ? static_cast<std::size_t>(threads) : std::thread::hardware_concurrency();
  return std::clamp<std::size_t>(wanted, 1, tasks);
}

void parallel_for(std::size_t tasks, std::size_t workers,
                  const std::function<void(std::size_t task, std::size_t worker)>& run) {
  std::atomic<std::size_t> next_task = 0;
  std::mutex failure_mutex;
  std::exception_ptr failure;
  std::size_t failed_task = tasks;

  const auto work = [&](std::size_t worker) {
    for (std::size_t task = next_task++; task < tasks; task = next_task++) {
      try {
        run(task, worker);
      } catch (...) {
        next_task = tasks;
        const std::scoped_lock lock(failure_mutex);
        if (task < failed_task) {
          failed_task = task;
          failure = std::current_exception();
        }
      }
    }
  };

  std::vector<std::thread> helpers;
  helpers.reserve(workers - 1);
  try {
    for (std::size_t worker = 1; worker < workers; ++worker) helpers.emplace_back(work, worker);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // The system has no more threads to give; those that started do all the tasks.
  }
  work(0);
  for (std::thread& helper : helpers) helper.join();
  if (failure) std::rethrow_exception(failure);
}

void for_each_task(std::size_t tasks, int threads, const std::function<void(double)>& progress,
                   const std::function<void(std::size_t task)>& run) {
  parallel_for(tasks, worker_count(threads, tasks), [&](std::size_t task, std::size_t worker) {
    run(task);
    if (worker == 0 && progress)
      progress(static_cast<double>(task + 1) / static_cast<double>(tasks));
  });
}

}  // namespace batten

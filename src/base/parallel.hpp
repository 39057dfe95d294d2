#pragma once

#include <cstddef>
#include <functional>

namespace batten {

/// How many workers to use for `tasks` tasks when the caller asks for `threads`, 0 meaning one
/// for each core.
std::size_t worker_count(int threads, std::size_t tasks);

/// Calls `run(task, worker)` once for each task. Worker 0 is the calling thread. If tasks throw,
/// the rest are abandoned and the earliest task's exception is rethrown, so that even the error
/// does not depend on the number of workers.
void parallel_for(std::size_t tasks, std::size_t workers,
                  const std::function<void(std::size_t task, std::size_t worker)>& run);

/// The same for tasks that need no worker's state. `progress`, if set, is told the share done.
void for_each_task(std::size_t tasks, int threads, const std::function<void(double)>& progress,
                   const std::function<void(std::size_t task)>& run);

}  // namespace batten

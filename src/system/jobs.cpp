#include "base/parallel.hpp"
#include "system/files.hpp"
#include "system/process.hpp"

namespace batten::system {

void for_each_job(std::size_t count, int threads, const std::function<void(double)>& progress,
                  const std::function<void(std::size_t)>& run) {
  const DeferInterrupts deferred;
  for_each_task(count, threads, progress, [&](std::size_t job) {
    if (!deferred.is_pending()) run(job);
  });
}

}  // namespace batten::system

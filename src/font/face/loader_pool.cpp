#include "font/face/loader_pool.hpp"

#include "font/face/freetype.hpp"

namespace batten::font {

LoaderPool::LoaderPool(const FreeTypeFace& first, const DesignPosition& position)
    : position_(position), faces_{&first} {}

LoaderPool::~LoaderPool() = default;

// The first face's memory lies among that of the thread that opened it. So once threads have met
// there, the others keep away, or they would share cache lines with all that it does.
LoaderPool::Loan LoaderPool::borrow() {
  const bool is_opener = std::this_thread::get_id() == opener_;
  if (is_opener || !threads_have_met_.load(std::memory_order_relaxed)) {
    if (auto lock = faces_[0]->try_lock()) return {*faces_[0], std::move(lock)};
    threads_have_met_.store(true, std::memory_order_relaxed);
    if (is_opener) return {*faces_[0], faces_[0]->lock()};
  }
  thread_local std::size_t last_used = 1;
  const std::size_t count = count_.load(std::memory_order_acquire);
  for (std::size_t tried = 1, i = std::min(last_used, count - 1); tried < count; ++tried) {
    if (auto lock = faces_[i]->try_lock()) {
      last_used = i;
      return {*faces_[i], std::move(lock)};
    }
    i = i + 1 < count ? i + 1 : 1;
  }
  return open_another(last_used);
}

// Or waits for the face at `index`, if there are enough. Each face costs memory, so threads that
// arrive together do not all open one.
LoaderPool::Loan LoaderPool::open_another(std::size_t& index) {
  const std::unique_lock opening(opening_, std::try_to_lock);
  const std::size_t count = count_.load(std::memory_order_acquire);
  if (!opening || count == most_faces)
    return {*faces_[index % count], faces_[index % count]->lock()};

  std::unique_ptr<FreeTypeFace> face = faces_[count - 1]->reopened();
  move_to_position(*face, position_);
  Loan loan{*face, face->lock()};
  faces_[count] = others_.emplace_back(std::move(face)).get();
  count_.store(count + 1, std::memory_order_release);
  index = count;
  return loan;
}

}  // namespace batten::font

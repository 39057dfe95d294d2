#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "font/face/variations.hpp"
#include "system/fork.hpp"

namespace batten::font {

/// An FT_Face loads for one thread at a time. This opens the font again for each thread that would
/// have had to wait, and sends a thread back to the face that its processor's cache still holds.
class LoaderPool {
 public:
  /// A face that is locked for as long as this lives.
  struct Loan {
    const FreeTypeFace& face;
    std::unique_lock<system::Mutex> lock;
  };

  /// Both must outlive the pool.
  LoaderPool(const FreeTypeFace& first, const DesignPosition& position);
  LoaderPool(const LoaderPool&) = delete;
  LoaderPool& operator=(const LoaderPool&) = delete;
  ~LoaderPool();

  Loan borrow();

 private:
  static constexpr std::size_t most_faces = 64;

  Loan open_another(std::size_t& index);

  const DesignPosition& position_;
  std::thread::id opener_ = std::this_thread::get_id();
  std::atomic<bool> threads_have_met_ = false;
  std::atomic<std::size_t> count_ = 1;
  std::array<const FreeTypeFace*, most_faces> faces_;
  system::Mutex opening_;
  std::vector<std::unique_ptr<FreeTypeFace>> others_;
};

}  // namespace batten::font

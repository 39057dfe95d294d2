#pragma once

#include <cerrno>
#include <filesystem>
#include <optional>

#include "system/descriptor_io.hpp"
#include "system/io_error.hpp"

namespace batten::system {

/// Owns a file descriptor, or none if it is negative.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  [[nodiscard]] int number() const { return number_; }

  /// Some file systems report a failed write only here.
  [[nodiscard]] bool close();

 private:
  int number_;
};

/// Where a path's links lead, even if nothing is there yet. They are not followed past the name of
/// a descriptor, since the file behind it has a position and a mode that its own name lacks.
struct PathEnd {
  std::filesystem::path path{};
  bool is_descriptor = false;           ///< Of any process.
  std::optional<int> own_descriptor{};  ///< Which need not be open.
};

PathEnd follow_links(std::filesystem::path path);

/// After a failed call, whether to make it again. If the descriptor is non-blocking, this waits for
/// the poll `events`: its mode is shared with other processes, and so is not ours to change.
bool wait_to_retry(int descriptor, short events);

}  // namespace batten::system

// Files are opened by their wide names through Windows, and then used through the C runtime's
// descriptors.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <filesystem>
#include <utility>

#include <windows.h>

#include "system/descriptor_io.hpp"
#include "system/io_error.hpp"

namespace batten::system {

/// Throws `io` with Windows's words for the last error.
[[noreturn]] void throw_last_error(const std::string& name, const char* action);

/// Owns a file descriptor in binary mode.
class Descriptor {
 public:
  /// By CreateFile's arguments. It throws if it cannot, naming `name`.
  Descriptor(const std::filesystem::path& path, DWORD access, DWORD creation,
             const std::string& name, DWORD flags = 0);
  /// A copy of one of the process's own.
  Descriptor(int standard, const std::string& name);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] HANDLE handle() const;
  [[nodiscard]] int release() { return std::exchange(number_, -1); }

 private:
  int number_ = -1;
};

/// The names /dev/stdin, /dev/stdout and /dev/stderr stand for those descriptors here too. Else -1.
int standard_descriptor(const std::filesystem::path& path);

}  // namespace batten::system

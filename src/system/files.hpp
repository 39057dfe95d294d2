#pragma once

#include <csignal>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string_view>

namespace batten {

/// Bytes, and whatever keeps them in memory.
struct SharedBytes {
  std::span<const std::uint8_t> bytes;
  std::shared_ptr<const void> owner;

  [[nodiscard]] std::string_view text() const {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
  }
};

inline std::span<const std::uint8_t> bytes_of(std::string_view text) {
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// Throws `limit_exceeded`, naming the input, if `size` is past `max_size`.
void check_input_size(const std::string& name, std::size_t size, std::size_t max_size);

/// The contents of a file, pipe or device; large files are mapped rather than copied. Throws `io`,
/// or `limit_exceeded` past `max_size` bytes.
SharedBytes read_file(const std::filesystem::path& path, std::size_t max_size);
SharedBytes read_standard_input(std::size_t max_size);

/// Holds back the signals that ask a process to stop, on this thread, while it lives. They then
/// arrive between steps that must not be parted, and leave no temporary file behind.
class DeferInterrupts {
 public:
  DeferInterrupts();
  DeferInterrupts(const DeferInterrupts&) = delete;
  DeferInterrupts& operator=(const DeferInterrupts&) = delete;
  ~DeferInterrupts();

 private:
  sigset_t before_{};
};

/// A file that has been written in full beside its destination, and takes that name on `commit`.
/// Until then, and on any failure, the destination is untouched. A destination that is a pipe or a
/// device cannot be replaced, and is written at once.
class StagedFile {
 public:
  StagedFile(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void commit();

 private:
  std::filesystem::path name_;
  std::filesystem::path destination_;
  std::filesystem::path temporary_;
};

/// Writes a file whole or not at all.
void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);
void write_standard_output(std::span<const std::uint8_t> bytes);

}  // namespace batten

#pragma once

#include <csignal>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace batten::system {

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

/// Names are UTF-8 everywhere, which a path's own constructor does not take them for on Windows.
inline std::filesystem::path utf8_path(std::string_view name) {
#ifdef _WIN32
  return std::u8string(name.begin(), name.end());
#else
  return name;
#endif
}

/// Throws `limit_exceeded`, naming the input, if `size` is past `max_size`.
void check_input_size(const std::string& name, std::size_t size, std::size_t max_size);

/// A copy of the contents of a file, pipe or device. A path such as /dev/stdin is read through its
/// descriptor. Throws `io`, also if the file shrinks meanwhile, or `limit_exceeded` past
/// `max_size`.
SharedBytes read_file(const std::filesystem::path& path, std::size_t max_size);
SharedBytes read_standard_input(std::size_t max_size);

/// The same, but a large file is mapped, and raises SIGBUS if it shrinks while in use. This is only
/// for fonts, of which a run reads little.
SharedBytes map_file(const std::filesystem::path& path, std::size_t max_size);

/// Reads a file, or with an empty path standard input, a part at a time. Each call fills the room
/// that it is given, unless the input ends, and returns how much it read. Unless it `consumes`, a
/// shared descriptor of a file keeps its position.
std::function<std::size_t(std::span<std::uint8_t>)> read_in_parts(const std::filesystem::path& path,
                                                                  bool consumes = true);

/// Enough of a file for `kind_of_file`.
std::string read_start(const std::filesystem::path& path);

bool have_same_contents(const std::filesystem::path& a, const std::filesystem::path& b);

/// Whether the path is a pipe, a device or an open descriptor, rather than a file by its own name.
bool is_stream(const std::filesystem::path& path);

/// Whether two paths lead to one file or pipe that exists. A device such as a terminal is made to
/// be shared, so it counts only through one descriptor.
bool are_one_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// What a file is, for telling someone who gave the wrong one.
struct FileKind {
  enum class Family { png, image, font, text, other };

  std::string_view name{};  ///< Such as "a JPEG image".
  Family family = Family::other;
  std::string_view remedy{};

  /// Such as "it is a JPEG image, not a font".
  [[nodiscard]] std::string instead_of(std::string_view wanted) const;
};

/// By the file's first bytes.
std::optional<FileKind> kind_of_file(std::string_view bytes);

/// Whether its name ends as a font file's does, in any letter case.
bool has_font_extension(const std::filesystem::path& path);

/// Holds back the signals that ask a process to stop, on this thread, while it lives. They then
/// arrive between steps that must not be parted, and leave no temporary file behind.
class DeferInterrupts {
 public:
  DeferInterrupts();
  DeferInterrupts(const DeferInterrupts&) = delete;
  DeferInterrupts& operator=(const DeferInterrupts&) = delete;
  ~DeferInterrupts();

  /// Whether one has come, that will stop the process.
  [[nodiscard]] bool is_pending() const;

 private:
#ifndef _WIN32
  sigset_t before_{};
#endif
};

/// What is to be written: `write_to` takes a descriptor, and is false on failure with errno set.
struct Contents {
  std::size_t size = 0;
  std::function<bool(int)> write_to;
};

/// A file that has been written in full beside its destination, and takes that name on `commit`.
/// Until then the destination is untouched. Where a rename would lose its owner or its hard links,
/// `commit` overwrites it instead, so its contents must last until then. A stream is written at
/// once.
class StagedFile {
 public:
  StagedFile(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);
  StagedFile(const std::filesystem::path& path, Contents contents);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  void commit();

 private:
  std::filesystem::path name_;
  std::filesystem::path destination_;
  std::filesystem::path temporary_;
  Contents contents_;
  bool in_place_ = false;
};

/// An output that is too large to hold in memory. A stream gets each part at once. A file's parts
/// gather in one beside it that has no name, and it is written whole or not at all by `commit`.
class GrowingFile {
 public:
  explicit GrowingFile(const std::filesystem::path& path);
  GrowingFile(const GrowingFile&) = delete;
  GrowingFile& operator=(const GrowingFile&) = delete;
  ~GrowingFile();

  void append(std::span<const std::uint8_t> bytes);
  void commit();

 private:
  std::filesystem::path path_;
  bool is_stream_;
  int descriptor_ = -1;
  std::size_t size_ = 0;
};

/// Writes a file whole or not at all.
void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

/// Writes a new file that is to be renamed to `original`, with the owner and permissions of any
/// file that is there, as far as this process may give them.
void write_successor(const std::filesystem::path& path, std::span<const std::uint8_t> bytes,
                     const std::filesystem::path& original);

/// Waits until the files of a folder are on the disk.
void sync_folder(const std::filesystem::path& folder);

void write_standard_output(std::span<const std::uint8_t> bytes);
/// There is nowhere to report a failure of this. A signal handler may call it.
void write_standard_error(std::string_view text) noexcept;

}  // namespace batten::system

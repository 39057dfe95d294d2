// What is the same on every system.

#include "system/files.hpp"

#include <algorithm>
#include <vector>

#include "system/descriptor_io.hpp"
#include "system/io_error.hpp"

namespace batten::system {
namespace {

// An empty path would stand for standard input.
auto parts_of(const std::filesystem::path& path) {
  if (path.empty()) throw_io("", "read", ENOENT);
  return read_in_parts(path, false);
}

}  // namespace

void check_input_size(const std::string& name, std::size_t size, std::size_t max_size) {
  if (size <= max_size) return;
  throw Error(ErrorCode::limit_exceeded, name,
              "it is larger than the limit of " + std::to_string(max_size >> 20) + " MiB");
}

std::string read_start(const std::filesystem::path& path) {
  std::vector<std::uint8_t> room(1024);
  room.resize(parts_of(path)(room));
  return {room.begin(), room.end()};
}

bool have_same_contents(const std::filesystem::path& a, const std::filesystem::path& b) {
  const auto first = parts_of(a);
  const auto second = parts_of(b);
  std::vector<std::uint8_t> room_a(1 << 16);
  std::vector<std::uint8_t> room_b(room_a.size());
  for (;;) {
    const auto part = std::span(room_a).first(first(room_a));
    if (!std::ranges::equal(part, std::span(room_b).first(second(room_b)))) return false;
    if (part.size() < room_a.size()) return true;
  }
}

void GrowingFile::append(std::span<const std::uint8_t> bytes) {
  if (!write_all(descriptor_, bytes)) throw_io(path_.string(), "write");
  size_ += bytes.size();
}

void GrowingFile::commit() {
  if (is_stream_) return;
  const DeferInterrupts deferred;
  StagedFile(path_, Contents{size_, [this](int file) { return copy_contents(descriptor_, file); }})
      .commit();
}

void write_file(const std::filesystem::path& path, std::span<const std::uint8_t> bytes) {
  StagedFile(path, bytes).commit();
}

}  // namespace batten::system

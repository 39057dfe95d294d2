#include "system/posix/descriptors.hpp"

#include <system_error>
#include <utility>

#include <poll.h>
#include <unistd.h>

#include "base/ascii.hpp"

namespace batten::system {
namespace {

namespace fs = std::filesystem;

std::optional<PathEnd> as_descriptor(const fs::path& path) {
  const std::optional<int> number = parse_number<int>(path.filename().native());
  if (!number || std::to_string(*number) != path.filename()) return std::nullopt;
  std::error_code error;
  const fs::path folder = fs::weakly_canonical(fs::absolute(path, error).parent_path(), error);
  if (folder == "/dev/fd") return PathEnd{path, true, number};
  if (!folder.native().starts_with("/proc/") || folder.filename() != "fd") return std::nullopt;
  const bool own =
      folder.native().starts_with(fs::weakly_canonical("/proc/self", error).native() + "/");
  return PathEnd{path, true, own ? number : std::nullopt};
}

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

bool Descriptor::close() {
  return ::close(std::exchange(number_, -1)) == 0;
}

PathEnd follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int i = 0; i < most_links; ++i) {
    if (std::optional<PathEnd> end = as_descriptor(path)) return std::move(*end);
    if (!fs::is_symlink(path, error)) break;
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return {std::move(path)};
}

bool wait_to_retry(int descriptor, short events) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd wanted{descriptor, events, 0};
  return ::poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

bool write_all(int descriptor, std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && !wait_to_retry(descriptor, POLLOUT)) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace batten::system

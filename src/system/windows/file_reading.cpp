#include <algorithm>
#include <array>
#include <vector>

#include <io.h>

#include "system/files.hpp"
#include "system/windows/descriptors.hpp"

namespace batten::system {
namespace {

namespace fs = std::filesystem;

class InputFile {
 public:
  InputFile(const fs::path& path, std::string name)
      : name_(std::move(name)),
        file_(standard_descriptor(path) == 0
                  ? Descriptor(0, name_)
                  : Descriptor(path, GENERIC_READ, OPEN_EXISTING, name_)) {}

  // All of `room`, unless the input ends first.
  std::size_t fill(std::span<std::uint8_t> room) {
    std::size_t done = 0;
    while (done < room.size()) {
      const int count =
          ::_read(file_.number(), &room[done],
                  static_cast<unsigned>(std::min<std::size_t>(room.size() - done, 1 << 24)));
      if (count < 0) throw_io(name_, "read");
      if (count == 0) break;
      done += static_cast<std::size_t>(count);
    }
    return done;
  }

  SharedBytes copy(std::size_t max_size) {
    const std::size_t size = size_on_disk();
    check_input_size(name_, size, max_size);
    const auto bytes = std::make_shared<std::vector<std::uint8_t>>();
    std::size_t taken = 0;
    while (taken == bytes->size()) {
      bytes->resize(std::min(std::max(size + 1, 2 * taken + 4096), max_size + 1));
      taken += fill(std::span(*bytes).subspan(taken));
      check_input_size(name_, taken, max_size);
    }
    if (size_on_disk() < size)
      throw Error(ErrorCode::io, name_, "it shrank or changed while it was read; try again");
    return {{bytes->data(), taken}, bytes};
  }

  // Windows lets no one shorten a file that is mapped.
  SharedBytes map(std::size_t max_size) {
    constexpr std::size_t least_size_to_map = std::size_t{1} << 17;
    const std::size_t size = size_on_disk();
    check_input_size(name_, size, max_size);
    HANDLE mapping = size >= least_size_to_map ? ::CreateFileMappingW(file_.handle(), nullptr,
                                                                      PAGE_READONLY, 0, 0, nullptr)
                                               : nullptr;
    if (mapping == nullptr) return copy(max_size);
    void* start = ::MapViewOfFile(mapping, FILE_MAP_READ, 0, 0, size);
    ::CloseHandle(mapping);
    if (start == nullptr) return copy(max_size);
    return {{static_cast<const std::uint8_t*>(start), size},
            std::shared_ptr<void>(start, ::UnmapViewOfFile)};
  }

 private:
  // 0 for a stream.
  [[nodiscard]] std::size_t size_on_disk() const {
    LARGE_INTEGER size{};
    const bool is_known = ::GetFileType(file_.handle()) == FILE_TYPE_DISK &&
                          ::GetFileSizeEx(file_.handle(), &size) != 0;
    return is_known ? static_cast<std::size_t>(size.QuadPart) : 0;
  }

  std::string name_;
  Descriptor file_;
};

std::optional<std::array<DWORD, 3>> identity_of(const fs::path& path) try {
  const int standard = standard_descriptor(path);
  const Descriptor file = standard >= 0
                              ? Descriptor(standard, "")
                              : Descriptor(path, 0, OPEN_EXISTING, "", FILE_FLAG_BACKUP_SEMANTICS);
  BY_HANDLE_FILE_INFORMATION facts{};
  if (::GetFileType(file.handle()) != FILE_TYPE_DISK ||
      ::GetFileInformationByHandle(file.handle(), &facts) == 0)
    return std::nullopt;
  return std::array{facts.dwVolumeSerialNumber, facts.nFileIndexHigh, facts.nFileIndexLow};
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace

SharedBytes read_file(const fs::path& path, std::size_t max_size) {
  return InputFile(path, path.string()).copy(max_size);
}

SharedBytes map_file(const fs::path& path, std::size_t max_size) {
  return InputFile(path, path.string()).map(max_size);
}

SharedBytes read_standard_input(std::size_t max_size) {
  return InputFile("/dev/stdin", "standard input").copy(max_size);
}

std::function<std::size_t(std::span<std::uint8_t>)> read_in_parts(const fs::path& path,
                                                                  bool /*consumes*/) {
  const auto input = path.empty() ? std::make_shared<InputFile>("/dev/stdin", "standard input")
                                  : std::make_shared<InputFile>(path, path.string());
  return [input](std::span<std::uint8_t> room) { return input->fill(room); };
}

// Devices such as NUL, and pipes, have full names that begin so.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return standard_descriptor(path) >= 0 ||
         fs::absolute(path, ignored).native().starts_with(LR"(\\.\)");
}

bool are_one_file(const fs::path& a, const fs::path& b) {
  if (standard_descriptor(a) >= 0 && standard_descriptor(a) == standard_descriptor(b)) return true;
  const auto identity = identity_of(a);
  return identity && identity == identity_of(b);
}

}  // namespace batten::system

#include <algorithm>
#include <string>
#include <vector>

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "batten/error.hpp"
#include "system/files.hpp"
#include "system/posix/descriptors.hpp"

namespace batten::system {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t least_size_to_map = std::size_t{1} << 17;

// A descriptor of our own is used as it is: opened again by name, a socket would fail and a file
// would start over.
int open_for_reading(const fs::path& path) {
  const std::optional<int> own = follow_links(path).own_descriptor;
  if (own && (::fcntl(*own, F_GETFL) & O_ACCMODE) != O_WRONLY)
    return ::fcntl(*own, F_DUPFD_CLOEXEC, 0);
  return ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
}

auto time_of_change(const struct stat& status) {
#ifdef __APPLE__
  return std::pair{status.st_mtimespec.tv_sec, status.st_mtimespec.tv_nsec};
#else
  return std::pair{status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
#endif
}

class InputFile {
 public:
  explicit InputFile(const fs::path& path) : name_(path), file_(open_for_reading(path)) {
    examine();
    // A file that is handed over just as it was written has not been wound back.
    if (start_ > 0 && size_ == 0 && follow_links(path).own_descriptor != STDIN_FILENO) {
      start_ = 0;
      size_ = static_cast<std::size_t>(status_.st_size);
    }
  }

  InputFile() : name_("standard input"), file_(::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)) {
    examine();
  }

  // All of `room`, unless the input ends first.
  std::span<std::uint8_t> fill(std::span<std::uint8_t> room) {
    std::size_t done = 0;
    while (done < room.size()) {
      const auto rest = room.subspan(done);
      const ssize_t count = start_ < 0 ? ::read(file_.number(), rest.data(), rest.size())
                                       : ::pread(file_.number(), rest.data(), rest.size(),
                                                 start_ + static_cast<off_t>(taken_ + done));
      if (count == 0) break;
      if (count < 0 && !wait_to_retry(file_.number(), POLLIN)) throw_io(name_, "read");
      if (count > 0) done += static_cast<std::size_t>(count);
    }
    taken_ += done;
    return room.first(done);
  }

  SharedBytes copy(std::size_t max_size) {
    check_input_size(name_, size_, max_size);
    const auto bytes = std::make_shared<std::vector<std::uint8_t>>();
    while (taken_ == bytes->size()) {
      bytes->resize(std::min(std::max(size_ + 1, 2 * taken_ + 4096), max_size + 1));
      fill(std::span(*bytes).subspan(taken_));
      check_input_size(name_, taken_, max_size);
    }
    if (start_ >= 0 && was_cut_or_rewritten())
      throw Error(ErrorCode::io, name_, "it shrank or changed while it was read; try again");
    return {{bytes->data(), taken_}, bytes};
  }

  SharedBytes map(std::size_t max_size) {
    if (start_ != 0 || size_ < least_size_to_map) return copy(max_size);
    check_input_size(name_, size_, max_size);
    void* start = ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file_.number(), 0);
    if (start == MAP_FAILED) return copy(max_size);
    return {{static_cast<const std::uint8_t*>(start), size_},
            std::shared_ptr<void>(start, [size = size_](void* mapped) { ::munmap(mapped, size); })};
  }

  // Leaves what was read behind for whoever shares the descriptor, as a pipe would.
  void consume() const {
    if (start_ >= 0) ::lseek(file_.number(), start_ + static_cast<off_t>(taken_), SEEK_SET);
  }

 private:
  void examine() {
    if (file_.number() < 0 || ::fstat(file_.number(), &status_) != 0) throw_io(name_, "read");
    if (S_ISREG(status_.st_mode)) start_ = ::lseek(file_.number(), 0, SEEK_CUR);
    if (start_ >= 0) size_ = static_cast<std::size_t>(std::max<off_t>(status_.st_size - start_, 0));
  }

  // A short read alone proves nothing, as the kernel's own files overstate their sizes.
  [[nodiscard]] bool was_cut_or_rewritten() const {
    struct stat now {};
    if (::fstat(file_.number(), &now) != 0 || now.st_size < status_.st_size) return true;
    const bool only_grew = now.st_size > status_.st_size && taken_ >= size_;
    return size_ > 0 && !only_grew && time_of_change(now) != time_of_change(status_);
  }

  std::string name_;
  Descriptor file_;
  struct stat status_ {};
  off_t start_ = -1;      // Negative for a stream.
  std::size_t size_ = 0;  // From the start, if it is known.
  std::size_t taken_ = 0;
};

bool find_status(const fs::path& path, struct stat& status) {
  const std::optional<int> own = follow_links(path).own_descriptor;
  return (own ? ::fstat(*own, &status) : ::stat(path.c_str(), &status)) == 0;
}

}  // namespace

SharedBytes read_file(const fs::path& path, std::size_t max_size) {
  return InputFile(path).copy(max_size);
}

SharedBytes map_file(const fs::path& path, std::size_t max_size) {
  return InputFile(path).map(max_size);
}

SharedBytes read_standard_input(std::size_t max_size) {
  InputFile input;
  SharedBytes bytes = input.copy(max_size);
  input.consume();
  return bytes;
}

std::function<std::size_t(std::span<std::uint8_t>)> read_in_parts(const fs::path& path,
                                                                  bool consumes) {
  const auto input =
      path.empty() ? std::make_shared<InputFile>() : std::make_shared<InputFile>(path);
  return [input, consumes](std::span<std::uint8_t> room) {
    const std::size_t size = input->fill(room).size();
    if (consumes) input->consume();
    return size;
  };
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || follow_links(path).is_descriptor;
}

bool are_one_file(const fs::path& a, const fs::path& b) {
  struct stat first {};
  struct stat second {};
  if (!find_status(a, first) || !find_status(b, second)) return false;
  if (!S_ISCHR(first.st_mode))
    return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
  const std::optional<int> own = follow_links(a).own_descriptor;
  return own && own == follow_links(b).own_descriptor;
}

}  // namespace batten::system

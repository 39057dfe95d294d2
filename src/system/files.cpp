#include "system/files.hpp"

#include <atomic>
#include <cerrno>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "batten/error.hpp"

namespace batten {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t least_size_to_map = std::size_t{1} << 17;

[[noreturn]] void throw_io(const std::string& name, const char* action, int error = errno) {
  throw Error(ErrorCode::io, name.empty() ? "''" : name,
              std::string("cannot ") + action + ": " + std::generic_category().message(error));
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

  // Some file systems report a failed write only here.
  [[nodiscard]] bool close() { return ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

SharedBytes read_to_end(int descriptor, const std::string& name, std::size_t max_size) {
  const auto bytes = std::make_shared<std::vector<std::uint8_t>>();
  std::size_t size = 0;
  for (;;) {
    if (size == bytes->size()) bytes->resize(std::min(2 * size + 4096, max_size + 1));
    const ssize_t count = ::read(descriptor, bytes->data() + size, bytes->size() - size);
    if (count == 0) return {{bytes->data(), size}, bytes};
    if (count < 0 && errno != EINTR) throw_io(name, "read");
    if (count > 0) size += static_cast<std::size_t>(count);
    check_input_size(name, size, max_size);
  }
}

void write_all(int descriptor, const std::string& name, std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw_io(name, "write");
    if (count > 0) bytes = bytes.subspan(static_cast<std::size_t>(count));
  }
}

// Writing goes through a link, as it does for any other program, even if its target is new.
fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int i = 0; i < most_links && fs::is_symlink(path, error); ++i) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

int create_beside(const fs::path& destination, fs::path& created) {
  static std::atomic<unsigned> counter = 0;
  for (;;) {
    const fs::path candidate =
        destination.parent_path() /
        (".batten-" + std::to_string(::getpid()) + "-" + std::to_string(counter++) + ".tmp");
    const int descriptor = ::open(candidate.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0) created = candidate;
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

}  // namespace

void check_input_size(const std::string& name, std::size_t size, std::size_t max_size) {
  if (size <= max_size) return;
  throw Error(ErrorCode::limit_exceeded, name,
              "it is larger than the limit of " + std::to_string(max_size >> 20) + " MiB");
}

SharedBytes read_file(const fs::path& path, std::size_t max_size) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.number() < 0 || ::fstat(file.number(), &status) != 0) throw_io(path, "read");
  const auto size = static_cast<std::size_t>(status.st_size);
  if (S_ISREG(status.st_mode) && size >= least_size_to_map) {
    check_input_size(path, size, max_size);
    void* start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.number(), 0);
    if (start != MAP_FAILED) {
      return {{static_cast<const std::uint8_t*>(start), size},
              std::shared_ptr<void>(start, [size](void* mapped) { ::munmap(mapped, size); })};
    }
  }
  return read_to_end(file.number(), path, max_size);
}

SharedBytes read_standard_input(std::size_t max_size) {
  return read_to_end(STDIN_FILENO, "standard input", max_size);
}

DeferInterrupts::DeferInterrupts() {
  sigset_t stops{};
  sigemptyset(&stops);
  for (const int stop : {SIGINT, SIGTERM, SIGHUP}) sigaddset(&stops, stop);
  ::pthread_sigmask(SIG_BLOCK, &stops, &before_);
}

DeferInterrupts::~DeferInterrupts() {
  ::pthread_sigmask(SIG_SETMASK, &before_, nullptr);
}

StagedFile::StagedFile(const fs::path& path, std::span<const std::uint8_t> bytes) : name_(path) {
  struct stat status {};
  const bool exists = ::stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) throw_io(name_, "write");
  if (exists && !S_ISREG(status.st_mode)) {
    Descriptor stream(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (stream.number() < 0) throw_io(name_, "write");
    write_all(stream.number(), name_, bytes);
    if (!stream.close()) throw_io(name_, "write");
    return;
  }
  // Renaming would succeed on a read-only file, but its owner asked that it not change.
  if (exists && ::access(path.c_str(), W_OK) != 0) throw_io(name_, "write");

  destination_ = follow_links(path);
  Descriptor file(create_beside(destination_, temporary_));
  if (file.number() < 0) throw_io(name_, "write");
  try {
    if (exists) ::fchmod(file.number(), status.st_mode & 0777);
    write_all(file.number(), name_, bytes);
    if (!file.close()) throw_io(name_, "write");
  } catch (...) {
    ::unlink(temporary_.c_str());
    throw;
  }
}

StagedFile::~StagedFile() {
  if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void StagedFile::commit() {
  if (temporary_.empty()) return;
  if (::rename(temporary_.c_str(), destination_.c_str()) != 0) throw_io(name_, "write");
  temporary_.clear();
}

void write_file(const fs::path& path, std::span<const std::uint8_t> bytes) {
  StagedFile(path, bytes).commit();
}

void write_standard_output(std::span<const std::uint8_t> bytes) {
  write_all(STDOUT_FILENO, "standard output", bytes);
}

}  // namespace batten

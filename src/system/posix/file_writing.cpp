#include <atomic>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "system/files.hpp"
#include "system/posix/descriptors.hpp"

namespace batten::system {
namespace {

namespace fs = std::filesystem;

// A file that will take another's permissions is private until it has them.
int create_new(const fs::path& path, bool replaces) {
  return ::open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
}

int create_beside(const fs::path& destination, bool replaces, fs::path& created) {
  static std::atomic<unsigned> counter = 0;
  for (;;) {
    const fs::path candidate =
        destination.parent_path() /
        (".batten-" + std::to_string(::getpid()) + "-" + std::to_string(counter++) + ".tmp");
    const int descriptor = create_new(candidate, replaces);
    if (descriptor >= 0) created = candidate;
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

// The access list and the user's own attributes. The rest are the system's to give.
bool copy_attributes([[maybe_unused]] const fs::path& from, [[maybe_unused]] int to) {
#ifdef __linux__
  constexpr const char* access_list = "system.posix_acl_access";
  ::fremovexattr(to, access_list);  // One that the folder handed down.
  const ssize_t length = ::listxattr(from.c_str(), nullptr, 0);
  if (length <= 0) return true;
  std::string names(static_cast<std::size_t>(length), '\0');
  if (::listxattr(from.c_str(), names.data(), names.size()) != length) return false;
  std::vector<char> value(1 << 16);  // The most that Linux allows.
  for (const std::string_view part : split(names, {"\0", 1})) {
    const std::string name(part);
    if (!name.starts_with("user.") && name != access_list) continue;
    const ssize_t size = ::getxattr(from.c_str(), name.c_str(), value.data(), value.size());
    if (size < 0 ||
        ::fsetxattr(to, name.c_str(), value.data(), static_cast<std::size_t>(size), 0) != 0)
      return false;
  }
#endif
  return true;
}

// False if the file could not be given all that the original has.
bool take_after(const fs::path& original, const struct stat& status, int file) {
  const bool has_group = ::fchown(file, static_cast<uid_t>(-1), status.st_gid) == 0;
  const bool has_attributes = copy_attributes(original, file);
  ::fchmod(file, status.st_mode & 0777);  // Some file systems have no modes.
  return ::fchown(file, status.st_uid, static_cast<gid_t>(-1)) == 0 && has_group && has_attributes;
}

// Not every file system can.
bool sync_if_able(int file) {
  return ::fsync(file) == 0 || errno == EINVAL || errno == ENOTSUP;
}

// So that a full disk shows before any old byte is overwritten.
void reserve_room(const fs::path& path, [[maybe_unused]] std::size_t size) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number() < 0) throw_io(path, "write");
#ifdef FALLOC_FL_KEEP_SIZE
  if (size > 0 &&
      ::fallocate(file.number(), FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(size)) != 0 &&
      (errno == ENOSPC || errno == EDQUOT))
    throw_io(path, "write");
#endif
}

// The position of another process's descriptor cannot be shared, so that file is added to.
int open_stream(const fs::path& name, const PathEnd& end) {
  return end.own_descriptor
             ? ::fcntl(*end.own_descriptor, F_DUPFD_CLOEXEC, 0)
             : ::open(name.c_str(), O_WRONLY | O_CLOEXEC | (end.is_descriptor ? O_APPEND : 0));
}

}  // namespace

bool copy_contents(int from, int to) {
  std::vector<std::uint8_t> part(1 << 18);
  for (off_t done = 0;;) {
    const ssize_t count = ::pread(from, part.data(), part.size(), done);
    if (count == 0) return true;
    if (count < 0 || !write_all(to, std::span(part).first(static_cast<std::size_t>(count))))
      return false;
    done += count;
  }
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

bool DeferInterrupts::is_pending() const {
  sigset_t pending{};
  ::sigpending(&pending);
  for (const int stop : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    if (sigismember(&pending, stop) == 1 && sigismember(&before_, stop) == 0 &&
        ::sigaction(stop, nullptr, &action) == 0 && action.sa_handler != SIG_IGN)
      return true;
  }
  return false;
}

StagedFile::StagedFile(const fs::path& path, std::span<const std::uint8_t> bytes)
    : StagedFile(path,
                 Contents{bytes.size(), [bytes](int file) { return write_all(file, bytes); }}) {}

StagedFile::StagedFile(const fs::path& path, Contents contents)
    : name_(path), contents_(std::move(contents)) {
  const PathEnd end = follow_links(path);
  struct stat status {};
  const bool exists = ::stat(path.c_str(), &status) == 0;
  if (!exists && errno != ENOENT) throw_io(name_, "write");
  if (end.is_descriptor || (exists && !S_ISREG(status.st_mode))) {
    Descriptor stream(open_stream(name_, end));
    if (stream.number() < 0 || !contents_.write_to(stream.number()) || !stream.close())
      throw_io(name_, "write");
    return;
  }
  // Renaming would succeed on a read-only file, but its owner asked that it not change.
  if (exists && ::access(path.c_str(), W_OK) != 0) throw_io(name_, "write");

  destination_ = end.path;
  Descriptor file(create_beside(destination_, exists, temporary_));
  if (file.number() < 0) throw_io(name_, "write");
  try {
    in_place_ = exists && (status.st_nlink > 1 || !take_after(path, status, file.number()));
    // A crash can lose something only if there was something before.
    const bool needs_sync = exists && status.st_size > 0 && contents_.size > 0;
    if (!contents_.write_to(file.number()) || (needs_sync && !sync_if_able(file.number())) ||
        !file.close())
      throw_io(name_, "write");
    if (in_place_) reserve_room(name_, contents_.size);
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
  if (!in_place_) {
    if (::rename(temporary_.c_str(), destination_.c_str()) == 0) return temporary_.clear();
    // A file that is mounted on its own, as in a container, cannot be renamed over.
    if (errno != EBUSY) throw_io(name_, "write");
    reserve_room(name_, contents_.size);
  }
  const DeferInterrupts whole;
  Descriptor file(::open(destination_.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number() < 0) throw_io(name_, "write");
  const fs::path copy = std::exchange(temporary_, {});
  if (!contents_.write_to(file.number()) ||
      ::ftruncate(file.number(), static_cast<off_t>(contents_.size)) != 0 ||
      !sync_if_able(file.number()) || !file.close()) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(ErrorCode::io, name_,
                "cannot write: " + cause + "; the whole of it is in " + copy.string());
  }
  ::unlink(copy.c_str());
}

GrowingFile::GrowingFile(const fs::path& path) : path_(path), is_stream_(is_stream(path)) {
  if (is_stream_) {
    descriptor_ = open_stream(path, follow_links(path));
  } else {
    const DeferInterrupts deferred;
    const StagedFile trial(path, std::span<const std::uint8_t>());
    fs::path name;
    descriptor_ = create_beside(follow_links(path).path, true, name);
    if (descriptor_ >= 0) ::unlink(name.c_str());
  }
  if (descriptor_ < 0) throw_io(path, "write");
}

GrowingFile::~GrowingFile() {
  ::close(descriptor_);
}

void write_successor(const fs::path& path, std::span<const std::uint8_t> bytes,
                     const fs::path& original) {
  struct stat status {};
  const bool replaces = ::stat(original.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  Descriptor file(create_new(path, replaces));
  if (file.number() < 0) throw_io(original, "write");
  if (replaces) take_after(original, status, file.number());
  if (!write_all(file.number(), bytes) || !file.close()) throw_io(original, "write");
}

void sync_folder(const fs::path& folder) {
  std::vector<fs::path> paths{fs::directory_iterator(folder), fs::directory_iterator()};
  paths.push_back(folder);
  for (const fs::path& path : paths) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.number() < 0) throw_io(path, "write");
#ifdef __linux__
    // Each sync waits for the disk, so for many files one of the whole file system is faster.
    constexpr std::size_t most_synced_singly = 32;
    if (paths.size() > most_synced_singly && ::syncfs(file.number()) == 0) return;
#endif
    if (!sync_if_able(file.number())) throw_io(path, "write");
  }
}

void write_standard_output(std::span<const std::uint8_t> bytes) {
  if (!write_all(STDOUT_FILENO, bytes)) throw_io("standard output", "write");
}

void write_standard_error(std::string_view text) noexcept {
  static_cast<void>(write_all(STDERR_FILENO, bytes_of(text)));
}

}  // namespace batten::system

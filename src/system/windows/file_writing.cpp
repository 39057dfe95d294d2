#include <atomic>
#include <csignal>
#include <mutex>
#include <vector>

#include <fcntl.h>
#include <io.h>

#include "system/files.hpp"
#include "system/windows/descriptors.hpp"

namespace batten::system {
namespace {

namespace fs = std::filesystem;

std::mutex deferral_mutex;
int deferrals = 0;
std::atomic<bool> is_interrupted = false;

BOOL WINAPI note_interrupt(DWORD event) {
  if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) return FALSE;
  is_interrupted = true;
  return TRUE;
}

fs::path name_beside(const fs::path& destination) {
  static std::atomic<unsigned> counter = 0;
  for (std::error_code ignored;;) {
    fs::path name =
        destination.parent_path() / (".batten-" + std::to_string(::GetCurrentProcessId()) + "-" +
                                     std::to_string(counter++) + ".tmp");
    if (!fs::exists(name, ignored)) return name;
  }
}

Descriptor open_stream(const fs::path& path) {
  const int standard = standard_descriptor(path);
  return standard >= 0 ? Descriptor(standard, path.string())
                       : Descriptor(path, GENERIC_WRITE, OPEN_EXISTING, path.string());
}

}  // namespace

bool copy_contents(int from, int to) {
  std::vector<std::uint8_t> part(1 << 18);
  if (::_lseeki64(from, 0, SEEK_SET) < 0) return false;
  for (;;) {
    const int count = ::_read(from, part.data(), static_cast<unsigned>(part.size()));
    if (count <= 0) return count == 0;
    if (!write_all(to, std::span(part).first(static_cast<std::size_t>(count)))) return false;
  }
}

// An interrupt arrives on a thread of its own, so it is held back for the whole process.
DeferInterrupts::DeferInterrupts() {
  const std::scoped_lock lock(deferral_mutex);
  if (deferrals++ == 0) ::SetConsoleCtrlHandler(note_interrupt, TRUE);
}

DeferInterrupts::~DeferInterrupts() {
  const std::scoped_lock lock(deferral_mutex);
  if (--deferrals > 0) return;
  ::SetConsoleCtrlHandler(note_interrupt, FALSE);
  if (is_interrupted.exchange(false)) std::raise(SIGINT);
}

bool DeferInterrupts::is_pending() const {
  return is_interrupted;
}

StagedFile::StagedFile(const fs::path& path, std::span<const std::uint8_t> bytes)
    : StagedFile(path,
                 Contents{bytes.size(), [bytes](int file) { return write_all(file, bytes); }}) {}

StagedFile::StagedFile(const fs::path& path, Contents contents)
    : name_(path), destination_(path), contents_(std::move(contents)) {
  const std::string name = path.string();
  if (is_stream(path)) {
    if (!contents_.write_to(open_stream(path).number())) throw_io(name, "write");
    return;
  }
  const DWORD attributes = ::GetFileAttributesW(path.c_str());
  const bool exists = attributes != INVALID_FILE_ATTRIBUTES;
  if (exists && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) throw_io(name, "write", EISDIR);
  if (exists && (attributes & FILE_ATTRIBUTE_READONLY) != 0) throw_io(name, "write", EACCES);

  const fs::path beside = name_beside(destination_);
  const Descriptor file(beside, GENERIC_WRITE, CREATE_NEW, name);
  if (!contents_.write_to(file.number()) || (exists && ::_commit(file.number()) != 0)) {
    const int error = errno;
    ::DeleteFileW(beside.c_str());
    throw_io(name, "write", error);
  }
  temporary_ = beside;
}

StagedFile::~StagedFile() {
  if (!temporary_.empty()) ::DeleteFileW(temporary_.c_str());
}

void StagedFile::commit() {
  if (temporary_.empty()) return;
  if (::MoveFileExW(temporary_.c_str(), destination_.c_str(), MOVEFILE_REPLACE_EXISTING) == 0)
    throw_last_error(name_.string(), "write");
  temporary_.clear();
}

GrowingFile::GrowingFile(const fs::path& path) : path_(path), is_stream_(is_stream(path)) {
  if (!is_stream_) const StagedFile trial(path, std::span<const std::uint8_t>());
  descriptor_ = is_stream_ ? open_stream(path).release()
                           : Descriptor(name_beside(path), GENERIC_READ | GENERIC_WRITE, CREATE_NEW,
                                        path.string(), FILE_FLAG_DELETE_ON_CLOSE)
                                 .release();
}

GrowingFile::~GrowingFile() {
  ::_close(descriptor_);
}

// It has the permissions that its folder hands down.
void write_successor(const fs::path& path, std::span<const std::uint8_t> bytes,
                     const fs::path& original) {
  if (!write_all(Descriptor(path, GENERIC_WRITE, CREATE_NEW, original.string()).number(), bytes))
    throw_io(original.string(), "write");
}

void sync_folder(const fs::path& folder) {
  for (const fs::path& path : fs::directory_iterator(folder)) {
    if (fs::is_regular_file(path) &&
        ::_commit(Descriptor(path, GENERIC_WRITE, OPEN_EXISTING, path.string()).number()) != 0)
      throw_io(path.string(), "write");
  }
}

void write_standard_output(std::span<const std::uint8_t> bytes) {
  if (!write_all(Descriptor(1, "standard output").number(), bytes))
    throw_io("standard output", "write");
}

void write_standard_error(std::string_view text) noexcept {
  DWORD written = 0;
  ::WriteFile(::GetStdHandle(STD_ERROR_HANDLE), text.data(), static_cast<DWORD>(text.size()),
              &written, nullptr);
}

}  // namespace batten::system

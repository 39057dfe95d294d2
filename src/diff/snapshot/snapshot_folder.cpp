#include "diff/snapshot/snapshot_folder.hpp"

#include "batten/error.hpp"
#include "system/files.hpp"

namespace batten::diff {
namespace {

namespace fs = std::filesystem;

constexpr const char* pending_name = ".batten-pending";

bool is_present(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

template <typename Action>
void as_batten_error(const fs::path& folder, Action action) {
  try {
    action();
  } catch (const fs::filesystem_error& error) {
    throw Error(ErrorCode::io, folder.string(), "cannot write: " + error.code().message());
  }
}

}  // namespace

SnapshotFolder::~SnapshotFolder() {
  if (staging_.empty()) return;
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
  if (made_folder_) fs::remove(folder_, ignored);  // Only if it is empty.
}

fs::path SnapshotFolder::path_of(const std::string& name) const {
  const fs::path pending = folder_ / pending_name / system::utf8_path(name);
  return is_present(pending) ? pending : folder_ / system::utf8_path(name);
}

bool SnapshotFolder::has(const std::string& name) const {
  return is_present(path_of(name));
}

Manifest SnapshotFolder::manifest_in(const fs::path& file) const {
  return read_manifest(system::read_file(file, max_manifest_size).text(), folder_);
}

Manifest SnapshotFolder::manifest() const {
  if (has(manifest_name)) return manifest_in(path_of(manifest_name));
  throw Error(
      ErrorCode::not_found, folder_.string(),
      std::string("it has no ") + manifest_name + ", so it is no snapshot; record one first");
}

void SnapshotFolder::begin_change() {
  as_batten_error(folder_, [&] {
    made_folder_ = fs::create_directories(folder_);
    finish_pending();
    for (int number = 1; staging_.empty(); ++number) {
      const fs::path candidate = folder_ / (".batten-staging-" + std::to_string(number));
      if (!is_present(candidate) && fs::create_directory(candidate)) staging_ = candidate;
    }
  });
}

void SnapshotFolder::stage(const std::string& name, std::span<const std::uint8_t> bytes) const {
  system::write_successor(staging_ / system::utf8_path(name), bytes,
                          folder_ / system::utf8_path(name));
}

void SnapshotFolder::commit(const Manifest& manifest) {
  as_batten_error(folder_, [&] {
    const std::string text = write_manifest(manifest, folder_);
    const bool unchanged =
        fs::is_empty(staging_) && has(manifest_name) &&
        system::read_file(path_of(manifest_name), max_manifest_size).text() == text;
    if (unchanged) return;
    stage(manifest_name, system::bytes_of(text));
    // A crash must not leave empty files in place of the old ones.
    if (has(manifest_name)) system::sync_folder(staging_);
    const system::DeferInterrupts whole;
    fs::rename(staging_, folder_ / pending_name);
    staging_.clear();
    finish_pending();
  });
}

// Each step can be done twice, and the manifest moves last.
void SnapshotFolder::finish_pending() const {
  const fs::path pending = folder_ / pending_name;
  if (is_present(pending / manifest_name)) {
    const std::set<std::string> kept = manifest_in(pending / manifest_name).images;
    for (const std::string& image : kept) {
      if (is_present(pending / system::utf8_path(image)))
        fs::rename(pending / system::utf8_path(image), folder_ / system::utf8_path(image));
    }
    if (is_present(folder_ / manifest_name)) {
      for (const std::string& image : manifest_in(folder_ / manifest_name).images) {
        if (!kept.contains(image)) fs::remove(folder_ / system::utf8_path(image));
      }
    }
    fs::rename(pending / manifest_name, folder_ / manifest_name);
  }
  fs::remove(pending);
}

}  // namespace batten::diff

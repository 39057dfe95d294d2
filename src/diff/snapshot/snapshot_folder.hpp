#pragma once

#include <filesystem>
#include <set>
#include <span>
#include <string>

#include "diff/snapshot/manifest.hpp"

namespace batten::diff {

/// A snapshot's files. Changes are all or nothing: they are written to a hidden folder inside, one
/// rename makes that the pending change, and only then are its files moved into place. A reader
/// takes pending files first, so it sees the old snapshot or the new one whenever a run stops.
class SnapshotFolder {
 public:
  explicit SnapshotFolder(std::filesystem::path folder) : folder_(std::move(folder)) {}
  SnapshotFolder(const SnapshotFolder&) = delete;
  SnapshotFolder& operator=(const SnapshotFolder&) = delete;
  ~SnapshotFolder();

  /// Where the snapshot's file of this name now is, or would be.
  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const;
  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] Manifest manifest() const;

  /// Finishes any pending change, and starts another.
  void begin_change();
  /// Any number of threads may call this at once.
  void stage(const std::string& name, std::span<const std::uint8_t> bytes) const;
  void commit(const Manifest& manifest);

 private:
  [[nodiscard]] Manifest manifest_in(const std::filesystem::path& file) const;
  void finish_pending() const;

  std::filesystem::path folder_;
  std::filesystem::path staging_;
  bool made_folder_ = false;
};

}  // namespace batten::diff

#pragma once

#include <set>
#include <string>

#include "batten/snapshot.hpp"

namespace batten::diff {

inline constexpr int snapshot_format = 1;
inline constexpr const char* manifest_name = "manifest.json";
inline constexpr std::size_t max_manifest_size = std::size_t{64} << 20;

struct Manifest {
  int revision = 0;  // Of the rasteriser.
  SnapshotRecipe recipe;
  std::set<std::string> images;
  std::filesystem::path text_file{};  // Where the lines came from, if from a file.
  std::string text_encoding{};
};

/// Paths are written relative to `folder`, and found from it.
std::string write_manifest(const Manifest& manifest, const std::filesystem::path& folder);

/// Throws `invalid_data`, naming the file and the field.
Manifest read_manifest(std::string_view bytes, const std::filesystem::path& folder);

}  // namespace batten::diff

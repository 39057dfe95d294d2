#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <string>

namespace batten::diff {

/// One relative path in the two folders.
struct FolderEntry {
  std::array<bool, 2> present{};
  bool is_special = false;  // A pipe or a device, which might never end.
  std::string error{};
};

using FolderEntries = std::map<std::string, FolderEntry>;

/// Adds the files of one side's folder and its subfolders, but for hidden ones.
void list_folder(const std::filesystem::path& folder, std::size_t side, FolderEntries& entries);

}  // namespace batten::diff

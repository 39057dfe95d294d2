#include "diff/images/folder_listing.hpp"

#include <algorithm>
#include <vector>

#include "batten/error.hpp"

namespace batten::diff {
namespace {

namespace fs = std::filesystem;

// `open` holds the folders above this one, since a link may lead back to them.
void list_under(const fs::path& folder, const std::string& prefix, std::size_t side,
                std::vector<fs::path> open, FolderEntries& entries) try {
  const fs::path real = fs::canonical(folder);
  if (std::find(open.begin(), open.end(), real) != open.end()) return;
  open.push_back(real);
  for (const fs::directory_entry& file : fs::directory_iterator(folder)) {
    const std::string name = file.path().filename().string();
    // Hidden files are other programs' own, such as macOS's "._name.png" or Git's folder.
    if (name.starts_with('.')) continue;
    std::error_code broken_link;
    if (file.is_directory(broken_link)) {
      list_under(file.path(), prefix + name + "/", side, open, entries);
    } else {
      FolderEntry& entry = entries[prefix + name];
      entry.present[side] = true;
      entry.is_special = entry.is_special || file.is_other(broken_link);
    }
  }
} catch (const fs::filesystem_error& error) {
  const std::string cause = "cannot read: " + error.code().message();
  if (prefix.empty()) throw Error(ErrorCode::io, folder.string(), cause);
  entries[prefix].error = folder.string() + ": " + cause;
}

}  // namespace

void list_folder(const fs::path& folder, std::size_t side, FolderEntries& entries) {
  list_under(folder, "", side, {}, entries);
}

}  // namespace batten::diff

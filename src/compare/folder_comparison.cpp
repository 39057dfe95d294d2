#include <array>
#include <map>

#include "base/ascii.hpp"
#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"
#include "compare/image_comparison.hpp"

namespace batten {
namespace {

namespace fs = std::filesystem;

// For each relative path, whether the first folder has it and whether the second does.
using PngNames = std::map<std::string, std::array<bool, 2>>;

void find_pngs(const fs::path& folder, std::size_t side, PngNames& names) try {
  for (auto entry = fs::recursive_directory_iterator(folder);
       entry != fs::recursive_directory_iterator(); ++entry) {
    // Hidden files are other programs' own, such as macOS's "._name.png" or Git's folder.
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (ascii_lower(entry->path().extension().string()) == ".png" &&
               !entry->is_directory() && !entry->is_other()) {
      names[entry->path().lexically_relative(folder).generic_string()][side] = true;
    }
  }
} catch (const fs::filesystem_error& error) {
  throw Error(ErrorCode::io, folder.string(), "cannot read: " + error.code().message());
}

}  // namespace

ImageSetDiff compare_png_files(const fs::path& a, const fs::path& b,
                               const ImageCompareOptions& options) {
  const std::optional<Image> first = read_png(a);
  return {{compare_named(b.filename().string(), first, read_png(b), options)}, kept_copy(options)};
}

ImageSetDiff compare_folders(const fs::path& a, const fs::path& b,
                             const ImageCompareOptions& options) {
  PngNames found;
  find_pngs(a, 0, found);
  find_pngs(b, 1, found);
  if (found.empty())
    throw Error(ErrorCode::not_found, a.string() + " and " + b.string(),
                "neither folder holds a PNG file");

  const std::vector<std::pair<std::string, std::array<bool, 2>>> names(found.begin(), found.end());
  ImageSetDiff diff{std::vector<ImageChange>(names.size()), kept_copy(options)};
  for_each_task(names.size(), options.threads, options.progress, [&](std::size_t i) {
    const auto& [name, present] = names[i];
    const auto first = present[0] ? std::optional(read_png(a / name)) : std::nullopt;
    diff.images[i] = compare_named(
        name, first, present[1] ? std::optional(read_png(b / name)) : std::nullopt, options);
  });
  return diff;
}

}  // namespace batten

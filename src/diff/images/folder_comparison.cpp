#include <algorithm>
#include <array>
#include <map>

#include "base/ascii.hpp"
#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "canvas/image/png_reader.hpp"
#include "diff/images/folder_listing.hpp"
#include "diff/images/image_comparison.hpp"
#include "system/files.hpp"

namespace batten::diff {
namespace {

namespace fs = std::filesystem;

ImageChange compare_pngs(const std::string& name, const fs::path& a, const fs::path& b,
                         const std::array<bool, 2>& present, const ImageCompareOptions& options) {
  const ComparedPng first = present[0] ? read_for_comparison(a) : ComparedPng{};
  const ComparedPng second = present[1] ? read_for_comparison(b) : ComparedPng{};
  ImageChange change = compare_named(name, first.image, second.image, options);
  if (change.status == ImageStatus::equal && first.animation != second.animation) {
    throw Error(ErrorCode::invalid_data, (second.animation.empty() ? a : b).string(),
                "it is an animated PNG whose later frames differ from the other file's, and only "
                "still images are compared");
  }
  return change;
}

// Whether a file that is not a PNG is the same on both sides. Throws if it is a font or a picture
// that is not, since "no differences" would then mislead.
bool is_same_other_file(const fs::path& a, const fs::path& b, const FolderEntry& entry) {
  if (!entry.present[0] || !entry.present[1] || entry.is_special) return false;
  std::optional<system::FileKind> kind;
  try {
    if (system::have_same_contents(a, b)) return true;
    kind = system::kind_of_file(system::read_start(b));
  } catch (const Error&) {
    return false;
  }
  if (!kind || kind->family == system::FileKind::Family::text ||
      kind->family == system::FileKind::Family::other)
    return false;
  throw Error(
      ErrorCode::invalid_data, b.string(),
      "it is " + std::string(kind->name) +
          " whose bytes differ, and in folders only .png files are compared" +
          (kind->family == system::FileKind::Family::font ? "; --fonts compares the folders' fonts"
                                                          : ""));
}

bool is_png_entry(const std::string& name, const FolderEntry& entry) {
  return ascii_lower(name).ends_with(".png") && !entry.is_special;
}

std::string note_on_others(std::vector<std::string> names) {
  if (names.empty()) return "";
  return "Only PNG files are compared, and the folders also differ in " +
         first_few(std::move(names), 5) + ".";
}

}  // namespace

ComparedPng read_for_comparison(const fs::path& file) {
  const system::SharedBytes png = system::read_file(file, limits::png_bytes);
  return {canvas::decode_named_png(png.bytes, file.string()), canvas::animation_of(png.bytes)};
}

}  // namespace batten::diff

namespace batten {

using namespace diff;

ImageSetDiff compare_png_files(const fs::path& a, const fs::path& b,
                               const ImageCompareOptions& options) {
  return {{compare_pngs(b.filename().string(), a, b, {true, true}, options)}, kept_copy(options)};
}

ImageSetDiff compare_folders(const fs::path& a, const fs::path& b,
                             const ImageCompareOptions& options) {
  check_compare_options(options);
  FolderEntries found;
  list_folder(a, 0, found);
  list_folder(b, 1, found);
  if (std::none_of(found.begin(), found.end(), [](const auto& one) {
        return is_png_entry(one.first, one.second) || !one.second.error.empty();
      })) {
    throw Error(ErrorCode::not_found, a.string() + " and " + b.string(),
                "neither folder holds a PNG file");
  }

  struct Outcome {
    std::optional<ImageChange> change{};
    bool is_other_difference = false;
  };
  const std::vector<std::pair<std::string, FolderEntry>> entries(found.begin(), found.end());
  std::vector<Outcome> outcomes(entries.size());
  for_each_task(entries.size(), options.threads, options.progress, [&](std::size_t i) {
    const auto& [name, entry] = entries[i];
    try {
      if (!entry.error.empty()) {
        outcomes[i].change = failed_comparison(name, entry.error);
      } else if (is_png_entry(name, entry)) {
        outcomes[i].change = compare_pngs(name, a / system::utf8_path(name),
                                          b / system::utf8_path(name), entry.present, options);
      } else {
        outcomes[i].is_other_difference =
            !is_same_other_file(a / system::utf8_path(name), b / system::utf8_path(name), entry);
      }
    } catch (const Error& error) {
      outcomes[i].change = failed_comparison(name, error.what());
    }
  });

  ImageSetDiff diff{{}, kept_copy(options)};
  std::vector<std::string> others;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (auto& change = outcomes[i].change) diff.images.push_back(std::move(*change));
    if (outcomes[i].is_other_difference) others.push_back(entries[i].first);
  }
  diff.note = note_on_others(std::move(others));
  return diff;
}

}  // namespace batten

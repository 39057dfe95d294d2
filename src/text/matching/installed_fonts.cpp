#include "text/matching/installed_fonts.hpp"

#include <algorithm>
#include <set>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "system/files.hpp"

namespace batten::text {
namespace {

std::vector<Variation> variations_in(const std::string& list, const std::string& pattern) {
  std::vector<Variation> variations;
  for (const std::string_view setting : split(list, ",")) {
    const std::vector<std::string_view> sides = split(setting, "= '\"");
    const auto value = sides.size() == 2 ? parse_number<double>(sides[1]) : std::nullopt;
    if (!value) {
      throw Error(ErrorCode::invalid_argument, pattern,
                  "'" + std::string(setting) + "' is not of the form wght=700");
    }
    variations.push_back({std::string(sides[0]), *value});
  }
  return variations;
}

bool can_reach(const Font& font, const Variation& variation) {
  const std::vector<Axis> axes = font.axes();
  return std::any_of(axes.begin(), axes.end(), [&](const Axis& axis) {
    return axis.tag == variation.tag && variation.value >= axis.minimum &&
           variation.value <= axis.maximum;
  });
}

}  // namespace

Font open_installed(const CatalogEntry& entry, FontOptions options) {
  options.face_index = entry.face_index;
  if (entry.instance == 0 || !options.instance.empty())
    return Font(system::utf8_path(entry.file), options);
  const Font font(system::utf8_path(entry.file), {.face_index = entry.face_index});
  const std::vector<NamedInstance> instances = font.instances();
  const auto index = static_cast<std::size_t>(entry.instance - 1);
  // By its coordinates, as two instances can have one name.
  const std::vector<Axis> axes = font.axes();
  for (std::size_t i = 0; index < instances.size() && i < axes.size(); ++i) {
    options.variations.insert(options.variations.begin(),
                              {axes[i].tag, instances[index].coordinates[i]});
  }
  return font.reopened(options);
}

}  // namespace batten::text

namespace batten {

using namespace text;

Font find_installed_font(std::string_view pattern, const FontOptions& options) {
  return find_installed_font(pattern, options, {});
}

Font find_installed_font(std::string_view pattern, const FontOptions& options,
                         const std::function<void(const std::string&)>& warning) {
  const std::string name(pattern);
  const std::optional<FamilyMatch> match = match_installed_family(name);
  if (!match) {
    throw Error(ErrorCode::not_found, name.empty() ? "''" : name,
                "no installed font family has this name; 'fc-list : family' lists them");
  }
  const auto warn = [&](const std::string& text) {
    if (warning) warning(name + ": " + text);
  };
  for (const std::string& part : match->unused) warn("'" + part + "' has no effect");

  // The pattern's variations come before the caller's, which therefore win.
  FontOptions all = options;
  all.variations = variations_in(match->variations, name);
  std::vector<std::string> lacking;
  for (const UnmetWish& wish : match->unmet) {
    if (wish.remedy && can_reach(open_installed(match->entry, {}), *wish.remedy)) {
      if (options.instance.empty()) all.variations.insert(all.variations.begin(), *wish.remedy);
    } else {
      lacking.push_back(wish.words);
    }
  }
  if (!lacking.empty())
    warn("no installed face has that " + join(lacking, " and ") + ", so the style used is " +
         match->style);
  all.variations.insert(all.variations.end(), options.variations.begin(), options.variations.end());
  return open_installed(match->entry, all);
}

std::vector<Font> open_font_folder(const std::filesystem::path& folder,
                                   const std::function<void(const std::string&)>& warning) {
  namespace fs = std::filesystem;
  std::set<fs::path> files;
  std::error_code failure;
  for (fs::recursive_directory_iterator
           file(folder, fs::directory_options::skip_permission_denied, failure),
       end;
       !failure && file != end; file.increment(failure)) {
    if (file->path().filename().string().starts_with('.'))
      file.disable_recursion_pending();
    else if (system::has_font_extension(file->path()) && !system::is_stream(file->path()))
      files.insert(file->path());
  }
  if (failure) throw Error(ErrorCode::io, folder.string(), "cannot read: " + failure.message());
  std::vector<Font> fonts;
  for (const fs::path& file : files) {
    try {
      const Font first(file);
      for (int face = 0; face < first.face_count(); ++face)
        fonts.push_back(face == 0 ? first : first.reopened({.face_index = face}));
    } catch (const Error& error) {
      if (warning) warning(error.what());
    }
  }
  if (files.empty() && warning) warning(folder.string() + ": the folder holds no font");
  return fonts;
}

}  // namespace batten

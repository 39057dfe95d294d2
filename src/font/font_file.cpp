#include "font/font_file.hpp"

#include <algorithm>
#include <string_view>

#include "base/ascii.hpp"
#include "opentype/table_directory.hpp"

namespace batten {
namespace {

using Bytes = std::span<const std::uint8_t>;

std::string_view start_of(Bytes file, std::size_t length) {
  return {reinterpret_cast<const char*>(file.data()), std::min(length, file.size())};
}

}  // namespace

std::optional<std::string> describe_truncation(Bytes file, int face_index) {
  const std::uint64_t claimed = claimed_size(file, face_index);
  if (claimed <= file.size()) return std::nullopt;
  return "the font is cut off (truncated): it has " + std::to_string(file.size()) +
         " bytes of at least " + std::to_string(claimed) + "; download or copy it again";
}

std::string describe_non_font(Bytes file) {
  if (file.empty()) return "the file is empty, not a font";
  const std::string start = ascii_lower(start_of(file, 1024));
  const auto holds = [&](std::string_view text) { return start.find(text) != std::string::npos; };
  if (start.starts_with("version https://git-lfs")) {
    return "it is a Git LFS pointer, not a font; run 'git lfs pull'";
  }
  if (holds("<!doctype html") || holds("<html") || holds("<head") || holds("<body")) {
    return "it is an HTML page, not a font; download the raw file";
  }
  if (start.starts_with("pk\3\4")) return "it is a ZIP archive, not a font; unpack it first";
  if (start.starts_with("\x89png")) return "it is a PNG image, not a font";
  return "it is not a font in a known format (TrueType, OpenType, WOFF, WOFF2 or Type 1)";
}

}  // namespace batten

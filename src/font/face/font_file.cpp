#include "font/face/font_file.hpp"

#include "font/opentype/table_directory.hpp"
#include "system/files.hpp"

namespace batten::font {

std::optional<std::string> describe_truncation(std::span<const std::uint8_t> file, int face_index) {
  const std::uint64_t claimed = claimed_size(file, face_index);
  if (claimed <= file.size()) return std::nullopt;
  return "the font is cut off (truncated): it has " + std::to_string(file.size()) +
         " bytes of at least " + std::to_string(claimed) + "; download or copy it again";
}

bool begins_as_font(std::span<const std::uint8_t> file) {
  const std::optional<system::FileKind> kind =
      system::kind_of_file(system::SharedBytes{file, nullptr}.text());
  return kind && kind->family == system::FileKind::Family::font;
}

std::string describe_non_font(std::span<const std::uint8_t> file) {
  if (file.empty()) return "the file is empty, not a font";
  const std::optional<system::FileKind> kind =
      system::kind_of_file(system::SharedBytes{file, nullptr}.text());
  if (kind && kind->family != system::FileKind::Family::font) return kind->instead_of("a font");
  return "it is not a font in a known format (TrueType, OpenType, WOFF, WOFF2 or Type 1)";
}

}  // namespace batten::font

#include "font/font_file.hpp"

#include <algorithm>
#include <string_view>

#include "base/ascii.hpp"

namespace batten {
namespace {

using namespace std::string_view_literals;
using Bytes = std::span<const std::uint8_t>;

std::string_view start_of(Bytes file, std::size_t length) {
  return {reinterpret_cast<const char*>(file.data()), std::min(length, file.size())};
}

// Big-endian; bytes past the end read as zero.
std::uint64_t number_at(Bytes file, std::uint64_t offset, unsigned length) {
  std::uint64_t value = 0;
  for (std::uint64_t i = offset; i < offset + length; ++i) {
    value = value << 8 | (i < file.size() ? file[i] : 0U);
  }
  return value;
}

std::uint64_t end_of_tables(Bytes file, std::uint64_t directory) {
  constexpr std::uint64_t header_size = 12;
  constexpr std::uint64_t record_size = 16;
  constexpr std::uint64_t signature_tag = 0x4453'4947;  // DSIG, which tools often leave dangling.
  const std::uint64_t records_end =
      directory + header_size + record_size * number_at(file, directory + 4, 2);
  std::uint64_t end = records_end;
  for (std::uint64_t record = directory + header_size; record < records_end;
       record += record_size) {
    const std::uint64_t length = number_at(file, record + 12, 4);
    if (length == 0 || number_at(file, record, 4) == signature_tag) continue;
    end = std::max(end, number_at(file, record + 8, 4) + length);
  }
  return end;
}

std::uint64_t claimed_size(Bytes file, int face_index) {
  const std::string_view magic = start_of(file, 4);
  if (magic == "wOFF" || magic == "wOF2") return std::max<std::uint64_t>(number_at(file, 8, 4), 44);
  if (magic == "ttcf") {
    const auto face = static_cast<std::uint64_t>(face_index);
    const std::uint64_t entry = 12 + 4 * (face < number_at(file, 8, 4) ? face : 0);
    return entry + 4 > file.size() ? entry + 4 : end_of_tables(file, number_at(file, entry, 4));
  }
  return is_plain_sfnt(file) ? end_of_tables(file, 0) : 0;
}

}  // namespace

bool is_plain_sfnt(Bytes file) {
  const std::string_view magic = start_of(file, 4);
  return magic == "\0\1\0\0"sv || magic == "OTTO" || magic == "true" || magic == "ttcf";
}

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

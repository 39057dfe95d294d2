#include "font/font_file.hpp"

#include <algorithm>
#include <string_view>

#include "base/ascii.hpp"
#include "font/table_reader.hpp"

namespace batten {
namespace {

using namespace std::string_view_literals;
using Bytes = std::span<const std::uint8_t>;

std::string_view start_of(Bytes file, std::size_t length) {
  return {reinterpret_cast<const char*>(file.data()), std::min(length, file.size())};
}

constexpr std::size_t table_record_size = 16;

// The table records of a face, and their number.
std::pair<TableReader, std::size_t> table_records(Bytes bytes, int face_index) {
  const TableReader file(bytes);
  const std::size_t face = static_cast<std::size_t>(face_index) < file.u32(8) ? face_index : 0;
  const TableReader directory =
      file.from(start_of(bytes, 4) == "ttcf" ? file.u32(12 + 4 * face) : 0);
  return {directory.from(12), directory.size() < 12 ? 1 : directory.u16(4)};
}

std::uint64_t claimed_size(Bytes file, int face_index) {
  const std::string_view magic = start_of(file, 4);
  if (magic == "wOFF" || magic == "wOF2")
    return std::max<std::uint64_t>(TableReader(file).u32(8), 44);
  if (!is_plain_sfnt(file)) return 0;
  const auto [records, count] = table_records(file, face_index);
  std::uint64_t end = file.size() - records.size() + count * table_record_size;
  for (std::size_t at = 0; at < count * table_record_size; at += table_record_size) {
    // Tools often leave a signature's record dangling.
    if (records.u32(at + 12) == 0 || records.u32(at) == table_tag("DSIG")) continue;
    end = std::max(end, std::uint64_t{records.u32(at + 8)} + records.u32(at + 12));
  }
  return end;
}

}  // namespace

bool is_plain_sfnt(Bytes file) {
  const std::string_view magic = start_of(file, 4);
  return magic == "\0\1\0\0"sv || magic == "OTTO" || magic == "true" || magic == "ttcf";
}

Bytes find_table(Bytes file, int face_index, std::uint32_t tag) {
  const auto [records, count] = table_records(file, face_index);
  for (std::size_t at = 0; at < count * table_record_size; at += table_record_size) {
    if (records.u32(at) == tag)
      return TableReader(file).from(records.u32(at + 8)).first(records.u32(at + 12)).bytes();
  }
  return {};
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

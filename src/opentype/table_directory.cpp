#include "opentype/table_directory.hpp"

#include <algorithm>
#include <utility>

namespace batten {
namespace {

constexpr std::size_t table_record_size = 16;

// The table records of a face, and their number.
std::pair<TableReader, std::size_t> table_records(const TableReader& file, int face_index) {
  const std::size_t face = static_cast<std::size_t>(face_index) < file.u32(8) ? face_index : 0;
  const TableReader directory =
      file.from(file.u32(0) == table_tag("ttcf") ? file.u32(12 + 4 * face) : 0);
  return {directory.from(12), directory.size() < 12 ? 1 : directory.u16(4)};
}

}  // namespace

bool is_plain_sfnt(std::span<const std::uint8_t> file) {
  const std::uint32_t magic = file.size() < 4 ? 0 : TableReader(file).u32(0);
  return magic == 0x10000 || magic == table_tag("OTTO") || magic == table_tag("true") ||
         magic == table_tag("ttcf");
}

TableReader find_table(std::span<const std::uint8_t> file, int face_index, std::uint32_t tag) {
  const auto [records, count] = table_records(TableReader(file), face_index);
  for (std::size_t at = 0; at < count * table_record_size; at += table_record_size) {
    if (records.u32(at) == tag)
      return TableReader(file).from(records.u32(at + 8)).first(records.u32(at + 12));
  }
  return {};
}

std::vector<std::uint8_t> hiding_tables(std::span<const std::uint8_t> file, int face_index,
                                        std::initializer_list<std::uint32_t> tags) {
  std::vector<std::uint8_t> copy(file.begin(), file.end());
  const auto [records, count] = table_records(TableReader(file), face_index);
  for (std::size_t i = 0; i < records.fitting(count, 0, table_record_size); ++i) {
    const TableReader record = records.from(i * table_record_size);
    if (std::find(tags.begin(), tags.end(), record.u32(0)) != tags.end())
      copy[static_cast<std::size_t>(record.address() - file.data()) + 3] = '_';
  }
  return copy;
}

std::uint64_t claimed_size(std::span<const std::uint8_t> file, int face_index) {
  const TableReader header(file);
  if (header.u32(0) == table_tag("wOFF") || header.u32(0) == table_tag("wOF2"))
    return std::max<std::uint64_t>(header.u32(8), 44);
  if (!is_plain_sfnt(file)) return 0;
  const auto [records, count] = table_records(header, face_index);
  std::uint64_t end = file.size() - records.size() + count * table_record_size;
  for (std::size_t at = 0; at < count * table_record_size; at += table_record_size) {
    // Tools often leave a signature's record dangling.
    if (records.u32(at + 12) == 0 || records.u32(at) == table_tag("DSIG")) continue;
    end = std::max(end, std::uint64_t{records.u32(at + 8)} + records.u32(at + 12));
  }
  return end;
}

}  // namespace batten

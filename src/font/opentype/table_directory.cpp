#include "font/opentype/table_directory.hpp"

#include <algorithm>
#include <utility>

namespace batten::font {
namespace {

constexpr std::size_t table_record_size = 16;

// The table records of a face, and their number.
std::pair<TableReader, std::size_t> table_records(const TableReader& file, int face_index) {
  const std::size_t face = static_cast<std::size_t>(face_index) < file.u32(8) ? face_index : 0;
  const TableReader directory =
      file.from(file.u32(0) == table_tag("ttcf") ? file.u32(12 + 4 * face) : 0);
  return {directory.from(12), directory.size() < 12 ? 1 : directory.u16(4)};
}

void store_u32(std::vector<std::uint8_t>& bytes, std::size_t at, std::size_t value) {
  for (int shift = 24; shift >= 0; shift -= 8)
    bytes.at(at++) = static_cast<std::uint8_t>(value >> shift);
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

std::vector<std::uint8_t> adding_table(std::span<const std::uint8_t> file, int face_index,
                                       std::uint32_t tag, std::span<const std::uint8_t> table) {
  const TableReader original(file);
  const bool is_collection = original.u32(0) == table_tag("ttcf");
  const std::size_t face_entry = 12 + 4 * static_cast<std::size_t>(is_collection ? face_index : 0);
  const auto [records, count] = table_records(original, face_index);
  const auto old_records = records.first(count * table_record_size).bytes();
  const std::size_t directory = (file.size() + 3) / 4 * 4;
  const std::size_t new_record = directory + 12 + old_records.size();

  std::vector<std::uint8_t> copy(new_record + table_record_size + table.size());
  std::ranges::copy(file, copy.data());
  store_u32(copy, directory, original.u32(is_collection ? original.u32(face_entry) : 0));
  store_u32(copy, directory + 4, (count + 1) << 16);
  std::ranges::copy(old_records, copy.data() + directory + 12);
  store_u32(copy, new_record, tag);
  store_u32(copy, new_record + 8, new_record + table_record_size);
  store_u32(copy, new_record + 12, table.size());
  std::ranges::copy(table, copy.data() + new_record + table_record_size);
  if (!is_collection) {
    store_u32(copy, 0, table_tag("ttcf"));
    store_u32(copy, 4, 0x10000);  // The version, and then the number of faces.
    store_u32(copy, 8, 1);
  }
  store_u32(copy, face_entry, directory);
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

}  // namespace batten::font

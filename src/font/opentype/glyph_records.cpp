#include "font/opentype/glyph_records.hpp"

namespace batten::font {
namespace {

constexpr std::size_t glyph_header_size = 10;
constexpr std::size_t most_components = 256;

enum ComponentFlag : unsigned {
  long_offsets = 0x1,
  rounds_offset = 0x4,
  one_scale = 0x8,
  more_follow = 0x20,
  two_scales = 0x40,
  four_scales = 0x80,
  has_instructions = 0x100,
};

TableReader record_at(const TableReader& records, const TableReader& offsets, bool are_long,
                      std::size_t index) {
  const auto offset = [&](std::size_t i) {
    return are_long ? offsets.u32(4 * i) : 2 * offsets.u16(2 * i);
  };
  return offset(index + 1) > offset(index)
             ? records.from(offset(index)).first(offset(index + 1) - offset(index))
             : TableReader();
}

Hash instructions_at(const TableReader& record, std::size_t at) {
  return hash_of_bytes(record.from(at + 2).first(record.u16(at)).bytes());
}

}  // namespace

GlyphRecord read_glyph_record(const TableReader& glyf, const TableReader& loca,
                              const TableReader& head, GlyphId glyph) {
  TableReader record = record_at(glyf, loca, head.u16(50) != 0, glyph);
  GlyphRecord read;
  if (record.i16(0) >= 0) {
    const std::size_t ends = 2 * std::size_t{record.u16(0)};
    if (record.u16(glyph_header_size + ends) > 0)
      read.hints = hash_of(hash_of_bytes(record.from(glyph_header_size).first(ends).bytes()),
                           instructions_at(record, glyph_header_size + ends));
    for (int padding = 0; padding < 4 && !record.empty() && record.u8(record.size() - 1) == 0;
         ++padding)
      record = record.first(record.size() - 1);
    read.bytes = hash_of_bytes(record.bytes());
    return read;
  }
  read.bytes = hash_of_bytes(record.first(glyph_header_size).bytes());
  std::size_t at = glyph_header_size;
  unsigned flags = more_follow;
  while ((flags & more_follow) != 0 && at < record.size()) {
    flags = record.u16(at);
    const auto has = [flags](unsigned flag) { return (flags & flag) != 0; };
    const std::size_t scales = has(one_scale) ? 1 : has(two_scales) ? 2 : has(four_scales) ? 4 : 0;
    const std::size_t size = (has(long_offsets) ? 4 : 2) + 2 * scales;
    // Past the limit, its bytes stand for it.
    if (read.components.size() == most_components)
      return {{}, hash_of_bytes(record.bytes()), hash_of_bytes(record.bytes())};
    read.components.push_back(record.u16(at + 2));
    read.bytes = hash_of(read.bytes, flags, hash_of_bytes(record.from(at + 4).first(size).bytes()));
    read.hints = hash_of(read.hints, flags & rounds_offset);
    at += 4 + size;
  }
  if ((flags & has_instructions) != 0 && record.u16(at) > 0)
    read.hints = hash_of(read.hints, instructions_at(record, at));
  return read;
}

TableReader variation_record(const TableReader& gvar, GlyphId glyph) {
  if (glyph >= gvar.u16(12)) return {};
  return record_at(gvar.from(gvar.u32(16)), gvar.from(20), (gvar.u16(14) & 1) != 0, glyph);
}

TableReader shared_peaks(const TableReader& gvar) {
  return gvar.from(gvar.u32(8)).first(std::size_t{2} * gvar.u16(4) * gvar.u16(6));
}

}  // namespace batten::font

#include "font/opentype/sbix.hpp"

#include <algorithm>

namespace batten::font {
namespace {

TableReader sbix_record(const TableReader& strike, std::uint32_t glyph) {
  const std::size_t start = strike.u32(4 + 4 * std::size_t{glyph});
  const std::size_t end = strike.u32(8 + 4 * std::size_t{glyph});
  return end > start + 8 ? strike.from(start).first(end - start) : TableReader();
}

}  // namespace

std::optional<SbixImage> find_sbix_image(const TableReader& sbix, std::uint32_t glyph,
                                         double size) {
  TableReader strike;
  for (std::size_t i = 0; i < std::min<std::size_t>(sbix.u32(4), 256); ++i) {
    const TableReader candidate = sbix.follow(sbix.u32(8 + 4 * i));
    if (!sbix_record(candidate, glyph).empty() &&
        is_better_strike(candidate.u16(0), strike.u16(0), size))
      strike = candidate;
  }
  TableReader record = sbix_record(strike, glyph);
  bool mirrored = false;
  // A longer chain of references is a loop, and ends in a type that nothing can draw.
  for (int steps = 0; steps < 8; ++steps) {
    const bool flips = record.u32(4) == table_tag("flip");
    if (!flips && record.u32(4) != table_tag("dupe")) break;
    mirrored = mirrored != flips;
    record = sbix_record(strike, record.u16(8));
  }
  if (record.empty()) return std::nullopt;
  return SbixImage{record.u32(4),       record.from(8), {1.0 * record.i16(0), 1.0 * record.i16(2)},
                   1.0 * strike.u16(0), mirrored,       (sbix.u16(2) & 2) != 0};
}

}  // namespace batten::font

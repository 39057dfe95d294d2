#include "opentype/names.hpp"

#include "base/utf8.hpp"
#include "opentype/mac_encodings.hpp"

namespace batten {
namespace {

constexpr unsigned macintosh = 1;
constexpr unsigned american_english = 0x409;
constexpr std::size_t most_translations = 64;

std::string from_utf16(const TableReader& units) {
  std::string text;
  for (std::size_t at = 0; at + 2 <= units.size() && units.u16(at) != 0; at += 2) {
    char32_t character = units.u16(at);
    if (character >> 10 == 0x36 && units.u16(at + 2) >> 10 == 0x37) {
      at += 2;
      character = 0x10000 + ((character & 0x3FF) << 10 | (units.u16(at) & 0x3FF));
    }
    append_utf8(text, is_surrogate(character) ? replacement_character : character);
  }
  return text;
}

// Of Apple's encodings, names are read only in the Roman one, whose number is 0.
std::string from_mac(const TableReader& bytes, unsigned encoding) {
  std::string text;
  for (std::size_t at = 0; bytes.u8(at) != 0; ++at) {
    const char32_t byte = bytes.u8(at);
    append_utf8(text, byte < 0x80     ? byte
                      : encoding == 0 ? char32_t{mac::roman[byte - 0x80]}
                                      : replacement_character);
  }
  return text;
}

}  // namespace

std::vector<std::string> names_with_id(const TableReader& table, unsigned id) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < table.fitting(table.u16(2), 6, 12); ++i) {
    const TableReader record = table.from(6 + 12 * i);
    if (record.u16(6) != id) continue;
    const TableReader bytes = table.from(table.u16(4)).from(record.u16(10)).first(record.u16(8));
    names.insert(record.u16(4) == american_english ? names.begin() : names.end(),
                 record.u16(0) == macintosh ? from_mac(bytes, record.u16(2)) : from_utf16(bytes));
    if (names.size() == most_translations) break;
  }
  return names;
}

}  // namespace batten

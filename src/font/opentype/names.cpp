#include "font/opentype/names.hpp"

#include "base/utf8.hpp"
#include "font/opentype/mac_encodings.hpp"

namespace batten::font {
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

std::string text_of(const TableReader& table, const TableReader& record) {
  const TableReader bytes = table.from(table.u16(4)).from(record.u16(10)).first(record.u16(8));
  return record.u16(0) == macintosh ? from_mac(bytes, record.u16(2)) : from_utf16(bytes);
}

}  // namespace

std::map<std::pair<unsigned, unsigned>, std::string> all_names(const TableReader& table,
                                                               WorkLimit& work) {
  constexpr unsigned windows = 3;
  std::map<std::pair<unsigned, unsigned>, std::string> names;
  for (std::size_t i = 0; i < table.fitting(table.u16(2), 6, 12); ++i) {
    const TableReader record = table.from(6 + 12 * i);
    work.spend(record.u16(8));
    const bool is_windows = record.u16(0) == windows;
    const unsigned language = record.u16(4);
    const bool is_english = language == (is_windows ? american_english : 0);
    const std::pair key{record.u16(6), is_english ? 0 : is_windows ? language : language + 0x10000};
    if (is_windows || !names.contains(key)) names[key] = text_of(table, record);
  }
  return names;
}

std::vector<std::string> names_with_id(const TableReader& table, unsigned id) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < table.fitting(table.u16(2), 6, 12); ++i) {
    const TableReader record = table.from(6 + 12 * i);
    if (record.u16(6) != id) continue;
    names.insert(record.u16(4) == american_english ? names.begin() : names.end(),
                 text_of(table, record));
    if (names.size() == most_translations) break;
  }
  return names;
}

}  // namespace batten::font

#include "base/utf8.hpp"

#include <array>
#include <bit>

namespace batten {
namespace {

std::string hexadecimal(char32_t value, std::size_t least_digits) {
  std::string digits;
  for (; value != 0 || digits.size() < least_digits; value >>= 4) {
    digits.insert(digits.begin(), "0123456789ABCDEF"[value & 15]);
  }
  return digits;
}

bool is_control(char32_t c) {
  return c < 0x20 || (c >= 0x7F && c <= 0x9F) || (c >= 0x2028 && c <= 0x202E) ||
         (c >= 0x2066 && c <= 0x2069) || c == 0xFFFE || c == 0xFFFF;
}

}  // namespace

void append_utf8(std::string& text, char32_t character) {
  const int trailing = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead_bits{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead_bits[trailing] | character >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
  }
}

std::optional<char32_t> next_utf8(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset++]);
  if (lead < 0x80) return lead;
  const auto trailing = static_cast<std::size_t>(std::countl_one(lead) - 1);
  if (trailing < 1 || trailing > 3 || trailing > text.size() - offset) return std::nullopt;
  char32_t character = lead & (0x3FU >> trailing);
  for (const char next : text.substr(offset, trailing)) {
    if ((next & 0xC0) != 0x80) return std::nullopt;
    character = character << 6 | static_cast<char32_t>(next & 0x3F);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (character < least[trailing] || character > last_character || is_surrogate(character)) {
    return std::nullopt;
  }
  offset += trailing;
  return character;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::size_t offset = 0; offset < text.size();) {
    if (!next_utf8(text, offset)) return offset - 1;
  }
  return std::nullopt;
}

std::string code_point_label(char32_t character) {
  return "U+" + hexadecimal(character, 4);
}

std::string printable(std::string_view text) {
  std::string shown;
  for (std::size_t offset = 0; offset < text.size();) {
    const std::optional<char32_t> character = next_utf8(text, offset);
    if (!character) {
      shown += "\\x" + hexadecimal(static_cast<unsigned char>(text[offset - 1]), 2);
    } else if (is_control(*character)) {
      shown += "\\u" + hexadecimal(*character, 4);
    } else {
      append_utf8(shown, *character);
    }
  }
  return shown;
}

}  // namespace batten

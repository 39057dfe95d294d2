#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace batten {

inline constexpr char32_t replacement_character = 0xFFFD;
inline constexpr char32_t last_character = 0x10FFFF;

constexpr bool is_surrogate(char32_t code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

/// `character` is a Unicode scalar value.
void append_utf8(std::string& text, char32_t character);

/// Reads the character at `offset` and steps past it. If the bytes there are not well-formed UTF-8
/// it returns nothing and steps past one.
std::optional<char32_t> next_utf8(std::string_view text, std::size_t& offset);

/// The offset of the first byte that is not part of well-formed UTF-8, if there is one.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// Such as "U+00E9".
std::string code_point_label(char32_t character);

/// The text with control characters, direction overrides and stray bytes written as escapes, so
/// that it stays one line of plain text in a terminal or a report.
std::string printable(std::string_view text);

}  // namespace batten

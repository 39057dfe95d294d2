#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace batten {

inline constexpr std::size_t max_font_size = std::size_t{1} << 30;

/// Says so if the file is shorter than its own header claims. FreeType opens many such files, and
/// then draws the glyphs that were cut off as blanks.
std::optional<std::string> describe_truncation(std::span<const std::uint8_t> file, int face_index);

/// What a file that FreeType does not recognise seems to be, and what to do about it.
std::string describe_non_font(std::span<const std::uint8_t> file);

/// Whether the file is plain TrueType or OpenType, alone or a collection, and not compressed.
bool is_plain_sfnt(std::span<const std::uint8_t> file);

/// A table of a plain file, in place; empty if there is none.
std::span<const std::uint8_t> find_table(std::span<const std::uint8_t> file, int face_index,
                                         std::uint32_t tag);

}  // namespace batten

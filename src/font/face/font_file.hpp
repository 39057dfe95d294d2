#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace batten::font {

/// Says so if the file is shorter than its own header claims. FreeType opens many such files, and
/// then draws the glyphs that were cut off as blanks.
std::optional<std::string> describe_truncation(std::span<const std::uint8_t> file, int face_index);

/// Whether the file has the signature of some kind of font.
bool begins_as_font(std::span<const std::uint8_t> file);

/// What a file that FreeType does not recognise seems to be, and what to do about it.
std::string describe_non_font(std::span<const std::uint8_t> file);

}  // namespace batten::font

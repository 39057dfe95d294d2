// The wrapper around a font's tables.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/table_reader.hpp"

namespace batten::font {

/// Whether the file is plain TrueType or OpenType, alone or a collection, and not compressed.
bool is_plain_sfnt(std::span<const std::uint8_t> file);

/// A table of a plain file, in place; empty if there is none.
TableReader find_table(std::span<const std::uint8_t> file, int face_index, std::uint32_t tag);

/// A copy of a plain file in which these tables go by names that nothing knows.
std::vector<std::uint8_t> hiding_tables(std::span<const std::uint8_t> file, int face_index,
                                        std::initializer_list<std::uint32_t> tags);

/// A copy of a plain file in which the face has one more table. Nothing in the file moves: the
/// face's directory is written again at the end, and a single font becomes a collection of one.
std::vector<std::uint8_t> adding_table(std::span<const std::uint8_t> file, int face_index,
                                       std::uint32_t tag, std::span<const std::uint8_t> table);

/// The least size that the header of a plain or WOFF file implies; 0 for any other file.
std::uint64_t claimed_size(std::span<const std::uint8_t> file, int face_index);

}  // namespace batten::font

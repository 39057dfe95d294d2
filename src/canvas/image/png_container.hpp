// The container of a PNG: its signature and chunks. stb_image_write makes it where that is
// installed. conda-forge and Homebrew do not package it, and there the same bytes are made without.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "batten/image.hpp"

namespace batten::canvas::png {

using Bytes = std::vector<std::uint8_t>;

inline constexpr std::ptrdiff_t signature_size = 8;
inline constexpr std::ptrdiff_t header_end = signature_size + 25;
/// How many bytes are compressed as one task.
inline constexpr std::size_t part_size = std::size_t{1} << 19;

Bytes big_endian(std::initializer_list<std::uint32_t> numbers,
                 std::initializer_list<std::uint8_t> rest = {});

Bytes chunk(std::string_view type, std::span<const std::uint8_t> data);

Bytes header_chunk(int width, int height, std::uint8_t bit_depth, std::uint8_t color_type);

/// A zlib stream, in parts that are still to be joined. The number of workers changes no byte.
std::vector<Bytes> zlib_stream(std::span<const std::uint8_t> data, std::size_t workers);

// These take a grey, RGB or RGBA image with no gaps between its rows. Drawn images are mostly runs
// and repeats, which compress well unfiltered, and choosing a filter for each row would take
// several times as long as all the rest.

/// By stb_image_write, if the build has it.
Bytes encode(const ConstImageView& image, std::size_t workers);

Bytes encode_without_stb(const ConstImageView& image, std::size_t workers);

}  // namespace batten::canvas::png

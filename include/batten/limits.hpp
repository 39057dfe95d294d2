// The limits that a program needs to check its own input. docs/limits.md lists them all. Later
// releases may widen them.
#pragma once

#include <cstddef>

/// The ranges of options, and the sizes of the largest inputs.
namespace batten::limits {

/// The values that an option can take, both ends included.
struct Range {
  double low = 0;   ///< The least.
  double high = 0;  ///< The greatest.
};

inline constexpr Range font_size{0.01, 1e6};     ///< Pixels per em.
inline constexpr Range embolden{-0.1, 0.5};      ///< Ems.
inline constexpr Range snap{0, 256};             ///< Positions in a pixel.
inline constexpr Range blur{0, 1000};            ///< A Gaussian's deviation, in pixels.
inline constexpr Range dpi{1, 1e6};              ///< Pixels in an inch.
inline constexpr Range atlas_range{0.01, 1024};  ///< The width of a distance field, in pixels.
inline constexpr Range atlas_padding{0, 1024};   ///< Pixels between glyphs.
inline constexpr Range atlas_side{1, 32768};     ///< Pixels on a side of a page.
inline constexpr Range atlas_pages{1, 1024};     ///< Pages in an atlas.

/// The most spans over one character, and so the deepest that markup nests.
inline constexpr std::size_t span_depth = 64;

// The most bytes of each kind of input.
inline constexpr std::size_t font_bytes = std::size_t{1} << 30;      ///< A font file: 1 GiB.
inline constexpr std::size_t text_bytes = std::size_t{16} << 20;     ///< A text to set: 16 MiB.
inline constexpr std::size_t charset_bytes = std::size_t{16} << 20;  ///< A charset file: 16 MiB.
inline constexpr std::size_t svg_bytes = std::size_t{64} << 20;      ///< An SVG file: 64 MiB.
inline constexpr std::size_t point_file_bytes = std::size_t{256} << 20;  ///< A point file: 256 MiB.
inline constexpr std::size_t png_bytes = std::size_t{3} << 29;  ///< A PNG or JPEG file: 1.5 GiB.

}  // namespace batten::limits

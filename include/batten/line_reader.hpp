#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "batten/characters.hpp"
#include "batten/export.h"

namespace batten {

/// Gives the lines of a text file one by one, as `decode_text` would, and holds only one in memory.
class LineReader {
 public:
  /// Fills the room that it is given, unless the input ends, and returns how much it read.
  using Read = std::function<std::size_t(std::span<std::uint8_t>)>;

  /// Takes the bytes from `read`. Throws for an unknown encoding, or a file that is not text.
  BATTEN_CXX_API LineReader(Read read, DecodeOptions options);

  /// One line of the file, without its line end.
  struct Line {
    std::string text{};   ///< In UTF-8; empty if there is an error.
    std::string error{};  ///< Empty unless the line does not decode, or is over 16 MiB.
  };

  /// Reads the next line; nothing after the last.
  BATTEN_CXX_API std::optional<Line> next();

 private:
  bool has(std::size_t count);
  [[nodiscard]] char32_t unit_at(std::size_t offset) const;

  Read read_;
  DecodeOptions options_;
  std::string buffer_;
  std::size_t start_ = 0;
  bool has_ended_ = false;
  std::size_t unit_size_ = 1;
  bool is_little_endian_ = false;
};

}  // namespace batten

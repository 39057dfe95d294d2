#pragma once

#include <cstdint>

namespace batten::system {

/// Decodes characters of a double-byte encoding through the C library, for the layers below ICU.
class CharsetConverter {
 public:
  explicit CharsetConverter(const char* charset);
  CharsetConverter(const CharsetConverter&) = delete;
  CharsetConverter& operator=(const CharsetConverter&) = delete;
  ~CharsetConverter();

  /// The character with this code of one or two bytes; 0 if it or the encoding is unknown.
  char32_t decode(unsigned code);

 private:
  std::intptr_t converter_;  // The system's name for it.
};

}  // namespace batten::system

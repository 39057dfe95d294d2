#include "system/charset.hpp"

#include <array>
#include <cstdint>

namespace batten {
namespace {

bool is_open(iconv_t converter) {
  return reinterpret_cast<std::intptr_t>(converter) != -1;
}

}  // namespace

CharsetConverter::CharsetConverter(const char* charset)
    : converter_(::iconv_open("UTF-32LE", charset)) {}

CharsetConverter::~CharsetConverter() {
  if (is_open(converter_)) ::iconv_close(converter_);
}

char32_t CharsetConverter::decode(unsigned code) {
  if (!is_open(converter_) || code > 0xFFFF) return 0;
  std::array bytes{static_cast<char>(code >> 8), static_cast<char>(code)};
  std::size_t in_left = code > 0xFF ? 2 : 1;
  char* in = bytes.data() + bytes.size() - in_left;
  char32_t character = 0;
  char* out = reinterpret_cast<char*>(&character);
  std::size_t out_left = sizeof character;
  ::iconv(converter_, &in, &in_left, &out, &out_left);
  return in_left == 0 ? character : 0;
}

}  // namespace batten

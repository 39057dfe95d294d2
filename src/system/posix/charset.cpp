#include "system/charset.hpp"

#include <array>

#include <iconv.h>

#include "system/fork.hpp"

namespace batten::system {
namespace {

iconv_t as_converter(std::intptr_t number) {
  return reinterpret_cast<iconv_t>(number);  // NOLINT(performance-no-int-to-ptr)
}

// Opening and closing take a lock in the C library.
iconv_t open_converter(const char* charset) {
  const DeferForks deferred;
  return ::iconv_open("UTF-32LE", charset);
}

}  // namespace

CharsetConverter::CharsetConverter(const char* charset)
    : converter_(reinterpret_cast<std::intptr_t>(open_converter(charset))) {}

CharsetConverter::~CharsetConverter() {
  const DeferForks deferred;
  if (converter_ != -1) ::iconv_close(as_converter(converter_));
}

char32_t CharsetConverter::decode(unsigned code) {
  if (converter_ == -1 || code > 0xFFFF) return 0;
  std::array bytes{static_cast<char>(code >> 8), static_cast<char>(code)};
  std::size_t in_left = code > 0xFF ? 2 : 1;
  char* in = bytes.data() + bytes.size() - in_left;
  char32_t character = 0;
  char* out = reinterpret_cast<char*>(&character);
  std::size_t out_left = sizeof character;
  ::iconv(as_converter(converter_), &in, &in_left, &out, &out_left);
  return in_left == 0 ? character : 0;
}

}  // namespace batten::system

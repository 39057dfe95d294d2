#include "system/charset.hpp"

#include <array>
#include <string_view>

#include "system/windows/descriptors.hpp"

namespace batten::system {

CharsetConverter::CharsetConverter(const char* charset) : converter_(0) {
  for (const auto& [name, page] : {std::pair{"SHIFT_JIS", 932},
                                   {"CP932", 932},
                                   {"GB2312", 936},
                                   {"GBK", 936},
                                   {"EUC-KR", 949},
                                   {"CP949", 949},
                                   {"BIG5", 950},
                                   {"JOHAB", 1361}}) {
    if (std::string_view(name) == charset) converter_ = page;
  }
}

CharsetConverter::~CharsetConverter() = default;

char32_t CharsetConverter::decode(unsigned code) {
  if (converter_ == 0 || code > 0xFFFF) return 0;
  const std::array bytes{static_cast<char>(code >> 8), static_cast<char>(code)};
  const int size = code > 0xFF ? 2 : 1;
  wchar_t character = 0;
  const int count = ::MultiByteToWideChar(static_cast<UINT>(converter_), MB_ERR_INVALID_CHARS,
                                          &bytes[2 - size], size, &character, 1);
  return count == 1 ? character : 0;
}

}  // namespace batten::system

#include <cstdint>  // Which woff2 1.0.2's headers need and leave out.
#include <memory>

#include <woff2/decode.h>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "font/face/woff2.hpp"

namespace batten::font {

system::SharedBytes woff2_for_freetype(const system::SharedBytes& file, const std::string& name) {
  // The library refuses such a file too, but with a line on standard error.
  constexpr std::size_t greatest_ratio = 100;
  if (woff2::ComputeWOFF2FinalSize(file.bytes.data(), file.bytes.size()) / greatest_ratio >
      file.bytes.size())
    throw Error(ErrorCode::invalid_font, name,
                "the font is damaged: its WOFF2 would unpack to over 100 times its size");
  // That size is only a hint, so the output grows as it is written.
  const auto plain = std::make_shared<std::string>();
  woff2::WOFF2StringOut out(plain.get());
  out.SetMaxSize(limits::font_bytes);
  if (!woff2::ConvertWOFF2ToTTF(file.bytes.data(), file.bytes.size(), &out))
    throw Error(ErrorCode::invalid_font, name, "the font is damaged: its WOFF2 does not unpack");
  return {system::bytes_of(*plain), plain};
}

}  // namespace batten::font

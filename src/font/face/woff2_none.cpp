#include "batten/error.hpp"
#include "font/face/freetype.hpp"
#include "font/face/woff2.hpp"

namespace batten::font {

system::SharedBytes woff2_for_freetype([[maybe_unused]] const system::SharedBytes& file,
                                       [[maybe_unused]] const std::string& name) {
#ifdef FT_CONFIG_OPTION_USE_BROTLI
  return file;
#else
  throw Error(ErrorCode::invalid_font, name,
              "this build cannot open WOFF2, as its FreeType has no Brotli; install Google's woff2 "
              "library and build Batten in a new folder");
#endif
}

}  // namespace batten::font

// FreeType opens WOFF2 only if it was built with Brotli, which conda-forge's was not. Such a build
// of Batten unpacks the font with Google's woff2 library first.
#pragma once

#include <string>

#include "system/files.hpp"

namespace batten::font {

/// A WOFF2 file in a form that this build's FreeType opens. An error begins with `name`.
system::SharedBytes woff2_for_freetype(const system::SharedBytes& file, const std::string& name);

}  // namespace batten::font

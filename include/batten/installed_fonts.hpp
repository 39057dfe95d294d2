#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// Opens the installed font that a fontconfig pattern names, such as "Noto Serif:bold" or
/// "monospace". A family that is not installed throws `not_found`; no other stands in for it.
/// The pattern picks the face, so `options.face_index` is not used.
BATTEN_CXX_API Font find_installed_font(std::string_view pattern, const FontOptions& options = {});

/// The same, and `warning` is told of what the pattern asks for but does not get, such as an italic
/// that the family lacks.
BATTEN_CXX_API Font find_installed_font(std::string_view pattern, const FontOptions& options,
                                        const std::function<void(const std::string&)>& warning);

/// Opens each face of the font files in a folder and its subfolders, in the order of their paths.
/// `warning` is told of those that cannot be read.
BATTEN_CXX_API std::vector<Font> open_font_folder(
    const std::filesystem::path& folder,
    const std::function<void(const std::string&)>& warning = {});

}  // namespace batten

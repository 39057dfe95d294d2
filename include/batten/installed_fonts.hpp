#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "batten/font.hpp"

namespace batten {

#pragma GCC visibility push(default)

/// Opens the installed font that a fontconfig pattern names, such as "Noto Serif:bold" or
/// "monospace". A family that is not installed throws `not_found`; no other stands in for it.
/// The pattern picks the face, so `options.face_index` is not used.
Font find_installed_font(std::string_view pattern, const FontOptions& options = {});

/// The same, and `warning` is told of what the pattern asks for but does not get, such as an italic
/// that the family lacks.
Font find_installed_font(std::string_view pattern, const FontOptions& options,
                         const std::function<void(const std::string&)>& warning);

/// Opens each face of the font files in a folder and its subfolders, in the order of their paths.
/// `warning` is told of those that cannot be read.
std::vector<Font> open_font_folder(const std::filesystem::path& folder,
                                   const std::function<void(const std::string&)>& warning = {});

#pragma GCC visibility pop

}  // namespace batten

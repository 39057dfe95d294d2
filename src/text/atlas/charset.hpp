#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "batten/characters.hpp"

namespace batten::text {

/// Gives the bytes of an included file.
using CharsetReader = std::function<std::string(const std::filesystem::path&)>;

/// `parse_charset`, with another way to other files. The characters come in order, once each.
std::vector<char32_t> parse_charset_with(std::string_view bytes, const DecodeOptions& options,
                                         const CharsetReader& read);

}  // namespace batten::text

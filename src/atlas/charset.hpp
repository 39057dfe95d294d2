#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace batten {

inline constexpr std::size_t max_charset_size = std::size_t{16} << 20;

/// Gives the bytes of the main file and of those that it includes.
using CharsetReader = std::function<std::string(const std::filesystem::path&)>;

/// The characters in order, once each.
std::vector<char32_t> parse_charset(const std::filesystem::path& file, const std::string& encoding,
                                    const CharsetReader& read);

}  // namespace batten

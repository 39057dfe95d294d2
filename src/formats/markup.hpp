// Writing XML, HTML and SVG.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "batten/path.hpp"

namespace batten {

/// Any bytes as the text of an element or an attribute.
std::string xml_escaped(std::string_view text);

std::string base64(std::span<const std::uint8_t> bytes);

/// A number rounded to `decimals` places, without trailing zeros.
std::string decimal(double value, int decimals);

/// The `d` attribute of an SVG path.
std::string svg_path_data(const Path& path, int decimals);

}  // namespace batten

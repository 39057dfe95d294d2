// Writing XML, HTML and SVG.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "batten/color.hpp"
#include "batten/path.hpp"

namespace batten::formats {

/// Any bytes as the text of an element or an attribute.
std::string xml_escaped(std::string_view text);

std::string base64(std::span<const std::uint8_t> bytes);

/// A number rounded to `decimals` places, without trailing zeros.
std::string decimal(double value, int decimals);

/// The `d` attribute of an SVG path.
std::string svg_path_data(const Path& path, int decimals);

/// Such as ` fill="#008080" fill-opacity="0.5"`, for the property "fill".
std::string svg_paint(const std::string& property, Color color);

/// The start of a document of this size in pixels, with its background if that shows.
std::string svg_opening(double width, double height, Color background);

}  // namespace batten::formats

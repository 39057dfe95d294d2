#include "formats/markup.hpp"

#include <cmath>

#include "base/messages.hpp"
#include "base/utf8.hpp"

namespace batten::formats {

// XML cannot hold most control characters even as references, so they are spelled out.
std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    if (std::string_view("<>&\"'").find(c) == std::string_view::npos) {
      escaped += c;
    } else {
      escaped += "&#" + std::to_string(static_cast<int>(c)) + ";";
    }
  }
  return escaped;
}

std::string base64(std::span<const std::uint8_t> bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(bytes.size() * 4 / 3 + 4);
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k) group = group << 8 | (k < bytes.size() ? bytes[k] : 0U);
    for (std::size_t k = 0; k < 4; ++k)
      text += i + k <= bytes.size() ? digits[group >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

std::string decimal(double value, int decimals) {
  double scale = 1;
  for (int i = 0; i < decimals; ++i) scale *= 10;
  return format_number(std::floor(value * scale + 0.5) / scale + 0.0);
}

std::string svg_path_data(const Path& path, int decimals) {
  std::string data;
  const auto add = [&](char before, Point p) {
    data.append(1, before)
        .append(decimal(p.x, decimals))
        .append(" ")
        .append(decimal(p.y, decimals));
  };
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    add('M', path.contour(i)[0].start);
    for (const Segment& segment : path.drawn_part(i)) {
      if (!segment.is_line()) {
        add('C', segment.control1);
        add(' ', segment.control2);
      }
      add(segment.is_line() ? 'L' : ' ', segment.end);
    }
    if (path.is_closed(i)) data += 'Z';
  }
  return data;
}

std::string svg_paint(const std::string& property, Color color) {
  std::string attributes = " " + property + "=\"#";
  for (const int level : {color.red, color.green, color.blue}) {
    for (const int digit : {level >> 4, level & 15}) attributes += "0123456789abcdef"[digit];
  }
  if (color.alpha < 255)
    attributes += "\" " + property + "-opacity=\"" + decimal(color.alpha / 255.0, 4);
  return attributes + "\"";
}

std::string svg_opening(double width, double height, Color background) {
  const std::string size =
      "width=\"" + format_number(width) + "\" height=\"" + format_number(height) + "\"";
  std::string svg = R"(<svg xmlns="http://www.w3.org/2000/svg" )" + size + " viewBox=\"0 0 " +
                    format_number(width) + " " + format_number(height) + "\">\n";
  if (background.alpha > 0) svg += "<rect " + size + svg_paint("fill", background) + "/>\n";
  return svg;
}

}  // namespace batten::formats

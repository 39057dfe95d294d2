#include "batten/color.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include "base/ascii.hpp"
#include "batten/transform.hpp"
#include "canvas/image/color_names.hpp"
#include "canvas/image/color_numbers.hpp"
#include "canvas/image/color_spaces.hpp"
#include "canvas/image/pixels.hpp"

namespace batten {

using namespace canvas;

namespace {

std::uint8_t to_byte(double share) {
  return static_cast<std::uint8_t>(std::floor(std::clamp(share, 0.0, 1.0) * 255 + 0.5));
}

std::optional<Color> parse_hex(std::string_view digits) {
  std::string full;
  for (const char digit : digits) full.append(digits.size() <= 4 ? 2 : 1, digit);
  if (full.size() == 6) full += "ff";
  if (full.size() != 8 || full[0] == '+') return std::nullopt;
  const auto value = parse_number<std::uint32_t>(full, 16);
  return value ? std::optional(from_rgba(*value)) : std::nullopt;
}

// A percentage, or a number out of `whole`, as a share of 1; NaN if it is neither.
double parse_share(std::string_view text, double whole) {
  if (text == "none") return 0;
  const double number = take_css_number(text).value_or(NAN);
  return text.empty() ? number / whole : text == "%" ? number / 100 : NAN;
}

double parse_turns(std::string_view text) {
  for (const auto& [unit, whole] : {std::pair<std::string_view, double>{"deg", 360},
                                    {"grad", 400},
                                    {"rad", 2 * std::numbers::pi},
                                    {"turn", 1}}) {
    if (text.ends_with(unit)) return parse_share(text.substr(0, text.size() - unit.size()), whole);
  }
  return parse_share(text, 360);
}

// lab(), lch(), oklab() or oklch(), by what 100% stands for in each channel.
Channels parse_lab(std::span<const std::string_view> parts, bool is_polar, double lightness,
                   double reach) {
  const double first = parse_share(parts[0], lightness) * lightness;
  const double second = parse_share(parts[1], reach) * reach;
  if (!is_polar) return {first, second, parse_share(parts[2], reach) * reach};
  const double degrees = parse_turns(parts[2]) * 360;
  if (!std::isfinite(degrees)) return {degrees, degrees, NAN};
  const Transform hue = Transform::rotate(degrees);
  return {first, std::max(second, 0.0) * hue.a, std::max(second, 0.0) * hue.b};
}

std::optional<Channels> parse_channels(std::string_view name,
                                       std::span<const std::string_view> parts) {
  const auto shares = [&](double whole) {
    return Channels{parse_share(parts[0], whole), parse_share(parts[1], whole),
                    parse_share(parts[2], whole)};
  };
  if (name == "rgb" || name == "rgba") return shares(255);
  if (name == "hsl" || name == "hsla")
    return srgb_from_hsl(parse_turns(parts[0]), shares(100)[1], shares(100)[2]);
  if (name == "hwb") return srgb_from_hwb(parse_turns(parts[0]), shares(100)[1], shares(100)[2]);
  if (name == "lab") return srgb_from_lab(parse_lab(parts, false, 100, 125));
  if (name == "lch") return srgb_from_lab(parse_lab(parts, true, 100, 150));
  if (name == "oklab" || name == "oklch")
    return srgb_from_oklab(parse_lab(parts, name == "oklch", 1, 0.4));
  if (!name.starts_with("color ")) return std::nullopt;
  return srgb_from_space(name.substr(6), shares(1));
}

// What lies outside sRGB is clipped, channel by channel, as browsers do.
std::optional<Color> parse_function(std::string name, std::string_view arguments) {
  auto parts = split(arguments, ",/ \t\r\n");
  if (name.find(' ') != std::string::npos || parts.empty()) return std::nullopt;
  if (name == "color") {
    name.append(" ").append(parts[0]);
    parts.erase(parts.begin());
  }
  if (parts.size() != 3 && parts.size() != 4) return std::nullopt;
  const auto is_value = [](std::string_view part) { return !std::isnan(parse_turns(part)); };
  if (!std::all_of(parts.begin(), parts.end(), is_value)) return std::nullopt;
  const std::optional<Channels> rgb = parse_channels(name, parts);
  const double alpha = parts.size() == 4 ? parse_share(parts[3], 1) : 1;
  if (!rgb || !std::isfinite((*rgb)[0] + (*rgb)[1] + (*rgb)[2] + alpha)) return std::nullopt;
  return Color{to_byte((*rgb)[0]), to_byte((*rgb)[1]), to_byte((*rgb)[2]), to_byte(alpha)};
}

}  // namespace

std::optional<Color> parse_color(std::string_view text) {
  const std::string lower = ascii_lower(trimmed(text));
  const std::string_view color = lower;
  if (color.starts_with('#')) return parse_hex(color.substr(1));
  if (const std::size_t open = color.find('('); open != std::string_view::npos) {
    if (!color.ends_with(')')) return std::nullopt;
    return parse_function(lower.substr(0, open), color.substr(open + 1, color.size() - open - 2));
  }
  if (color == "transparent") return transparent;
  const auto* named = std::lower_bound(
      named_colors.begin(), named_colors.end(), color,
      [](const NamedColor& entry, std::string_view name) { return entry.name < name; });
  if (named == named_colors.end() || named->name != color) return std::nullopt;
  return from_rgba(named->rgb << 8 | 0xFF);
}

}  // namespace batten

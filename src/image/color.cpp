#include "batten/color.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/ascii.hpp"
#include "image/color_names.hpp"
#include "image/pixels.hpp"

namespace batten {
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
  const bool percent = text.ends_with('%');
  if (percent) text.remove_suffix(1);
  return parse_number<double>(text).value_or(NAN) / (percent ? 100 : whole);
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

std::array<double, 3> from_hsl(double turns, double saturation, double lightness) {
  lightness = std::clamp(lightness, 0.0, 1.0);
  const double reach = std::clamp(saturation, 0.0, 1.0) * std::min(lightness, 1 - lightness);
  // Each channel is at its highest within a sixth of a turn of its own hue.
  const auto channel = [&](double own_hue) {
    const double away = turns - own_hue - std::floor(turns - own_hue + 0.5);
    return lightness + reach * std::clamp(3 - 12 * std::abs(away), -1.0, 1.0);
  };
  return {channel(0), channel(1.0 / 3), channel(2.0 / 3)};
}

std::optional<Color> parse_function(std::string_view name, std::string_view arguments) {
  const auto parts = split(arguments, ",/ \t\r\n");
  if (parts.size() != 3 && parts.size() != 4) return std::nullopt;
  std::array<double, 3> rgb{};
  if (name == "rgb" || name == "rgba") {
    rgb = {parse_share(parts[0], 255), parse_share(parts[1], 255), parse_share(parts[2], 255)};
  } else if (name == "hsl" || name == "hsla") {
    rgb = from_hsl(parse_turns(parts[0]), parse_share(parts[1], 100), parse_share(parts[2], 100));
  } else {
    return std::nullopt;
  }
  const double alpha = parts.size() == 4 ? parse_share(parts[3], 1) : 1;
  if (!std::isfinite(rgb[0] + rgb[1] + rgb[2] + alpha)) return std::nullopt;
  return Color{to_byte(rgb[0]), to_byte(rgb[1]), to_byte(rgb[2]), to_byte(alpha)};
}

}  // namespace

std::optional<Color> parse_color(std::string_view text) {
  const std::string lower = ascii_lower(trimmed(text));
  const std::string_view color = lower;
  if (color.starts_with('#')) return parse_hex(color.substr(1));
  if (const std::size_t open = color.find('('); open != std::string_view::npos) {
    if (!color.ends_with(')')) return std::nullopt;
    return parse_function(color.substr(0, open), color.substr(open + 1, color.size() - open - 2));
  }
  if (color == "transparent") return transparent;
  const auto* named = std::lower_bound(
      named_colors.begin(), named_colors.end(), color,
      [](const NamedColor& entry, std::string_view name) { return entry.name < name; });
  if (named == named_colors.end() || named->name != color) return std::nullopt;
  return from_rgba(named->rgb << 8 | 0xFF);
}

}  // namespace batten

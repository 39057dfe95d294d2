#include "svg/css/colors.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/ascii.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/units.hpp"
#include "svg/xml/limits.hpp"

namespace batten::svg {
namespace {

// Commas are for rgb() and hsl() alone, and then with fixed kinds of number.
bool is_legacy_color(std::string_view name, const std::vector<std::string>& parts) {
  if (parts.size() < 3 || std::find(parts.begin(), parts.end(), "none") != parts.end())
    return false;
  const auto is_percentage = [&](std::size_t index) { return parts[index].ends_with('%'); };
  if (is_one_of(name, "rgb rgba"))
    return is_percentage(0) == is_percentage(1) && is_percentage(1) == is_percentage(2);
  return is_one_of(name, "hsl hsla") && !is_percentage(0) && is_percentage(1) && is_percentage(2);
}

std::optional<Color> color_from_channels(const Function& function) {
  std::vector<std::string_view> words = items_of(function.arguments);
  const bool has_commas = words.size() > 1;
  if (!has_commas) {
    words = words_of(function.arguments);
    const std::size_t count = function.name == "color" ? 4 : 3;
    if (words.size() == count + 2 && words[count] == "/") {
      words.erase(words.end() - 2);
    } else if (words.size() != count) {
      return std::nullopt;
    }
  }
  if (words.size() > 5) return std::nullopt;
  std::vector<std::string> parts;
  for (const std::string_view word : words) {
    if (word.find('(') == std::string_view::npos) {
      if (words_of(word).size() != 1) return std::nullopt;
      parts.emplace_back(word);
      continue;
    }
    const std::optional<Quantity> computed = parse_quantity(word, {});
    if (!computed) return std::nullopt;
    constexpr std::array<const char*, 4> units{"", "%", "px", "deg"};
    parts.push_back(format_number(computed->value) +
                    units[static_cast<std::size_t>(computed->dimension)]);
  }
  if (has_commas && !is_legacy_color(function.name, parts)) return std::nullopt;
  return parse_color(std::string(function.name) + "(" + join(parts, " ") + ")");
}

struct ColorReader {
  Color current{};
  bool is_dark = false;

  [[nodiscard]] std::optional<Color> read(std::string_view text, int depth) const {
    if (text == "currentcolor") return current;
    if (text == "canvas" || text == "canvastext") {
      if (text == "canvas") return is_dark ? Color{18, 18, 18} : white;
      return is_dark ? white : black;
    }
    const std::optional<Function> function = function_of(text);
    if (!function) return parse_color(text);
    if (function->name != "light-dark" && function->name != "color-mix")
      return color_from_channels(*function);
    if (depth == max_syntax_depth) return std::nullopt;
    const std::vector<std::string_view> items = items_of(function->arguments);
    if (function->name == "color-mix") {
      if (items.size() != 3 || join(words_of(items[0]), " ") != "in srgb") return std::nullopt;
      return mix({items[1], items[2]}, depth + 1);
    }
    if (items.size() != 2) return std::nullopt;
    const std::optional<Color> light = read(items[0], depth + 1);
    const std::optional<Color> dark = read(items[1], depth + 1);
    if (!light || !dark) return std::nullopt;
    return is_dark ? dark : light;
  }

  // Premultiplied. Shares that sum to less than the whole also fade the result.
  [[nodiscard]] std::optional<Color> mix(const std::array<std::string_view, 2>& items,
                                         int depth) const {
    std::array<Color, 2> colors{};
    std::array<std::optional<double>, 2> shares{};
    for (std::size_t i = 0; i < 2; ++i) {
      std::vector<std::string_view> words = words_of(items[i]);
      if (words.size() == 2) {
        if (parse_fraction(words[0])) std::swap(words[0], words[1]);
        shares[i] = parse_fraction(words[1]);
      }
      const bool fits = words.size() == (shares[i] ? 2U : 1U);
      const std::optional<Color> color = fits ? read(words[0], depth) : std::nullopt;
      if (!color) return std::nullopt;
      colors[i] = *color;
    }
    const double first = shares[0].value_or(1 - shares[1].value_or(0.5));
    const double second = shares[1].value_or(1 - first);
    const double a = first * colors[0].alpha;
    const double b = second * colors[1].alpha;
    if (a + b == 0) return transparent;
    const auto level = [](double value) {
      return static_cast<std::uint8_t>(std::floor(value + 0.5));
    };
    const auto mixed = [&](std::uint8_t Color::*channel) {
      return level((a * colors[0].*channel + b * colors[1].*channel) / (a + b));
    };
    return Color{mixed(&Color::red), mixed(&Color::green), mixed(&Color::blue),
                 level((a + b) / std::max(first + second, 1.0))};
  }
};

}  // namespace

std::optional<Color> parse_svg_color(std::string_view text, Color current, bool is_dark) {
  // SVG 1.1 lets an ICC colour follow the sRGB one.
  return ColorReader{current, is_dark}.read(trimmed(text.substr(0, text.find("icc-color("))), 0);
}

}  // namespace batten::svg

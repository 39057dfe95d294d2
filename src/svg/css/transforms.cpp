#include "svg/css/transforms.hpp"

#include <algorithm>
#include <numbers>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"

namespace batten::svg {
namespace {

// Optimisers round a steep skew to a right angle. A browser's tangent of that is huge but finite,
// so a gradient under it still paints.
double tangent(double degrees) {
  constexpr double steepest = 1e12;
  const Transform turn = Transform::rotate(degrees);
  return turn.a == 0 ? turn.b * steepest : turn.b / turn.a;
}

std::optional<Transform> make_transform(std::string_view name, const std::vector<double>& v) {
  const std::size_t count = v.size();
  if (name == "matrix" && count == 6) return Transform{v[0], v[1], v[2], v[3], v[4], v[5]};
  if (name == "rotate" && count == 3)
    return Transform::translate(v[1], v[2]) * Transform::rotate(v[0]) *
           Transform::translate(-v[1], -v[2]);
  if (count == 0 || count > 2) return std::nullopt;
  if (name == "translate") return Transform::translate(v[0], count == 2 ? v[1] : 0);
  if (name == "scale") return Transform::scale(v[0], v.back());
  if (name == "skew") return Transform{1, count == 2 ? tangent(v[1]) : 0, tangent(v[0])};
  if (count == 2) return std::nullopt;
  if (name == "rotate") return Transform::rotate(v[0]);
  if (name == "skewx") return Transform{.c = tangent(v[0])};
  if (name == "skewy") return Transform{.b = tangent(v[0])};
  if (name == "translatex" || name == "translatey")
    return name.back() == 'x' ? Transform{.e = v[0]} : Transform{.f = v[0]};
  if (name == "scalex" || name == "scaley")
    return name.back() == 'x' ? Transform{.a = v[0]} : Transform{.d = v[0]};
  return std::nullopt;
}

// Unlike the attribute, CSS needs a unit on every length and angle but 0.
std::optional<double> css_argument(std::string_view name, std::size_t index, std::string_view text,
                                   const Units& units) {
  const bool is_length = name.starts_with("translate");
  const double whole = index == 1 || name == "translatey" ? units.viewport.y : units.viewport.x;
  const std::optional<Quantity> given =
      parse_quantity(text, units, is_length ? std::optional(whole) : std::nullopt);
  if (!given) return std::nullopt;
  if (name.starts_with("scale") && given->dimension == Dimension::percentage)
    return given->value / 100;
  const bool is_angle =
      name == "rotate3d" ? index == 3 : name.starts_with("rotate") || name.starts_with("skew");
  const Dimension wanted = is_length  ? Dimension::length
                           : is_angle ? Dimension::angle
                                      : Dimension::number;
  if (given->dimension != wanted && (given->dimension != Dimension::number || given->value != 0))
    return std::nullopt;
  return given->value;
}

// The part of Rodrigues' rotation that lies in the plane.
Transform turn_about(Point axis, double depth, double degrees) {
  const double size = std::sqrt(dot(axis, axis) + depth * depth);
  if (size == 0) return {};
  if (axis == Point{}) return Transform::rotate(depth > 0 ? degrees : -degrees);
  const Transform turn = Transform::rotate(degrees);
  const Point u{axis.x / size, axis.y / size};
  const double rest = 1 - turn.a;
  const double twist = turn.b * depth / size;
  return {turn.a + rest * u.x * u.x, rest * u.x * u.y + twist, rest * u.x * u.y - twist,
          turn.a + rest * u.y * u.y};
}

// Seen from the front, a turn out of the plane is flat, so long as nothing else has any depth.
// `deep_steps` counts the steps that do.
std::optional<Transform> css_step(std::string_view name, const std::vector<std::string_view>& texts,
                                  const Units& units, int& deep_steps) {
  std::vector<double> v;
  for (const std::string_view text : texts) {
    const std::optional<double> value = css_argument(name, v.size(), text, units);
    if (!value) return std::nullopt;
    v.push_back(*value);
  }
  if (v.size() == 3 && (name == "translate3d" || name == "scale3d")) {
    deep_steps += name == "translate3d" && v[2] != 0 ? 1 : 0;
    return make_transform(name.substr(0, name.size() - 2), {v[0], v[1]});
  }
  if (v.size() == 4 && name == "rotate3d") {
    deep_steps += (v[0] != 0 || v[1] != 0) && v[3] != 0 ? 1 : 0;
    return turn_about({v[0], v[1]}, v[2], v[3]);
  }
  if (v.size() == 1 && is_one_of(name, "translatez scalez rotatex rotatey rotatez")) {
    if (name == "rotatez") return Transform::rotate(v[0]);
    deep_steps += name != "scalez" && v[0] != 0 ? 1 : 0;
    const double cosine = Transform::rotate(v[0]).a;
    return Transform::scale(name == "rotatey" ? cosine : 1, name == "rotatex" ? cosine : 1);
  }
  return name == "rotate" && v.size() != 1 ? std::nullopt : make_transform(name, v);
}

std::optional<Transform> read_css_list(std::string_view text, const Units& units, int& deep_steps) {
  Transform result;
  if (text == "none") return result;
  for (const std::string_view word : words_of(text)) {
    const std::optional<Function> function = function_of(word);
    if (!function) return std::nullopt;
    const auto step = css_step(function->name, items_of(function->arguments), units, deep_steps);
    if (!step || deep_steps > 1) return std::nullopt;
    result = result * *step;
  }
  return result;
}

std::optional<Transform> read_single(std::string_view name, std::string_view text,
                                     const Units& units, int& deep_steps) {
  if (text == "none") return Transform{};
  std::vector<std::string_view> words = words_of(text);
  std::string function(name);
  if (name == "rotate" && words.size() == 2) {
    if (is_one_of(words[0], "x y z")) std::swap(words[0], words[1]);
    function += words[1];
    words.pop_back();
  }
  // The angle may come before its axis.
  if (name == "rotate" && words.size() == 4 && !css_argument("rotate3d", 0, words[0], units))
    std::rotate(words.begin(), words.begin() + 1, words.end());
  if (words.size() >= 3) function += "3d";
  return css_step(function, words, units, deep_steps);
}

}  // namespace

std::optional<Transform> parse_transform(std::string_view text) {
  Scanner scanner(text);
  Transform result;
  while (!scanner.at_end()) {
    const std::string name = ascii_lower(scanner.unit());
    if (!scanner.take('(')) return name == "none" ? std::optional(Transform{}) : std::nullopt;
    std::vector<double> values;
    while (const std::optional<double> value = scanner.number()) {
      const std::string unit = ascii_lower(scanner.unit());
      const double factor = unit == "rad"    ? 180 / std::numbers::pi
                            : unit == "turn" ? 360
                            : unit == "grad" ? 0.9
                                             : 1;
      if (factor == 1 && !unit.empty() && unit != "px" && unit != "deg") return std::nullopt;
      values.push_back(*value * factor);
      scanner.take(',');
    }
    const std::optional<Transform> next = make_transform(name, values);
    if (!next || !scanner.take(')')) return std::nullopt;
    result = result * *next;
    scanner.take(',');
  }
  return result;
}

std::optional<Transform> parse_css_transform(std::string_view text, const Units& units) {
  int deep_steps = 0;
  return read_css_list(text, units, deep_steps);
}

std::optional<Transform> parse_single_transform(std::string_view name, std::string_view text,
                                                const Units& units) {
  int deep_steps = 0;
  return read_single(name, text, units, deep_steps);
}

bool has_depth(std::string_view name, std::string_view text, const Units& units) {
  int deep_steps = 0;
  const std::optional<Transform> flat = name == "transform"
                                            ? read_css_list(text, units, deep_steps)
                                            : read_single(name, text, units, deep_steps);
  return flat && deep_steps > 0;
}

}  // namespace batten::svg

#include "svg/css/css_shapes.hpp"

#include <algorithm>
#include <array>
#include <numbers>
#include <span>

#include "base/geometry.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"
#include "svg/css/shapes.hpp"
#include "svg/css/transforms.hpp"

namespace batten::svg {
namespace {

using Words = std::span<const std::string_view>;

// The words before and after the first `divider`.
std::pair<Words, Words> divided_at(Words words, std::string_view divider) {
  const auto at = std::find(words.begin(), words.end(), divider);
  return {Words(words.begin(), at), Words(at == words.end() ? at : at + 1, words.end())};
}

std::optional<ReferenceBox> parse_reference_box(std::string_view word) {
  if (is_one_of(word, "fill-box content-box padding-box")) return ReferenceBox::fill;
  if (is_one_of(word, "stroke-box border-box margin-box")) return ReferenceBox::stroke;
  return word == "view-box" ? std::optional(ReferenceBox::view) : std::nullopt;
}

Rect reference_box(ReferenceBox kind, const Rect& bounds, const Style& style) {
  if (kind == ReferenceBox::view || !has_points(bounds))
    return {0, 0, style.units.viewport.x, style.units.viewport.y};
  const bool is_bare = style.stroke.is_none() || kind == ReferenceBox::fill;
  return inflated(bounds, is_bare ? 0 : style.line.width / 2);
}

std::optional<double> position_along(std::string_view word, Side side, const Units& units) {
  const bool across = side == Side::width;
  return units.length(word == "center"                        ? "50%"
                      : word == (across ? "left" : "top")     ? "0"
                      : word == (across ? "right" : "bottom") ? "100%"
                                                              : word,
                      side);
}

// One or two keywords or lengths, or two sides each with a distance from it.
std::optional<Point> parse_position(Words words, const Units& units) {
  if (words.empty() || words.size() == 3 || words.size() > 4) return std::nullopt;
  const std::size_t half = words.size() / 2;
  std::array<std::string_view, 2> names{words[0], half == 0 ? "center" : words[half]};
  const bool swapped = is_one_of(names[0], "top bottom") || is_one_of(names[1], "left right");
  if (swapped) std::swap(names[0], names[1]);
  const auto along = [&](std::size_t index, Side side) -> std::optional<double> {
    const std::optional<double> place = position_along(names[index], side, units);
    if (!place || half < 2) return place;
    const std::optional<double> inwards =
        units.length(words[(index == 0) == swapped ? 3 : 1], side);
    if (!inwards) return std::nullopt;
    return is_one_of(names[index], "right bottom") ? *place - *inwards : *place + *inwards;
  };
  const std::optional<double> x = along(0, Side::width);
  const std::optional<double> y = along(1, Side::height);
  return x && y ? std::optional(Point{*x, *y}) : std::nullopt;
}

// A corner's arc takes at most half of each side, and has a smaller radius if it must.
Path rounded_polygon(const std::vector<double>& numbers, double radius) {
  std::vector<Point> corners;
  for (std::size_t i = 1; i < numbers.size(); i += 2)
    corners.push_back({numbers[i - 1], numbers[i]});
  corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
  if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
  const std::size_t count = corners.size();
  if (count < 3) return {};
  PathBuilder builder;
  builder.move_to(lerp(corners.back(), corners[0], 0.5));
  for (std::size_t i = 0; i < count; ++i) {
    const Point at = corners[i];
    const Point back = corners[(i + count - 1) % count] - at;
    const Point on = corners[(i + 1) % count] - at;
    const double sine = cross(unit(on), unit(back));
    if (std::abs(sine) < 1e-9) {
      builder.line_to(at);
      continue;
    }
    const double half_tangent = length(unit(on) - unit(back)) / length(unit(on) + unit(back));
    const double cut = std::min({radius / half_tangent, length(back) / 2, length(on) / 2});
    builder.line_to(at + unit(back) * cut)
        .arc_to(Point{1, 1} * (cut * half_tangent), 0, false, sine > 0, at + unit(on) * cut);
  }
  return builder.close().build();
}

// Reads a basic shape in a box. After an error it goes on with zeros, and the result is dropped.
class BasicShapeReader {
 public:
  BasicShapeReader(const Rect& box, const Units& units) : box_(box), units_(units) {
    units_.viewport = {box.width(), box.height()};
  }

  std::optional<CssClip> read(const Function& shape) {
    CssClip clip;
    if (is_one_of(shape.name, "circle ellipse")) {
      clip.path = ellipse(shape.name == "circle", words_of(shape.arguments));
    } else if (is_one_of(shape.name, "inset rect xywh")) {
      clip.path = rectangle(shape.name, words_of(shape.arguments));
    } else if (is_one_of(shape.name, "polygon path")) {
      const std::vector<std::string_view> items = items_of(shape.arguments);
      const std::vector<std::string_view> first = words_of(items[0]);
      const bool has_rule = !first.empty() && is_one_of(first[0], "nonzero evenodd");
      if (has_rule && first[0] == "evenodd") clip.rule = FillRule::even_odd;
      const Words more = Words(first).subspan(has_rule ? 1 : 0);
      const bool is_round = shape.name == "polygon" && more.size() == 2 && more[0] == "round";
      const Words rest = Words(items).subspan(is_round || (has_rule && more.empty()) ? 1 : 0);
      clip.path = shape.name == "polygon"
                      ? polygon(rest, is_round ? radius(more[1], Side::diagonal) : 0)
                      : path(rest);
    } else {
      ok_ = false;
    }
    return ok_ ? std::optional(std::move(clip)) : std::nullopt;
  }

 private:
  [[nodiscard]] Point corner() const { return {box_.left, box_.top}; }

  double length(std::string_view word, Side side) {
    const std::optional<double> value = units_.length(word, side);
    ok_ = ok_ && value.has_value();
    return value.value_or(0);
  }

  double radius(std::string_view word, Side side) {
    const double value = length(word, side);
    ok_ = ok_ && (value >= 0 || word.ends_with(')'));
    return std::max(value, 0.0);
  }

  // One to four values stand for four, as in CSS's margin.
  std::array<std::string_view, 4> four(Words words) {
    ok_ = ok_ && !words.empty() && words.size() <= 4;
    if (!ok_) return {};
    const std::string_view second = words[words.size() > 1 ? 1 : 0];
    return {words[0], second, words[words.size() > 2 ? 2 : 0],
            words.size() > 3 ? words[3] : second};
  }

  Path ellipse(bool is_circle, Words words) {
    const Words radii = divided_at(words, "at").first;
    const Words place = divided_at(words, "at").second;
    const std::optional<Point> center =
        radii.size() == words.size() ? units_.viewport * 0.5 : parse_position(place, units_);
    const bool has_one_corner = radii.size() == 1 && radii[0].ends_with("-corner");
    ok_ = radii.empty() || has_one_corner || radii.size() == (is_circle ? 1U : 2U);
    if (!center || !ok_) {
      ok_ = false;
      return {};
    }
    const Point far = units_.viewport - *center;
    const Point across{std::abs(center->x), std::abs(far.x)};
    const Point down{std::abs(center->y), std::abs(far.y)};
    const auto reach = [&](std::size_t index, Side side) {
      const std::string_view word =
          radii.empty() ? "closest-side" : radii[std::min(index, radii.size() - 1)];
      if (!is_one_of(word, "closest-side farthest-side closest-corner farthest-corner"))
        return radius(word, side);
      const auto pick = [word](Point both) {
        return word.starts_with("closest") ? std::min(both.x, both.y) : std::max(both.x, both.y);
      };
      const Point to_sides{pick(across), pick(down)};
      const bool to_corner = word.ends_with("corner");
      if (is_circle) return to_corner ? batten::length(to_sides) : pick(to_sides);
      return (index == 0 ? to_sides.x : to_sides.y) * (to_corner ? std::numbers::sqrt2 : 1);
    };
    return ellipse_path(corner() + *center,
                        is_circle ? Point{1, 1} * reach(0, Side::diagonal)
                                  : Point{reach(0, Side::width), reach(1, Side::height)});
  }

  Rect sides(std::string_view name, Words words) {
    ok_ = name == "inset" || words.size() == 4;
    const auto v = four(words);
    if (name == "inset")
      return {box_.left + length(v[3], Side::width), box_.top + length(v[0], Side::height),
              box_.right - length(v[1], Side::width), box_.bottom - length(v[2], Side::height)};
    if (name == "xywh") {
      const Point at = corner() + Point{length(v[0], Side::width), length(v[1], Side::height)};
      return {at.x, at.y, at.x + radius(v[2], Side::width), at.y + radius(v[3], Side::height)};
    }
    const auto edge = [&](std::size_t index, Side side, std::string_view own) {
      return length(v[index] == "auto" ? own : v[index], side);
    };
    return translated({edge(3, Side::width, "0"), edge(0, Side::height, "0"),
                       edge(1, Side::width, "100%"), edge(2, Side::height, "100%")},
                      corner());
  }

  Path rectangle(std::string_view name, Words words) {
    const auto [edges, rounding] = divided_at(words, "round");
    const Rect r = sides(name, edges);
    if (edges.size() == words.size()) return rounded_rect(r, {});
    const auto [across, down] = divided_at(rounding, "/");
    const auto xs = four(across);
    const auto ys = four(down.empty() ? across : down);
    std::array<Point, 4> c{};  // Clockwise from the top left.
    for (std::size_t i = 0; i < 4; ++i)
      c[i] = {radius(xs[i], Side::width), radius(ys[i], Side::height)};
    if (r.width() <= 0 || r.height() <= 0) return {};
    // Corners that would overlap all shrink alike.
    const double excess = std::max({1.0, std::max(c[0].x + c[1].x, c[2].x + c[3].x) / r.width(),
                                    std::max(c[0].y + c[3].y, c[1].y + c[2].y) / r.height()});
    if (std::count(c.begin(), c.end(), c[0]) == 4) return rounded_rect(r, c[0] * (1 / excess));
    for (Point& radii : c) radii = radii * (1 / excess);
    PathBuilder builder;
    const auto side_and_corner = [&](Point side_end, Point radii, Point corner_end) {
      builder.line_to(side_end).arc_to(radii, 0, false, true, corner_end);
    };
    builder.move_to({r.left + c[0].x, r.top});
    side_and_corner({r.right - c[1].x, r.top}, c[1], {r.right, r.top + c[1].y});
    side_and_corner({r.right, r.bottom - c[2].y}, c[2], {r.right - c[2].x, r.bottom});
    side_and_corner({r.left + c[3].x, r.bottom}, c[3], {r.left, r.bottom - c[3].y});
    side_and_corner({r.left, r.top + c[0].y}, c[0], {r.left + c[0].x, r.top});
    return builder.close().build();
  }

  Path polygon(Words points, double rounding) {
    std::vector<double> numbers;
    for (const std::string_view point : points) {
      const std::vector<std::string_view> words = words_of(point);
      ok_ = ok_ && words.size() == 2;
      if (!ok_) return {};
      numbers.push_back(length(words[0], Side::width) + box_.left);
      numbers.push_back(length(words[1], Side::height) + box_.top);
    }
    return rounding > 0 ? rounded_polygon(numbers, rounding) : polygon_path(numbers, true);
  }

  Path path(Words items) {
    const std::optional<std::string> data = items.size() == 1 ? unquoted(items[0]) : std::nullopt;
    ok_ = data.has_value();
    return parse_path_data(data.value_or(""))
        .transformed(Transform::translate(box_.left, box_.top));
  }

  Rect box_;
  Units units_;
  bool ok_ = true;
};

}  // namespace

std::optional<CssClip> css_clip(std::string_view text, const Rect& bounds, const Style& style) {
  std::optional<ReferenceBox> kind;
  std::optional<Function> shape;
  for (const std::string_view word : words_of(text)) {
    if (!kind && parse_reference_box(word)) {
      kind = parse_reference_box(word);
    } else if (shape || !function_of(word)) {
      return std::nullopt;
    } else {
      shape = function_of(word);
    }
  }
  const Rect box = reference_box(kind.value_or(ReferenceBox::stroke), bounds, style);
  if (!shape) return CssClip{rounded_rect(box, {})};
  return BasicShapeReader(box, style.units).read(*shape);
}

std::optional<std::string> css_path_data(std::string_view text) {
  const std::optional<Function> function = function_of(text);
  return function && function->name == "path" ? unquoted(function->arguments) : std::nullopt;
}

std::optional<Point> parse_origin(std::string_view text, const Units& units) {
  std::vector<std::string_view> words = words_of(text);
  // A third length is a depth.
  if (words.size() == 3 && units.length(words[2], Side::width)) words.pop_back();
  return words.size() <= 2 ? parse_position(words, units) : std::nullopt;
}

Transform transform_of(const Style& style, const Rect& bounds) {
  const Rect box = reference_box(style.transform_box, bounds, style);
  Units units = style.units;
  units.viewport = {box.width(), box.height()};
  Transform transform = (style.transform.is_css ? parse_css_transform(style.transform.text, units)
                                                : parse_transform(style.transform.text))
                            .value_or(Transform{});
  for (const auto& [name, text] : {std::pair{"scale", style.scale},
                                   {"rotate", style.rotate},
                                   {"translate", style.translate}}) {
    if (text != "none")
      transform = parse_single_transform(name, text, units).value_or(Transform{}) * transform;
  }
  if (transform == Transform{}) return transform;
  const Point origin =
      parse_origin(style.transform_origin, units).value_or(Point{}) + Point{box.left, box.top};
  return Transform::translate(origin.x, origin.y) * transform *
         Transform::translate(-origin.x, -origin.y);
}

}  // namespace batten::svg

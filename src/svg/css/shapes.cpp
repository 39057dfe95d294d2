#include "svg/css/shapes.hpp"

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"

namespace batten::svg {
namespace {

// A radius that is missing or negative takes the other's value.
Point radii_of(const Style& style) {
  const double x = style.units.length(style.rx, Side::width).value_or(-1);
  const double y = style.units.length(style.ry, Side::height).value_or(-1);
  return {std::max(x < 0 ? y : x, 0.0), std::max(y < 0 ? x : y, 0.0)};
}

// Empty, which is the default, unless it is valid.
std::string_view valid_aspect_rule(std::string_view rule) {
  auto words = split(rule, ascii_spaces);
  if (!words.empty() && words[0] == "defer") words.erase(words.begin());
  if (words.size() == 2 && is_one_of(words[1], "meet slice")) words.pop_back();
  return words.size() == 1 && is_one_of(words[0],
                                        "none xMinYMin xMidYMin xMaxYMin xMinYMid xMidYMid "
                                        "xMaxYMid xMinYMax xMidYMax xMaxYMax")
             ? rule
             : "";
}

}  // namespace

Point point_of(const Style& style, std::string_view x, std::string_view y) {
  return {style.units.length(x, Side::width).value_or(0),
          style.units.length(y, Side::height).value_or(0)};
}

Path ellipse_path(Point center, Point radii) {
  return radii.x > 0 && radii.y > 0 ? PathBuilder().add_ellipse(center, radii).build() : Path();
}

Path rounded_rect(const Rect& r, Point radii) {
  return r.width() > 0 && r.height() > 0 ? PathBuilder().add_rounded_rect(r, radii).build()
                                         : Path();
}

Path polygon_path(const std::vector<double>& numbers, bool closed) {
  if (numbers.size() < 4) return {};
  PathBuilder builder;
  builder.move_to({numbers[0], numbers[1]});
  for (std::size_t i = 3; i < numbers.size(); i += 2) builder.line_to({numbers[i - 1], numbers[i]});
  return (closed ? builder.close() : builder).build();
}

std::optional<Path> shape_of(std::string_view tag, const Style& style) {
  if (tag == "path")
    return style.d.is_css ? parse_path_data(css_path_data(style.d.text).value_or(""))
                          : parse_path_data(style.d.text);
  if (tag == "polygon" || tag == "polyline")
    return polygon_path(parse_numbers(style.attribute("points")), tag == "polygon");
  if (tag == "line")
    return PathBuilder()
        .move_to(point_of(style, style.attribute("x1"), style.attribute("y1")))
        .line_to(point_of(style, style.attribute("x2"), style.attribute("y2")))
        .build();
  if (tag == "ellipse") return ellipse_path(point_of(style, style.cx, style.cy), radii_of(style));
  if (tag == "circle")
    return ellipse_path(point_of(style, style.cx, style.cy),
                        Point{1, 1} * style.units.length(style.r, Side::diagonal).value_or(0));
  if (tag != "rect") return std::nullopt;
  const Point corner = point_of(style, style.x, style.y);
  const Point far = corner + point_of(style, style.width, style.height);
  return rounded_rect({corner.x, corner.y, far.x, far.y}, radii_of(style));
}

std::optional<Rect> view_box_of(const Style& style) {
  return parse_view_box(style.attribute("viewBox"));
}

std::optional<Rect> parse_view_box(std::string_view text) {
  const std::vector<double> v = parse_numbers(text);
  if (v.size() != 4 || v[2] < 0 || v[3] < 0) return std::nullopt;
  return Rect{v[0], v[1], v[0] + v[2], v[1] + v[3]};
}

Transform fit_view_box(const Rect& view_box, Point size, const Style& style) {
  return fit_view_box(view_box, size, style.attribute("preserveAspectRatio"));
}

Transform fit_view_box(const Rect& view_box, Point size, std::string_view aspect_rule) {
  const std::string_view rule = valid_aspect_rule(aspect_rule);
  const auto says = [rule](const char* word) { return rule.find(word) != std::string_view::npos; };
  Point scale{size.x / view_box.width(), size.y / view_box.height()};
  if (!says("none"))
    scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
  const Point share{says("xMin")   ? 0
                    : says("xMax") ? 1
                                   : 0.5,
                    says("YMin")   ? 0
                    : says("YMax") ? 1
                                   : 0.5};
  return {scale.x,
          0,
          0,
          scale.y,
          (size.x - view_box.width() * scale.x) * share.x - view_box.left * scale.x,
          (size.y - view_box.height() * scale.y) * share.y - view_box.top * scale.y};
}

}  // namespace batten::svg

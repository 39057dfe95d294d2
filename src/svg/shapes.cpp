#include "svg/shapes.hpp"

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/scanner.hpp"

namespace batten::svg {
namespace {

Point point_of(const Style& style, const char* x, const char* y) {
  return {style.length(x, Side::width).value_or(0), style.length(y, Side::height).value_or(0)};
}

// A radius that is missing or negative takes the other's value.
Point radii_of(const Style& style) {
  const double x = style.length("rx", Side::width).value_or(-1);
  const double y = style.length("ry", Side::height).value_or(-1);
  return {std::max(x < 0 ? y : x, 0.0), std::max(y < 0 ? x : y, 0.0)};
}

Path ellipse_path(Point center, Point radii) {
  return radii.x > 0 && radii.y > 0 ? PathBuilder().add_ellipse(center, radii).build() : Path();
}

Path rounded_rect(const Rect& r, Point radii) {
  if (r.width() <= 0 || r.height() <= 0) return {};
  radii = {std::min(radii.x, r.width() / 2), std::min(radii.y, r.height() / 2)};
  PathBuilder builder;
  if (radii.x == 0 || radii.y == 0) return builder.add_rect(r).build();
  // Where the corners meet, rounding must not turn the side between them backwards.
  Rect inner{r.left + radii.x, r.top + radii.y, r.right - radii.x, r.bottom - radii.y};
  inner = {inner.left, inner.top, std::max(inner.left, inner.right),
           std::max(inner.top, inner.bottom)};
  const auto side_and_corner = [&](Point side_end, Point corner_end) {
    builder.line_to(side_end).arc_to(radii, 0, false, true, corner_end);
  };
  builder.move_to({inner.left, r.top});
  side_and_corner({inner.right, r.top}, {r.right, inner.top});
  side_and_corner({r.right, inner.bottom}, {inner.right, r.bottom});
  side_and_corner({inner.left, r.bottom}, {r.left, inner.bottom});
  side_and_corner({r.left, inner.top}, {inner.left, r.top});
  return builder.close().build();
}

Path polygon_path(const std::vector<double>& numbers, bool closed) {
  if (numbers.size() < 4) return {};
  PathBuilder builder;
  builder.move_to({numbers[0], numbers[1]});
  for (std::size_t i = 3; i < numbers.size(); i += 2) builder.line_to({numbers[i - 1], numbers[i]});
  return (closed ? builder.close() : builder).build();
}

}  // namespace

std::optional<Path> shape_of(std::string_view tag, const Style& style) {
  if (tag == "path") return parse_path_data(style.value("d"));
  if (tag == "polygon" || tag == "polyline")
    return polygon_path(parse_numbers(style.value("points")), tag == "polygon");
  if (tag == "line")
    return PathBuilder()
        .move_to(point_of(style, "x1", "y1"))
        .line_to(point_of(style, "x2", "y2"))
        .build();
  if (tag == "ellipse") return ellipse_path(point_of(style, "cx", "cy"), radii_of(style));
  if (tag == "circle")
    return ellipse_path(point_of(style, "cx", "cy"),
                        Point{1, 1} * style.length("r", Side::diagonal).value_or(0));
  if (tag != "rect") return std::nullopt;
  const Point corner = point_of(style, "x", "y");
  const Point far = corner + point_of(style, "width", "height");
  return rounded_rect({corner.x, corner.y, far.x, far.y}, radii_of(style));
}

std::optional<Path> css_shape_in(std::string_view text, const Rect& box, Units units) {
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos) return std::nullopt;
  const auto before = split(text.substr(0, open), ascii_spaces);
  const std::string_view name = before.empty() ? "" : before.back();
  units.viewport = {box.width(), box.height()};
  const auto words = split(text.substr(open + 1, text.find(')') - open - 1), ", \t\r\n");
  const auto at =
      static_cast<std::size_t>(std::find(words.begin(), words.end(), "at") - words.begin());
  const auto length = [&](std::size_t index, Side side) {
    return index < words.size() ? units.length(words[index], side) : std::nullopt;
  };
  const Point corner{box.left, box.top};

  if (name == "circle" || name == "ellipse") {
    const Point center{length(at + 1, Side::width).value_or(box.width() / 2),
                       length(at + 2, Side::height).value_or(box.height() / 2)};
    const Point nearest{std::min(center.x, box.width() - center.x),
                        std::min(center.y, box.height() - center.y)};
    if (name == "circle")
      return ellipse_path(
          corner + center,
          Point{1, 1} * length(0, Side::diagonal).value_or(std::min(nearest.x, nearest.y)));
    return ellipse_path(corner + center, at < 2 ? nearest
                                                : Point{length(0, Side::width).value_or(0),
                                                        length(1, Side::height).value_or(0)});
  }
  if (name == "inset") {
    const auto round =
        static_cast<std::size_t>(std::find(words.begin(), words.end(), "round") - words.begin());
    const auto inset = [&](std::size_t index, Side side) {
      return length(index < round ? index : index == 3 && round > 1 ? 1 : 0, side).value_or(0);
    };
    return rounded_rect({box.left + inset(3, Side::width), box.top + inset(0, Side::height),
                         box.right - inset(1, Side::width), box.bottom - inset(2, Side::height)},
                        {std::max(length(round + 1, Side::width).value_or(0), 0.0),
                         std::max(length(round + 1, Side::height).value_or(0), 0.0)});
  }
  if (name != "polygon") return std::nullopt;
  std::vector<double> numbers;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const bool is_x = numbers.size() % 2 == 0;
    if (const auto value = length(i, is_x ? Side::width : Side::height))
      numbers.push_back(*value + (is_x ? corner.x : corner.y));
  }
  return polygon_path(numbers, true);
}

std::optional<Rect> view_box_of(const Style& style) {
  const std::vector<double> v = parse_numbers(style.value("viewBox"));
  if (v.size() != 4 || v[2] < 0 || v[3] < 0) return std::nullopt;
  return Rect{v[0], v[1], v[0] + v[2], v[1] + v[3]};
}

Transform fit_view_box(const Rect& view_box, Point size, const Style& style) {
  const std::string_view rule = style.value("preserveAspectRatio");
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

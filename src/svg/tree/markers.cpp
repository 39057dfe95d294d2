#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/tree_builder.hpp"

namespace batten::svg {
namespace {

struct Vertex {
  Point point{};
  Point in{};  // Each is zero where the path has no direction.
  Point out{};

  // Half way between the two, as a turn.
  [[nodiscard]] Transform turn() const {
    const Point from = in != Point{} ? unit(in) : out != Point{} ? unit(out) : Point{1, 0};
    const Point sum = from + (out != Point{} ? unit(out) : from);
    const Point along = length(sum) > 1e-9                          ? unit(sum)
                        : from.y > 0 || (from.y == 0 && from.x < 0) ? Point{from.y, -from.x}
                                                                    : Point{-from.y, from.x};
    return {along.x, along.y, -along.y, along.x, 0, 0};
  }
};

std::vector<PathStep> steps_of(const Style& style) {
  const std::string_view tag = local_name(style.node);
  if (tag == "path")
    return parse_path_steps(style.d.is_css ? css_path_data(style.d.text).value_or("")
                                           : std::string(style.d.text));
  std::vector<Point> points;
  if (tag == "line")
    points = {point_of(style, style.attribute("x1"), style.attribute("y1")),
              point_of(style, style.attribute("x2"), style.attribute("y2"))};
  const std::vector<double> numbers =
      parse_numbers(is_one_of(tag, "polygon polyline") ? style.attribute("points") : "");
  for (std::size_t i = 1; i < numbers.size(); i += 2)
    points.push_back({numbers[i - 1], numbers[i]});
  if (tag == "polygon" && !points.empty()) points.push_back(points[0]);
  std::vector<PathStep> steps;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point direction = i > 0 ? points[i] - points[i - 1] : Point{};
    steps.push_back(
        {i == 0 ? PathStep::Kind::move : PathStep::Kind::draw, points[i], direction, direction});
  }
  if (tag == "polygon" && !steps.empty()) steps.back().kind = PathStep::Kind::close;
  return steps;
}

// A step without length has the direction of the one before it, or else of the next.
std::vector<Vertex> vertices_of(const std::vector<PathStep>& steps) {
  std::vector<Vertex> vertices;
  std::size_t first = 0;
  for (const PathStep& step : steps) {
    if (step.kind == PathStep::Kind::move) {
      first = vertices.size();
      vertices.push_back({step.end});
      continue;
    }
    const bool has_length = step.start_direction != Point{};
    const Point before = vertices.back().in;
    vertices.back().out = has_length ? step.start_direction : before;
    for (std::size_t i = vertices.size() - 1;
         has_length && i-- > first && vertices[i].out == Point{};)
      vertices[i].out = step.start_direction;
    vertices.push_back({step.end, has_length ? step.end_direction : before});
    if (step.kind != PathStep::Kind::close) continue;
    vertices.back().out = vertices[first].out;
    if (first > 0) vertices[first].in = vertices.back().in;
    first = vertices.size() - 1;
  }
  return vertices;
}

}  // namespace

struct TreeBuilder::Marker {
  canvas::Picture picture{};  // With its reference point at the origin.
  std::string_view orient{};
  double scale = 1;

  [[nodiscard]] canvas::Picture at(const Vertex& vertex, bool is_start) const {
    const std::optional<Quantity> angle = parse_quantity(orient, {});
    const bool is_reversed = orient == "auto-start-reverse";
    const Transform turn =
        orient == "auto" || is_reversed
            ? vertex.turn() * Transform::rotate(is_reversed && is_start ? 180 : 0)
            : Transform::rotate(angle ? angle->value : 0);
    canvas::Picture placed = picture;
    placed.transform(Transform::translate(vertex.point.x, vertex.point.y) * turn *
                     Transform::scale(scale, scale));
    return placed;
  }
};

TreeBuilder::Marker TreeBuilder::marker_for(std::string_view reference,
                                            const PaintContext& context) {
  const Style& user = *context.style;
  const pugi::xml_node node = find_url(document_, reference);
  if (document_.tag_of(node) != "marker") return {};
  const bool follows_stroke =
      std::string_view(node.attribute("markerUnits").value()) != "userSpaceOnUse";
  Marker marker{{}, node.attribute("orient").value(), follows_stroke ? user.line.width : 1};
  if (marker.scale <= 0) return {};
  const std::tuple key{node, user.units.viewport.x, user.units.viewport.y};
  if (const auto known = marker_contents_.find(key); known != marker_contents_.end())
    return {known->second, marker.orient, marker.scale};

  const std::size_t cycles = cycles_;
  within(node, [&] {
    Style style = style_in_place(document_, node, user.units);
    note_style_omissions(document_, style);
    style.context = &context;
    const Point size{style.units.length(style.attribute("markerWidth"), Side::width).value_or(3),
                     style.units.length(style.attribute("markerHeight"), Side::height).value_or(3)};
    const std::optional<Rect> view_box = view_box_of(style);
    if (size.x <= 0 || size.y <= 0 || (view_box && !has_area(*view_box))) return;
    const Transform to_viewport = view_box ? fit_view_box(*view_box, size, style) : Transform{};
    const Rect content = view_box.value_or(Rect{0, 0, size.x, size.y});
    const auto place = [&](const char* name, Side side, double from, double to) {
      const auto share =
          keyword<double>(style.attribute(name),
                          {{"left", 0}, {"top", 0}, {"center", 0.5}, {"right", 1}, {"bottom", 1}});
      return share ? from + *share * (to - from)
                   : style.units.length(style.attribute(name), side).value_or(0);
    };
    const Point tip = to_viewport({place("refX", Side::width, content.left, content.right),
                                   place("refY", Side::height, content.top, content.bottom)});
    Built built = children_of(node, style);
    built.apply(to_viewport);
    if (!style.shows_overflow) built.picture.crop({0, 0, size.x, size.y});
    built.apply(Transform::translate(-tip.x, -tip.y));
    if (!built.picture.empty()) apply_blending(style, built.picture);
    marker.picture = std::move(built.picture);
    marker.picture.share();
  });
  if (!context.is_used && cycles == cycles_ && !document_.is_unseen())
    marker_contents_[key] = marker.picture;
  return marker;
}

canvas::Picture TreeBuilder::markers_of(const Style& style, const Rect& bounds) {
  if (style.marker_start == "none" && style.marker_mid == "none" && style.marker_end == "none")
    return {};
  if (style.has_vector_effect)
    document_.note_unsupported("markers that keep the size of a non-scaling stroke");
  const std::vector<Vertex> vertices = vertices_of(steps_of(style));
  const PaintContext context{&style, bounds, ++frames_};
  canvas::Picture all;
  const auto place = [&](std::string_view reference, std::size_t first, std::size_t end,
                         bool is_start) {
    const Marker marker = first < end ? marker_for(reference, context) : Marker{};
    constexpr std::size_t work_for_a_marker = 128;
    for (std::size_t i = first; i < end && !marker.picture.empty(); ++i) {
      document_.spend(marker.picture.weight() + work_for_a_marker);
      all.append(marker.at(vertices[i], is_start));
    }
  };
  if (vertices.empty()) return {};
  place(style.marker_start, 0, 1, true);
  place(style.marker_mid, 1, vertices.size() - 1, false);
  place(style.marker_end, vertices.size() - 1, vertices.size(), false);
  if (context.needs_frame) all.mark_frame(context.frame);
  return all;
}

}  // namespace batten::svg

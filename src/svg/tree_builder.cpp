#include "svg/tree_builder.hpp"

#include <array>

#include "base/ascii.hpp"
#include "outline/bounds.hpp"
#include "outline/path_tools.hpp"
#include "spline/cubic_measures.hpp"
#include "svg/paint_servers.hpp"
#include "svg/scanner.hpp"
#include "svg/shapes.hpp"

namespace batten::svg {
namespace {

// A segment takes this much more memory than the bytes that describe it.
constexpr std::size_t work_for_a_segment = 24;

// An element as it is drawn, in its parent's coordinates.
struct Built {
  Picture picture;
  Rect bounds = no_bounds;  // Of its geometry, without strokes.

  void apply(const Transform& transform) {
    if (!is_drawable(transform)) *this = {};
    picture.transform(transform);
    if (has_points(bounds)) bounds = transformed(bounds, transform);
  }
};

BlendMode blend_mode_named(std::string_view name) {
  constexpr std::array<std::string_view, 15> names{
      "screen",     "overlay",    "darken",     "lighten",    "color-dodge",
      "color-burn", "hard-light", "soft-light", "difference", "exclusion",
      "multiply",   "hue",        "saturation", "color",      "luminosity"};
  const auto index = std::find(names.begin(), names.end(), name) - names.begin();
  if (index < std::ssize(names))
    return static_cast<BlendMode>(static_cast<int>(BlendMode::screen) + index);
  return name == "plus-lighter" ? BlendMode::plus : BlendMode::source_over;
}

// Conditions are judged as for a reader of English, whatever the locale.
bool meets_conditions(pugi::xml_node node) {
  const auto languages = split(node.attribute("systemLanguage").as_string("en"), ",");
  return node.attribute("requiredExtensions").empty() &&
         std::any_of(languages.begin(), languages.end(),
                     [](std::string_view tag) { return tag == "en" || tag.starts_with("en-"); });
}

Transform transform_of(const Style& style, const Rect& bounds) {
  const Transform transform = parse_transform(style.value("transform")).value_or(Transform{});
  auto words = split(style.value("transform-origin"), ascii_spaces);
  const bool own_box = style.value("transform-box") == "fill-box" && has_points(bounds);
  Units units = style.units;
  if (own_box) units.viewport = {bounds.width(), bounds.height()};
  if (words.size() == 1) words.emplace_back("center");
  words.resize(2, "0");
  if (words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right")
    std::swap(words[0], words[1]);
  const auto place = [&](std::string_view word, Side side) {
    return units
        .length(word == "center"                      ? "50%"
                : word == "right" || word == "bottom" ? "100%"
                                                      : word,
                side)
        .value_or(0);
  };
  const Point origin = Point{place(words[0], Side::width), place(words[1], Side::height)} +
                       (own_box ? Point{bounds.left, bounds.top} : Point{});
  return Transform::translate(origin.x, origin.y) * transform *
         Transform::translate(-origin.x, -origin.y);
}

// pathLength says how long the author takes the path to be, and dashes scale to suit.
StrokeStyle stroke_style_for(const Path& path, const Style& style) {
  StrokeStyle line = style.line;
  const double claimed = style.length("pathLength", Side::width).value_or(0);
  if (claimed < 1e-30 || line.dashes.empty()) return line;
  double total = 0;
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    for (const Segment& segment : path.drawn_part(i)) total += arc_length_of(to_cubic(segment));
  }
  for (double& dash : line.dashes) dash *= total / claimed;
  line.dash_offset *= total / claimed;
  return line;
}

class TreeBuilder {
 public:
  explicit TreeBuilder(Document& document) : document_(document) {}

  Drawing build() {
    const pugi::xml_node root = document_.root();
    Style style = compute_style(document_, root, {});
    const std::optional<Rect> view_box = view_box_of(style);
    const std::optional<Point> stated = stated_size(style, view_box);
    // A document that gives no size at all gets that of a browser's frame, grown to hold it.
    Point size = stated.value_or(Point{300, 150});
    Style top;
    top.units.root_viewport = size;
    top.units.viewport = view_box ? Point{view_box->width(), view_box->height()} : size;
    style = compute_style(document_, root, top);

    open_.push_back(root);
    Built built = style.value("display") == "none" ? Built{} : children_of(root, style);
    if (!stated && built.bounds.right > 0 && built.bounds.bottom > 0)
      size = {built.bounds.right, built.bounds.bottom};
    apply_effects(style, built);
    if (view_box) built.apply(fit_view_box(*view_box, size, style));
    built.apply(transform_of(style, built.bounds));
    return {std::move(built.picture), size};
  }

 private:
  static std::optional<Point> stated_size(const Style& style, const std::optional<Rect>& view_box) {
    const auto side = [&](const char* name) {
      return style.value(name).ends_with('%') ? -1 : style.length(name, Side::width).value_or(-1);
    };
    const Point size{side("width"), side("height")};
    if (size.x >= 0 && size.y >= 0) return size;
    if (!view_box || view_box->width() == 0 || view_box->height() == 0) return std::nullopt;
    const double scale = size.x >= 0   ? size.x / view_box->width()
                         : size.y >= 0 ? size.y / view_box->height()
                                       : 1;
    return Point{view_box->width(), view_box->height()} * scale;
  }

  // Runs `action` with the element marked as being built, unless it already is: that is a cycle.
  template <typename Action>
  void within(pugi::xml_node node, Action action) {
    if (std::find(open_.begin(), open_.end(), node) != open_.end())
      return document_.note_unsupported("a reference that leads back to itself");
    if (open_.size() > max_svg_depth)
      document_.exceed(std::to_string(max_svg_depth) + " levels of nesting");
    open_.push_back(node);
    action();
    open_.pop_back();
  }

  Built children_of(pugi::xml_node node, const Style& style) {
    Built all;
    const bool first_only = document_.tag_of(node) == "switch";
    for (const pugi::xml_node child : node.children()) {
      document_.spend(4);
      const std::string_view tag = document_.tag_of(child);
      if (tag.empty() || tag == "title" || tag == "desc" || tag == "symbol" ||
          !meets_conditions(child))
        continue;
      Built built = element(child, style, nullptr);
      all.picture.append(std::move(built.picture));
      all.bounds = united(all.bounds, built.bounds);
      if (first_only) break;
    }
    return all;
  }

  // `user` is the style of the <use> that refers to the element, if one does.
  Built element(pugi::xml_node node, const Style& parent, const Style* user) {
    Built built;
    within(node, [&] {
      const Style style = compute_style(document_, node, parent);
      if (style.value("display") == "none") return;
      built = content_of(node, style, user);
      const Transform transform = transform_of(style, built.bounds);
      if (!built.picture.empty()) apply_effects(style, built);
      built.apply(transform);
    });
    return built;
  }

  Built content_of(pugi::xml_node node, const Style& style, const Style* user) {
    const std::string_view tag = document_.tag_of(node);
    if (tag == "g" || tag == "a" || tag == "switch") return children_of(node, style);
    if (tag == "svg" || tag == "symbol") return viewport(node, style, user);
    if (tag == "use") {
      const pugi::xml_node target = document_.linked_from(node);
      Built built = target.empty() ? Built{} : element(target, style, &style);
      built.apply(offset_of(style));
      return built;
    }
    if (tag == "text" || tag == "image" || tag == "foreignObject" || tag == "flowRoot")
      document_.note_unsupported("<" + std::string(tag) + ">");
    std::optional<Path> path = shape_of(tag, style);
    return path ? shape(*path, style) : Built{};
  }

  static Transform offset_of(const Style& style) {
    return Transform::translate(style.length("x", Side::width).value_or(0),
                                style.length("y", Side::height).value_or(0));
  }

  Built viewport(pugi::xml_node node, Style style, const Style* user) {
    const auto side = [&](const char* name, Side which, double whole) {
      const auto from_user = user != nullptr ? user->length(name, which) : std::nullopt;
      return from_user.value_or(style.length(name, which).value_or(whole));
    };
    const Point size{side("width", Side::width, style.units.viewport.x),
                     side("height", Side::height, style.units.viewport.y)};
    if (size.x <= 0 || size.y <= 0) return {};
    const Transform offset = offset_of(style);
    const std::optional<Rect> view_box = view_box_of(style);
    style.units.viewport = view_box ? Point{view_box->width(), view_box->height()} : size;
    Built built = children_of(node, style);
    if (view_box) built.apply(fit_view_box(*view_box, size, style));
    if (style.value("overflow") != "visible" && style.value("overflow") != "auto")
      built.picture.clip(PathBuilder().add_rect({0, 0, size.x, size.y}).build());
    built.apply(offset);
    return built;
  }

  Built shape(const Path& path, const Style& style) {
    document_.spend(path.segments().size() * work_for_a_segment);
    Built built{{}, tight_bounds(path, {})};
    for (const Point dot : path.dots()) built.bounds = united(built.bounds, dot);
    if (!style.visible || !has_points(built.bounds)) return built;
    if (style.has_markers) document_.note_unsupported("markers");
    std::optional<Paint> fill =
        resolve_paint(document_, style.fill, style.fill_opacity, style, built.bounds);
    std::optional<Paint> stroke =
        resolve_paint(document_, style.stroke, style.stroke_opacity, style, built.bounds);
    if (stroke && style.value("vector-effect", "none") != "none")
      document_.note_unsupported("vector-effect");
    if (stroke && style.stroke_first)
      built.picture.stroke(path, *stroke, stroke_style_for(path, style));
    if (fill) built.picture.fill(path, std::move(*fill), style.fill_rule);
    if (stroke && !style.stroke_first)
      built.picture.stroke(path, std::move(*stroke), stroke_style_for(path, style));
    return built;
  }

  void apply_effects(const Style& style, Built& built) {
    for (const char* effect : {"filter", "mask"}) {
      if (style.value(effect, "none") != "none")
        document_.note_unsupported(std::string(effect) + "s");
    }
    apply_clip(style, built.bounds, built.picture);
    const double opacity = parse_fraction(style.value("opacity")).value_or(1);
    const BlendMode mode = blend_mode_named(style.value("mix-blend-mode"));
    if (opacity < 1 || mode != BlendMode::source_over || style.value("isolation") == "isolate")
      built.picture.make_layer(opacity, mode);
  }

  void apply_clip(const Style& style, const Rect& bounds, Picture& picture) {
    const std::string_view value = style.value("clip-path", "none");
    if (value == "none" || !has_points(bounds)) return;
    if (!value.starts_with("url(")) {
      const auto says = [value](const char* word) {
        return value.find(word) != std::string_view::npos;
      };
      const bool has_stroke = style.stroke.color || !style.stroke.reference.empty();
      const Rect box =
          says("view-box")
              ? Rect{0, 0, style.units.viewport.x, style.units.viewport.y}
              : inflated(bounds, has_stroke && !says("fill-box") ? style.line.width / 2 : 0);
      std::optional<Path> path = css_shape_in(value, box, style.units);
      path ? picture.clip(std::move(*path),
                          says("evenodd") ? FillRule::even_odd : FillRule::non_zero)
           : document_.note_unsupported("this kind of clip-path");
      return;
    }
    const pugi::xml_node node = document_.find(value);
    if (document_.tag_of(node) == "clipPath")
      within(node, [&] { apply_clip_path(node, style.units, bounds, picture); });
  }

  struct ClipShape {
    Path path;
    FillRule rule;
    Picture ink;  // The same, filled and under the shape's own clips.
    bool has_own_clip;
  };

  // Only shapes, and uses of shapes, count in a clip path.
  std::optional<ClipShape> clip_shape(pugi::xml_node node, const Style& parent, bool through_use) {
    const std::string_view tag = document_.tag_of(node);
    if (tag.empty() || !meets_conditions(node)) return std::nullopt;
    const Style style = compute_style(document_, node, parent);
    if (tag == "text") document_.note_unsupported("<text>");
    std::optional<ClipShape> shape;
    Transform offset;
    if (tag == "use" && !through_use) {
      shape = clip_shape(document_.linked_from(node), style, true);
      offset = offset_of(style);
    } else if (const std::optional<Path> path = shape_of(tag, style); path && style.visible) {
      document_.spend(3 * path->segments().size() * work_for_a_segment);
      shape = ClipShape{*path, style.clip_rule, {}, false};
      shape->ink.fill(*path, {}, style.clip_rule);
    }
    if (!shape || style.value("display") == "none") return std::nullopt;
    shape->ink.transform(offset);
    const Rect bounds = tight_bounds(shape->path, offset);
    const Transform transform = transform_of(style, bounds);
    if (!is_drawable(transform)) return std::nullopt;
    shape->has_own_clip = shape->has_own_clip || style.value("clip-path", "none") != "none";
    apply_clip(style, bounds, shape->ink);
    shape->ink.transform(transform);
    shape->path = transformed(shape->path, transform * offset);
    return shape;
  }

  // One plain shape is a clip as it is. Otherwise the shapes are drawn on a layer, which masks.
  void apply_clip_path(pugi::xml_node node, const Units& units, const Rect& bounds,
                       Picture& picture) {
    const Style style = style_in_place(document_, node, units);
    const Transform transform =
        transform_of(style, bounds) * (style.value("clipPathUnits") == "objectBoundingBox"
                                           ? unit_square_to(bounds)
                                           : Transform{});
    std::vector<ClipShape> shapes;
    for (const pugi::xml_node child : node.children()) {
      if (std::optional<ClipShape> shape = clip_shape(child, style, false))
        shapes.push_back(std::move(*shape));
    }
    if (shapes.empty() || !is_drawable(transform)) {
      picture = {};
    } else if (shapes.size() == 1 && !shapes[0].has_own_clip) {
      picture.clip(transformed(shapes[0].path, transform), shapes[0].rule);
    } else {
      Picture mask;
      for (ClipShape& shape : shapes) mask.append(std::move(shape.ink));
      mask.transform(transform);
      mask.make_layer(1, BlendMode::destination_in);
      picture.append(std::move(mask));
      picture.make_layer();
    }
    apply_clip(style, bounds, picture);
  }

  Document& document_;
  std::vector<pugi::xml_node> open_;
};

}  // namespace

Drawing build_drawing(Document& document) {
  return TreeBuilder(document).build();
}

}  // namespace batten::svg

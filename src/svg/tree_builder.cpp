#include "svg/tree_builder.hpp"

#include "base/ascii.hpp"
#include "outline/bounds.hpp"
#include "outline/path_tools.hpp"
#include "spline/cubic_measures.hpp"
#include "svg/css_shapes.hpp"
#include "svg/css_syntax.hpp"
#include "svg/omissions.hpp"
#include "svg/paint_servers.hpp"
#include "svg/shapes.hpp"

namespace batten::svg {
namespace {

// A segment takes this much more memory than the bytes that describe it.
constexpr std::size_t work_for_a_segment = 24;

// An element as it is drawn, in its parent's coordinates.
struct Built {
  Picture picture;
  Rect bounds = no_bounds;     // Of its geometry, without strokes.
  bool lacks_content = false;  // Something in it that would show is not supported.

  void apply(const Transform& transform) {
    if (!is_drawable(transform)) *this = {};
    picture.transform(transform);
    if (has_points(bounds)) bounds = transformed(bounds, transform);
  }
};

struct Geometry {
  Picture::SharedPath path;
  Rect bounds = no_bounds;
};

// Conditions are judged as for a reader of English, whatever the locale.
bool meets_conditions(pugi::xml_node node) {
  if (!node.attribute("requiredExtensions").empty()) return false;
  const pugi::xml_attribute wanted = node.attribute("systemLanguage");
  if (wanted.empty()) return true;
  const std::string list = ascii_lower(wanted.value());
  const auto languages = split(list, ",");
  return std::any_of(languages.begin(), languages.end(),
                     [](std::string_view tag) { return tag == "en" || tag.starts_with("en-"); });
}

// The rest are drawn only by reference, if at all.
bool is_drawn_in_place(std::string_view tag) {
  return is_one_of(tag,
                   "path g rect circle ellipse line polyline polygon use svg a switch text image "
                   "foreignObject flowRoot");
}

Transform offset_of(const Style& style) {
  const Point offset = point_of(style, style.x, style.y);
  return Transform::translate(offset.x, offset.y);
}

// A side that is a share of the viewport says nothing about how large that is.
std::optional<Point> stated_size(const Style& style) {
  const auto side = [&](std::string_view text) {
    Units larger = style.units;
    larger.viewport = larger.root_viewport = {1, 1};
    const std::optional<double> length = style.units.length(text, Side::width);
    return length == larger.length(text, Side::width) && !text.ends_with('%') ? length.value_or(-1)
                                                                              : -1;
  };
  const Point size{side(style.width), side(style.height)};
  if (size.x >= 0 && size.y >= 0) return size;
  const std::optional<Rect> view_box = view_box_of(style);
  if (!view_box || view_box->width() == 0 || view_box->height() == 0) return std::nullopt;
  const double scale = size.x >= 0   ? size.x / view_box->width()
                       : size.y >= 0 ? size.y / view_box->height()
                                     : 1;
  return Point{view_box->width(), view_box->height()} * scale;
}

// pathLength says how long the author takes the path to be, and dashes scale to suit.
StrokeStyle stroke_style_for(const Path& path, const Style& style) {
  StrokeStyle line = style.line;
  const double claimed = style.units.length(style.attribute("pathLength"), Side::width).value_or(0);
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
    // A document that gives no size at all gets that of a browser's frame, grown to hold it.
    constexpr Point frame{300, 150};
    Style top;
    document_.read_style_sheets(stated_size(compute_style(document_, root, top)).value_or(frame));
    Style style = compute_style(document_, root, top);
    const std::optional<Rect> view_box = view_box_of(style);
    const std::optional<Point> stated = stated_size(style);
    Point size = stated.value_or(frame);
    top.units.root_viewport = size;
    top.units.viewport = view_box ? Point{view_box->width(), view_box->height()} : size;
    style = compute_style(document_, root, top);
    if (style.display == Display::none) return {{}, size};

    open_.push_back(root);
    note_style_omissions(document_, style);
    Built built = children_of(root, style);
    if (!stated && built.bounds.right > 0 && built.bounds.bottom > 0)
      size = {built.bounds.right, built.bounds.bottom};
    apply_effects(style, built);
    apply_blending(style, built.picture);
    if (view_box) built.apply(fit_view_box(*view_box, size, style));
    built.apply(transform_of(style, built.bounds));

    const Rect page{0, 0, size.x, size.y};
    Drawing drawing{{}, size};
    // The background is the page's own, so the root's effects and blend modes do not reach it.
    if (const Color color = style.resolve(style.background); color.alpha > 0) {
      drawing.picture.fill(rounded_rect(page, {}), {color});
      built.picture.make_layer();
    }
    drawing.picture.append(std::move(built.picture));
    drawing.picture.crop(page);
    return drawing;
  }

 private:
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
      if (first_only && tag == "defs" && meets_conditions(child)) break;
      if (!is_drawn_in_place(tag) || !meets_conditions(child)) continue;
      Built built = element(child, style, nullptr);
      all.picture.append(std::move(built.picture));
      all.bounds = united(all.bounds, built.bounds);
      all.lacks_content = all.lacks_content || built.lacks_content;
      if (first_only) break;
    }
    return all;
  }

  // `user` is the style of the <use> that refers to the element, if one does.
  Built element(pugi::xml_node node, const Style& parent, const Style* user) {
    Built built;
    within(node, [&] {
      const Style style = compute_style(document_, node, parent);
      const std::string_view tag = document_.tag_of(node);
      if (style.display == Display::contents && is_one_of(tag, "g use svg"))
        built = tag == "use" ? used_by(style) : children_of(node, style);
      if (style.display != Display::shown) return;
      note_style_omissions(document_, style);
      const bool was_unseen = document_.set_unseen(document_.is_unseen() || style.opacity == 0);
      built = content_of(node, style, user);
      const Transform transform = transform_of(style, built.bounds);
      if (tag != "svg" && tag != "symbol") apply_effects(style, built);
      // The x and y of a <use> are the last part of its transform, and so move its clip too.
      if (tag == "use") built.apply(offset_of(style));
      if (!built.picture.empty()) apply_blending(style, built.picture);
      built.apply(transform);
      document_.set_unseen(was_unseen);
    });
    return built;
  }

  Built content_of(pugi::xml_node node, const Style& style, const Style* user) {
    const std::string_view tag = document_.tag_of(node);
    if (tag == "g" || tag == "a" || tag == "switch") return children_of(node, style);
    if (tag == "svg" || tag == "symbol") return viewport(node, style, user);
    if (tag == "use") return used_by(style);
    const Geometry geometry = geometry_of(tag, style);
    return geometry.path ? shape(geometry, style)
                         : Built{{}, no_bounds, note_content_omission(document_, style)};
  }

  // A plot uses one marker thousands of times, so a path's data is read once.
  Geometry geometry_of(std::string_view tag, const Style& style) {
    Geometry own;
    Geometry& geometry = tag == "path" && !style.d.is_css ? paths_[style.d.text] : own;
    if (std::optional<Path> path = geometry.path ? std::nullopt : shape_of(tag, style)) {
      geometry.bounds = tight_bounds(*path, {});
      for (const Point dot : path->dots()) geometry.bounds = united(geometry.bounds, dot);
      geometry.path = std::make_shared<Path>(std::move(*path));
    }
    return geometry;
  }

  Built used_by(const Style& user) {
    const pugi::xml_node target = document_.linked_from(user.node);
    const std::string_view tag = document_.tag_of(target);
    if ((tag != "symbol" && !is_drawn_in_place(tag)) || !meets_conditions(target)) return {};
    Style parent = user;
    parent.context = &user;
    return element(target, parent, &user);
  }

  Built viewport(pugi::xml_node node, Style style, const Style* user) {
    const auto side = [&](std::string_view Style::*member, Side which, double whole) {
      const auto from_user =
          user != nullptr ? user->units.length(user->*member, which) : std::nullopt;
      return from_user.value_or(style.units.length(style.*member, which).value_or(whole));
    };
    const Point size{side(&Style::width, Side::width, style.units.viewport.x),
                     side(&Style::height, Side::height, style.units.viewport.y)};
    if (size.x <= 0 || size.y <= 0 || style.attribute("width").starts_with('-') ||
        style.attribute("height").starts_with('-'))
      return {};
    const Transform offset = offset_of(style);
    const std::optional<Rect> view_box = view_box_of(style);
    style.units.viewport = view_box ? Point{view_box->width(), view_box->height()} : size;
    Built built = children_of(node, style);
    apply_effects(style, built);  // A viewport's clip is in the coordinates of its content.
    if (view_box) built.apply(fit_view_box(*view_box, size, style));
    if (!style.shows_overflow) built.picture.crop({0, 0, size.x, size.y});
    built.apply(offset);
    return built;
  }

  Built shape(const Geometry& geometry, const Style& style) {
    const Path& path = *geometry.path;
    document_.spend(path.segments().size() * work_for_a_segment);
    Built built{{}, geometry.bounds};
    if (style.visible) note_marker_omission(document_, style, path);
    if (!style.visible || !has_points(built.bounds)) return built;
    const auto paint_of = [&](const PaintSource& source, double opacity, bool has_area) {
      const bool was_unseen =
          document_.set_unseen(document_.is_unseen() || !has_area || opacity == 0);
      std::optional<Paint> paint = resolve_paint(document_, source, opacity, style, built.bounds);
      document_.set_unseen(was_unseen);
      return paint;
    };
    std::optional<Paint> fill = paint_of(style.fill, style.fill_opacity,
                                         built.bounds.width() > 0 && built.bounds.height() > 0);
    std::optional<Paint> stroke =
        paint_of(style.stroke, style.stroke_opacity, style.line.width > 0);
    if (stroke && style.line.width > 0 && style.has_vector_effect)
      document_.note_unsupported("vector-effect");
    if (stroke && style.stroke_first)
      built.picture.stroke(geometry.path, *stroke, stroke_style_for(path, style),
                           style.antialiased);
    if (fill)
      built.picture.fill(geometry.path, std::move(*fill), style.fill_rule, style.antialiased);
    if (stroke && !style.stroke_first)
      built.picture.stroke(geometry.path, *stroke, stroke_style_for(path, style),
                           style.antialiased);
    return built;
  }

  void apply_effects(const Style& style, Built& built) {
    note_effect_omissions(document_, style, built.bounds,
                          !built.picture.empty() || built.lacks_content);
    if (!built.picture.empty()) apply_clip(style, built.bounds, built.picture);
  }

  static void apply_blending(const Style& style, Picture& picture) {
    if (style.opacity < 1 || style.blend_mode != BlendMode::source_over || style.is_isolated)
      picture.make_layer(style.opacity, style.blend_mode);
  }

  void apply_clip(const Style& style, const Rect& bounds, Picture& picture) {
    if (style.clip_path == "none" || !has_points(bounds)) return;
    if (std::optional<CssClip> clip = css_clip(style.clip_path, bounds, style)) {
      document_.spend(clip->path.segments().size() * work_for_a_segment);
      return picture.clip(std::move(clip->path), clip->rule);
    }
    const pugi::xml_node node = find_url(document_, style.clip_path);
    if (document_.tag_of(node) == "clipPath")
      within(node, [&] { apply_clip_path(node, style.units, bounds, picture); });
  }

  struct ClipShape {
    Path path;
    FillRule rule;
    bool antialiased;
    Picture ink;  // The same, filled and under the shape's own clips.
    bool has_own_clip;
  };

  // Only shapes, and uses of shapes, count in a clip path.
  std::optional<ClipShape> clip_shape(pugi::xml_node node, const Style& parent, bool through_use) {
    const std::string_view tag = document_.tag_of(node);
    if (tag.empty() || !meets_conditions(node)) return std::nullopt;
    const Style style = compute_style(document_, node, parent);
    if (style.display == Display::none) return std::nullopt;
    note_style_omissions(document_, style);
    if (tag == "text" && style.visible) document_.note_unsupported("<text>");
    std::optional<ClipShape> shape;
    Transform offset;
    if (tag == "use" && !through_use) {
      shape = clip_shape(document_.linked_from(node), style, true);
      offset = offset_of(style);
    } else if (const std::optional<Path> path = shape_of(tag, style); path && style.visible) {
      document_.spend(3 * path->segments().size() * work_for_a_segment);
      shape = ClipShape{*path, style.clip_rule, style.antialiased, {}, false};
      shape->ink.fill(*path, {}, style.clip_rule, style.antialiased);
    }
    if (!shape) return std::nullopt;
    const Rect bounds = tight_bounds(shape->path, {});
    const Transform transform = transform_of(style, bounds) * offset;
    if (!is_drawable(transform)) return std::nullopt;
    shape->has_own_clip = shape->has_own_clip || style.clip_path != "none";
    apply_clip(style, bounds, shape->ink);
    shape->ink.transform(transform);
    shape->path = transformed(shape->path, transform);
    return shape;
  }

  // One plain shape is a clip as it is. Otherwise the shapes are drawn on a layer, which masks.
  void apply_clip_path(pugi::xml_node node, const Units& units, const Rect& bounds,
                       Picture& picture) {
    const Style style = style_in_place(document_, node, units);
    note_style_omissions(document_, style);
    const Transform transform =
        transform_of(style, bounds) * (style.attribute("clipPathUnits") == "objectBoundingBox"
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
      picture.clip(transformed(shapes[0].path, transform), shapes[0].rule, shapes[0].antialiased);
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
  std::unordered_map<std::string_view, Geometry> paths_;
};

}  // namespace

Drawing build_drawing(Document& document) {
  return TreeBuilder(document).build();
}

}  // namespace batten::svg

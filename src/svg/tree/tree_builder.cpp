#include "svg/tree/tree_builder.hpp"

#include <utility>

#include "base/ascii.hpp"
#include "raster/outline/bounds.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/filters.hpp"
#include "svg/tree/omissions.hpp"

namespace batten::svg {
namespace {

// The rest are drawn only by reference, if at all.
bool is_drawn_in_place(std::string_view tag) {
  return is_one_of(tag,
                   "path g rect circle ellipse line polyline polygon use svg a switch text image "
                   "foreignObject flowRoot");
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

// The root is transformed as a box of the page, outside its viewBox.
Transform transform_on_page(Style style, Point size) {
  style.units.viewport = size;
  return transform_of(style, no_bounds);
}

}  // namespace

// Conditions are judged as for a reader of English, whatever the locale.
bool meets_conditions(pugi::xml_node node) {
  const pugi::xml_attribute extensions = node.attribute("requiredExtensions");
  const bool asks_for_html =
      local_name(node) == "foreignObject" &&
      is_one_of(trimmed(extensions.value()),
                "http://www.w3.org/1999/xhtml http://www.w3.org/1998/Math/MathML");
  if (!extensions.empty() && !asks_for_html) return false;
  const pugi::xml_attribute wanted = node.attribute("systemLanguage");
  if (wanted.empty()) return true;
  const std::string list = ascii_lower(wanted.value());
  const auto languages = split(list, ",");
  return std::any_of(languages.begin(), languages.end(),
                     [](std::string_view tag) { return tag == "en" || tag.starts_with("en-"); });
}

Transform offset_of(const Style& style) {
  const Point offset = point_of(style, style.x, style.y);
  return Transform::translate(offset.x, offset.y);
}

Drawing TreeBuilder::build(std::optional<Point> given_size) {
  Drawing drawing = build_without_background(given_size);
  if (drawing.background.alpha == 0) return drawing;
  canvas::Picture whole;
  whole.fill(rounded_rect({0, 0, drawing.size.x, drawing.size.y}, {}), {drawing.background});
  whole.append(std::move(drawing.picture));
  return {std::move(whole), drawing.size};
}

Drawing TreeBuilder::build_without_background(std::optional<Point> given_size) {
  const pugi::xml_node root = document_.root();
  // A document that gives no size at all gets that of a browser's frame, grown to hold it.
  constexpr Point frame{300, 150};
  Style top;
  document_.read_style_sheets(stated_size(compute_style(document_, root, top)).value_or(frame));
  Style style = compute_style(document_, root, top);
  const std::optional<Rect> view_box = view_box_of(style);
  const std::optional<Point> stated = stated_size(style) ? stated_size(style) : given_size;
  Point size = stated.value_or(frame);
  top.units.root_viewport = size;
  top.units.viewport = view_box ? Point{view_box->width(), view_box->height()} : size;
  style = compute_style(document_, root, top);
  if (style.display == Display::none || !meets_conditions(root)) return {{}, size};
  if (style.attribute("width").starts_with('-') || style.attribute("height").starts_with('-'))
    document_.warn("its negative width or height is passed over");

  open_.push_back(root);
  note_style_omissions(document_, style);
  Built built = children_of(root, style);
  if (!stated && built.bounds.right > 0 && built.bounds.bottom > 0)
    size = {built.bounds.right, built.bounds.bottom};
  // CSS's filter functions work on the root's box, so their lengths are the page's pixels.
  Style inner = style;
  const bool filters_page = view_box && style.filter != "none" && !url_of(style.filter);
  if (filters_page) inner.filter = "none";
  apply_effects(inner, built);
  if (view_box) built.apply(fit_view_box(*view_box, size, style));
  if (filters_page) apply_filters(document_, style, built.bounds, built.picture);
  apply_blending(style, built.picture);
  built.apply(transform_on_page(style, size));

  // The background is the page's own, so the root's effects and blend modes do not reach it.
  const Color background = style.resolve(style.background);
  if (background.alpha > 0) built.picture.make_layer();
  built.picture.crop({0, 0, size.x, size.y});
  return {std::move(built.picture), size, background};
}

// The glyph is drawn as a <use> in the root would draw it, and the root's viewport is the em.
canvas::Picture TreeBuilder::build_glyph(pugi::xml_node node, double em) {
  Style text;
  text.fill.color = ColorSource{document_.outer_color};
  const PaintContext context{&text, {0, 0, em, em}};
  Style root = style_in_place(document_, document_.root(), {{em, em}, {em, em}});
  root.context = &context;
  const std::optional<Rect> view_box = view_box_of(root);
  if (view_box) root.units.viewport = {view_box->width(), view_box->height()};
  Built built = node == document_.root() ? children_of(node, root) : element(node, root, nullptr);
  if (view_box) built.apply(fit_view_box(*view_box, {em, em}, root));
  return std::move(built.picture);
}

Built TreeBuilder::children_of(pugi::xml_node node, const Style& style) {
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
    // Diagram editors put HTML in a switch, and after it a fallback for those that cannot draw it.
    if (first_only &&
        !(tag == "foreignObject" && shows_foreign_content(compute_style(document_, child, style))))
      break;
  }
  return all;
}

// `user` is the style of the <use> that refers to the element, if one does.
Built TreeBuilder::element(pugi::xml_node node, const Style& parent, const Style* user) {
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

Built TreeBuilder::content_of(pugi::xml_node node, const Style& style, const Style* user) {
  const std::string_view tag = document_.tag_of(node);
  if (tag == "g" || tag == "a" || tag == "switch") return children_of(node, style);
  if (tag == "svg" || tag == "symbol") return viewport(node, style, user);
  if (tag == "use") return used_by(style);
  if (tag == "image") return image(style);
  if (tag == "text" && surroundings_.set_text) return text(style);
  const Geometry geometry = geometry_of(tag, style);
  if (geometry.path) return shape(geometry, style);
  note_content_omission(document_, style);
  return {};
}

// A plot uses one marker thousands of times, so a path's data is read once.
Geometry TreeBuilder::geometry_of(std::string_view tag, const Style& style) {
  Geometry own;
  Geometry& geometry = tag == "path" && !style.d.is_css ? paths_[style.d.text] : own;
  geometry.is_reused = geometry.path != nullptr;
  if (std::optional<Path> path = geometry.path ? std::nullopt : shape_of(tag, style)) {
    geometry.bounds = raster::tight_bounds(*path, {});
    for (const Point dot : path->dots()) geometry.bounds = united(geometry.bounds, dot);
    geometry.path = std::make_shared<Path>(std::move(*path));
  }
  return geometry;
}

Built TreeBuilder::used_by(const Style& user) {
  const pugi::xml_node target = document_.linked_from(user.node);
  const std::string_view tag = document_.tag_of(target);
  if ((tag != "symbol" && !is_drawn_in_place(tag)) || !meets_conditions(target)) return {};
  const auto build_in = [&](const PaintContext& context) {
    Style parent = user;
    parent.context = &context;
    const std::size_t outer = std::exchange(use_frame_, context.frame);
    Built built = element(target, parent, &user);
    use_frame_ = outer;
    return built;
  };
  // A gradient that it hands down is spread over its bounds, which are known only afterwards.
  const PaintContext first{&user, no_bounds, ++frames_};
  Built built = build_in(first);
  if (!first.needs_frame) return built;
  built = build_in({&user, built.bounds, first.frame});
  built.picture.mark_frame(first.frame);
  return built;
}

Built TreeBuilder::viewport(pugi::xml_node node, Style style, const Style* user) {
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

void TreeBuilder::apply_effects(const Style& style, Built& built) {
  if (style.filter != "none") apply_filters(document_, style, built.bounds, built.picture);
  if (!built.picture.empty()) apply_clip(style, built.bounds, built.picture);
  if (!built.picture.empty() && style.mask != "none")
    apply_mask(style, built.bounds, built.picture);
}

void TreeBuilder::apply_blending(const Style& style, canvas::Picture& picture) {
  if (style.opacity < 1 || style.blend_mode != BlendMode::source_over || style.is_isolated)
    picture.make_layer(style.opacity, style.blend_mode);
}

}  // namespace batten::svg

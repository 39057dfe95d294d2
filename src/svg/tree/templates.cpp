#include "svg/tree/templates.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/tree/omissions.hpp"

namespace batten::svg {

TemplateChain::TemplateChain(Document& document, pugi::xml_node node, std::string_view tags) {
  while (!document.tag_of(node).empty() && is_one_of(document.tag_of(node), tags) &&
         std::find(nodes_.begin(), nodes_.end(), node) == nodes_.end()) {
    if (nodes_.size() == max_svg_depth)
      document.exceed(std::to_string(max_svg_depth) + " linked gradients, patterns or filters");
    document.spend(16 + nodes_.size());
    nodes_.push_back(node);
    node = tags == "mask" ? pugi::xml_node() : document.linked_from(node);
  }
}

std::string_view TemplateChain::attribute(const char* name, bool same_kind_only) const {
  for (const pugi::xml_node node : nodes_) {
    const pugi::xml_attribute found = node.attribute(name);
    if (!found.empty() && (!same_kind_only || local_name(node) == local_name(nodes_[0])))
      return trimmed(found.value());
  }
  return "";
}

pugi::xml_node TemplateChain::with_content() const {
  const auto found = std::find_if(nodes_.begin(), nodes_.end(), has_elements);
  return found != nodes_.end() ? *found : pugi::xml_node();
}

std::optional<Rect> TemplateChain::region(const char* units_name, const Rect& bounds, Units units,
                                          const char* corner, const char* side) const {
  const bool is_relative = attribute(units_name) != "userSpaceOnUse";
  if (is_relative && !has_area(bounds)) return std::nullopt;
  if (is_relative) units.viewport = {1, 1};
  const auto length = [&](const char* name, Side which, const char* fallback) {
    return units.length(attribute(name), which).value_or(units.length(fallback, which).value_or(0));
  };
  const Point start{length("x", Side::width, corner), length("y", Side::height, corner)};
  const Rect box{start.x, start.y, start.x + length("width", Side::width, side),
                 start.y + length("height", Side::height, side)};
  if (!has_area(box)) return std::nullopt;
  return is_relative ? transformed(box, unit_square_to(bounds)) : box;
}

// Browsers measure the origin in the viewport, whatever the units of the gradient or pattern.
Transform TemplateChain::transform(Document& document, const char* name, Style first) const {
  const auto holder = std::ranges::find_if(
      nodes_, [name](pugi::xml_node node) { return !node.attribute(name).empty(); });
  const bool is_linked =
      !first.transform.is_css && holder != nodes_.begin() && holder != nodes_.end();
  Style style = is_linked ? style_in_place(document, *holder, first.units) : std::move(first);
  if (is_linked) note_style_omissions(document, style);
  if (!style.transform.is_css) style.transform.text = style.attribute(name);
  return transform_of(style, no_bounds);
}

bool is_invertible(const Transform& transform) {
  return is_finite(transform) && determinant(transform) != 0;
}

// A skew by a right angle leaves a sliver that is far too thin to see.
bool is_drawable(const Transform& transform) {
  constexpr double thinnest = 1e-20;
  if (!is_invertible(transform)) return false;
  if (is_upright(transform)) return true;
  const double stretch = largest_stretch(transform);
  return !(std::abs(determinant(transform)) / stretch < thinnest * stretch);
}

}  // namespace batten::svg

#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

/// A gradient, a pattern or a filter takes whatever it does not give from the one that it links to,
/// and so on. A mask is a chain of one.
class TemplateChain {
 public:
  /// `tags` are those that may be in it, between spaces.
  TemplateChain(Document& document, pugi::xml_node node, std::string_view tags);

  [[nodiscard]] bool exists() const { return !nodes_.empty(); }
  [[nodiscard]] const std::vector<pugi::xml_node>& nodes() const { return nodes_; }
  [[nodiscard]] std::string_view attribute(const char* name, bool same_kind_only = false) const;
  /// The first that holds any elements, or none.
  [[nodiscard]] pugi::xml_node with_content() const;

  /// The box that x, y, width and height give, in the units that the attribute `units_name` names,
  /// which are by default those of `bounds`. Nothing if it has no area.
  [[nodiscard]] std::optional<Rect> region(const char* units_name, const Rect& bounds, Units units,
                                           const char* corner, const char* side) const;

  /// The transform that CSS or the attribute `name` gives, about the origin of the element that
  /// has it. `first` is the style of the chain's first element.
  [[nodiscard]] Transform transform(Document& document, const char* name, Style first) const;

 private:
  std::vector<pugi::xml_node> nodes_;
};

/// From the unit square to a box.
constexpr Transform unit_square_to(const Rect& box) {
  return {box.width(), 0, 0, box.height(), box.left, box.top};
}

constexpr bool has_area(const Rect& box) {
  return box.width() > 0 && box.height() > 0;
}

bool is_invertible(const Transform& transform);
/// Whether a shape can show under a transform.
bool is_drawable(const Transform& transform);

}  // namespace batten::svg

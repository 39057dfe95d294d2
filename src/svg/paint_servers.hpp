#pragma once

#include "svg/style.hpp"

namespace batten::svg {

/// The paint for a fill or a stroke of a shape with these bounds; nothing if it paints nothing.
std::optional<Paint> resolve_paint(Document& document, const PaintSource& source, double opacity,
                                   const Style& style, const Rect& bounds);

/// From the unit square to a box.
constexpr Transform unit_square_to(const Rect& box) {
  return {box.width(), 0, 0, box.height(), box.left, box.top};
}

/// Whether anything can show under a transform.
bool is_drawable(const Transform& transform);

}  // namespace batten::svg

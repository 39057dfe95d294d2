#pragma once

#include "svg/style.hpp"

namespace batten::svg {

/// The outline of a path or a basic shape, which may be empty; nothing for any other element.
std::optional<Path> shape_of(std::string_view tag, const Style& style);

/// The outline of CSS's circle(), ellipse(), inset() or polygon() in a box.
std::optional<Path> css_shape_in(std::string_view text, const Rect& box, Units units);

/// A valid viewBox, which may have no area.
std::optional<Rect> view_box_of(const Style& style);

/// From a view box to a viewport of this size, by the element's preserveAspectRatio.
Transform fit_view_box(const Rect& view_box, Point size, const Style& style);

}  // namespace batten::svg

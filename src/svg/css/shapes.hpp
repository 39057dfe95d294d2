#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

/// The outline of a path or a basic shape, which may be empty; nothing for any other element.
std::optional<Path> shape_of(std::string_view tag, const Style& style);

// Each of these is empty if it has no area, or too few points.
Path ellipse_path(Point center, Point radii);
Path rounded_rect(const Rect& r, Point radii);
Path polygon_path(const std::vector<double>& numbers, bool closed);

/// Two lengths, across and down. One that is missing is 0.
Point point_of(const Style& style, std::string_view x, std::string_view y);

/// A valid viewBox, which may have no area.
std::optional<Rect> view_box_of(const Style& style);

std::optional<Rect> parse_view_box(std::string_view text);

/// From a view box to a viewport of this size, by a preserveAspectRatio.
Transform fit_view_box(const Rect& view_box, Point size, std::string_view aspect_rule);
/// By the element's own.
Transform fit_view_box(const Rect& view_box, Point size, const Style& style);

}  // namespace batten::svg

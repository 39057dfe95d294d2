// CSS's values that are laid out in an element's box.
#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

struct CssClip {
  Path path{};
  FillRule rule = FillRule::non_zero;
};

/// A clip-path that is a basic shape, a box or both, for an element whose geometry has these
/// bounds; nothing if it is invalid.
std::optional<CssClip> css_clip(std::string_view text, const Rect& bounds, const Style& style);

/// The data in a path("...").
std::optional<std::string> css_path_data(std::string_view text);

/// A transform-origin, in the viewport of `units`.
std::optional<Point> parse_origin(std::string_view text, const Units& units);

/// All of an element's transforms, about its origin.
Transform transform_of(const Style& style, const Rect& bounds);

}  // namespace batten::svg

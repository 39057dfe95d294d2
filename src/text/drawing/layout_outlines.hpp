#pragma once

#include "text/drawing/layout_ink.hpp"

namespace batten::text {

/// The fitted outlines of a part's plain glyphs and boxes, all wound the same way, so that the
/// non-zero rule gives their union.
Path fitted_outlines(LayoutInk& ink, const InkPart& part);

/// The boundary of the union of those, as far as it lies within `visible`, with one closed polygon
/// in each path.
std::vector<Path> silhouette_of(LayoutInk& ink, const InkPart& part, const Rect& visible);

/// The path, or its reverse if its area is negative.
Path wound_positively(const Path& path);

}  // namespace batten::text

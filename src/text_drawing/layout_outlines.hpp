#pragma once

#include "text_drawing/layout_ink.hpp"

namespace batten {

/// The fitted outlines of the plain glyphs and the underlines, all wound the same way, so that the
/// non-zero rule gives their union.
Path fitted_outlines(LayoutInk& ink);

/// The boundary of the union of those, as far as it lies within `visible`, with one closed polygon
/// in each path.
std::vector<Path> silhouette_of(LayoutInk& ink, const Rect& visible);

}  // namespace batten

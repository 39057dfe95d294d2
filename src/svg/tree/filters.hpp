#pragma once

#include "canvas/effects/picture.hpp"
#include "svg/css/style.hpp"

namespace batten::svg {

/// Applies an element's filter property. `bounds` are of its geometry. A filter that has a
/// primitive which Batten lacks is noted, and left out.
void apply_filters(Document& document, const Style& style, const Rect& bounds,
                   canvas::Picture& picture);

}  // namespace batten::svg

// Names what Batten leaves out of an element, if a browser would have shown it.
#pragma once

#include "svg/style.hpp"

namespace batten::svg {

/// Declarations that could not be followed, and CSS animation.
void note_style_omissions(Document& document, const Style& style);

/// Text, images and foreign objects. Returns whether the element is one, and has something to show.
bool note_content_omission(Document& document, const Style& style);

void note_marker_omission(Document& document, const Style& style, const Path& path);

/// Filters and masks. `bounds` are of the element's geometry.
void note_effect_omissions(Document& document, const Style& style, const Rect& bounds,
                           bool has_ink);

/// The element that a url() names, or none.
pugi::xml_node find_url(Document& document, std::string_view text);

}  // namespace batten::svg

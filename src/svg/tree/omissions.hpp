// Names what Batten leaves out of an element, if a browser would have shown it.
#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

/// Declarations that could not be followed, and CSS animation.
void note_style_omissions(Document& document, const Style& style);

/// Without the paints that could not be followed, for an element whose outline alone counts.
Style as_bare_shape(Style style);

/// Whether a browser would show anything of a <foreignObject>.
bool shows_foreign_content(const Style& style);

/// Foreign objects, and text that cannot be set.
void note_content_omission(Document& document, const Style& style);

/// The element that a url() names, or none.
pugi::xml_node find_url(Document& document, std::string_view text);

}  // namespace batten::svg

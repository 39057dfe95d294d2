#pragma once

#include <string_view>
#include <vector>

namespace batten::svg {

/// The properties of SVG and of the CSS modules that reach it, drawn or not. Any other name is a
/// typo, an editor's own, or for the layout of a page, and changes nothing in a browser either.
std::vector<std::string_view> standard_properties();

}  // namespace batten::svg

#pragma once

#include "svg/tree/templates.hpp"

namespace batten::svg {

/// The paint for a shape with these bounds; nothing if it paints nothing.
std::optional<Paint> read_gradient(Document& document, const TemplateChain& chain,
                                   const Units& units, const Rect& bounds, double opacity);

}  // namespace batten::svg

#pragma once

#include "batten/text.hpp"

namespace batten {

/// As `render_layout`, in a screen mode as if every coverage were `bias` levels higher.
Image render_with_bias(const TextLayout& layout, const RenderOptions& options, int bias);

}  // namespace batten

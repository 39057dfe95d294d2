#pragma once

#include "batten/text.hpp"

namespace batten::text {

/// As `render_layout`, in the frame that `frame_layout` gave. In a screen mode it is as if every
/// coverage were `bias` levels higher.
Image render_in_frame(const TextLayout& layout, const TextFrame& frame,
                      const RenderOptions& options, int bias = 0);

/// As `suited_to`, for render options that may not be complete yet, and so are not checked.
TextOptions allowing_for(const RenderOptions& render_options, TextOptions text_options);

/// From an image's pixels to a frame's, so that it covers that.
Transform covering(const Image& image, const TextFrame& frame);

}  // namespace batten::text

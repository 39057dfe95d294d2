// The ways of painting text that are not source over: mono, linear light and LCD.
#pragma once

#include "batten/text.hpp"
#include "canvas/image/lcd.hpp"

namespace batten::text {

inline bool has_screen_mode(const RenderOptions& options) {
  return options.mono || options.blend == Blend::linear || options.lcd != Lcd::none;
}

/// Paints a grey image of coverage, `bias` levels higher, over one that is grey, RGB or RGBA. For
/// an LCD the coverage has `lcd_samples` for each pixel, and `lcd_border` more at each end of a
/// row.
void paint_in_screen_mode(const Image& coverage, Color color, const RenderOptions& options,
                          int bias, const ImageView& image);

}  // namespace batten::text

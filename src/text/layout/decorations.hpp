#pragma once

#include "text/layout/line_setter.hpp"

namespace batten::text {

/// In pixels, with an underline even if the font states none.
FontMetrics metrics_at(const Font& font, double size);

/// The backgrounds, underlines and strikethroughs of a line. In their boxes, x runs along the line
/// and y towards the next one, from the start of its baseline.
std::vector<Decoration> decorations_of(const SetLine& line, const std::vector<Font>& fonts,
                                       const TextOptions& options);

}  // namespace batten::text

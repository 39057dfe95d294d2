#pragma once

#include "svg/text/text_fonts.hpp"

namespace batten::svg {

/// Lays out a <text> and all within it.
SetText set_text(Document& document, const Style& style, const Surroundings& surroundings,
                 TextFonts& fonts);

}  // namespace batten::svg

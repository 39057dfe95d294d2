#pragma once

#include <string>

#include "batten/font.hpp"

namespace batten {

struct SetWord {
  Path outline;
  double advance = 0;
};

/// A shaped word as one outline, in font units with y up.
SetWord set_word(const Font& font, const std::string& word);

}  // namespace batten

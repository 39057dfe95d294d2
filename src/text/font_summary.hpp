#pragma once

#include <string>
#include <vector>

#include "batten/font.hpp"

namespace batten {

struct FaceName {
  int index = 0;
  std::string family;
  std::string style;
};

struct ScriptCoverage {
  std::string name;
  int characters = 0;
};

/// What a font offers, beyond what Font itself tells.
struct FontSummary {
  std::vector<FaceName> faces;  // All those in the file.
  std::vector<std::string> features;
  std::size_t character_count = 0;
  std::vector<ScriptCoverage> scripts;  // The best covered first.
  std::vector<std::string> ranges;      // Such as "U+0020-U+007E".
};

FontSummary summarize(const Font& font);

}  // namespace batten

#pragma once

#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// One face of a font file.
struct FaceName {
  int index = 0;
  std::string family{};
  std::string style{};
};

/// How many characters of a Unicode script a font has.
struct ScriptCoverage {
  std::string name{};  ///< Such as "Latin".
  int characters = 0;
};

/// What a font offers, beyond what Font itself tells.
struct FontSummary {
  std::vector<FaceName> faces{};        ///< All those in the file.
  std::vector<std::string> features{};  ///< The tags in GSUB and GPOS, sorted.
  std::size_t character_count = 0;
  std::vector<ScriptCoverage> scripts{};  ///< The best covered first.
  std::vector<std::string> ranges{};      ///< Such as "U+0020-U+007E".
};

/// What `batten info` lists.
BATTEN_CXX_API FontSummary summarize_font(const Font& font);

}  // namespace batten

#pragma once

#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// One face of a font file.
struct FaceName {
  int index = 0;         ///< As `FontOptions::face_index` takes it.
  std::string family{};  ///< Such as "DejaVu Sans".
  std::string style{};   ///< Such as "Bold".
};

/// How many characters of a Unicode script a font has.
struct ScriptCoverage {
  std::string name{};  ///< Such as "Latin".
  int characters = 0;  ///< How many of its characters have a glyph.
};

/// What a font offers, beyond what Font itself tells.
struct FontSummary {
  std::vector<FaceName> faces{};          ///< All those in the file.
  std::vector<std::string> features{};    ///< The tags in GSUB and GPOS, sorted.
  std::size_t character_count = 0;        ///< How many characters have a glyph.
  std::vector<ScriptCoverage> scripts{};  ///< The best covered first.
  std::vector<std::string> ranges{};      ///< Such as "U+0020-U+007E".
};

/// Gathers a font's faces, features and coverage, which `batten info` lists.
BATTEN_CXX_API FontSummary summarize_font(const Font& font);

}  // namespace batten

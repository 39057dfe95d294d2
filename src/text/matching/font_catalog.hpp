#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "font/face/line_metrics.hpp"

namespace batten::text {

/// A face among the installed fonts.
struct CatalogEntry {
  std::string file;
  int face_index = 0;
  int instance = 0;  // Of a variable font, from 1; or 0 for its default.

  friend auto operator<=>(const CatalogEntry&, const CatalogEntry&) = default;
};

/// Something that a pattern asks for and its best face is not.
struct UnmetWish {
  std::string words;                  // Such as "slant".
  std::optional<Variation> remedy{};  // What would meet it in a variable font.
};

struct FamilyMatch {
  CatalogEntry entry;
  std::string style;
  std::string variations;  // As the pattern gives them, such as "wght=900,wdth=80".
  std::vector<UnmetWish> unmet;
  std::vector<std::string> unused;  // Parts of the pattern that have no effect.
};

/// The best face for a fontconfig pattern, if the family that it names is installed. The first
/// call of either function reads the system's font list.
std::optional<FamilyMatch> match_installed_family(const std::string& pattern);

/// The face nearest to a style, of a family, a generic name, or a family with the same metrics.
std::optional<CatalogEntry> installed_face_of(const std::string& family, font::FontStyle style);

enum class ColorWish { any, only_color, only_plain };

struct FallbackWish {
  font::FontStyle style;  // Of the main font.
  std::string language;
  ColorWish color = ColorWish::any;
};

/// The few best installed faces that have all of these characters.
std::vector<CatalogEntry> installed_fonts_covering(std::u32string_view characters,
                                                   const FallbackWish& wish);

}  // namespace batten::text

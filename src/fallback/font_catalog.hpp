#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace batten {

/// A face among the installed fonts.
struct CatalogEntry {
  std::string file;
  int face_index = 0;
  int instance = 0;  // Of a variable font, from 1; or 0 for its default.

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees a null pointer in the default.
  friend auto operator<=>(const CatalogEntry&, const CatalogEntry&) = default;
};

/// The best face for a fontconfig pattern, if the family that it names is installed. The first
/// call of either function reads the system's font list.
std::optional<CatalogEntry> match_installed_family(const std::string& pattern);

struct FallbackWish {
  std::string style;  // Of the main font, such as "Bold Italic".
  std::string language;
  bool color = false;
};

/// The few best installed faces that have all of these characters.
std::vector<CatalogEntry> installed_fonts_covering(std::u32string_view characters,
                                                   const FallbackWish& wish);

}  // namespace batten

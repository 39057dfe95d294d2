// For builds without fontconfig.

#include "batten/error.hpp"
#include "text/matching/font_catalog.hpp"

namespace batten::text {

std::optional<FamilyMatch> match_installed_family(const std::string& pattern) {
  throw Error(ErrorCode::not_found, pattern,
              "this build cannot look up installed fonts, as it lacks fontconfig; give a file");
}

std::optional<CatalogEntry> installed_face_of(const std::string& /*family*/,
                                              font::FontStyle /*style*/) {
  return std::nullopt;
}

std::vector<CatalogEntry> installed_fonts_covering(std::u32string_view /*characters*/,
                                                   const FallbackWish& /*wish*/) {
  return {};
}

}  // namespace batten::text

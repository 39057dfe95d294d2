#pragma once

#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "batten/layout.hpp"
#include "text/matching/font_library.hpp"
#include "text/shaping/unicode.hpp"

namespace batten::text {

/// Whether a font has all of a grapheme cluster.
bool covers(const Font& font, std::u32string_view cluster);

/// Picks a font for each grapheme cluster: the first that has all of it.
class FontChain {
 public:
  /// `fonts` starts with the main one.
  FontChain(std::vector<Font> fonts, std::string language, const TextOptions& options,
            FontLibrary& library);

  /// An index into `fonts()` for each character.
  std::vector<std::uint32_t> choose(std::span<const char32_t> text);

  [[nodiscard]] const std::vector<Font>& fonts() const { return fonts_; }

 private:
  using Choice = std::optional<std::uint32_t>;

  std::uint32_t choose_for_cluster(const std::u32string& cluster);
  [[nodiscard]] Choice first_given(std::u32string_view characters, ColorWish wish) const;
  Choice add_installed(std::u32string_view characters, ColorWish wish);

  std::vector<Font> fonts_;
  FontLibrary& library_;
  bool system_fonts_;
  bool color_emoji_;
  std::string language_;
  Segmenter graphemes_{Segmenter::Kind::graphemes, ""};
  std::unordered_map<std::u32string, std::uint32_t> chosen_;
  std::map<CatalogEntry, Choice> installed_;
  std::size_t given_count_;
};

}  // namespace batten::text

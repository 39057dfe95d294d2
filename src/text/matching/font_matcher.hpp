// From a family and a style to a font, for Pango's markup and for the text of SVG alike. Which of
// several fonts then draws each character is FontChain's job.
#pragma once

#include "text/matching/font_library.hpp"

namespace batten::text {

/// Where Pango and CSS differ on purpose.
struct MatchingRules {
  /// Whether a generic family, such as serif, means a given font of that kind if there is one.
  /// Pango leaves such names to fontconfig.
  bool generics_prefer_given_fonts = false;
  /// A browser always has some font to draw with. This one answers to its own name, and to
  /// sans-serif if nothing else does.
  Font (*last_resort)() = nullptr;
};

inline constexpr MatchingRules pango_rules{};
inline constexpr MatchingRules css_rules{true, Font::built_in};

/// What a face lacks of a style, and so is made up by thickening or slanting its outlines.
struct Synthesis {
  bool bold = false;
  bool italic = false;
};

Synthesis synthesis_for(font::FontStyle face, font::FontStyle wanted);

/// A face, and the style that its name stated, as Inter Black states a weight.
struct FoundFace {
  Font font;
  font::FontStyle named{};
};

/// What a name states wins over the style that is wanted, except that bold text stays bold.
font::FontStyle with_named_style(font::FontStyle wanted, font::FontStyle named);

class FontMatcher {
 public:
  FontMatcher(const MatchingRules& rules, std::vector<Font> given, bool system_fonts,
              FontLibrary& library)
      : rules_(rules), given_(std::move(given)), system_fonts_(system_fonts), library_(library) {}

  [[nodiscard]] const std::vector<Font>& given() const { return given_; }
  /// Those, and then the last resort, if the rules have one.
  std::vector<Font> fallbacks();

  /// The face of a family that is nearest to a style. The name may also be that of one face.
  std::optional<FoundFace> find(const std::string& family, font::FontStyle style);
  /// The face of this font's own family that is nearest to a style.
  Font restyle(const Font& font, font::FontStyle style);

 private:
  MatchingRules rules_;
  std::vector<Font> given_;
  bool system_fonts_;
  FontLibrary& library_;
  std::optional<Font> last_resort_;
};

}  // namespace batten::text

#pragma once

#include "batten/svg.hpp"
#include "font/color/color_font.hpp"
#include "svg/tree/tree_builder.hpp"
#include "text/matching/font_matcher.hpp"

namespace batten::svg {

/// A font that an element asks for.
struct MatchedFont {
  Font font;
  /// If @font-face named it, the style that the rule says it has.
  std::optional<font::FontStyle> declared{};
  std::vector<std::pair<char32_t, char32_t>>
      ranges{};             // Of the characters that it is for, unless it is all.
  font::FontStyle named{};  // What its name stated, as Inter Black states a weight.
  std::optional<Axis> optical_sizes{};
};

/// A glyph in ems with y down, wound positively.
struct GlyphForm {
  std::shared_ptr<const canvas::GlyphOutline> outline;
  std::optional<font::ColorGlyph> color;
};

/// The fonts of a document and of those within it: what its @font-face rules declare, and else
/// what the matcher finds by the rules of CSS.
class TextFonts {
 public:
  explicit TextFonts(const SvgReadOptions& options)
      : options_(options),
        matcher_(text::css_rules, options.fonts, options.system_fonts, library) {}

  /// For the first family that is found or, `with_others`, for the first few; or else the default
  /// font, with a warning.
  const std::vector<MatchedFont>& match(Document& document, const TextStyle& text,
                                        const Surroundings& surroundings, bool with_others = false);

  /// For characters that those lack.
  [[nodiscard]] std::vector<Font> fallbacks() { return matcher_.fallbacks(); }
  [[nodiscard]] bool uses_system_fonts() const { return options_.system_fonts; }

  const GlyphForm& form_of(const Font& font, GlyphId glyph, double embolden, Color color,
                           Document& document);

  text::FontLibrary library;

 private:
  void add_declared(const std::string& family, font::FontStyle style, Document& document,
                    const Surroundings& surroundings, DocumentFonts& own,
                    std::vector<MatchedFont>& found);
  std::optional<Font> load_source(std::string_view sources, font::FontStyle style,
                                  Document& document, const Surroundings& surroundings);

  const SvgReadOptions& options_;
  text::FontMatcher matcher_;
  std::map<std::tuple<std::uint64_t, GlyphId, double, std::uint32_t>, GlyphForm> forms_;
};

inline font::FontStyle font_style_of(const TextStyle& style) {
  return {style.weight, style.slant > 0, style.width};
}

}  // namespace batten::svg

#pragma once

#include "text/matching/span_fonts.hpp"

namespace batten::text {

/// What the options and the spans over some text come to. Lengths are in pixels.
struct SpanStyle {
  std::size_t begin = 0;  // A byte offset. It lasts until the next one's.
  std::uint32_t font_request = 0;
  std::uint32_t font = 0;  // That request's first choice.
  double size = 0;
  double rise = 0;
  double letter_spacing = 0;
  hb_language_t language = HB_LANGUAGE_INVALID;
  std::vector<hb_feature_t> features{};
  std::optional<Color> foreground{};
  std::optional<Color> background{};
  Underline underline = Underline::none;
  std::optional<Color> underline_color{};
  bool strikethrough = false;
  std::optional<Color> strikethrough_color{};
  double line_height = 0;  // A factor. If both are 0, the font decides.
  double absolute_line_height = 0;

  /// Whether text in the two, if it is in one font, can be shaped as one run.
  [[nodiscard]] bool shapes_like(const SpanStyle& other) const {
    return size == other.size && rise == other.rise && letter_spacing == other.letter_spacing &&
           language == other.language;
  }
};

/// The styles of a text in order, the first from offset 0. `size` stands for the options' own.
/// `matching` is empty, or has an entry for each span.
std::vector<SpanStyle> resolve_styles(std::span<const TextSpan> spans, const TextOptions& options,
                                      double size, SpanFonts& fonts,
                                      std::span<const SpanMatching> matching = {});

/// What a font that lacks a bold or an italic gets in its place.
GlyphStyle glyph_style_of(const SpanStyle& style, FontChoice choice, const TextOptions& options);

}  // namespace batten::text

#pragma once

#include <vector>

#include "text/layout/paragraph.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::text {

inline constexpr char32_t soft_hyphen = 0xAD;

/// A glyph in a line, in pixels with y down.
struct LineGlyph {
  enum class Role : std::uint8_t { character, tab, ellipsis };

  FontChoice choice{};
  GlyphId id = 0;
  std::uint32_t cluster = 0;  // An index into the paragraph.
  double advance = 0;         // Along the line, with any spacing.
  Point offset{};
  const SpanStyle* style = nullptr;
  bool sideways = false;
  bool reversed = false;
  Role role = Role::character;
};

/// Part of a paragraph, shaped and in visual order.
struct SetLine {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<LineGlyph> glyphs;
  double length = 0;
  std::size_t next = 0;  // Where the next line begins, after the spaces that hang past this one.
};

/// Shapes stretches of a paragraph at one size.
class LineSetter {
 public:
  LineSetter(const std::vector<Font>& fonts, const TextOptions& options, double size,
             Shaper& shaper);

  /// Sets the characters from `begin` to `end`. A line that is `wrapped` right there shows a last
  /// soft hyphen.
  SetLine set(const Paragraph& paragraph, std::size_t begin, std::size_t end, bool wrapped);

  /// Lengthens a line to `length` at its spaces, and between the clusters of a script that has
  /// none. With neither, it is between all its clusters.
  static void justify(const Paragraph& paragraph, double length, SetLine& line);

  /// The distance from `position` to the next tab stop.
  [[nodiscard]] double tab_advance(double position) const;

 private:
  void add_item(const Paragraph& paragraph, const Item& item, SetLine& line);
  void add_hyphen(const Paragraph& paragraph, const Item& item, SetLine& line) const;
  void gather_features(const Paragraph& paragraph, const Item& item);

  const std::vector<Font>& fonts_;
  const TextOptions& options_;
  double size_;
  Shaper& shaper_;
  std::vector<hb_feature_t> features_;
};

}  // namespace batten::text

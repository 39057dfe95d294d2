#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batten/font.hpp"

namespace batten {

#pragma GCC visibility push(default)

/// What counts as a difference between fonts, and how to look.
struct FontCompareOptions {
  /// The largest change to an outline, an advance, a kerning pair or a metric that is no
  /// difference, in B's font units. Removing overlaps rounds new corners by up to 0.71.
  double max_deviation = 1;
  /// Compare variable fonts at every named instance, rather than only as they were opened.
  bool every_instance = true;
  std::vector<std::string> words{};  ///< To shape in both fonts, and compare as shapes.
  int shard = 1;                     ///< Do only this share of the work, counted from 1...
  int shard_count = 1;               ///< ...of this many, which together find everything once.

  int threads = 1;  ///< 0 for one on each core.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};
};

/// How a glyph changed. Later releases may add kinds.
enum class ChangeKind {
  added,
  removed,
  moved,  ///< The same shape in another place.
  shape,
  topology,  ///< A hole or an island came or went.
  advance,
  color,
};

/// A place in the design space where the fonts were compared, and the fonts as they are there.
struct FontLocation {
  Font a;
  Font b;
  std::string instance{};  ///< Empty unless it is a named instance.
  std::vector<Variation> variations{};
};

/// A change to a glyph or a word. Lengths and areas are in B's font units.
struct ShapeChange {
  std::size_t location = 0;  ///< An index into the locations.
  std::vector<ChangeKind> kinds{};
  /// The furthest that an outline is from the other, or else the change in the advance.
  double max_deviation = 0;
  double changed_area = 0;  ///< What exactly one of the two covers.
  double advance_a = 0;
  double advance_b = 0;
};

/// A glyph that differs at one location.
struct GlyphChange {
  std::string name{};
  std::optional<char32_t> unicode{};
  std::optional<GlyphId> glyph_a{};  ///< Absent if the glyph, or its character, was added.
  std::optional<GlyphId> glyph_b{};
  ShapeChange change{};
};

/// A word whose shaped outline differs at one location.
struct WordChange {
  std::string word{};
  ShapeChange change{};
};

/// A pair whose kerning differs. `a` and `b` are in B's font units.
struct KerningChange {
  std::string left{};  ///< The first glyph in reading order.
  std::string right{};
  GlyphId left_glyph = 0;  ///< In B.
  GlyphId right_glyph = 0;
  std::size_t location = 0;
  double a = 0;
  double b = 0;
};

/// A font-wide number that differs, or that only one font has.
struct MetricChange {
  std::string name{};  ///< Such as "hhea.ascender", or "wght.maximum" for an axis.
  std::size_t location = 0;
  std::optional<double> a{};
  std::optional<double> b{};
};

/// Only what changed, the gravest first.
struct FontDiff {
  std::vector<FontLocation> locations{};
  std::size_t glyphs_compared = 0;
  std::vector<GlyphChange> glyphs{};
  std::vector<KerningChange> kerning{};
  std::size_t kerning_omitted = 0;  ///< Changed pairs past the 200,000 that are listed.
  std::vector<MetricChange> metrics{};
  std::vector<WordChange> words{};

  /// Whether nothing changed.
  [[nodiscard]] bool equal() const {
    return glyphs.empty() && kerning.empty() && metrics.empty() && words.empty();
  }
};

/// Compares every glyph as a filled region, and the advances, kerning and vertical metrics. Glyphs
/// are matched by character, then by name, and by id only when there is nothing else.
FontDiff compare_fonts(const Font& a, const Font& b, const FontCompareOptions& options = {});

#pragma GCC visibility pop

}  // namespace batten

#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// The things in which fonts are compared. Later releases may add more.
enum class FontAspect { glyphs, kerning, metrics, layout, hinting, tables };

/// What counts as a difference between fonts, and how to look.
struct FontCompareOptions {
  /// The largest change to an outline, an advance, a kerning pair or a metric that is no
  /// difference, in B's font units. Removing overlaps rounds new corners by up to 0.71.
  double max_deviation = 1;
  /// Compare variable fonts all over their design space, rather than only as they were opened.
  bool every_instance = true;
  std::vector<std::string> words{};  ///< To shape in both fonts, and compare as shapes.
  int shard = 1;                     ///< Do only this share of the work, counted from 1...
  int shard_count = 1;               ///< ...of this many, which together find everything once.

  int threads = 1;  ///< 0 for one on each core.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};

  std::vector<FontAspect> skip{};  ///< Not to be compared.
  /// Changes that are meant, and so are no difference: text such as `to_accept_file` gives.
  std::string accepted{};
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
  std::size_t group = 0;  ///< An index into the groups.
};

/// A word whose shaped outline differs at one location.
struct WordChange {
  std::string word{};
  ShapeChange change{};
  std::size_t group = 0;  ///< An index into the groups.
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
  std::size_t group = 0;
};

/// A font-wide number that differs, or that only one font has.
struct MetricChange {
  std::string name{};  ///< Such as "hhea.ascender", or "wght.maximum" for an axis.
  std::size_t location = 0;
  std::optional<double> a{};
  std::optional<double> b{};
  std::size_t group = 0;
};

/// Text that the fonts' own rules set differently. The strings are hb-shape's options of the same
/// names, and are empty for its defaults.
struct LayoutChange {
  std::string text{};
  std::string features{};
  std::string script{};
  std::string language{};
  std::string direction{};
  std::size_t location = 0;
  bool is_substitution = false;  ///< Or else the same glyphs are in other places.
  std::size_t count = 1;         ///< Of the strings that showed this change.
  std::string detail{};          ///< What differs, in words.
  std::size_t group = 0;
};

/// A glyph with the same outline, which the fonts' own hints fit to pixels differently.
struct HintingChange {
  std::string name{};
  std::optional<char32_t> unicode{};
  GlyphId glyph_a = 0;
  GlyphId glyph_b = 0;
  std::vector<int> sizes{};  ///< Of those from 8 to 24 px.
  std::size_t group = 0;
};

/// A field that differs, or that only one font has.
struct TableChange {
  std::string table{};  ///< Such as "OS/2".
  std::string field{};  ///< Such as "usWeightClass".
  std::optional<std::string> a{};
  std::optional<std::string> b{};
  std::size_t group = 0;
};

/// Changes that have one cause.
struct ChangeGroup {
  std::string summary{};
  std::string kind{};     ///< The list that they are in, such as "glyphs".
  std::size_t count = 0;  ///< A glyph counts once, at however many locations.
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
  std::vector<LayoutChange> layout{};
  std::vector<HintingChange> hinting{};
  std::vector<TableChange> tables{};
  std::vector<ChangeGroup> groups{};  ///< Losses and edits come before additions.
  /// Sentences on what differs without counting, and on what was and was not compared.
  std::vector<std::string> notes{};
  std::size_t layout_rules = 0;          ///< In the GSUB and GPOS of both fonts...
  std::size_t layout_rules_reached = 0;  ///< ...and those that text was found for.
  std::vector<std::string>
      accepted{};  ///< The changes that were left out as meant, as their lines.

  /// Whether nothing changed.
  [[nodiscard]] bool equal() const {
    return glyphs.empty() && kerning.empty() && kerning_omitted == 0 && metrics.empty() &&
           words.empty() && layout.empty() && hinting.empty() && tables.empty();
  }
};

/// Compares every glyph as a filled region, and the advances, kerning, metrics, layout rules,
/// hinting and tables. Glyphs are matched whatever their names and order.
BATTEN_CXX_API FontDiff compare_fonts(const Font& a, const Font& b,
                                      const FontCompareOptions& options = {});

/// One style of a family, before and after.
struct StyleDiff {
  std::string name{};    ///< Such as "Inter Bold".
  std::string file_a{};  ///< Empty if the style was added.
  std::string file_b{};  ///< Empty if it was removed.
  FontDiff diff{};
  std::string error{};       ///< Why it could not be compared, if so.
  bool is_accepted = false;  ///< That it was added or removed.

  /// Whether it is no difference.
  [[nodiscard]] bool equal() const {
    return (is_accepted || (!file_a.empty() && !file_b.empty())) && error.empty() && diff.equal();
  }
};

/// How two families differ.
struct FamilyDiff {
  std::vector<StyleDiff> styles{};  ///< Equal ones too.

  /// Whether every style is equal.
  [[nodiscard]] BATTEN_CXX_API bool equal() const;
};

/// Each of `a` and `b` is a folder of fonts, with its subfolders, or one font file. Fonts are
/// matched by style, and a static font with no counterpart goes with a variable one that has its
/// instance.
BATTEN_CXX_API FamilyDiff compare_families(const std::filesystem::path& a,
                                           const std::filesystem::path& b,
                                           const FontCompareOptions& options = {});

}  // namespace batten

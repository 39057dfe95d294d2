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
enum class FontAspect {
  glyphs,   ///< Each glyph's outline, advance and colours.
  kerning,  ///< The spacing of pairs of glyphs.
  metrics,  ///< Font-wide numbers, such as the ascender and the ranges of axes.
  layout,   ///< What the rules of GSUB and GPOS do to text.
  hinting,  ///< How the fonts' own hints fit glyphs to pixels.
  tables,   ///< Other fields, such as names, style bits and the weight class.
};

/// What counts as a difference between fonts, and how to look.
struct FontCompareOptions {
  /// The largest change to an outline, an advance, a kerning pair or a metric that is no
  /// difference, in B's font units. Removing overlaps rounds new corners by up to 0.71.
  double max_deviation = 1;
  /// Compare variable fonts all over their design space, rather than only as they were opened.
  bool every_instance = true;
  std::vector<std::string> words{};  ///< To shape in both fonts, and compare as shapes.
  int shard = 1;                     ///< Which share of the work to do, from 1 to `shard_count`.
  int shard_count = 1;  ///< How many shares there are. Together they find everything once.

  int threads = 1;  ///< 0 for one on each core.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};

  std::vector<FontAspect> skip{};  ///< Not to be compared.
  /// Changes that are meant, and so are no difference: text such as `to_accept_file` gives.
  std::string accepted{};
};

/// How a glyph changed. Later releases may add kinds.
enum class ChangeKind {
  added,     ///< Only B has the glyph, or one of its characters.
  removed,   ///< Only A has it.
  moved,     ///< The same shape in another place.
  shape,     ///< The outline moved by more than `max_deviation`.
  topology,  ///< A hole or an island came or went.
  advance,   ///< It moves the pen by another distance.
  color,     ///< Its colour form changed.
};

/// A place in the design space where the fonts were compared, and the fonts as they are there.
struct FontLocation {
  Font a;                               ///< The old font, A.
  Font b;                               ///< The new font, B.
  std::string instance{};               ///< Empty unless it is a named instance.
  std::vector<Variation> variations{};  ///< The position on the axes.
};

/// A change to a glyph or a word. Lengths and areas are in B's font units.
struct ShapeChange {
  std::size_t location = 0;         ///< An index into the locations.
  std::vector<ChangeKind> kinds{};  ///< Each way in which it changed.
  /// The furthest that an outline is from the other, or else the change in the advance.
  double max_deviation = 0;
  double changed_area = 0;  ///< What exactly one of the two covers.
  double advance_a = 0;     ///< The advance in A; 0 if A lacks the glyph.
  double advance_b = 0;     ///< The advance in B; 0 if B lacks the glyph.
};

/// A glyph that differs at one location.
struct GlyphChange {
  std::string name{};                 ///< The glyph's name.
  std::optional<char32_t> unicode{};  ///< Its character, if it has one.
  std::optional<GlyphId> glyph_a{};   ///< Its id in A; absent if it, or its character, was added.
  std::optional<GlyphId> glyph_b{};   ///< Its id in B; absent if it, or its character, was removed.
  ShapeChange change{};               ///< How it differs, and at which location.
  std::size_t group = 0;              ///< An index into the groups.
};

/// A word whose shaped outline differs at one location.
struct WordChange {
  std::string word{};     ///< One of `FontCompareOptions::words`.
  ShapeChange change{};   ///< How it differs, and at which location.
  std::size_t group = 0;  ///< An index into the groups.
};

/// A pair whose kerning differs. `a` and `b` are in B's font units.
struct KerningChange {
  std::string left{};        ///< The name of the first glyph in reading order.
  std::string right{};       ///< The name of the second.
  GlyphId left_glyph = 0;    ///< The first glyph's id in B.
  GlyphId right_glyph = 0;   ///< The second glyph's id in B.
  std::size_t location = 0;  ///< An index into the locations.
  double a = 0;              ///< The pair's kerning in A.
  double b = 0;              ///< The pair's kerning in B.
  std::size_t group = 0;     ///< An index into the groups.
};

/// A font-wide number that differs, or that only one font has.
struct MetricChange {
  std::string name{};         ///< Such as "hhea.ascender", or "wght.maximum" for an axis.
  std::size_t location = 0;   ///< An index into the locations.
  std::optional<double> a{};  ///< The value in A, if A has one.
  std::optional<double> b{};  ///< The value in B, if B has one.
  std::size_t group = 0;      ///< An index into the groups.
};

/// Text that the fonts' own rules set differently. The strings are hb-shape's options of the same
/// names, and are empty for its defaults.
struct LayoutChange {
  std::string text{};            ///< A string that shows the change, in UTF-8.
  std::string features{};        ///< The OpenType features to shape it with.
  std::string script{};          ///< The script to shape it as.
  std::string language{};        ///< The language to shape it as.
  std::string direction{};       ///< The direction to shape it in.
  std::size_t location = 0;      ///< An index into the locations.
  bool is_substitution = false;  ///< The glyphs differ. If not, only their positions do.
  std::size_t count = 1;         ///< Of the strings that showed this change.
  std::string detail{};          ///< What differs, in words.
  std::size_t group = 0;         ///< An index into the groups.
};

/// A glyph with the same outline, which the fonts' own hints fit to pixels differently.
struct HintingChange {
  std::string name{};                 ///< The glyph's name.
  std::optional<char32_t> unicode{};  ///< Its character, if it has one.
  GlyphId glyph_a = 0;                ///< Its id in A.
  GlyphId glyph_b = 0;                ///< Its id in B.
  std::vector<int> sizes{};           ///< The sizes at which it differs, of those from 8 to 24 px.
  std::size_t group = 0;              ///< An index into the groups.
};

/// A field that differs, or that only one font has.
struct TableChange {
  std::string table{};             ///< Such as "OS/2".
  std::string field{};             ///< Such as "usWeightClass".
  std::optional<std::string> a{};  ///< The value in A as text, if A has one.
  std::optional<std::string> b{};  ///< The value in B as text, if B has one.
  std::size_t group = 0;           ///< An index into the groups.
};

/// Changes that have one cause.
struct ChangeGroup {
  std::string summary{};  ///< What changed, in one line for a person to read.
  std::string kind{};     ///< The list that they are in, such as "glyphs".
  std::size_t count = 0;  ///< A glyph counts once, at however many locations.
};

/// How two fonts differ. The lists hold only what changed, the gravest first.
struct FontDiff {
  std::vector<FontLocation> locations{};  ///< Where the fonts were compared.
  std::size_t glyphs_compared = 0;        ///< How many glyphs were looked at, changed or not.
  std::vector<GlyphChange> glyphs{};      ///< Glyphs that differ, came or went.
  std::vector<KerningChange> kerning{};   ///< Pairs whose kerning differs.
  std::size_t kerning_omitted = 0;        ///< Changed pairs past the 200,000 that are listed.
  std::vector<MetricChange> metrics{};    ///< Font-wide numbers that differ.
  std::vector<WordChange> words{};        ///< Those of the options' words that differ.
  std::vector<LayoutChange> layout{};     ///< Text that the fonts' rules set differently.
  std::vector<HintingChange> hinting{};   ///< Glyphs that are hinted differently.
  std::vector<TableChange> tables{};      ///< Other fields that differ.
  /// The changes by their causes. Losses and edits come before additions.
  std::vector<ChangeGroup> groups{};
  /// Sentences on what differs without counting, and on what was and was not compared.
  std::vector<std::string> notes{};
  std::size_t layout_rules = 0;          ///< How many rules the GSUB and GPOS of both fonts have.
  std::size_t layout_rules_reached = 0;  ///< How many of those text was found for.
  /// The changes that were left out as meant, each as its line of an accept file.
  std::vector<std::string> accepted{};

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
  std::string name{};        ///< Such as "Inter Bold".
  std::string file_a{};      ///< Empty if the style was added.
  std::string file_b{};      ///< Empty if it was removed.
  FontDiff diff{};           ///< How the two fonts differ, if there are two.
  std::string error{};       ///< Why it could not be compared, if so.
  bool is_accepted = false;  ///< It was added or removed, and the options accept that.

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

// What the parts of a font comparison share.
#pragma once

#include <algorithm>
#include <array>
#include <map>

#include "base/hash.hpp"
#include "batten/compare_fonts.hpp"
#include "diff/fonts/glyph_matching.hpp"
#include "font/face/face.hpp"

namespace batten::diff {

enum class Effect { lost, changed, added };

/// Why something changed, as far as the part that found it can tell. Until changes are grouped, the
/// `group` of a kerning or layout change is an index of one of these.
struct Cause {
  std::string subject{};  // Such as "Latin kerning".
  Effect effect = Effect::changed;
  std::string part{};  // Such as a lookup.

  friend auto operator<=>(const Cause&, const Cause&) = default;
};

struct FontPair {
  FontPair(const Font& first, const Font& second, const FontCompareOptions& how);

  [[nodiscard]] bool wants(FontAspect aspect) const {
    return std::count(options.skip.begin(), options.skip.end(), aspect) == 0;
  }
  [[nodiscard]] double a_to_b() const { return 1.0 * b.units_per_em() / a.units_per_em(); }
  /// Whether the two have the same bytes in these tables, or both lack them.
  [[nodiscard]] bool share(std::initializer_list<const char*> tags) const;
  /// Whether their variation data is read at the same normalised position there.
  [[nodiscard]] bool agree_at(std::size_t location) const;
  [[nodiscard]] std::string name_of(const GlyphPair& pair) const;
  /// Such as "a TrueType and a CFF build", if they are not two builds of one kind; else empty.
  [[nodiscard]] std::string unlike_builds() const;
  [[nodiscard]] bool formats_differ() const;
  std::size_t index_of(const Cause& cause);

  const Font& a;
  const Font& b;
  const FontCompareOptions& options;
  std::vector<GlyphPair> pairs;
  std::array<std::vector<Hash>, 2>
      colors;  // By glyph of A, and of B. Only counterparts have one colour.
  bool has_same_ids = false;
  std::size_t instances = 1;          // The locations after these lie between and around them.
  std::vector<bool> has_new_outline;  // By pair, at the first location.
  std::vector<Cause> causes;
  FontDiff diff;

 private:
  std::map<Cause, std::size_t> cause_indices_;
};

std::vector<int> normalized_position(const Font& font);

/// Whether a change between the instances is more than the one that they have shown.
inline bool is_far_more(double change, double shown) {
  return change > 1.5 * shown + 2;
}

/// Told the share done of one part of the work.
using Progress = std::function<void(double)>;

void compare_glyphs(FontPair& fonts, const Progress& progress);
void compare_kerning(FontPair& fonts);
void compare_layout(FontPair& fonts, const Progress& progress);
void compare_hinting(FontPair& fonts, const Progress& progress);
void compare_tables(FontPair& fonts);
void group_changes(FontPair& fonts);

}  // namespace batten::diff

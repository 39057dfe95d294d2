#include "opentype/kerning_tables.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>

#include "batten/error.hpp"

namespace batten {
namespace {

constexpr std::size_t max_kerning_entries = std::size_t{1} << 25;
// A font whose kerning is in a form that is not read here has every pair tried, if it is small.
constexpr GlyphId most_glyphs_to_try_in_full = 1500;

class StructureReader {
 public:
  StructureReader(GlyphId glyph_count, const std::string& font_name)
      : font_name_(font_name), glyph_count_(glyph_count) {
    structure_.first_classes.resize(glyph_count_);
    structure_.second_classes.resize(glyph_count_);
  }

  void read_gpos(const TableReader& gpos, const TableReader& gdef) {
    constexpr unsigned pair_adjustment = 2;
    constexpr unsigned extension = 9;
    const TableReader lookups = gpos.follow(gpos.u16(8));
    std::set<const std::uint8_t*> seen;
    for (std::size_t i = 0; i < lookups.u16(0); ++i) {
      const TableReader lookup = lookups.follow(lookups.u16(2 + 2 * i));
      for (std::size_t k = 0; k < lookup.u16(4); ++k) {
        spend(1);
        TableReader subtable = lookup.follow(lookup.u16(6 + 2 * k));
        const unsigned type = lookup.u16(0) == extension ? subtable.u16(2) : lookup.u16(0);
        if (lookup.u16(0) == extension) subtable = subtable.follow(subtable.u32(4));
        if (type != pair_adjustment || !seen.insert(subtable.address()).second) continue;
        if (subtable.u16(0) == 1) read_pair_list(subtable);
        if (subtable.u16(0) == 2) read_pair_classes(subtable);
      }
    }
    // Lookups can skip glyphs by their GDEF class, so that is part of what tells pairs apart.
    split(structure_.second_classes, classes_in(gdef.follow(gdef.u16(4))));
  }

  // False if some subtable is not a plain list of pairs.
  bool read_kern(const TableReader& kern) {
    const bool apple = kern.u16(0) == 1;
    TableReader subtable = kern.from(apple ? 8 : 4);
    for (std::size_t left = apple ? kern.u32(4) : kern.u16(2); left > 0 && !subtable.empty();
         --left) {
      if (subtable.u8(apple ? 5 : 4) != 0) return false;
      const TableReader list = subtable.from(apple ? 8 : 6);
      const std::size_t count = list.fitting(list.u16(0), 8, 6);
      for (std::size_t i = 0; i < count; ++i) list_pair(list.u16(8 + 6 * i), list.u16(10 + 6 * i));
      subtable = list.from(8 + 6 * count);  // The length field overflows in large tables.
    }
    return true;
  }

  void tell_all_apart() {
    if (glyph_count_ > most_glyphs_to_try_in_full) return;
    std::iota(structure_.first_classes.begin(), structure_.first_classes.end(), 1);
    structure_.second_classes = structure_.first_classes;
  }

  KerningStructure finish() {
    auto& pairs = structure_.listed_pairs;
    std::sort(pairs.begin(), pairs.end());
    pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
    return std::move(structure_);
  }

 private:
  void spend(std::size_t entries) {
    if ((entries_ += entries) <= max_kerning_entries) return;
    throw Error(ErrorCode::limit_exceeded, font_name_,
                "its kerning has more than " + std::to_string(max_kerning_entries) + " entries");
  }

  void list_pair(GlyphId first, GlyphId second) {
    spend(1);
    if (first < glyph_count_ && second < glyph_count_)
      structure_.listed_pairs.emplace_back(first, second);
  }

  // Coverage and class tables share this layout: a first glyph, a last glyph and a value.
  template <typename Visit>
  void for_ranges(const TableReader& table, Visit visit) {
    for (std::size_t at = 4; at < 4 + 6 * table.fitting(table.u16(2), 4, 6); at += 6) {
      spend(1);
      for (GlyphId glyph = table.u16(at); glyph <= table.u16(at + 2); ++glyph) {
        spend(1);
        visit(glyph, table.u16(at + 4));
      }
    }
  }

  std::vector<GlyphId> covered_by(const TableReader& coverage) {
    std::vector<GlyphId> glyphs;
    if (coverage.u16(0) == 2)
      for_ranges(coverage, [&](GlyphId glyph, unsigned) { glyphs.push_back(glyph); });
    for (std::size_t i = 0; coverage.u16(0) == 1 && i < coverage.u16(2); ++i)
      glyphs.push_back(coverage.u16(4 + 2 * i));
    spend(glyphs.size());
    return glyphs;
  }

  std::map<GlyphId, unsigned> classes_in(const TableReader& table) {
    std::map<GlyphId, unsigned> classes;
    if (table.u16(0) == 2)
      for_ranges(table, [&](GlyphId glyph, unsigned value) { classes[glyph] = value; });
    for (GlyphId i = 0; table.u16(0) == 1 && i < table.u16(4); ++i)
      classes[table.u16(2) + i] = table.u16(6 + 2 * std::size_t{i});
    spend(classes.size());
    return classes;
  }

  // Glyphs stay in one class only if they have the same value here.
  void split(std::vector<std::uint32_t>& classes, const std::map<GlyphId, unsigned>& values) {
    std::map<std::pair<std::uint32_t, unsigned>, std::uint32_t> parts;
    for (const auto& [glyph, value] : values) {
      if (glyph >= glyph_count_ || value == 0) continue;
      const auto [part, is_new] = parts.try_emplace({classes[glyph], value}, last_class_ + 1);
      if (is_new) ++last_class_;
      classes[glyph] = part->second;
    }
  }

  void read_pair_list(const TableReader& subtable) {
    const std::size_t record_size = 2 + 2 * std::popcount(subtable.u32(4));
    const std::vector<GlyphId> firsts = covered_by(subtable.follow(subtable.u16(2)));
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts.size(), subtable.u16(8)); ++i) {
      const TableReader set = subtable.follow(subtable.u16(10 + 2 * i));
      for (std::size_t k = 0; k < set.fitting(set.u16(0), 2, record_size); ++k)
        list_pair(firsts[i], set.u16(2 + k * record_size));
    }
  }

  void read_pair_classes(const TableReader& subtable) {
    std::map<GlyphId, unsigned> classes = classes_in(subtable.follow(subtable.u16(8)));
    std::map<GlyphId, unsigned> firsts;
    for (const GlyphId glyph : covered_by(subtable.follow(subtable.u16(2))))
      firsts[glyph] = classes[glyph] + 1;
    split(structure_.first_classes, firsts);
    split(structure_.second_classes, classes_in(subtable.follow(subtable.u16(10))));
  }

  const std::string& font_name_;
  GlyphId glyph_count_;
  KerningStructure structure_;
  std::uint32_t last_class_ = 0;
  std::size_t entries_ = 0;
};

}  // namespace

KerningStructure read_kerning_structure(const KerningTables& tables, GlyphId glyph_count,
                                        const std::string& font_name) {
  StructureReader reader(glyph_count, font_name);
  reader.read_gpos(tables.gpos, tables.gdef);
  if (!reader.read_kern(tables.kern) || tables.has_other_kerning) reader.tell_all_apart();
  return reader.finish();
}

}  // namespace batten

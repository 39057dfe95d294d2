#include "compare/glyph_matching.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

namespace batten {
namespace {

struct Side {
  const Font& font;
  std::vector<std::optional<std::string>> names;
  std::vector<bool> paired;

  explicit Side(const Font& side_font) : font(side_font), paired(font.glyph_count()) {
    for (GlyphId glyph = 0; glyph < font.glyph_count(); ++glyph)
      names.push_back(real_glyph_name(font, glyph));
  }

  [[nodiscard]] std::optional<GlyphId> valid_glyph_for(char32_t character) const {
    const auto glyph = font.glyph_for(character);
    return glyph && *glyph < paired.size() ? glyph : std::nullopt;
  }
};

std::size_t outline_hash(const Font& font, GlyphId glyph) {
  const Path path = font.outline(glyph);
  const auto bytes = std::as_bytes(path.segments());
  return std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

class Matcher {
 public:
  Matcher(const Font& a, const Font& b) : a_(a), b_(b) {}

  std::vector<GlyphPair> match() {
    by_character();
    by_name();
    // With as many glyphs on both sides, ids have most likely not shifted.
    if (a_.paired.size() != b_.paired.size()) by_outline();
    by_id();
    for (GlyphId glyph = 0; glyph < a_.paired.size(); ++glyph) {
      if (!a_.paired[glyph] && !lost_.contains(glyph)) pairs_.push_back({glyph, {}, {}});
    }
    for (GlyphId glyph = 0; glyph < b_.paired.size(); ++glyph) {
      if (!b_.paired[glyph] && !gained_.contains(glyph)) pairs_.push_back({{}, glyph, {}});
    }
    return std::move(pairs_);
  }

 private:
  void pair(GlyphId a, GlyphId b, std::optional<char32_t> unicode = {}) {
    if (seen_.insert(std::uint64_t{a} << 32 | b).second) pairs_.push_back({a, b, unicode});
    a_.paired[a] = b_.paired[b] = true;
  }

  // A character that only one font maps is a change, even if the other keeps the glyph.
  void by_character() {
    const std::vector<char32_t> of_a = a_.font.characters();
    const std::vector<char32_t> of_b = b_.font.characters();
    std::vector<char32_t> all;
    std::set_union(of_a.begin(), of_a.end(), of_b.begin(), of_b.end(), std::back_inserter(all));
    for (const char32_t character : all) {
      const auto a = a_.valid_glyph_for(character);
      const auto b = b_.valid_glyph_for(character);
      if (a && b) {
        pair(*a, *b, character);
      } else if (a || b) {
        (a ? lost_ : gained_).insert(a ? *a : *b);
        pairs_.push_back({a, b, character});
      }
    }
  }

  // Names can repeat; the n-th of a name in A then goes with the n-th in B.
  void by_name() {
    std::multimap<std::string_view, GlyphId> of_b;
    for (GlyphId b = 0; b < b_.names.size(); ++b) {
      if (b_.names[b]) of_b.emplace(*b_.names[b], b);
    }
    for (GlyphId a = 0; a < a_.names.size(); ++a) {
      const auto found = a_.names[a] ? of_b.lower_bound(*a_.names[a]) : of_b.end();
      if (found == of_b.end() || found->first != *a_.names[a]) continue;
      if (!a_.paired[a] || !b_.paired[found->second]) pair(a, found->second);
      of_b.erase(found);
    }
  }

  void by_outline() {
    const auto has_unnamed = [](const Side& side) {
      return std::count(side.names.begin(), side.names.end(), std::nullopt) > 0;
    };
    if (!has_unnamed(a_) && !has_unnamed(b_)) return;
    std::multimap<std::size_t, GlyphId> of_b;
    for (GlyphId b = 0; b < b_.paired.size(); ++b) {
      if (!b_.paired[b] && !gained_.contains(b)) of_b.emplace(outline_hash(b_.font, b), b);
    }
    for (GlyphId a = 0; a < a_.paired.size() && !of_b.empty(); ++a) {
      if (a_.paired[a] || lost_.contains(a)) continue;
      const auto [first, end] = of_b.equal_range(outline_hash(a_.font, a));
      if (first == end || (a_.names[a] && b_.names[first->second])) continue;
      pair(a, first->second);
      of_b.erase(first);
    }
  }

  // Between faces of a collection, one's default form of a character is the other's alternate.
  void by_id() {
    const bool same_count = a_.paired.size() == b_.paired.size();
    for (GlyphId id = 0; id < std::min(a_.paired.size(), b_.paired.size()); ++id) {
      if (a_.names[id] && b_.names[id]) continue;
      const bool a_is_free = !a_.paired[id] && !lost_.contains(id);
      const bool b_is_free = !b_.paired[id] && !gained_.contains(id);
      if (same_count ? a_is_free || b_is_free : a_is_free && b_is_free) pair(id, id);
    }
  }

  Side a_;
  Side b_;
  std::vector<GlyphPair> pairs_;
  std::unordered_set<std::uint64_t> seen_;
  std::set<GlyphId> lost_;  // Glyphs of A with a character that B lacks.
  std::set<GlyphId> gained_;
};

}  // namespace

std::optional<std::string> real_glyph_name(const Font& font, GlyphId glyph) {
  std::string name = font.glyph_name(glyph);
  if (name == "gid" + std::to_string(glyph)) return std::nullopt;
  return name;
}

std::vector<GlyphPair> match_glyphs(const Font& a, const Font& b) {
  return Matcher(a, b).match();
}

}  // namespace batten

#include "diff/fonts/glyph_matching.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <unordered_set>

#include "diff/fonts/glyph_roles.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::diff {
namespace {

struct Side {
  const Font& font;
  std::vector<std::optional<std::string>> names;
  std::vector<bool> paired;
  std::set<GlyphId> lone_characters;  // Glyphs with a character that the other font lacks.
  std::vector<Hash> colors;           // Of the first pair that each glyph is in.
  std::vector<Hash> looks;            // Found when first asked for.
  std::optional<GlyphRoles> roles;

  explicit Side(const Font& side_font)
      : font(side_font),
        paired(font.glyph_count()),
        colors(font.glyph_count()),
        looks(font.glyph_count()) {
    for (GlyphId glyph = 0; glyph < font.glyph_count(); ++glyph)
      names.push_back(real_glyph_name(font, glyph));
  }

  [[nodiscard]] std::optional<GlyphId> valid_glyph_for(char32_t character) const {
    const auto glyph = font.glyph_for(character);
    return glyph && *glyph < paired.size() ? glyph : std::nullopt;
  }

  [[nodiscard]] bool is_free(GlyphId glyph) const {
    return !paired[glyph] && !lone_characters.contains(glyph);
  }

  [[nodiscard]] std::vector<GlyphId> free_glyphs() const {
    std::vector<GlyphId> glyphs;
    for (GlyphId glyph = 0; glyph < paired.size(); ++glyph) {
      if (is_free(glyph)) glyphs.push_back(glyph);
    }
    return glyphs;
  }

  // Its outline and its advance.
  Hash look_of(GlyphId glyph) {
    if (looks[glyph] != 0) return looks[glyph];
    const Path path = font.outline(glyph);
    Hash look = hash_of(text::ShapingFont::of(font).advance(glyph));
    for (const Segment& segment : path.segments()) {
      for (const Point point : {segment.control1, segment.end})
        look =
            hash_of(look + std::bit_cast<Hash>(point.x + 0.0), std::bit_cast<Hash>(point.y + 0.0));
    }
    return looks[glyph] = look;
  }

  const GlyphRoles& known_roles() { return roles ? *roles : roles.emplace(font); }

  // Each glyph's pair or else its look, and then those refined by its role, again and again.
  std::vector<std::vector<Hash>> ever_finer_colors() {
    std::vector<std::vector<Hash>> rounds{colors};
    for (const GlyphId glyph : free_glyphs()) rounds[0][glyph] = look_of(glyph);
    while (rounds.size() < 5) rounds.push_back(known_roles().refined(rounds.back()));
    return rounds;
  }
};

class Matcher {
 public:
  Matcher(const Font& a, const Font& b) : a_(a), b_(b) {}

  std::vector<GlyphPair> match() {
    by_character();
    if (!a_.paired.empty() && !b_.paired.empty() && a_.is_free(0) && b_.is_free(0)) pair(0, 0);
    // A name that has moved may be only a number, so the look must agree at first.
    by_name([&](GlyphId a, GlyphId b) { return a == b || a_.look_of(a) == b_.look_of(b); });
    by_look();
    by_name([](GlyphId, GlyphId) { return true; });
    by_id([&](GlyphId id) { return a_.look_of(id) == b_.look_of(id); });
    by_origin();
    if (keeps_order()) by_id([](GlyphId) { return true; });
    for (const GlyphId glyph : a_.free_glyphs()) pairs_.push_back({glyph, {}, {}});
    for (const GlyphId glyph : b_.free_glyphs()) pairs_.push_back({{}, glyph, {}});
    return std::move(pairs_);
  }

 private:
  void pair(GlyphId a, GlyphId b, std::optional<char32_t> unicode = {}) {
    if (seen_.insert(std::uint64_t{a} << 32 | b).second)
      pairs_.push_back({a, b, unicode, a_.names[a] && b_.names[b] && a_.names[a] != b_.names[b]});
    if (!a_.paired[a] && !b_.paired[b]) a_.colors[a] = b_.colors[b] = pairs_.size();
    a_.paired[a] = b_.paired[b] = true;
  }

  [[nodiscard]] bool has_choices() const {
    return !a_.free_glyphs().empty() && !b_.free_glyphs().empty();
  }

  [[nodiscard]] bool keeps_order() const {
    const auto same =
        std::count_if(pairs_.begin(), pairs_.end(), [](const GlyphPair& p) { return p.a == p.b; });
    return 2 * same >= std::count_if(pairs_.begin(), pairs_.end(),
                                     [](const GlyphPair& p) { return p.a && p.b; });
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
        (a ? a_ : b_).lone_characters.insert(a ? *a : *b);
        pairs_.push_back({a, b, character});
      }
    }
  }

  // Names can repeat; the n-th of a name in A then goes with the n-th in B.
  template <typename Accepts>
  void by_name(const Accepts& accepts) {
    std::multimap<std::string_view, GlyphId> of_b;
    for (GlyphId b = 0; b < b_.names.size(); ++b) {
      if (b_.names[b]) of_b.emplace(*b_.names[b], b);
    }
    for (GlyphId a = 0; a < a_.names.size(); ++a) {
      const auto found = a_.names[a] ? of_b.lower_bound(*a_.names[a]) : of_b.end();
      if (found == of_b.end() || found->first != *a_.names[a]) continue;
      if ((!a_.paired[a] || !b_.paired[found->second]) && accepts(a, found->second))
        pair(a, found->second);
      of_b.erase(found);
    }
  }

  // Pairs free glyphs that have the same key, which is not 0: in order, or only if they are alone.
  template <typename KeyOfA, typename KeyOfB>
  void by_key(const KeyOfA& key_of_a, const KeyOfB& key_of_b, bool only_if_alone) {
    std::map<Hash, std::array<std::vector<GlyphId>, 2>> alike;
    for (const GlyphId glyph : a_.free_glyphs()) alike[key_of_a(glyph)][0].push_back(glyph);
    for (const GlyphId glyph : b_.free_glyphs()) alike[key_of_b(glyph)][1].push_back(glyph);
    alike.erase(0);
    for (const auto& [key, sides] : alike) {
      if (only_if_alone && sides[0].size() * sides[1].size() != 1) continue;
      for (std::size_t i = 0; i < std::min(sides[0].size(), sides[1].size()); ++i)
        pair(sides[0][i], sides[1][i]);
    }
  }

  void by_keys(const std::vector<Hash>& of_a, const std::vector<Hash>& of_b, bool only_if_alone) {
    by_key([&](GlyphId a) { return of_a[a]; }, [&](GlyphId b) { return of_b[b]; }, only_if_alone);
  }

  // Blank glyphs and copies look alike, and differ in their roles.
  void by_look() {
    if (!has_choices()) return;
    by_key([&](GlyphId a) { return a_.look_of(a); }, [&](GlyphId b) { return b_.look_of(b); },
           true);
    if (!has_choices()) return;
    const auto of_a = a_.ever_finer_colors();
    const auto of_b = b_.ever_finer_colors();
    for (std::size_t round = of_a.size(); round-- > 1;) by_keys(of_a[round], of_b[round], false);
    by_name([&](GlyphId a, GlyphId b) { return a_.look_of(a) == b_.look_of(b); });
    // Blank glyphs that nothing else links are as likely unrelated.
    const auto inked_look = [](Side& side) {
      return [&side](GlyphId glyph) {
        return side.font.outline(glyph).segments().empty() && side.names[glyph]
                   ? 0
                   : side.look_of(glyph);
      };
    };
    by_key(inked_look(a_), inked_look(b_), false);
  }

  void by_origin() {
    for (std::size_t round = 0, count = 0; round < 4 && count != pairs_.size() && has_choices();
         ++round) {
      count = pairs_.size();
      by_keys(a_.known_roles().origins(a_.colors), b_.known_roles().origins(b_.colors), true);
    }
  }

  // Between faces of a collection, one's default form of a character is the other's alternate.
  template <typename Accepts>
  void by_id(const Accepts& accepts) {
    const bool same_count = a_.paired.size() == b_.paired.size();
    for (GlyphId id = 0; id < std::min(a_.paired.size(), b_.paired.size()); ++id) {
      if (a_.names[id] && b_.names[id]) continue;
      if ((same_count ? a_.is_free(id) || b_.is_free(id) : a_.is_free(id) && b_.is_free(id)) &&
          accepts(id))
        pair(id, id);
    }
  }

  Side a_;
  Side b_;
  std::vector<GlyphPair> pairs_;
  std::unordered_set<std::uint64_t> seen_;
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

}  // namespace batten::diff

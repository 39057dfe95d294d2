#pragma once

#include <unordered_map>
#include <vector>

#include <hb.h>

#include "diff/fonts/font_pair.hpp"

namespace batten::diff {

/// Compares the kerning of all pairs of matched glyphs. Shaping every pair would take the square of
/// the glyph count, so glyphs are grouped by the classes of both fonts. One pair then stands for
/// each two groups, and only pairs that a table lists by themselves are shaped one by one.
class KerningComparer {
 public:
  KerningComparer(const Font& a, const Font& b, const std::vector<GlyphPair>& pairs);

  /// Adds the changes at one location. Past the instances, only those that are news.
  void compare(std::size_t location, FontPair& fonts);

 private:
  struct Match {
    GlyphId a;
    GlyphId b;
    hb_script_t script;
  };
  using Group = std::vector<std::uint32_t>;  // Indices of matches.
  using IndexPair = std::pair<std::uint32_t, std::uint32_t>;
  struct Amounts;
  struct Worker;
  struct Found;

  void compare_groups(const Group& firsts, Worker& worker, Found& found) const;
  void list(IndexPair pair, Amounts amounts, std::size_t location, const std::string& part,
            FontPair& fonts);
  [[nodiscard]] bool is_listed(std::uint32_t first, std::uint32_t second) const;

  std::vector<Match> matches_;
  std::pair<std::tuple<hb_script_t, Effect, std::string>, std::size_t> last_cause_;
  std::unordered_map<std::uint64_t, double>
      largest_;  // By a pair of matches, or of groups of them.
  std::vector<Group> first_groups_;
  std::vector<Group> second_groups_;
  std::vector<IndexPair> listed_;  // Sorted.
};

}  // namespace batten::diff

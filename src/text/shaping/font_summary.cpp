#include "batten/font_summary.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <hb-ot.h>
#include <unicode/uscript.h>

#include "base/utf8.hpp"
#include "text/shaping/shaper.hpp"

namespace batten {

using namespace text;

namespace {

std::vector<std::string> features_of(const Font& font) {
  hb_face_t* face = hb_font_get_face(ShapingFont::of(font).get());
  std::set<std::string> names;
  for (const hb_tag_t table : {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS}) {
    unsigned count = hb_ot_layout_table_get_feature_tags(face, table, 0, nullptr, nullptr);
    std::vector<hb_tag_t> tags(count);
    hb_ot_layout_table_get_feature_tags(face, table, 0, &count, tags.data());
    for (const hb_tag_t tag : tags) {
      std::array<char, 4> letters{};
      hb_tag_to_string(tag, letters.data());
      names.emplace(letters.begin(), letters.end());
    }
  }
  return {names.begin(), names.end()};
}

std::vector<ScriptCoverage> scripts_of(const std::vector<char32_t>& characters) {
  std::map<UScriptCode, int> counts;
  for (const char32_t character : characters) {
    UErrorCode status = U_ZERO_ERROR;
    ++counts[uscript_getScript(static_cast<UChar32>(character), &status)];
  }
  std::vector<ScriptCoverage> scripts;
  scripts.reserve(counts.size());
  for (const auto& [script, count] : counts) scripts.push_back({uscript_getName(script), count});
  std::stable_sort(scripts.begin(), scripts.end(),
                   [](const auto& a, const auto& b) { return a.characters > b.characters; });
  return scripts;
}

std::vector<std::string> ranges_of(const std::vector<char32_t>& characters) {
  std::vector<std::string> ranges;
  for (std::size_t first = 0, last = 0; first < characters.size(); first = ++last) {
    while (last + 1 < characters.size() && characters[last + 1] == characters[last] + 1) ++last;
    ranges.push_back(code_point_label(characters[first]) +
                     (last > first ? "-" + code_point_label(characters[last]) : ""));
  }
  return ranges;
}

}  // namespace

FontSummary summarize_font(const Font& font) {
  const std::vector<char32_t> characters = font.characters();
  FontSummary summary{
      {}, features_of(font), characters.size(), scripts_of(characters), ranges_of(characters)};
  for (int index = 0; index < font.face_count(); ++index) {
    const Font face = font.reopened({.face_index = index});
    summary.faces.push_back({index, face.family(), face.style()});
  }
  return summary;
}

}  // namespace batten

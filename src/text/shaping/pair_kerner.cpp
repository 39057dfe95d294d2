#include "text/shaping/pair_kerner.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <hb-ot.h>

#include "text/shaping/shaper.hpp"

namespace batten::text {
namespace {

// The shaper takes characters, so glyph n is given to it as the n-th of this private plane.
constexpr hb_codepoint_t glyph_plane = 0xF0000;

constexpr std::size_t most_glyphs_to_try_in_full = 1500;

using HbSet = std::unique_ptr<hb_set_t, void (*)(hb_set_t*)>;

std::vector<hb_tag_t> tags_from(unsigned (*get)(hb_face_t*, hb_tag_t, unsigned, unsigned*,
                                                hb_tag_t*),
                                hb_face_t* face, hb_tag_t table) {
  unsigned count = get(face, table, 0, nullptr, nullptr);
  std::vector<hb_tag_t> tags(count);
  get(face, table, 0, &count, tags.data());
  std::sort(tags.begin(), tags.end());
  tags.erase(std::unique(tags.begin(), tags.end()), tags.end());
  return tags;
}

HbSet glyphs_kerned_in(hb_face_t* face, hb_tag_t script) {
  const std::array<hb_tag_t, 2> scripts{script, HB_TAG_NONE};
  const std::array<hb_tag_t, 3> features{HB_TAG('k', 'e', 'r', 'n'), HB_TAG('d', 'i', 's', 't'),
                                         HB_TAG_NONE};
  const HbSet lookups(hb_set_create(), hb_set_destroy);
  HbSet glyphs(hb_set_create(), hb_set_destroy);
  hb_ot_layout_collect_lookups(face, HB_OT_TAG_GPOS, scripts.data(), nullptr, features.data(),
                               lookups.get());
  for (hb_codepoint_t lookup = HB_SET_VALUE_INVALID; hb_set_next(lookups.get(), &lookup) != 0;) {
    hb_ot_layout_lookup_collect_glyphs(face, HB_OT_TAG_GPOS, lookup, nullptr, glyphs.get(), nullptr,
                                       nullptr);
  }
  return glyphs;
}

hb_direction_t direction_of(hb_script_t script) {
  return hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL ? HB_DIRECTION_RTL
                                                                        : HB_DIRECTION_LTR;
}

}  // namespace

font::KerningStructure kerning_structure_of(const Font& font, std::span<const GlyphId> wanted) {
  const FontFace& face = FontFace::of(font);
  font::KerningStructure structure =
      font::read_kerning_structure({face.table("GPOS"), face.table("GDEF"), face.table("kern")},
                                   font.glyph_count(), font.name());
  const bool graphite = ShapingFont::of(font).uses_graphite();
  if (structure.is_complete && face.has_tables() && face.table("kerx").empty() && !graphite)
    return structure;

  std::vector<GlyphId> tried(wanted.begin(), wanted.end());
  if (graphite || tried.size() > most_glyphs_to_try_in_full) {
    std::vector<bool> untried(font.glyph_count());
    for (const GlyphId glyph : std::exchange(tried, {})) untried[glyph] = true;
    for (const char32_t character : font.characters()) {
      const GlyphId glyph = font.glyph_for(character).value_or(0);
      if (glyph >= untried.size() || !untried[glyph] || tried.size() == most_glyphs_to_try_in_full)
        continue;
      untried[glyph] = false;
      tried.push_back(glyph);
    }
  }
  // No class that was read has so high a number.
  for (const GlyphId glyph : tried)
    structure.first_classes[glyph] = structure.second_classes[glyph] = ~glyph;
  return structure;
}

std::vector<hb_script_t> glyph_scripts(const Font& font) {
  std::vector<hb_script_t> scripts(font.glyph_count(), HB_SCRIPT_INVALID);
  for (const char32_t character : font.characters()) {
    const GlyphId glyph = font.glyph_for(character).value_or(0);
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    if (glyph >= scripts.size() || scripts[glyph] != HB_SCRIPT_INVALID ||
        script == HB_SCRIPT_UNKNOWN)
      continue;
    scripts[glyph] = script == HB_SCRIPT_INHERITED ? HB_SCRIPT_COMMON : script;
  }
  hb_face_t* face = hb_font_get_face(ShapingFont::of(font).get());
  std::vector<hb_tag_t> tags = tags_from(hb_ot_layout_table_get_script_tags, face, HB_OT_TAG_GPOS);
  tags.insert(tags.begin(), HB_TAG('l', 'a', 't', 'n'));
  for (const hb_tag_t tag : tags) {
    if (tag > HB_TAG_MAX_SIGNED) continue;  // It is not ASCII, and no hb_script_t can hold it.
    const hb_script_t script = hb_ot_tag_to_script(tag);
    const HbSet kerned = glyphs_kerned_in(face, tag);
    for (hb_codepoint_t glyph = HB_SET_VALUE_INVALID;
         hb_set_next(kerned.get(), &glyph) != 0 && glyph < scripts.size();) {
      if (scripts[glyph] == HB_SCRIPT_INVALID)
        scripts[glyph] = script == HB_SCRIPT_LATIN ? HB_SCRIPT_COMMON : script;
    }
  }
  std::replace(scripts.begin(), scripts.end(), HB_SCRIPT_INVALID, HB_SCRIPT_COMMON);
  return scripts;
}

bool may_share_run(hb_script_t a, hb_script_t b) {
  const auto japanese = [](hb_script_t s) {
    return s == HB_SCRIPT_HAN || s == HB_SCRIPT_HIRAGANA || s == HB_SCRIPT_KATAKANA;
  };
  return a == b || a == HB_SCRIPT_COMMON || b == HB_SCRIPT_COMMON || (japanese(a) && japanese(b));
}

PairKerner::PairKerner(const Font& font)
    : owner_(font),
      font_(hb_font_create_sub_font(ShapingFont::of(font).get()), hb_font_destroy),
      buffer_(hb_buffer_create(), hb_buffer_destroy),
      lone_advances_(font.glyph_count(), {HB_SCRIPT_INVALID, 0}) {
  hb_font_funcs_t* funcs = hb_font_funcs_create();
  hb_font_funcs_set_nominal_glyph_func(
      funcs,
      [](hb_font_t*, void*, hb_codepoint_t character, hb_codepoint_t* glyph, void*) -> hb_bool_t {
        *glyph = character - glyph_plane;
        return static_cast<hb_bool_t>(character >= glyph_plane);
      },
      nullptr, nullptr);
  hb_font_set_funcs(font_.get(), funcs, nullptr, nullptr);
  hb_font_funcs_destroy(funcs);
  for (const hb_tag_t tag : tags_from(hb_ot_layout_table_get_feature_tags,
                                      hb_font_get_face(font_.get()), HB_OT_TAG_GSUB)) {
    if (tag != HB_TAG('k', 'e', 'r', 'n'))
      no_substitutions_.push_back({tag, 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
  }
  if (!ShapingFont::of(font).uses_graphite()) return;
  graphite_characters_.resize(font.glyph_count());
  for (const char32_t character : font.characters()) {
    const GlyphId glyph = font.glyph_for(character).value_or(0);
    if (glyph < font.glyph_count() && graphite_characters_[glyph] == 0)
      graphite_characters_[glyph] = character;
  }
}

// Graphite reads the character map itself, and cannot be told not to substitute.
std::optional<int> PairKerner::graphite_advance(std::initializer_list<GlyphId> glyphs,
                                                hb_script_t script) {
  std::u32string text;
  for (const GlyphId glyph : glyphs) text += graphite_characters_[glyph];
  const auto shaped = shaper_.shape(owner_, {text, 0, text.size(), direction_of(script), script});
  const auto is_same = [](const ShapedGlyph& a, GlyphId b) { return a.id == b; };
  const bool kept =
      direction_of(script) == HB_DIRECTION_RTL
          ? std::equal(shaped.rbegin(), shaped.rend(), glyphs.begin(), glyphs.end(), is_same)
          : std::equal(shaped.begin(), shaped.end(), glyphs.begin(), glyphs.end(), is_same);
  double total = 0;
  for (const ShapedGlyph& glyph : shaped) total += glyph.advance.x;
  return kept ? std::optional(static_cast<int>(total)) : std::nullopt;
}

std::optional<int> PairKerner::total_advance(std::initializer_list<GlyphId> glyphs,
                                             hb_script_t script) {
  if (!graphite_characters_.empty()) return graphite_advance(glyphs, script);
  hb_segment_properties_t properties = HB_SEGMENT_PROPERTIES_DEFAULT;
  properties.script = script;
  properties.direction = direction_of(script);
  const auto feature_count = static_cast<unsigned>(no_substitutions_.size());
  auto plan = std::find_if(plans_.begin(), plans_.end(),
                           [script](const auto& entry) { return entry.first == script; });
  if (plan == plans_.end()) {
    constexpr std::array<const char*, 2> opentype_only{"ot", nullptr};
    unsigned axes = 0;
    const int* coordinates = hb_font_get_var_coords_normalized(font_.get(), &axes);
    hb_shape_plan_t* made =
        hb_shape_plan_create2(hb_font_get_face(font_.get()), &properties, no_substitutions_.data(),
                              feature_count, coordinates, axes, opentype_only.data());
    plan = plans_.emplace(plans_.end(), script, Plan(made, hb_shape_plan_destroy));
  }

  hb_buffer_t* buffer = buffer_.get();
  hb_buffer_clear_contents(buffer);
  hb_buffer_set_content_type(buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
  hb_buffer_set_segment_properties(buffer, &properties);
  for (const GlyphId glyph : glyphs)
    hb_buffer_add(buffer, glyph_plane + glyph, hb_buffer_get_length(buffer));
  hb_shape_plan_execute(plan->second.get(), font_.get(), buffer, no_substitutions_.data(),
                        feature_count);
  unsigned count = 0;
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, &count);
  int total = 0;
  for (const hb_glyph_position_t& position : std::span(positions, count))
    total += position.x_advance;
  return total;
}

std::optional<int> PairKerner::lone_advance(GlyphId glyph, hb_script_t script) {
  auto& known = lone_advances_[glyph];
  if (known.first != script) known = {script, total_advance({glyph}, script)};
  return known.second;
}

int PairKerner::kerning(GlyphId first, GlyphId second, hb_script_t first_script,
                        hb_script_t second_script) {
  hb_script_t script = first_script != HB_SCRIPT_COMMON ? first_script : second_script;
  if (script == HB_SCRIPT_COMMON) script = HB_SCRIPT_LATIN;
  const std::optional<int> left = lone_advance(first, script);
  const std::optional<int> right = lone_advance(second, script);
  const auto both = left && right ? total_advance({first, second}, script) : std::nullopt;
  return both ? *both - *left - *right : 0;
}

}  // namespace batten::text

#include "text/matching/font_matcher.hpp"

#include <algorithm>
#include <array>

#include "base/ascii.hpp"
#include "font/face/face.hpp"

namespace batten::text {
namespace {

constexpr double least_bold_weight = 600;

// The CSS family that a folded name stands for; empty for a real family's.
std::string_view generic_kind_of(const std::string& folded) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kinds{
      {{"serif", "serif"},
       {"uiserif", "serif"},
       {"sansserif", "sans-serif"},
       {"sans", "sans-serif"},
       {"systemui", "sans-serif"},
       {"uisansserif", "sans-serif"},
       {"monospace", "monospace"},
       {"uimonospace", "monospace"},
       {"cursive", "cursive"},
       {"fantasy", "fantasy"}}};
  for (const auto& [name, kind] : kinds) {
    if (folded == name) return kind;
  }
  return "";
}

// By its name, and else by its PANOSE class.
std::string_view generic_kind_of(const Font& font) {
  const std::string name = folded_name(font.family());
  const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
  const TableReader panose = FontFace::of(font).table("OS/2").from(32);
  if (says("mono") || says("courier") || FontFace::of(font).table("post").u32(12) != 0)
    return "monospace";
  if (says("sans")) return "sans-serif";
  if (says("serif") || says("times")) return "serif";
  if (says("display") || panose.u8(0) == 4) return "fantasy";
  if (says("script") || says("hand") || panose.u8(0) == 3) return "cursive";
  return "";
}

// The plainest name of that kind, as Noto Sans is beside Noto Sans Devanagari.
std::string given_family_for(std::string_view kind, std::span<const Font> fonts) {
  std::string best;
  for (const Font& font : fonts) {
    const std::string family = font.family();
    if ((best.empty() || family.size() < best.size()) && font.glyph_for('a') &&
        generic_kind_of(font) == kind)
      best = family;
  }
  return best;
}

}  // namespace

Synthesis synthesis_for(font::FontStyle face, font::FontStyle wanted) {
  return {wanted.weight >= least_bold_weight && face.weight < least_bold_weight,
          wanted.italic && !face.italic};
}

font::FontStyle with_named_style(font::FontStyle wanted, font::FontStyle named) {
  const font::FontStyle usual;
  if (named.weight != usual.weight) {
    wanted.weight =
        wanted.weight >= least_bold_weight ? std::max(wanted.weight, named.weight) : named.weight;
  }
  wanted.italic = wanted.italic || named.italic;
  if (named.width != usual.width) wanted.width = named.width;
  return wanted;
}

std::vector<Font> FontMatcher::fallbacks() {
  std::vector<Font> fonts = given_;
  if (!last_resort_ && rules_.last_resort != nullptr) last_resort_ = rules_.last_resort();
  if (last_resort_) fonts.push_back(*last_resort_);
  return fonts;
}

std::optional<FoundFace> FontMatcher::find(const std::string& family, font::FontStyle style) {
  const std::string name = folded_name(family);
  const std::string_view kind = rules_.generics_prefer_given_fonts ? generic_kind_of(name) : "";
  const std::string given = kind.empty() ? "" : given_family_for(kind, given_);
  const std::string wanted = !given.empty() ? given : !kind.empty() ? std::string(kind) : family;
  // The built-in font spares reading the list of installed ones.
  const std::optional<Font> font =
      library_.face_of(wanted, style, name == "dejavusans" ? fallbacks() : given_, system_fonts_);
  if (generic_kind_of(name).empty() && (!font || folded_name(font->family()) != name)) {
    // If no installed font answered to the name, there is no need to ask them again.
    if (const auto face = library_.face_named(family, given_, system_fonts_ && font)) {
      const font::FontStyle named = font::style_of(*face);
      return FoundFace{restyle(*face, with_named_style(style, named)), named};
    }
  }
  if (font) return FoundFace{*font};
  if (kind == "sans-serif" && rules_.last_resort != nullptr) return FoundFace{fallbacks().back()};
  return std::nullopt;
}

Font FontMatcher::restyle(const Font& font, font::FontStyle style) {
  std::vector<Font> faces{font};
  faces.insert(faces.end(), given_.begin(), given_.end());
  return library_.face_of(font.family(), style, faces, system_fonts_).value_or(font);
}

}  // namespace batten::text

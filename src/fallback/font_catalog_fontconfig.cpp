#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <tuple>

#include <fontconfig/fontconfig.h>

#include "base/ascii.hpp"
#include "fallback/font_catalog.hpp"

namespace batten {
namespace {

using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;
using FontSet = std::unique_ptr<FcFontSet, void (*)(FcFontSet*)>;

const FcChar8* as_chars(const std::string& text) {
  return reinterpret_cast<const FcChar8*>(text.c_str());
}

std::optional<std::string> string_in(const FcPattern* pattern, const char* property,
                                     int index = 0) {
  FcChar8* value = nullptr;
  if (FcPatternGetString(pattern, property, index, &value) != FcResultMatch) return std::nullopt;
  return reinterpret_cast<const char*>(value);
}

CatalogEntry entry_of(const FcPattern* font) {
  int index = 0;
  FcPatternGetInteger(font, FC_INDEX, 0, &index);
  return {string_in(font, FC_FILE).value_or(""), index & 0xFFFF, index >> 16};
}

// All installed fonts, best first. Fontconfig would add the locale's language to the pattern.
FontSet sorted_for(FcPattern* pattern) {
  const std::string language = string_in(pattern, FC_LANG).value_or("en");
  FcValue given{};
  const bool has_language = FcPatternGet(pattern, FC_LANG, 0, &given) == FcResultMatch;
  if (!has_language) FcPatternAddString(pattern, FC_LANG, as_chars(language));
  FcConfigSubstitute(nullptr, pattern, FcMatchPattern);
  FcDefaultSubstitute(pattern);
  while (FcPatternRemove(pattern, FC_LANG, 1) != 0) {
  }
  FcResult result = FcResultMatch;
  FcFontSet* fonts = FcFontSort(nullptr, pattern, FcFalse, nullptr, &result);
  return {fonts != nullptr ? fonts : FcFontSetCreate(), FcFontSetDestroy};
}

std::span<FcPattern* const> fonts_in(const FontSet& set) {
  return {set->fonts, static_cast<std::size_t>(set->nfont)};
}

bool is_named(const FcPattern* font, const std::string& name) {
  for (const char* property : {FC_FAMILY, FC_FULLNAME, FC_POSTSCRIPT_NAME}) {
    for (int i = 0; const auto value = string_in(font, property, i); ++i) {
      if (folded_name(*value) == name) return true;
    }
  }
  return false;
}

bool is_generic(const std::string& family) {
  constexpr std::array generic{"serif",   "sansserif", "sans",     "monospace", "mono",
                               "cursive", "fantasy",   "systemui", "emoji",     "math"};
  return std::find(generic.begin(), generic.end(), family) != generic.end();
}

FontSet sorted_for(const FallbackWish& wish) {
  const std::string style = ascii_lower(wish.style);
  const auto says = [&](const char* word) { return style.find(word) != std::string::npos; };
  const Pattern pattern(FcPatternCreate(), FcPatternDestroy);
  FcPatternAddString(pattern.get(), FC_FAMILY, as_chars(wish.color ? "emoji" : "sans-serif"));
  if (says("bold") || says("black")) FcPatternAddInteger(pattern.get(), FC_WEIGHT, FC_WEIGHT_BOLD);
  if (says("italic") || says("oblique"))
    FcPatternAddInteger(pattern.get(), FC_SLANT, FC_SLANT_ITALIC);
  if (wish.color) FcPatternAddBool(pattern.get(), FC_COLOR, FcTrue);
  if (!wish.language.empty()) FcPatternAddString(pattern.get(), FC_LANG, as_chars(wish.language));
  return sorted_for(pattern.get());
}

}  // namespace

std::optional<CatalogEntry> match_installed_family(const std::string& pattern_text) {
  // In a pattern a hyphen starts a size, but here it is part of a name such as "sans-serif".
  const std::size_t colon = std::min(pattern_text.find(':'), pattern_text.size());
  const std::string family = pattern_text.substr(0, colon);
  const Pattern pattern(FcNameParse(as_chars(pattern_text.substr(colon))), FcPatternDestroy);
  if (!pattern || family.empty()) return std::nullopt;
  FcPatternAddString(pattern.get(), FC_FAMILY, as_chars(family));

  const std::string name = folded_name(family);
  const FontSet fonts = sorted_for(pattern.get());
  for (const FcPattern* font : fonts_in(fonts)) {
    if (is_generic(name) || is_named(font, name)) return entry_of(font);
  }
  return std::nullopt;
}

std::vector<CatalogEntry> installed_fonts_covering(std::u32string_view characters,
                                                   const FallbackWish& wish) {
  // Sorting takes milliseconds, and a text asks again for each new character.
  static std::mutex mutex;
  static std::map<std::tuple<std::string, std::string, bool>, FontSet> orders;
  const std::scoped_lock lock(mutex);
  const std::tuple key{wish.style, wish.language, wish.color};
  auto order = orders.find(key);
  if (order == orders.end()) order = orders.emplace(key, sorted_for(wish)).first;

  constexpr std::size_t enough = 4;
  std::vector<CatalogEntry> found;
  for (const FcPattern* font : fonts_in(order->second)) {
    FcCharSet* set = nullptr;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &set) != FcResultMatch) continue;
    const auto has = [set](char32_t character) { return FcCharSetHasChar(set, character) != 0; };
    if (std::all_of(characters.begin(), characters.end(), has)) found.push_back(entry_of(font));
    if (found.size() == enough) break;
  }
  return found;
}

}  // namespace batten

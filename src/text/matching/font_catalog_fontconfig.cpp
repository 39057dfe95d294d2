#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <memory>
#include <span>
#include <tuple>

#include <fontconfig/fontconfig.h>

#include "base/ascii.hpp"
#include "system/fork.hpp"
#include "text/matching/font_catalog.hpp"

namespace batten::text {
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

// The settings to use: null for fontconfig's own, and nothing if there are none, of which it would
// print a complaint. A wheel's copy looks for them where it was built, so it is given the system's.
std::optional<FcConfig*> find_configuration() {
  std::unique_ptr<FcConfig, void (*)(FcConfig*)> config(FcConfigCreate(), FcConfigDestroy);
  const auto exists = [&](const FcChar8* name) {
    return std::unique_ptr<FcChar8, void (*)(FcChar8*)>(FcConfigGetFilename(config.get(), name),
                                                        FcStrFree) != nullptr;
  };
  if (exists(nullptr)) return nullptr;
  const std::string file = "/etc/fonts/fonts.conf";
  if (std::getenv("FONTCONFIG_FILE") != nullptr || !exists(as_chars(file))) return std::nullopt;
  // The file includes this folder by a name that only the system's fontconfig can place.
  for (const std::string& part : {file, std::string("/etc/fonts/conf.d")})
    FcConfigParseAndLoad(config.get(), as_chars(part), FcFalse);
  FcConfigBuildFonts(config.get());
  return config.release();
}

// All installed fonts, best first. Unless a pattern has the undetermined language, fontconfig adds
// the locale's before it applies its rules. English is what it adds under the C locale.
FontSet sorted_for(FcPattern* pattern) {
  static const std::optional<FcConfig*> config = find_configuration();
  if (!config) return {FcFontSetCreate(), FcFontSetDestroy};
  FcPatternAddString(pattern, FC_LANG, as_chars("en"));
  FcPatternAddString(pattern, FC_LANG, as_chars("und"));
  FcPatternAddString(pattern, FC_NAMELANG, as_chars("en-us"));
  FcConfigSubstitute(*config, pattern, FcMatchPattern);
#if FC_VERSION >= 21700  // From which the plain call loads fontconfig's own settings.
  FcConfigSetDefaultSubstitute(*config, pattern);
#else
  FcDefaultSubstitute(pattern);
#endif
  while (FcPatternRemove(pattern, FC_LANG, 1) != 0) {
  }
  FcResult result = FcResultMatch;
  FcFontSet* fonts = FcFontSort(*config, pattern, FcFalse, nullptr, &result);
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
  // A variable font's instances may have no full names.
  const std::string family = folded_name(string_in(font, FC_FAMILY).value_or(""));
  return name.starts_with(family) &&
         name == family + folded_name(string_in(font, FC_STYLE).value_or(""));
}

bool is_generic(const std::string& family) {
  constexpr std::array generic{"serif",   "sansserif", "sans",     "monospace", "mono",
                               "cursive", "fantasy",   "systemui", "emoji",     "math"};
  return std::find(generic.begin(), generic.end(), family) != generic.end();
}

// Fontconfig's tags are a language and perhaps a country, which for Chinese stands for the script.
std::string fontconfig_language(const std::string& tag) {
  const std::string lower = ascii_lower(tag);
  const std::vector<std::string_view> parts = split(lower, "-_");
  const auto has = [&](std::string_view part) {
    return std::find(parts.begin(), parts.end(), part) != parts.end();
  };
  if (parts.empty()) return "";
  if (parts[0] != "zh" && parts[0] != "cmn" && parts[0] != "yue") {
    const auto country = std::find_if(parts.begin() + 1, parts.end(),
                                      [](std::string_view part) { return part.size() == 2; });
    return std::string(parts[0]) + (country != parts.end() ? "-" + std::string(*country) : "");
  }
  if (has("hans")) return "zh-cn";
  if (has("hk") || has("mo") || has("yue")) return "zh-hk";
  return has("hant") || has("tw") ? "zh-tw" : "zh-cn";
}

Pattern pattern_for(const std::string& family, font::FontStyle style) {
  Pattern pattern(FcPatternCreate(), FcPatternDestroy);
  FcPatternAddString(pattern.get(), FC_FAMILY, as_chars(family));
  FcPatternAddDouble(pattern.get(), FC_WEIGHT,
                     FcWeightFromOpenTypeDouble(std::clamp(style.weight, 1.0, 1000.0)));
  if (style.italic) FcPatternAddInteger(pattern.get(), FC_SLANT, FC_SLANT_ITALIC);
  if (style.width != 100) FcPatternAddDouble(pattern.get(), FC_WIDTH, style.width);
  return pattern;
}

// Fontconfig's rules bind a family with the same metrics as strongly as the one that was asked for.
bool is_strongly_wanted(const FcPattern* font, const FcPattern* substituted) {
  FcValue value{};
  FcValueBinding binding = FcValueBindingWeak;
  for (int i = 0;
       FcPatternGetWithBinding(substituted, FC_FAMILY, i, &value, &binding) == FcResultMatch; ++i) {
    if (binding != FcValueBindingWeak &&
        is_named(font, folded_name(string_in(substituted, FC_FAMILY, i).value_or(""))))
      return true;
  }
  return false;
}

FontSet sorted_for(const FallbackWish& wish) {
  const bool color = wish.color == ColorWish::only_color;
  const Pattern pattern = pattern_for(color ? "emoji" : "sans-serif", wish.style);
  if (color) FcPatternAddBool(pattern.get(), FC_COLOR, FcTrue);
  if (const std::string language = fontconfig_language(wish.language); !language.empty())
    FcPatternAddString(pattern.get(), FC_LANG, as_chars(language));
  return sorted_for(pattern.get());
}

bool suits(const FcPattern* font, ColorWish wish) {
  FcBool color = FcFalse;
  FcPatternGetBool(font, FC_COLOR, 0, &color);
  return wish == ColorWish::any || (color != FcFalse) == (wish == ColorWish::only_color);
}

// A pattern's numbers are ranges, of one value unless it gives two.
std::optional<double> number_in(const FcPattern* pattern, const char* property) {
  double low = 0;
  double high = 0;
  FcRange* range = nullptr;
  if (FcPatternGetDouble(pattern, property, 0, &low) == FcResultMatch) return low;
  if (FcPatternGetRange(pattern, property, 0, &range) != FcResultMatch) return std::nullopt;
  FcRangeGetDouble(range, &low, &high);
  return low == high ? std::optional(low) : std::nullopt;
}

std::vector<UnmetWish> unmet_wishes(const FcPattern* asked, const FcPattern* font) {
  std::vector<UnmetWish> unmet;
  if (const auto weight = number_in(asked, FC_WEIGHT);
      weight && weight != number_in(font, FC_WEIGHT))
    unmet.push_back({"weight", Variation{"wght", FcWeightToOpenTypeDouble(*weight)}});
  if (const auto width = number_in(asked, FC_WIDTH); width && width != number_in(font, FC_WIDTH))
    unmet.push_back({"width", Variation{"wdth", *width}});
  if (const auto slant = number_in(asked, FC_SLANT);
      slant && (*slant == FC_SLANT_ROMAN) != (number_in(font, FC_SLANT) == FC_SLANT_ROMAN))
    unmet.push_back({"slant"});
  if (const auto style = string_in(asked, FC_STYLE)) {
    bool found = false;
    for (int i = 0; const auto own = string_in(font, FC_STYLE, i); ++i)
      found = found || folded_name(*own) == folded_name(*style);
    if (!found) unmet.push_back({"style"});
  }
  return unmet;
}

// Fontconfig passes over a word that it does not know, and most properties only concern drawing.
std::vector<std::string> unused_parts(std::string_view properties) {
  constexpr std::array used{
      FC_WEIGHT,  FC_WIDTH,           FC_SLANT,    FC_STYLE,      FC_FONT_VARIATIONS, FC_LANG,
      FC_SPACING, FC_COLOR,           FC_FOUNDRY,  FC_FONTFORMAT, FC_VARIABLE,        FC_FILE,
      FC_CHARSET, FC_POSTSCRIPT_NAME, FC_FULLNAME, FC_OUTLINE,    FC_SCALABLE};
  std::vector<std::string> unused;
  for (const std::string_view part : split(properties, ":")) {
    std::string property(part.substr(0, part.find_first_of("=_")));
    if (property == part) {
      const FcConstant* constant = FcNameGetConstant(as_chars(property));
      property = constant != nullptr ? constant->object : "";
    }
    if (std::find(used.begin(), used.end(), property) == used.end()) unused.emplace_back(part);
  }
  return unused;
}

}  // namespace

std::optional<FamilyMatch> match_installed_family(const std::string& pattern_text) {
  const system::DeferForks deferred;  // Fontconfig has locks of its own.
  // In a pattern a hyphen starts a size, but here it is part of a name such as "sans-serif".
  const std::size_t colon = std::min(pattern_text.find(':'), pattern_text.size());
  const std::string family = pattern_text.substr(0, colon);
  const Pattern pattern(FcNameParse(as_chars(pattern_text.substr(colon))), FcPatternDestroy);
  if (!pattern || family.empty()) return std::nullopt;
  FcPatternAddString(pattern.get(), FC_FAMILY, as_chars(family));

  const std::string name = folded_name(family);
  const Pattern asked(FcPatternDuplicate(pattern.get()), FcPatternDestroy);
  const FontSet fonts = sorted_for(pattern.get());
  for (const FcPattern* font : fonts_in(fonts)) {
    if (!is_generic(name) && !is_named(font, name)) continue;
    FamilyMatch match{entry_of(font), string_in(font, FC_STYLE).value_or("default"), "",
                      unmet_wishes(asked.get(), font), unused_parts(pattern_text.substr(colon))};
    for (int i = 0; const auto setting = string_in(asked.get(), FC_FONT_VARIATIONS, i); ++i)
      match.variations += *setting + ",";
    return match;
  }
  return std::nullopt;
}

std::optional<CatalogEntry> installed_face_of(const std::string& family, font::FontStyle style) {
  const system::DeferForks deferred;
  const Pattern pattern = pattern_for(family, style);
  const FontSet fonts = sorted_for(pattern.get());
  const std::string name = folded_name(family);
  for (const FcPattern* font : fonts_in(fonts)) {
    if (is_named(font, name)) return entry_of(font);
  }
  if (fonts->nfont > 0 && (is_generic(name) || is_strongly_wanted(fonts->fonts[0], pattern.get())))
    return entry_of(fonts->fonts[0]);
  return std::nullopt;
}

std::vector<CatalogEntry> installed_fonts_covering(std::u32string_view characters,
                                                   const FallbackWish& wish) {
  const system::DeferForks deferred;
  // Sorting takes milliseconds, and a text asks again for each new character.
  static system::Mutex mutex;
  static std::map<std::tuple<int, bool, std::string, bool>, FontSet> orders;
  const std::scoped_lock lock(mutex);
  const std::tuple key{static_cast<int>(wish.style.weight), wish.style.italic, wish.language,
                       wish.color == ColorWish::only_color};
  auto order = orders.find(key);
  if (order == orders.end()) order = orders.emplace(key, sorted_for(wish)).first;

  constexpr std::size_t enough = 4;
  std::vector<CatalogEntry> found;
  for (const FcPattern* font : fonts_in(order->second)) {
    FcCharSet* set = nullptr;
    if (!suits(font, wish.color) || FcPatternGetCharSet(font, FC_CHARSET, 0, &set) != FcResultMatch)
      continue;
    const auto has = [set](char32_t character) { return FcCharSetHasChar(set, character) != 0; };
    if (std::all_of(characters.begin(), characters.end(), has)) found.push_back(entry_of(font));
    if (found.size() == enough) break;
  }
  return found;
}

}  // namespace batten::text

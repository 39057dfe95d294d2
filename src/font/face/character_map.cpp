#include "font/face/character_map.hpp"

#include <algorithm>
#include <functional>

#include "base/utf8.hpp"
#include "font/face/freetype.hpp"
#include "font/opentype/mac_encodings.hpp"
#include "system/charset.hpp"

#include FT_TRUETYPE_IDS_H
#include FT_TRUETYPE_TABLES_H

namespace batten::font {
namespace {

constexpr char32_t symbol_page = 0xF000;

// Gives 0 for a code that stands for no character.
using Decoder = std::function<char32_t(FT_ULong code)>;

// A cmap's language field holds one more than the Macintosh language code.
std::u16string_view roman_variant(FT_ULong language_field) {
  switch (language_field - 1) {
    case TT_MAC_LANGID_ICELANDIC:
    case TT_MAC_LANGID_FAEROESE:
      return mac::icelandic;
    case TT_MAC_LANGID_TURKISH:
      return mac::turkish;
    case TT_MAC_LANGID_CROATIAN:
    case TT_MAC_LANGID_SLOVENIAN:
      return mac::croatian;
    case TT_MAC_LANGID_ROMANIAN:
      return mac::romanian;
    case TT_MAC_LANGID_GREEK:
      return mac::greek;
    case TT_MAC_LANGID_LITHUANIAN:
    case TT_MAC_LANGID_POLISH:
    case TT_MAC_LANGID_HUNGARIAN:
    case TT_MAC_LANGID_ESTONIAN:
    case TT_MAC_LANGID_LETTISH:
    case TT_MAC_LANGID_ALBANIAN:
    case TT_MAC_LANGID_CZECH:
    case TT_MAC_LANGID_SLOVAK:
      return mac::central_european;
    default:
      return mac::roman;
  }
}

Decoder single_byte(std::u16string_view upper_half) {
  return [upper_half](FT_ULong code) -> char32_t {
    if (code < 0x80) return static_cast<char32_t>(code);
    return code - 0x80 < upper_half.size() ? upper_half[code - 0x80] : 0;
  };
}

Decoder double_byte(const char* charset) {
  return [converter = std::make_shared<system::CharsetConverter>(charset)](FT_ULong code) {
    return code < 0x80 ? static_cast<char32_t>(code)
                       : converter->decode(static_cast<unsigned>(code));
  };
}

Decoder mac_decoder(FT_CharMap map) {
  switch (map->encoding_id) {
    case TT_MAC_ID_ROMAN:
      return single_byte(roman_variant(FT_Get_CMap_Language_ID(map)));
    case TT_MAC_ID_GREEK:
      return single_byte(mac::greek);
    case TT_MAC_ID_RUSSIAN:
      return single_byte(mac::cyrillic);
    case TT_MAC_ID_SLAVIC:
      return single_byte(mac::central_european);
    case TT_MAC_ID_ARABIC:
      return single_byte(mac::arabic);
    case TT_MAC_ID_JAPANESE:
      return double_byte("SHIFT_JIS");
    case TT_MAC_ID_TRADITIONAL_CHINESE:
      return double_byte("BIG5");
    case TT_MAC_ID_KOREAN:
      return double_byte("EUC-KR");
    case TT_MAC_ID_SIMPLIFIED_CHINESE:
      return double_byte("GB2312");
    default:
      return single_byte({});
  }
}

Decoder decoder_for(FT_CharMap map) {
  if (map->platform_id == TT_PLATFORM_MACINTOSH) return mac_decoder(map);
  switch (map->encoding) {
    case FT_ENCODING_SJIS:
      return double_byte("CP932");
    case FT_ENCODING_PRC:
      return double_byte("GBK");
    case FT_ENCODING_BIG5:
      return double_byte("BIG5");
    case FT_ENCODING_WANSUNG:
      return double_byte("CP949");
    case FT_ENCODING_JOHAB:
      return double_byte("JOHAB");
    default:  // Symbol fonts, and PostScript fonts with their own encoding, are typed by code.
      return [](FT_ULong code) { return static_cast<char32_t>(code); };
  }
}

// FreeType also makes up Unicode maps from glyph names; those have no format.
bool is_table(FT_CharMap map) {
  return map != nullptr && FT_Get_CMap_Format(map) >= 0;
}

bool holds_variation_selectors(FT_CharMap map) {
  return FT_Get_CMap_Format(map) == 14;
}

std::span<FT_CharMap> maps_of(FT_Face face) {
  return {face->charmaps, static_cast<std::size_t>(face->num_charmaps)};
}

// In HarfBuzz's order. FreeType 2.12 takes the last one, even if that holds variation selectors.
FT_CharMap best_unicode_table(FT_Face face) {
  for (const auto& [platform, encoding] :
       {std::pair{3, 10}, {0, 6}, {0, 4}, {3, 1}, {0, 3}, {0, 2}, {0, 1}, {0, 0}}) {
    for (FT_CharMap map : maps_of(face)) {
      if (map->platform_id == platform && map->encoding_id == encoding && is_table(map) &&
          !holds_variation_selectors(map))
        return map;
    }
  }
  return nullptr;
}

// Windows tables come first, as fonts that have both keep their Macintosh table short.
FT_CharMap best_legacy_map(FT_Face face) {
  FT_CharMap best = nullptr;
  for (FT_CharMap map : maps_of(face)) {
    if ((!is_table(map) && face->charmap != nullptr) || holds_variation_selectors(map)) continue;
    if (best == nullptr || map->platform_id == TT_PLATFORM_MICROSOFT) best = map;
  }
  return best;
}

template <typename Visit>
void for_each_code(FT_Face face, Visit visit) {
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph != 0 && code <= last_character;
       code = FT_Get_Next_Char(face, code, &glyph)) {
    visit(code, glyph);
  }
}

}  // namespace

CharacterMap::CharacterMap(const FreeTypeFace& face) : face_(face) {
  FT_Face ft = face.get();
  FT_CharMap unicode = best_unicode_table(ft);
  if (unicode != nullptr && FT_Set_Charmap(ft, unicode) == 0) {
    is_unicode_table_ = true;
    suits_shaper_ = std::none_of(maps_of(ft).begin(), maps_of(ft).end(), [](FT_CharMap map) {
      return map->encoding == FT_ENCODING_MS_SYMBOL;
    });
    return;
  }
  FT_CharMap legacy = best_legacy_map(ft);
  if (legacy == nullptr || FT_Set_Charmap(ft, legacy) != 0) return;

  const Decoder decode = decoder_for(legacy);
  const bool symbol = legacy->encoding == FT_ENCODING_MS_SYMBOL;
  for_each_code(ft, [&](FT_ULong code, GlyphId glyph) {
    const char32_t character = decode(code);
    if (character != 0) converted_.emplace(character, glyph);
    // Symbol fonts keep their glyphs in a private page, and are typed with its low bytes.
    if (symbol && (character & ~0xFFU) == symbol_page) converted_.emplace(character & 0xFFU, glyph);
  });
}

GlyphId CharacterMap::glyph_for(char32_t character) const {
  if (converted_.empty()) {
    const auto lock = face_.lock();
    return FT_Get_Char_Index(face_.get(), character);
  }
  const auto found = converted_.find(character);
  return found != converted_.end() ? found->second : 0;
}

std::vector<char32_t> CharacterMap::characters() const {
  std::vector<char32_t> characters;
  characters.reserve(converted_.size());
  for (const auto& [character, glyph] : converted_) characters.push_back(character);
  if (converted_.empty()) {
    const auto lock = face_.lock();
    for_each_code(face_.get(), [&](FT_ULong code, GlyphId /*glyph*/) {
      characters.push_back(static_cast<char32_t>(code));
    });
  }
  std::erase_if(characters, is_surrogate);
  return characters;
}

}  // namespace batten::font

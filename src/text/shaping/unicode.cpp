// ICU takes locks as it loads or frees data, so forks are deferred around the calls that may. The
// older properties of characters, and bidi, use only tables that are compiled in.

#include "text/shaping/unicode.hpp"

#include <algorithm>
#include <array>

#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/uloc.h>
#include <unicode/unorm2.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "system/fork.hpp"

namespace batten::text {
namespace {

using Text = std::span<const char32_t>;

UChar32 code(char32_t character) {
  return static_cast<UChar32>(character);
}

void check_icu(UErrorCode status) {
  if (U_FAILURE(status) != 0) throw Error(ErrorCode::invalid_text, "ICU", u_errorName(status));
}

std::size_t utf16_length(char32_t character) {
  return character > 0xFFFF ? 2 : 1;
}

std::u16string to_utf16(Text text) {
  std::u16string units;
  units.reserve(text.size());
  for (const char32_t character : text) {
    if (utf16_length(character) == 2) units += U16_LEAD(character);
    units += utf16_length(character) == 2 ? U16_TRAIL(character) : static_cast<char16_t>(character);
  }
  return units;
}

std::u32string normalized(Text text, const UNormalizer2* (*get_form)(UErrorCode*)) {
  const system::DeferForks deferred;
  UErrorCode status = U_ZERO_ERROR;
  const UNormalizer2* form = get_form(&status);
  check_icu(status);
  const std::u16string units = to_utf16(text);
  std::u16string result(4 * units.size() + 1, 0);  // The most that a canonical form grows.
  result.resize(unorm2_normalize(form, units.data(), static_cast<std::int32_t>(units.size()),
                                 result.data(), static_cast<std::int32_t>(result.size()), &status));
  check_icu(status);
  std::u32string characters;
  for (std::size_t i = 0; i < result.size(); i += utf16_length(characters.back())) {
    characters +=
        U16_IS_LEAD(result[i]) ? U16_GET_SUPPLEMENTARY(result[i], result[i + 1]) : result[i];
  }
  return characters;
}

bool is_japanese(UScriptCode script) {
  return script == USCRIPT_HAN || script == USCRIPT_HIRAGANA || script == USCRIPT_KATAKANA;
}

// The script that a character starts, or `current` if it can go on with that.
UScriptCode script_after(UScriptCode current, char32_t character) {
  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode own = uscript_getScript(code(character), &status);
  if (own == current || own <= USCRIPT_INHERITED || own == USCRIPT_UNKNOWN) return current;
  const bool goes_on = (is_japanese(own) && is_japanese(current)) ||
                       (current != USCRIPT_COMMON &&
                        (is_mark(character) || uscript_hasScript(code(character), current) != 0));
  return goes_on ? current : own;
}

bool has_emoji_property(char32_t character, UProperty property) {
  const system::DeferForks deferred;
  return u_hasBinaryProperty(code(character), property) != 0;
}

void close_iterator(UBreakIterator* iterator) {
  const system::DeferForks deferred;
  ubrk_close(iterator);
}

int joining_type(char32_t character) {
  return u_getIntPropertyValue(code(character), UCHAR_JOINING_TYPE);
}

}  // namespace

bool is_line_break(char32_t character) {
  return (character >= '\n' && character <= '\r') || character == 0x85 || character == 0x2028 ||
         character == 0x2029;
}

bool ends_paragraph(char32_t character) {
  return character == '\n' || character == '\r' || character == 0x85 || character == 0x2029;
}

bool is_invisible(char32_t character) {
  if (character < 0xA0) return character < 0x20 || character >= 0x7F;
  return u_hasBinaryProperty(code(character), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

bool is_mark(char32_t character) {
  return character >= 0x300 && (U_GET_GC_MASK(code(character)) & U_GC_M_MASK) != 0;
}

bool is_space(char32_t character) {
  return character < 0xA0 ? character == ' ' : u_charType(code(character)) == U_SPACE_SEPARATOR;
}

bool is_breaking_space(char32_t character) {
  return character == '\t' || (is_space(character) && u_isWhitespace(code(character)) != 0);
}

bool asks_for_emoji(char32_t character) {
  constexpr char32_t emoji_selector = 0xFE0F;
  constexpr char32_t keycap = 0x20E3;
  return character >= keycap && (character == emoji_selector || character == keycap ||
                                 has_emoji_property(character, UCHAR_EMOJI_PRESENTATION));
}

Presentation presentation_of(std::u32string_view cluster) {
  constexpr char32_t text_selector = 0xFE0E;
  if (cluster.find(text_selector) != std::u32string_view::npos) return Presentation::text;
  for (std::size_t i = 0; i < cluster.size(); ++i) {
    const bool is_joined = i > 1 && cluster[i - 1] == zero_width_joiner &&
                           has_emoji_property(cluster[i], UCHAR_EXTENDED_PICTOGRAPHIC);
    if (is_joined || asks_for_emoji(cluster[i])) return Presentation::emoji;
  }
  return Presentation::unstated;
}

bool is_form_selector(char32_t character) {
  return (character >= 0xFE00 && character <= 0xFE0D) ||
         (character >= 0xE0100 && character <= 0xE01EF);
}

bool is_unspaced(char32_t character) {
  if (character < 0xE00) return false;
  UErrorCode status = U_ZERO_ERROR;
  if (uscript_getScript(code(character), &status) == USCRIPT_HANGUL) return false;
  const int width = u_getIntPropertyValue(code(character), UCHAR_EAST_ASIAN_WIDTH);
  return ((width == U_EA_WIDE || width == U_EA_FULLWIDTH || width == U_EA_HALFWIDTH) &&
          !asks_for_emoji(character)) ||
         u_getIntPropertyValue(code(character), UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT;
}

bool is_of_vertical_script(char32_t character) {
  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode script =
      character < 0x1800 ? USCRIPT_COMMON : uscript_getScript(code(character), &status);
  return script == USCRIPT_MONGOLIAN || script == USCRIPT_PHAGS_PA;
}

bool lies_sideways(char32_t character) {
  const system::DeferForks deferred;
  return u_getIntPropertyValue(code(character), UCHAR_VERTICAL_ORIENTATION) == U_VO_ROTATED;
}

// Thai and its like still wrap between the words that a dictionary finds.
bool is_kept_letter(char32_t character) {
  return (U_GET_GC_MASK(code(character)) & (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) != 0 &&
         u_getIntPropertyValue(code(character), UCHAR_LINE_BREAK) != U_LB_COMPLEX_CONTEXT;
}

bool joins_at(Text text, std::size_t index) {
  if (index == 0 || index >= text.size() || text[index] < 0x600) return false;
  const int after = joining_type(text[index]);
  if (after != U_JT_DUAL_JOINING && after != U_JT_RIGHT_JOINING && after != U_JT_JOIN_CAUSING)
    return false;
  while (index > 1 && joining_type(text[index - 1]) == U_JT_TRANSPARENT) --index;
  const int before = joining_type(text[index - 1]);
  return before == U_JT_DUAL_JOINING || before == U_JT_LEFT_JOINING || before == U_JT_JOIN_CAUSING;
}

// Grapheme clusters would do, but which scripts' conjuncts they hold depends on ICU's version.
bool continues_conjunct(Text text, std::size_t index) {
  constexpr char32_t first_indic = 0x900;
  if (index >= text.size() || text[index] < first_indic || u_isalpha(code(text[index])) == 0)
    return false;
  // Unless a joiner asks for a conjunct, these two only take the vowel from their letter.
  constexpr char32_t tamil_pulli = 0xBCD;
  constexpr char32_t sinhala_al_lakuna = 0xDCA;
  const system::DeferForks deferred;
  bool has_joiner = false;
  while (index-- > 0) {
    const char32_t before = text[index];
    const int kind = u_getIntPropertyValue(code(before), UCHAR_INDIC_SYLLABIC_CATEGORY);
    if (kind == U_INSC_VIRAMA || kind == U_INSC_INVISIBLE_STACKER) {
      return has_joiner || (index > 0 && text[index - 1] == zero_width_joiner) ||
             (before != tamil_pulli && before != sinhala_al_lakuna);
    }
    if (kind == U_INSC_CONSONANT_PRECEDING_REPHA || kind == U_INSC_CONSONANT_WITH_STACKER ||
        kind == U_INSC_CONSONANT_PREFIXED)
      return true;
    if (before != zero_width_joiner && kind != U_INSC_NUKTA) break;
    has_joiner = has_joiner || before == zero_width_joiner;
  }
  return false;
}

std::u32string composed(Text text) {
  return normalized(text, unorm2_getNFCInstance);
}

std::u32string decomposed(Text text) {
  return normalized(text, unorm2_getNFDInstance);
}

std::vector<hb_script_t> resolve_scripts(Text text) {
  std::vector<hb_script_t> scripts(text.size());
  UScriptCode current = USCRIPT_COMMON;
  hb_script_t tag = HB_SCRIPT_COMMON;
  std::vector<UScriptCode> open_brackets;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // In Mongolian this space begins a suffix, and selects its form.
    const bool begins_suffix = text[i] == narrow_no_break_space && i + 1 < text.size() &&
                               is_of_vertical_script(text[i + 1]);
    UScriptCode next = script_after(current, text[begins_suffix ? i + 1 : i]);
    // A closing bracket goes with its opening one, not with what stands between them.
    const int bracket = u_getIntPropertyValue(code(text[i]), UCHAR_BIDI_PAIRED_BRACKET_TYPE);
    if (bracket == U_BPT_OPEN) open_brackets.push_back(current);
    if (bracket == U_BPT_CLOSE && !open_brackets.empty()) {
      if (open_brackets.back() != USCRIPT_COMMON) next = open_brackets.back();
      open_brackets.pop_back();
    }
    if (next != current) {
      tag = hb_script_from_string(uscript_getShortName(next), -1);
      if (current == USCRIPT_COMMON) std::fill_n(scripts.begin(), i, tag);
      current = next;
    }
    scripts[i] = tag;
  }
  return scripts;
}

bool may_run_right_to_left(char32_t character) {
  constexpr char32_t first_such = 0x590;
  constexpr std::uint32_t kinds = U_MASK(U_RIGHT_TO_LEFT) | U_MASK(U_RIGHT_TO_LEFT_ARABIC) |
                                  U_MASK(U_ARABIC_NUMBER) | U_MASK(U_RIGHT_TO_LEFT_EMBEDDING) |
                                  U_MASK(U_RIGHT_TO_LEFT_OVERRIDE) |
                                  U_MASK(U_RIGHT_TO_LEFT_ISOLATE);
  return character >= first_such && (U_MASK(u_charDirection(code(character))) & kinds) != 0;
}

BidiLevels resolve_bidi(Text text, Direction direction) {
  const bool forced = direction == Direction::right_to_left;
  BidiLevels result{std::vector<std::uint8_t>(text.size()), forced};
  if (text.empty() || (!forced && std::none_of(text.begin(), text.end(), may_run_right_to_left)))
    return result;

  const std::u16string units = to_utf16(text);
  const std::unique_ptr<UBiDi, void (*)(UBiDi*)> bidi(ubidi_open(), ubidi_close);
  const UBiDiLevel base = direction == Direction::automatic ? UBIDI_DEFAULT_LTR : forced ? 1 : 0;
  UErrorCode status = U_ZERO_ERROR;
  ubidi_setPara(bidi.get(), units.data(), static_cast<std::int32_t>(units.size()), base, nullptr,
                &status);
  const UBiDiLevel* levels = ubidi_getLevels(bidi.get(), &status);
  check_icu(status);
  result.right_to_left = ubidi_getParaLevel(bidi.get()) % 2 == 1;
  for (std::size_t i = 0; i < text.size(); levels += utf16_length(text[i++]))
    result.levels[i] = *levels;
  return result;
}

std::vector<std::int32_t> visual_order(std::span<const std::uint8_t> levels) {
  std::vector<std::int32_t> order(levels.size());
  ubidi_reorderVisual(levels.data(), static_cast<std::int32_t>(levels.size()), order.data());
  return order;
}

Segmenter::Segmenter(Kind kind, std::string language)
    : kind_(kind), language_(std::move(language)), iterator_(nullptr, close_iterator) {
  std::replace(language_.begin(), language_.end(), '_', '-');
}

std::vector<bool> Segmenter::boundaries(Text text) {
  const system::DeferForks deferred;
  UErrorCode status = U_ZERO_ERROR;
  if (!iterator_) {
    // An empty name is ICU's root locale, never the process's.
    std::array<char, ULOC_FULLNAME_CAPACITY> locale{};
    UErrorCode ignored = U_ZERO_ERROR;
    uloc_forLanguageTag(language_.c_str(), locale.data(), locale.size() - 1, nullptr, &ignored);
    iterator_.reset(ubrk_open(kind_ == Kind::lines ? UBRK_LINE : UBRK_CHARACTER, locale.data(),
                              nullptr, 0, &status));
    check_icu(status);
  }
  const std::u16string units = to_utf16(text);
  ubrk_setText(iterator_.get(), units.data(), static_cast<std::int32_t>(units.size()), &status);
  check_icu(status);

  std::vector<bool> found(text.size() + 1);
  std::size_t index = 0;
  std::size_t unit = 0;
  for (std::int32_t next = ubrk_first(iterator_.get()); next != UBRK_DONE;
       next = ubrk_next(iterator_.get())) {
    while (unit < static_cast<std::size_t>(next)) unit += utf16_length(text[index++]);
    found[index] = true;
  }
  return found;
}

}  // namespace batten::text

namespace batten {

using namespace text;

std::optional<char32_t> single_character(std::string_view text) {
  constexpr std::size_t most_parts = 7;
  std::u32string characters;
  for (std::size_t offset = 0; offset < text.size() && characters.size() <= most_parts;)
    characters += next_utf8(text, offset).value_or(replacement_character);
  if (characters.size() > 1) characters = composed(characters);
  return characters.size() == 1 ? std::optional(characters[0]) : std::nullopt;
}

std::string describe_character(char32_t character) {
  const system::DeferForks deferred;
  std::array<char, 128> name{};
  UErrorCode status = U_ZERO_ERROR;
  u_charName(code(character), U_UNICODE_CHAR_NAME, name.data(), name.size() - 1, &status);
  return code_point_label(character) +
         (name[0] != '\0' ? " (" + std::string(name.data()) + ")" : "");
}

}  // namespace batten

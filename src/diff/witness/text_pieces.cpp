#include "diff/witness/text_pieces.hpp"

#include <unicode/uchar.h>

#include "system/fork.hpp"
#include "text/shaping/unicode.hpp"

namespace batten::diff {
namespace {

constexpr char32_t non_joiner = 0x200C;
constexpr char32_t grapheme_joiner = 0x034F;

int property_of(char32_t character, UProperty property) {
  const system::DeferForks deferred;  // ICU loads the Indic properties under a lock.
  return u_getIntPropertyValue(static_cast<UChar32>(character), property);
}

int role_of(char32_t character) {
  return property_of(character, UCHAR_INDIC_SYLLABIC_CATEGORY);
}

bool is_consonant(char32_t character) {
  return role_of(character) == U_INSC_CONSONANT;
}

bool is_virama(char32_t character) {
  return role_of(character) == U_INSC_VIRAMA || role_of(character) == U_INSC_INVISIBLE_STACKER;
}

bool goes_left(char32_t character) {
  return text::is_mark(character) &&
         property_of(character, UCHAR_INDIC_POSITIONAL_CATEGORY) == U_INPC_LEFT;
}

// The end of the consonants from `at` on that viramas tie together.
std::size_t end_of_conjunct(const std::u32string& text, std::size_t at) {
  while (at < text.size() && is_consonant(text[at])) {
    for (++at; at < text.size() && role_of(text[at]) == U_INSC_NUKTA;) ++at;
    const std::size_t next =
        at + (at + 1 < text.size() && text[at + 1] == text::zero_width_joiner ? 2 : 1);
    if (next >= text.size() || !is_virama(text[at]) || !is_consonant(text[next])) break;
    at = next;
  }
  return at;
}

std::size_t start_of_last_conjunct(const std::u32string& text) {
  std::size_t start = text.size();
  for (std::size_t at = 0; at < text.size(); at = std::max(at + 1, end_of_conjunct(text, at))) {
    if (is_consonant(text[at])) start = at;
  }
  return start;
}

// Joiners go between letters that would not take the forms wanted.
void set_joins(std::vector<TextPiece>& pieces, char32_t letter, Chance& chance) {
  const auto is_letter = [](const TextPiece& piece) {
    return !piece.text.empty() && !text::is_mark(piece.text[0]);
  };
  const char32_t joiner = text::joins_at(std::array{letter, letter}, 1) && !chance.one_in(3)
                              ? letter
                              : text::zero_width_joiner;
  const auto wants = [&](int joined, int apart) {
    return joined != 0 && (apart == 0 || (joiner == letter && chance.one_in(4)));
  };
  const TextPiece* last = nullptr;
  for (TextPiece& piece : pieces) {
    if (!is_letter(piece)) continue;
    const int joined = piece.forms & (medial | final_form);
    const int apart = piece.forms & (isolated | initial);
    if (last == nullptr) {
      if (wants(joined, apart)) pieces[0].text.insert(0, 1, joiner);
    } else {
      const bool joins = text::joins_at(last->text + piece.text, last->text.size());
      const bool may_join = joined != 0 && (last->forms & (initial | medial)) != 0;
      const bool may_part = apart != 0 && (last->forms & (isolated | final_form)) != 0;
      if (joins ? !may_join : !may_part)
        piece.text.insert(0, 1, joins ? non_joiner : text::zero_width_joiner);
    }
    last = &piece;
  }
  if (last != nullptr &&
      wants(last->forms & (initial | medial), last->forms & (isolated | final_form)))
    pieces.push_back({{joiner}});
}

// What the rules of one lookup do to each other's glyphs is beyond the witness search, but often
// near it.
void edit_at_random(std::u32string& text, Chance& chance) {
  const std::size_t at = chance.below(text.size());
  const char32_t other = text[chance.below(text.size())];
  const std::size_t kind = chance.below(4);
  if (kind == 0 && text.size() > 1) text.erase(at, 1);
  if (kind == 1) text.insert(at, 1, text[at]);
  if (kind == 2) text[at] = other;
  if (kind == 3 && at > 0) std::swap(text[at - 1], text[at]);
}

}  // namespace

Fillers::Fillers(const Font& font) {
  constexpr std::size_t most_letters = 48;
  std::map<hb_script_t, std::u32string> best;
  for (const char32_t character : font.characters()) {
    const bool is_ideograph = character >= 0x3400 && character < 0xD800;
    if (character > 0x1F000 || (is_ideograph && character % 64 != 0) ||
        u_isalpha(static_cast<UChar32>(character)) == 0)
      continue;
    const bool is_best = is_consonant(character) ||
                         (property_of(character, UCHAR_JOINING_TYPE) == U_JT_DUAL_JOINING &&
                          (character < 0x620 || character > 0x627));
    std::u32string& letters = (is_best ? best : letters_)[script_of_text({&character, 1})];
    if (letters.size() < most_letters) letters += character;
  }
  for (auto& [script, letters] : best) letters_[script] = std::move(letters);
}

char32_t Fillers::letter(hb_script_t script, Chance& chance) const {
  auto found = letters_.find(script == HB_SCRIPT_COMMON ? HB_SCRIPT_LATIN : script);
  if (found == letters_.end()) return U'◌';
  return found->second[chance.one_in(2) ? chance.below(found->second.size()) : 0];
}

std::u32string assemble(std::vector<TextPiece> pieces, hb_script_t script, const Fillers& fillers,
                        Chance& chance) {
  const char32_t letter = fillers.letter(script, chance);
  set_joins(pieces, letter, chance);
  const bool reorders = !chance.one_in(8);
  const bool keeps_marks_apart = chance.one_in(12);
  std::u32string text;
  std::vector<std::size_t> left_vowels;
  for (const TextPiece& piece : pieces) {
    if (piece.text.empty()) continue;
    if (piece.is_reph && reorders) {
      if (start_of_last_conjunct(text) == text.size())
        text.insert(left_vowels.empty() ? 0 : text.size(), 1, letter);
      text.insert(start_of_last_conjunct(text), piece.text);
      continue;
    }
    if (keeps_marks_apart && !text.empty() && text::is_mark(piece.text[0])) text += grapheme_joiner;
    if (reorders && goes_left(piece.text[0])) left_vowels.push_back(text.size());
    text += piece.text;
  }
  if (!pieces.empty() && pieces.back().needs_consonant_after)
    text += chance.one_in(4) ? text::zero_width_joiner : letter;
  std::reverse(left_vowels.begin(), left_vowels.end());
  for (const std::size_t at : left_vowels) {
    if (!goes_left(text[at])) continue;
    std::size_t length = 1;
    while (at + length < text.size() && text::is_mark(text[at + length]) &&
           !is_virama(text[at + length]))
      ++length;
    const std::u32string vowel = text.substr(at, length);
    text.erase(at, length);
    if (end_of_conjunct(text, at) == at) text.insert(at, 1, letter);
    text.insert(end_of_conjunct(text, at), vowel);
  }
  // In the old order of Indic fonts, a form below the base has its virama last.
  if (const std::size_t at = text.empty() ? 0 : chance.below(text.size());
      at > 0 && is_virama(text[at]) && chance.one_in(2))
    std::swap(text[at - 1], text[at]);
  if (!text.empty() && (text::is_mark(text[0]) ? !chance.one_in(8) : chance.one_in(10)))
    text.insert(0, 1, letter);
  if (chance.one_in(10)) text += fillers.letter(script, chance);
  for (int edits = 0; edits < 3 && !text.empty() && chance.is_desperate() && chance.one_in(2);
       ++edits)
    edit_at_random(text, chance);
  return text;
}

}  // namespace batten::diff

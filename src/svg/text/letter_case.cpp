#include "svg/text/letter_case.hpp"

#include <set>

#include <unicode/casemap.h>
#include <unicode/edits.h>
#include <unicode/stringoptions.h>
#include <unicode/unistr.h>

#include "batten/error.hpp"
#include "system/fork.hpp"

namespace batten::svg {
namespace {

// Mapping a character takes as long as reading this many bytes, and finding words as long as this.
constexpr std::size_t work_for_a_mapping = 16;
constexpr std::size_t work_for_finding_words = 512;

using CaseRule = std::pair<LetterCase, std::string_view>;  // With its language.

// What each character becomes. An empty language is ICU's root locale, never the process's.
std::vector<std::u32string> in_case(std::u32string_view text, CaseRule rule) {
  icu::UnicodeString source;
  for (const char32_t character : text) source.append(static_cast<UChar32>(character));
  const std::string locale(rule.second);
  constexpr int most_growth = 3;
  std::u16string mapped(most_growth * static_cast<std::size_t>(source.length()) + 1, 0);
  const auto room = static_cast<std::int32_t>(mapped.size());
  const char16_t* units = source.getBuffer();
  const system::DeferForks deferred;  // ICU's locales and word breakers are made under a lock.
  icu::Edits edits;
  UErrorCode status = U_ZERO_ERROR;
  if (rule.first == LetterCase::capitalize) {
    icu::CaseMap::toTitle(locale.c_str(), U_TITLECASE_NO_LOWERCASE, nullptr, units, source.length(),
                          mapped.data(), room, &edits, status);
  } else if (rule.first == LetterCase::upper) {
    icu::CaseMap::toUpper(locale.c_str(), 0, units, source.length(), mapped.data(), room, &edits,
                          status);
  } else {
    icu::CaseMap::toLower(locale.c_str(), 0, units, source.length(), mapped.data(), room, &edits,
                          status);
  }
  if (U_FAILURE(status) != 0) throw Error(ErrorCode::invalid_text, "ICU", u_errorName(status));

  const icu::UnicodeString result(mapped.data(), source.length() + edits.lengthDelta());
  std::vector<std::u32string> parts(text.size());
  icu::Edits::Iterator changes = edits.getFineIterator();
  std::int32_t from = 0;
  std::int32_t to = 0;
  for (std::u32string& part : parts) {
    from = source.moveIndex32(from, 1);
    const std::int32_t end =
        std::min(changes.destinationIndexFromSourceIndex(from, status), result.length());
    for (; to < end; to = result.moveIndex32(to, 1))
      part += static_cast<char32_t>(result.char32At(to));
  }
  return parts;
}

CaseRule case_rule_of(const TextElement& element) {
  return {element.style->text.letter_case, element.style->text.language};
}

}  // namespace

std::u32string capitals_of(char32_t character, std::string_view language) {
  return in_case({&character, 1}, {LetterCase::upper, language})[0];
}

void change_case(Document& document, TextContent& content) {
  std::set<CaseRule> rules;
  for (const TextElement& element : content.elements) {
    if (element.style->text.letter_case != LetterCase::none) rules.insert(case_rule_of(element));
  }
  if (rules.empty() || content.characters.empty()) return;

  std::u32string text;
  for (const TextCharacter& character : content.characters) text += character.code;
  std::vector<std::optional<std::u32string>> changed(text.size());
  for (const CaseRule& rule : rules) {
    document.spend(work_for_a_mapping * text.size() +
                   (rule.first == LetterCase::capitalize ? work_for_finding_words : 0));
    std::vector<std::u32string> parts = in_case(text, rule);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const TextCharacter& character = content.characters[i];
      if (!character.is_control && case_rule_of(content.elements[character.element]) == rule)
        changed[i] = std::move(parts[i]);
    }
  }

  std::vector<TextCharacter> characters;
  std::vector<std::size_t> new_indices;
  for (std::size_t i = 0; i < changed.size(); ++i) {
    new_indices.push_back(characters.size());
    const TextCharacter& old = content.characters[i];
    for (const char32_t code : changed[i].value_or(std::u32string(1, old.code)))
      characters.push_back({code, old.element, old.is_control});
  }
  new_indices.push_back(characters.size());
  for (TextElement& element : content.elements) {
    element.begin = new_indices[element.begin];
    element.end = new_indices[element.end];
  }
  content.characters = std::move(characters);
}

}  // namespace batten::svg

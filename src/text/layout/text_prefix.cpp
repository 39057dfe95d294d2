#include "text/layout/text_prefix.hpp"

#include <vector>

#include <unicode/uchar.h>

#include "base/utf8.hpp"
#include "text/shaping/unicode.hpp"

namespace batten::text {
namespace {

// Breaks and advances depend on the text nearby. This is more than the line breaker measures at
// once.
constexpr std::size_t bytes_of_context = 20 << 10;

// Such a letter gives the spaces and signs before it their direction and their script.
bool is_strong_letter(char32_t character) {
  if (character < 0x80) return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  const auto code = static_cast<UChar32>(character);
  return u_isalpha(code) != 0 && u_charType(code) != U_MODIFIER_LETTER;
}

bool has_letter_in_paragraph(std::string_view text, std::size_t offset) {
  while (offset < text.size()) {
    const char32_t character = next_utf8(text, offset).value_or(replacement_character);
    if (ends_paragraph(character)) break;
    if (is_strong_letter(character) || may_run_right_to_left(character)) return true;
  }
  return false;
}

// The brackets and isolates that are open. Bidi looks for their other halves at any distance.
class OpenPairs {
 public:
  void pass(char32_t character, std::size_t offset) {
    constexpr char32_t first_isolate = 0x2066;
    constexpr char32_t pop_isolate = 0x2069;
    if (character >= first_isolate && character < pop_isolate) ++isolates_;
    if (character == pop_isolate && isolates_ > 0) --isolates_;
    const auto code = static_cast<UChar32>(character);
    const int bracket = u_getIntPropertyValue(code, UCHAR_BIDI_PAIRED_BRACKET_TYPE);
    if (bracket == U_BPT_OPEN) brackets_.emplace_back(u_getBidiPairedBracket(code), offset);
    if (bracket == U_BPT_CLOSE && !brackets_.empty() && brackets_.back().first == code)
      brackets_.pop_back();
  }

  [[nodiscard]] bool is_in_isolate() const { return isolates_ > 0; }
  [[nodiscard]] bool has_bracket_up_to(std::size_t offset) const {
    return !brackets_.empty() && brackets_[0].second <= offset;
  }

 private:
  std::vector<std::pair<UChar32, std::size_t>> brackets_;  // What closes each, and its offset.
  std::size_t isolates_ = 0;
};

}  // namespace

std::string_view prefix_of(std::string_view text, std::size_t bytes) {
  while (bytes < text.size() && (text[bytes] & 0xC0) == 0x80) --bytes;
  return text.substr(0, bytes);
}

// Only directions and scripts can depend on what is far off, and only within a paragraph.
bool prefix_settles_lines(std::string_view text, std::size_t read, std::size_t shown,
                          Direction direction) {
  if (2 * shown + bytes_of_context > read) return false;
  OpenPairs open;
  std::size_t last_letter = 0;
  bool has_bidi = direction == Direction::right_to_left;
  for (std::size_t offset = 0; offset < read;) {
    const std::size_t start = offset;
    const char32_t character = next_utf8(text, offset).value_or(replacement_character);
    if (ends_paragraph(character)) {
      if (start >= shown) return true;
      open = {};
    }
    open.pass(character, start);
    has_bidi = has_bidi || may_run_right_to_left(character);
    if (!open.is_in_isolate() && is_strong_letter(character)) last_letter = start;
  }
  if (has_bidi && open.has_bracket_up_to(shown + bytes_of_context / 2)) return false;
  return last_letter > shown || !has_letter_in_paragraph(text, read);
}

}  // namespace batten::text

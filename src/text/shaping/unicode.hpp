// What layout asks of Unicode, answered by ICU. Nothing here loads ICU's data files except
// `Segmenter` and the normal forms, which plain text in a font that covers it never reaches.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <hb.h>

#include "batten/characters.hpp"
#include "batten/layout.hpp"

struct UBreakIterator;

namespace batten::text {

inline constexpr char32_t zero_width_joiner = 0x200D;
inline constexpr char32_t narrow_no_break_space = 0x202F;

bool is_line_break(char32_t character);
/// Any other line break leaves the paragraph, and so its direction, going on.
bool ends_paragraph(char32_t character);
/// Controls, joiners, variation selectors and the like, which draw nothing.
bool is_invisible(char32_t character);
bool is_mark(char32_t character);
bool is_space(char32_t character);
/// Whether a line that wraps after this space drops it.
bool is_breaking_space(char32_t character);

/// Whether a character asks for its cluster to be drawn as an emoji.
bool asks_for_emoji(char32_t character);

enum class Presentation {
  unstated,
  text,  // By U+FE0E.
  emoji,
};

Presentation presentation_of(std::u32string_view cluster);

/// A variation selector that picks a form of a letter, rather than a presentation.
bool is_form_selector(char32_t character);

/// Whether a character is of a script that puts no spaces between its words.
bool is_unspaced(char32_t character);

/// Whether a character is of a script that is written in columns, but that fonts have lying down.
bool is_of_vertical_script(char32_t character);

/// Whether UAX 50 turns a character on its side in a column.
bool lies_sideways(char32_t character);

/// Whether CSS's keep-all holds a character to the letter beside it.
bool is_kept_letter(char32_t character);

/// Whether the letters on both sides of `index` are written joined, as in Arabic.
bool joins_at(std::span<const char32_t> text, std::size_t index);

/// Whether a virama ties the letter at `index` to the one before it, as in a Devanagari conjunct.
bool continues_conjunct(std::span<const char32_t> text, std::size_t index);

std::u32string composed(std::span<const char32_t> text);
std::u32string decomposed(std::span<const char32_t> text);

/// Each character's script. Punctuation, digits and marks take that of the letters around them.
std::vector<hb_script_t> resolve_scripts(std::span<const char32_t> text);

/// Whether text with this character needs the bidirectional algorithm.
bool may_run_right_to_left(char32_t character);

struct BidiLevels {
  std::vector<std::uint8_t> levels;  // Odd levels run from right to left.
  bool right_to_left = false;
};

/// The Unicode bidirectional algorithm, for one paragraph.
BidiLevels resolve_bidi(std::span<const char32_t> text, Direction direction);

/// The indices of runs with these levels, from left to right.
std::vector<std::int32_t> visual_order(std::span<const std::uint8_t> levels);

/// Finds the boundaries of grapheme clusters, or the places where a line may wrap.
class Segmenter {
 public:
  enum class Kind { graphemes, lines };
  Segmenter(Kind kind, std::string language);

  /// For each index up to and including the text's length, whether a boundary comes before it.
  std::vector<bool> boundaries(std::span<const char32_t> text);

 private:
  Kind kind_;
  std::string language_;
  std::unique_ptr<UBreakIterator, void (*)(UBreakIterator*)> iterator_;  // Opened on first use.
};

}  // namespace batten::text

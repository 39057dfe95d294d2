#include "layout/paragraph.hpp"

#include "base/utf8.hpp"
#include "shaping/unicode.hpp"

namespace batten {
namespace {

// HarfBuzz takes quadratic time over a run of marks, so an absurdly long one is cut.
constexpr std::size_t max_marks_in_a_row = 128;

// HarfBuzz hides this, where it would draw a control character as .notdef.
constexpr char32_t word_joiner = 0x2060;

}  // namespace

Paragraph read_paragraph(std::string_view text, std::size_t& offset) {
  Paragraph paragraph;
  for (;;) {
    paragraph.offsets.push_back(static_cast<std::uint32_t>(offset));
    if (offset == text.size()) break;
    const char32_t character = next_utf8(text, offset).value_or(replacement_character);
    if (is_line_break(character)) {
      if (character == '\r' && text.substr(offset).starts_with('\n')) ++offset;
      break;
    }
    const bool control = character < 0xA0 && character != '\t' && is_invisible(character);
    paragraph.text.push_back(control ? word_joiner : character);
  }
  return paragraph;
}

void itemize(Paragraph& paragraph, const TextOptions& options, FontChain& fonts) {
  const std::vector<char32_t>& text = paragraph.text;
  const bool upwards = options.direction == Direction::bottom_to_top;
  const BidiLevels bidi =
      is_vertical(options.direction)
          ? BidiLevels{std::vector<std::uint8_t>(text.size(), upwards ? 1 : 0), upwards}
          : resolve_bidi(text, options.direction);
  const std::vector<hb_script_t> scripts =
      options.script.empty()
          ? resolve_scripts(text)
          : std::vector(text.size(), hb_script_from_string(options.script.c_str(), -1));
  const std::vector<std::uint32_t> choices = fonts.choose(text);

  paragraph.reversed = bidi.right_to_left;
  std::size_t marks = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    marks = is_mark(text[i]) || is_invisible(text[i]) ? marks % max_marks_in_a_row + 1 : 0;
    if (i == 0 || choices[i] != choices[i - 1] || scripts[i] != scripts[i - 1] ||
        bidi.levels[i] != bidi.levels[i - 1] || text[i] == '\t' || text[i - 1] == '\t' ||
        marks == max_marks_in_a_row) {
      paragraph.items.push_back({i, i, choices[i], scripts[i], bidi.levels[i]});
    }
    ++paragraph.items.back().end;
  }
}

}  // namespace batten

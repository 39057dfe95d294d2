#include "layout/paragraph.hpp"

#include "base/utf8.hpp"
#include "shaping/unicode.hpp"

namespace batten {
namespace {

// HarfBuzz takes quadratic time over a run of marks, so an absurdly long one is cut.
constexpr std::size_t max_marks_in_a_row = 128;

char32_t as_shaped(char32_t character) {
  return character < 0xA0 && character != '\t' && is_invisible(character) ? hidden_control
                                                                          : character;
}

void itemize(Paragraph& paragraph, const std::vector<std::uint8_t>& levels,
             const TextOptions& options, FontChain& fonts) {
  const std::vector<char32_t>& text = paragraph.text;
  const std::vector<hb_script_t> scripts =
      options.script.empty()
          ? resolve_scripts(text)
          : std::vector(text.size(), hb_script_from_string(options.script.c_str(), -1));
  const std::vector<std::uint32_t> choices = fonts.choose(text);

  std::size_t marks = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    marks = is_mark(text[i]) || is_invisible(text[i]) ? marks % max_marks_in_a_row + 1 : 0;
    if (i == 0 || choices[i] != choices[i - 1] || scripts[i] != scripts[i - 1] ||
        levels[i] != levels[i - 1] || text[i] == '\t' || text[i - 1] == '\t' ||
        marks == max_marks_in_a_row) {
      const bool sideways = is_vertical(options.direction) &&
                            (scripts[i] == HB_SCRIPT_MONGOLIAN || scripts[i] == HB_SCRIPT_PHAGS_PA);
      paragraph.items.push_back({i, i, choices[i], scripts[i], levels[i], sideways});
    }
    ++paragraph.items.back().end;
  }
}

}  // namespace

Paragraph ParagraphReader::read_line() {
  Paragraph line;
  is_continued_ = false;
  for (;;) {
    line.offsets.push_back(static_cast<std::uint32_t>(offset_));
    if (at_end()) return line;
    const char32_t character = next_utf8(text_, offset_).value_or(replacement_character);
    if (is_line_break(character)) {
      if (character == '\r' && text_.substr(offset_).starts_with('\n')) ++offset_;
      is_continued_ = !ends_paragraph(character);
      return line;
    }
    line.text.push_back(as_shaped(character));
  }
}

std::vector<std::uint8_t> ParagraphReader::levels_of(const Paragraph& line) {
  if (is_vertical(options_.direction)) {
    bidi_.right_to_left = options_.direction == Direction::bottom_to_top;
    return std::vector<std::uint8_t>(line.text.size(), bidi_.right_to_left ? 1 : 0);
  }
  if (levels_used_ == 0) {
    std::vector<char32_t> whole = line.text;
    if (is_continued_) whole.push_back(' ');
    for (std::size_t offset = offset_; is_continued_ && offset < text_.size();) {
      const char32_t character = next_utf8(text_, offset).value_or(replacement_character);
      if (ends_paragraph(character)) break;
      whole.push_back(is_line_break(character) ? U' ' : as_shaped(character));
    }
    bidi_ = resolve_bidi(whole, options_.direction);
  }
  const auto own = std::span(bidi_.levels).subspan(levels_used_, line.text.size());
  levels_used_ = is_continued_ ? levels_used_ + line.text.size() + 1 : 0;
  // Spaces at the end of a line run as its paragraph does.
  for (std::size_t i = own.size(); is_continued_ && i-- > 0 && is_breaking_space(line.text[i]);)
    own[i] = bidi_.right_to_left ? 1 : 0;
  return {own.begin(), own.end()};
}

Paragraph ParagraphReader::next() {
  Paragraph paragraph = read_line();
  paragraph.characters_before = characters_;
  characters_ += paragraph.text.size() + 1;
  itemize(paragraph, levels_of(paragraph), options_, fonts_);
  paragraph.reversed = bidi_.right_to_left;
  return paragraph;
}

}  // namespace batten

#include "text/layout/paragraph.hpp"

#include "base/utf8.hpp"
#include "text/shaping/unicode.hpp"

namespace batten::text {
namespace {

// HarfBuzz takes quadratic time over a run of marks, so an absurdly long one is cut.
constexpr std::size_t max_marks_in_a_row = 128;

// It also goes over a whole run for each feature that has a range.
constexpr std::size_t max_ranged_features = 16;

char32_t as_shaped(char32_t character) {
  return character < 0xA0 && character != '\t' && is_invisible(character) ? hidden_control
                                                                          : character;
}

// A mark goes with its letter, wherever a span ends.
std::vector<FontChoice> choose_fonts(const Paragraph& paragraph, SpanFonts& fonts) {
  const std::span text = paragraph.text;
  std::vector<FontChoice> choices(text.size());
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    const std::uint32_t request = paragraph.style_at(begin).font_request;
    end = paragraph.style_indices.empty() ? text.size() : begin + 1;
    while (end < text.size() &&
           (paragraph.style_at(end).font_request == request || is_mark(text[end])))
      ++end;
    fonts.choose(request, text.subspan(begin, end - begin),
                 std::span(choices).subspan(begin, end - begin));
  }
  return choices;
}

bool is_sideways_at(std::span<const char32_t> text, std::size_t i, hb_script_t script,
                    bool was_sideways, const TextOptions& options) {
  if (script == HB_SCRIPT_MONGOLIAN || script == HB_SCRIPT_PHAGS_PA) return true;
  if (options.orientation != Orientation::mixed) return false;
  const bool goes_on =
      i > 0 && (is_mark(text[i]) || is_invisible(text[i]) || text[i - 1] == zero_width_joiner);
  return goes_on ? was_sideways : lies_sideways(text[i]);
}

void itemize(Paragraph& paragraph, const std::vector<std::uint8_t>& levels,
             const TextOptions& options, SpanFonts& fonts) {
  const std::vector<char32_t>& text = paragraph.text;
  const std::vector<hb_script_t> scripts =
      options.script.empty()
          ? resolve_scripts(text)
          : std::vector(text.size(), hb_script_from_string(options.script.c_str(), -1));
  const std::vector<FontChoice> choices = choose_fonts(paragraph, fonts);

  std::vector<Item>& items = paragraph.items;
  std::size_t marks = 0;
  std::size_t features = 0;
  bool sideways = false;
  const auto style_ends_item = [&](std::size_t i) {
    const SpanStyle& style = paragraph.style_at(i);
    if (&style != &paragraph.style_at(i - 1)) features += style.features.size();
    return !is_mark(text[i]) && (!style.shapes_like(paragraph.style_at(items.back().begin)) ||
                                 features > max_ranged_features);
  };
  for (std::size_t i = 0; i < text.size(); ++i) {
    marks = is_mark(text[i]) || is_invisible(text[i]) ? marks % max_marks_in_a_row + 1 : 0;
    sideways =
        is_vertical(options.direction) && is_sideways_at(text, i, scripts[i], sideways, options);
    if (i == 0 || choices[i] != choices[i - 1] || scripts[i] != scripts[i - 1] ||
        levels[i] != levels[i - 1] || text[i] == '\t' || text[i - 1] == '\t' ||
        marks == max_marks_in_a_row || sideways != items.back().sideways ||
        (!paragraph.style_indices.empty() && style_ends_item(i))) {
      items.push_back({i, i, choices[i], scripts[i], levels[i], sideways});
      features = 0;
    }
    ++items.back().end;
  }
}

}  // namespace

Paragraph ellipsis_like(const Paragraph& paragraph, std::size_t index, const TextOptions& options,
                        SpanFonts& fonts) {
  constexpr char32_t ellipsis = 0x2026;
  Paragraph mark;
  mark.text = {ellipsis};
  mark.reversed = paragraph.reversed;
  mark.styles = {&paragraph.style_at(index), 1};
  if (!covers(fonts.fonts()[choose_fonts(mark, fonts)[0].font], {&ellipsis, 1}))
    mark.text.assign(3, '.');
  itemize(mark, std::vector<std::uint8_t>(mark.text.size(), mark.reversed ? 1 : 0), options, fonts);
  return mark;
}

Paragraph ParagraphReader::read_line() {
  Paragraph line;
  line.styles = styles_;
  is_continued_ = false;
  for (;;) {
    line.offsets.push_back(static_cast<std::uint32_t>(offset_));
    while (style_ + 1 < styles_.size() && styles_[style_ + 1].begin <= offset_) ++style_;
    if (styles_.size() > 1) line.style_indices.push_back(style_);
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
  // Only what lies sideways in a column can run its own way.
  const bool is_mixed =
      options_.direction == Direction::top_to_bottom && options_.orientation == Orientation::mixed;
  if (is_vertical(options_.direction) && !is_mixed) {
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

}  // namespace batten::text

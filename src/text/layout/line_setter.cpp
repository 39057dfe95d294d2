#include "text/layout/line_setter.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "text/shaping/unicode.hpp"

namespace batten::text {
namespace {

hb_direction_t shaping_direction(const Item& item, Direction direction) {
  const bool backwards = item.level % 2 == 1;
  if (item.sideways && direction == Direction::bottom_to_top)
    return hb_script_get_horizontal_direction(item.script) == HB_DIRECTION_RTL ? HB_DIRECTION_RTL
                                                                               : HB_DIRECTION_LTR;
  if (is_vertical(direction) && !item.sideways)
    return backwards ? HB_DIRECTION_BTT : HB_DIRECTION_TTB;
  return backwards ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
}

// Contextual forms make a programming font's ligatures, but in other scripts they make words
// legible.
bool has_separate_letters(hb_script_t script) {
  constexpr std::array scripts{HB_SCRIPT_COMMON,   HB_SCRIPT_LATIN,    HB_SCRIPT_GREEK,
                               HB_SCRIPT_CYRILLIC, HB_SCRIPT_ARMENIAN, HB_SCRIPT_GEORGIAN,
                               HB_SCRIPT_HAN,      HB_SCRIPT_HIRAGANA, HB_SCRIPT_KATAKANA,
                               HB_SCRIPT_HEBREW,   HB_SCRIPT_HANGUL};
  return std::find(scripts.begin(), scripts.end(), script) != scripts.end();
}

bool is_word_space(char32_t character) {
  constexpr char32_t no_break_space = 0xA0;
  return character == ' ' || character == no_break_space;
}

// Whether room may be added after a glyph: the next one starts another cluster, which shows and is
// not joined to this one or in one syllable with it.
bool has_gap_after(const Paragraph& paragraph, const std::vector<LineGlyph>& glyphs,
                   std::size_t index) {
  if (index + 1 == glyphs.size() || glyphs[index].cluster == glyphs[index + 1].cluster)
    return false;
  const std::uint32_t next = glyphs[index + 1].cluster;
  const std::uint32_t later = std::max(glyphs[index].cluster, next);
  return !is_invisible(paragraph.text[next]) && paragraph.text[glyphs[index].cluster] != '\t' &&
         !is_mark(paragraph.text[later]) && !joins_at(paragraph.text, later) &&
         !continues_conjunct(paragraph.text, later);
}

// The glyph whose advance holds the gap after `index`. A joiner holds none, as no caret stops
// there.
LineGlyph& holder_of_gap(const Paragraph& paragraph, SetLine& line, std::size_t index) {
  while (index > 0 && line.glyphs[index].role != LineGlyph::Role::tab &&
         is_invisible(paragraph.text[line.glyphs[index].cluster]))
    --index;
  return line.glyphs[index];
}

// Adds `amount` after each glyph that `wanted` picks, and says how many there were.
template <typename Wanted>
double spread(const Paragraph& paragraph, SetLine& line, double amount, Wanted wanted) {
  double count = 0;
  for (std::size_t i = 0; i < line.glyphs.size(); ++i) {
    if (!wanted(i)) continue;
    holder_of_gap(paragraph, line, i).advance += amount;
    ++count;
  }
  line.length += amount * count;
  return count;
}

}  // namespace

LineSetter::LineSetter(const std::vector<Font>& fonts, const TextOptions& options, double size,
                       Shaper& shaper)
    : fonts_(fonts), options_(options), size_(size), shaper_(shaper) {}

double LineSetter::tab_advance(double position) const {
  const auto space = fonts_[0].glyph_for(' ');
  const double space_width =
      space ? ShapingFont::of(fonts_[0]).advance(*space) * (size_ / fonts_[0].units_per_em())
            : size_ / 4;
  const double interval = space_width * options_.tab_size;
  if (interval <= 0) return 0;
  // A position that is on a stop but for rounding goes on to the next.
  return (std::floor(position / interval + 1e-9) + 1) * interval - position;
}

SetLine LineSetter::set(const Paragraph& paragraph, std::size_t begin, std::size_t end,
                        bool wrapped) {
  std::size_t shown_end = end;
  while (shown_end > begin && paragraph.text[shown_end - 1] == hidden_control) --shown_end;
  const bool hyphenated =
      wrapped && shown_end > begin && paragraph.text[shown_end - 1] == soft_hyphen;
  const auto first = std::partition_point(paragraph.items.begin(), paragraph.items.end(),
                                          [begin](const Item& item) { return item.end <= begin; });
  std::vector<std::uint8_t> levels;
  for (auto item = first; begin < end && item != paragraph.items.end() && item->begin < end;
       ++item) {
    levels.push_back(item->level);
  }

  SetLine line{begin, end, {}, 0, end};
  line.glyphs.reserve(end - begin);
  for (const std::int32_t index : visual_order(levels)) {
    Item item = first[index];
    item.begin = std::max(item.begin, begin);
    item.end = std::min(item.end, end);
    const bool with_hyphen = hyphenated && item.end == end;
    if (with_hyphen && item.level % 2 == 1) add_hyphen(paragraph, item, line);
    add_item(paragraph, item, line);
    if (with_hyphen && item.level % 2 == 0) add_hyphen(paragraph, item, line);
  }
  const bool is_spaced = paragraph.styles.size() > 1 || paragraph.styles[0].letter_spacing != 0;
  for (std::size_t i = 0; is_spaced && i < line.glyphs.size(); ++i) {
    const double spacing = line.glyphs[i].style->letter_spacing;
    if (spacing != 0 && has_gap_after(paragraph, line.glyphs, i))
      holder_of_gap(paragraph, line, i).advance += spacing;
  }

  // Tab stops count from where the line starts.
  line.length = 0;
  for (std::size_t i = 0; i < line.glyphs.size(); ++i) {
    LineGlyph& glyph = line.glyphs[paragraph.reversed ? line.glyphs.size() - 1 - i : i];
    if (glyph.role == LineGlyph::Role::tab) glyph.advance = tab_advance(line.length);
    line.length += glyph.advance;
  }
  return line;
}

// Features have ranges, so that they part no kerning pair.
void LineSetter::gather_features(const Paragraph& paragraph, const Item& item) {
  features_.clear();
  for (std::size_t begin = item.begin, end = 0; begin < item.end; begin = end) {
    const SpanStyle& style = paragraph.style_at(begin);
    end = paragraph.style_indices.empty() ? item.end : begin + 1;
    while (end < item.end && &paragraph.style_at(end) == &style) ++end;
    const bool is_all = begin == item.begin && end == item.end;
    for (const hb_feature_t& feature : style.features)
      features_.push_back({feature.tag, feature.value,
                           is_all ? HB_FEATURE_GLOBAL_START : static_cast<unsigned>(begin),
                           is_all ? HB_FEATURE_GLOBAL_END : static_cast<unsigned>(end)});
  }
}

void LineSetter::add_item(const Paragraph& paragraph, const Item& item, SetLine& line) {
  const SpanStyle& style = paragraph.style_at(item.begin);
  if (paragraph.text[item.begin] == '\t') {
    line.glyphs.push_back({item.choice,
                           0,
                           static_cast<std::uint32_t>(item.begin),
                           0,
                           {},
                           &style,
                           false,
                           item.level % 2 == 1,
                           LineGlyph::Role::tab});
    return;
  }
  const bool vertical = is_vertical(options_.direction);
  const Font& font = fonts_[item.choice.font];
  const double scale = style.size / font.units_per_em();
  gather_features(paragraph, item);
  // Spaced-out letters should not stay tied.
  const ShapingRun run{paragraph.text,
                       item.begin,
                       item.end,
                       shaping_direction(item, options_.direction),
                       item.script,
                       paragraph.characters_before,
                       style.letter_spacing != 0 && has_separate_letters(item.script),
                       style.letter_spacing != 0,
                       style.language,
                       features_};
  // A sideways run has the middle of its height on the column's axis.
  const double middle =
      item.sideways ? (font.metrics().ascender + font.metrics().descender) / 2 : 0;
  const double widening = glyph_style_of(style, item.choice, options_).embolden * style.size;
  for (const ShapedGlyph& glyph : shaper_.shape(font, run)) {
    const char32_t character = paragraph.text[glyph.cluster];
    // HarfBuzz hides most invisible characters, but not all.
    if (glyph.id == 0 && is_invisible(character)) continue;
    double advance = (vertical && !item.sideways ? -glyph.advance.y : glyph.advance.x) * scale;
    if (advance != 0) advance += widening + (is_word_space(character) ? options_.word_spacing : 0);
    const Point offset = item.sideways ? Point{glyph.offset.y - middle, glyph.offset.x}
                                       : Point{glyph.offset.x, -glyph.offset.y};
    // A mark whose span began after its letter's has the letter's size.
    const SpanStyle& own = paragraph.style_at(glyph.cluster);
    line.glyphs.push_back({item.choice, glyph.id, glyph.cluster, advance, offset * scale,
                           &own == &style || own.shapes_like(style) ? &own : &style, item.sideways,
                           HB_DIRECTION_IS_BACKWARD(run.direction)});
  }
}

void LineSetter::add_hyphen(const Paragraph& paragraph, const Item& item, SetLine& line) const {
  const SpanStyle& style = paragraph.style_at(item.end - 1);
  for (const FontChoice choice : {item.choice, FontChoice{}}) {
    const Font& font = fonts_[choice.font];
    const auto hyphen = font.glyph_for('-');
    if (!hyphen || is_vertical(options_.direction)) continue;
    const double advance =
        ShapingFont::of(font).advance(*hyphen) * (style.size / font.units_per_em());
    line.glyphs.push_back({choice,
                           *hyphen,
                           static_cast<std::uint32_t>(item.end - 1),
                           advance,
                           {},
                           &style,
                           false,
                           item.level % 2 == 1});
    return;
  }
}

void LineSetter::justify(const Paragraph& paragraph, double length, SetLine& line) {
  if (line.length >= length) return;
  const auto gap = [&](std::size_t i) { return has_gap_after(paragraph, line.glyphs, i); };
  const auto space = [&](std::size_t i) {
    return is_space(paragraph.text[line.glyphs[i].cluster]) && gap(i);
  };
  const auto unspaced = [&](std::size_t i) {
    return gap(i) && (is_unspaced(paragraph.text[line.glyphs[i].cluster]) ||
                      is_unspaced(paragraph.text[line.glyphs[i + 1].cluster]));
  };
  const auto either = [&](std::size_t i) { return space(i) || unspaced(i); };
  // A few such characters among spaced words are just another word.
  if (const double spaces = spread(paragraph, line, 0, space);
      spaces > 0 && spread(paragraph, line, 0, unspaced) > spaces) {
    spread(paragraph, line, (length - line.length) / spread(paragraph, line, 0, either), either);
  } else if (spaces > 0) {
    spread(paragraph, line, (length - line.length) / spaces, space);
  } else if (const double gaps = spread(paragraph, line, 0, gap); gaps > 0) {
    spread(paragraph, line, (length - line.length) / gaps, gap);
  }
}

}  // namespace batten::text

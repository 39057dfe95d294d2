// The paragraph is shaped once, unbroken, to learn each character's advance. Those choose the
// breaks. Each line is then shaped again by itself, since kerning and ligatures change at its ends,
// and gives up its last word if that made it too long. So every character is shaped about twice.

#include "text/layout/line_breaker.hpp"

#include <algorithm>

namespace batten::text {
namespace {

// A long paragraph is measured in parts that stay in cache.
constexpr std::size_t part_length = 2048;

class Wrapper {
 public:
  Wrapper(const Paragraph& paragraph, LineSetter& setter, double length, std::vector<bool> may_end,
          Segmenter* graphemes)
      : paragraph_(paragraph),
        text_(paragraph.text),
        setter_(setter),
        length_(length),
        aim_(length),
        advances_(text_.size()),
        may_end_(std::move(may_end)),
        graphemes_(graphemes) {}

  void wrap(const LineBreaker::TakeLine& take) {
    for (std::size_t begin = 0; begin < text_.size();) {
      std::size_t next = break_before(begin, first_that_overflows(begin));
      SetLine line = set(begin, next);
      for (int tries = 0; line.length > length_ && tries < 4; ++tries) {
        const std::size_t earlier = break_before(begin, line.end - 1);
        if (earlier >= next) break;
        line = set(begin, next = earlier);
      }
      line.next = next;
      if (!take(line)) return;
      begin = next;
    }
  }

  // Narrows the lines for as long as that adds none, and cuts no more words.
  void balance(std::size_t most_lines) {
    const auto count_at = [&](double aim) {
      aim_ = aim;
      std::pair<std::size_t, std::size_t> lines_and_cuts;
      for (std::size_t begin = 0;
           begin < text_.size() && (most_lines == 0 || lines_and_cuts.first <= most_lines);
           ++lines_and_cuts.first) {
        const std::size_t overflow = first_that_overflows(begin);
        begin = break_before(begin, overflow);
        lines_and_cuts.second += !may_end_[begin] || begin > overflow ? 1 : 0;
      }
      return lines_and_cuts;
    };
    const auto [lines, cuts] = count_at(length_);
    double low = 0;
    double high = length_;
    for (int step = 0; step < 12 && lines > 1 && (most_lines == 0 || lines <= most_lines); ++step) {
      const auto narrower = count_at((low + high) / 2);
      (narrower.first <= lines && narrower.second <= cuts ? high : low) = aim_;
    }
    aim_ = high;
  }

 private:
  // Only when it is reached, as a limit on lines may leave most of a paragraph out.
  void measure_next_part() {
    const std::size_t begin = measured_;
    measured_ = std::min(begin + part_length, text_.size());
    while (!may_end_[measured_] && measured_ < begin + 2 * part_length) ++measured_;
    for (const LineGlyph& glyph : setter_.set(paragraph_, begin, measured_, false).glyphs)
      advances_[glyph.cluster] += glyph.advance;
  }

  // Spaces may hang past the end of a line.
  std::size_t first_that_overflows(std::size_t begin) {
    double position = 0;
    for (std::size_t i = begin; i < text_.size(); ++i) {
      while (i >= measured_) measure_next_part();
      position += text_[i] == '\t' ? setter_.tab_advance(position) : advances_[i];
      if (position > aim_ && !is_breaking_space(text_[i])) return i;
    }
    return text_.size();
  }

  // The last place to break up to `limit`, or else the first after it.
  std::size_t break_before(std::size_t begin, std::size_t limit) {
    for (std::size_t i = limit; i > begin; --i) {
      if (may_end_[i]) return i;
    }
    if (graphemes_ != nullptr && may_cut_.empty()) may_cut_ = graphemes_->boundaries(text_);
    const std::vector<bool>& allowed = graphemes_ != nullptr ? may_cut_ : may_end_;
    std::size_t next = limit;
    while (next > begin && !allowed[next]) --next;
    if (next > begin) return next;
    for (++next; !allowed[next] || (next < text_.size() && is_breaking_space(text_[next]));) ++next;
    return next;
  }

  SetLine set(std::size_t begin, std::size_t next) {
    std::size_t end = next;
    while (end > begin && is_breaking_space(text_[end - 1])) --end;
    return setter_.set(paragraph_, begin, end, end == next && next < text_.size());
  }

  const Paragraph& paragraph_;
  const std::vector<char32_t>& text_;
  LineSetter& setter_;
  double length_;
  double aim_;  // What breaks are chosen by.
  std::vector<double> advances_;
  std::size_t measured_ = 0;  // How many of those are known.
  std::vector<bool> may_end_;
  std::vector<bool> may_cut_;
  Segmenter* graphemes_;  // Null if words stay whole.
};

}  // namespace

void LineBreaker::wrap(const Paragraph& paragraph, LineSetter& setter, std::optional<double> length,
                       bool cut_words, std::size_t most_lines, const TakeLine& take) {
  // Sums in another order may differ in their last bits, and text that just fits must fit.
  const double room = length.value_or(0) * (1 + 1e-12);
  if (!length || paragraph.text.size() <= part_length / 16) {
    SetLine unbroken = setter.set(paragraph, 0, paragraph.text.size(), false);
    if (!length || unbroken.length <= room) return static_cast<void>(take(unbroken));
  }
  const std::vector<char32_t>& text = paragraph.text;
  std::vector<bool> may_end = line_ends_.boundaries(text);
  for (std::size_t i = 1; options_.word_break == WordBreak::keep_all && i < text.size(); ++i)
    may_end[i] = may_end[i] && !(is_kept_letter(text[i - 1]) && is_kept_letter(text[i]));
  Wrapper wrapper(paragraph, setter, room, std::move(may_end), cut_words ? &graphemes_ : nullptr);
  if (options_.balance) wrapper.balance(most_lines);
  wrapper.wrap(take);
}

void LineBreaker::cut_short(const Paragraph& paragraph, LineSetter& setter,
                            std::optional<double> length,
                            const std::function<SetLine(std::size_t like)>& ellipsis,
                            SetLine& line) {
  const std::size_t begin = line.begin;
  const std::vector<bool> may_cut =
      graphemes_.boundaries(std::span(paragraph.text).subspan(begin, line.end - begin));
  std::vector<std::size_t> ends{begin};
  for (std::size_t end = begin + 1; end <= line.end; ++end) {
    if (may_cut[end - begin] && !is_breaking_space(paragraph.text[end - 1])) ends.push_back(end);
  }
  const auto ending_at = [&](std::size_t end) {
    SetLine cut = setter.set(paragraph, begin, end, false);
    SetLine mark = ellipsis(std::max(end, begin + 1) - 1);
    for (LineGlyph& glyph : mark.glyphs) {
      glyph.cluster = static_cast<std::uint32_t>(end);
      glyph.role = LineGlyph::Role::ellipsis;
    }
    cut.glyphs.insert(paragraph.reversed ? cut.glyphs.begin() : cut.glyphs.end(),
                      mark.glyphs.begin(), mark.glyphs.end());
    cut.length += mark.length;
    return cut;
  };
  const auto fits = [&](std::size_t end) { return !length || ending_at(end).length <= *length; };
  line = ending_at(*(std::partition_point(ends.begin() + 1, ends.end(), fits) - 1));
}

}  // namespace batten::text

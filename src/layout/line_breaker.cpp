// The paragraph is shaped once, unbroken, to learn each character's advance. Those choose the
// breaks. Each line is then shaped again by itself, since kerning and ligatures change at its ends,
// and gives up its last word if that made it too long. So every character is shaped about twice.

#include "layout/line_breaker.hpp"

namespace batten {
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
        advances_(text_.size()),
        may_end_(std::move(may_end)),
        graphemes_(graphemes) {
    for (std::size_t begin = 0, end = 0; begin < text_.size(); begin = end) {
      end = std::min(begin + part_length, text_.size());
      while (!may_end_[end] && end < begin + 2 * part_length) ++end;
      for (const LineGlyph& glyph : setter.set(paragraph, begin, end, false).glyphs)
        advances_[glyph.cluster] += glyph.advance;
    }
  }

  void wrap(const LineBreaker::TakeLine& take) {
    for (std::size_t begin = 0; begin < text_.size();) {
      std::size_t next = break_before(begin, first_that_overflows(begin));
      SetLine line = set(begin, next);
      for (int tries = 0; line.length > length_ && tries < 4; ++tries) {
        const std::size_t earlier = break_before(begin, line.end - 1);
        if (earlier >= next) break;
        line = set(begin, next = earlier);
      }
      take(line, next < text_.size());
      begin = next;
    }
  }

 private:
  // Spaces may hang past the end of a line.
  [[nodiscard]] std::size_t first_that_overflows(std::size_t begin) const {
    double position = 0;
    for (std::size_t i = begin; i < text_.size(); ++i) {
      position += text_[i] == '\t' ? setter_.tab_advance(position) : advances_[i];
      if (position > length_ && !is_breaking_space(text_[i])) return i;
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
  std::vector<double> advances_;
  std::vector<bool> may_end_;
  std::vector<bool> may_cut_;
  Segmenter* graphemes_;  // Null if words stay whole.
};

}  // namespace

void LineBreaker::wrap(const Paragraph& paragraph, LineSetter& setter, std::optional<double> length,
                       bool cut_words, const TakeLine& take) {
  // Sums in another order may differ in their last bits, and text that just fits must fit.
  const double room = length.value_or(0) * (1 + 1e-12);
  if (!length || paragraph.text.size() <= part_length / 16) {
    SetLine unbroken = setter.set(paragraph, 0, paragraph.text.size(), false);
    if (!length || unbroken.length <= room) return take(unbroken, false);
  }
  Wrapper(paragraph, setter, room, line_ends_.boundaries(paragraph.text),
          cut_words ? &graphemes_ : nullptr)
      .wrap(take);
}

}  // namespace batten

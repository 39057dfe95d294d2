// The paragraph is shaped once, as one line, to learn each character's advance. Those choose the
// breaks. Each line is then shaped again by itself, since kerning and ligatures change at its ends,
// and gives up its last word if that made it too long. So every character is shaped about twice.

#include "text/line_breaker.hpp"

namespace batten {
namespace {

class Wrapper {
 public:
  Wrapper(const Paragraph& paragraph, LineSetter& setter, double length, const SetLine& unbroken,
          std::vector<bool> may_end, Segmenter* graphemes)
      : paragraph_(paragraph),
        text_(paragraph.text),
        setter_(setter),
        length_(length),
        advances_(text_.size()),
        may_end_(std::move(may_end)),
        graphemes_(graphemes) {
    for (const LineGlyph& glyph : unbroken.glyphs) advances_[glyph.cluster] += glyph.advance;
  }

  std::vector<SetLine> lines() {
    std::vector<SetLine> lines;
    for (std::size_t begin = 0; begin < text_.size();) {
      std::size_t next = break_before(begin, first_that_overflows(begin));
      SetLine line = set(begin, next);
      for (int tries = 0; line.length > length_ && tries < 4; ++tries) {
        const std::size_t earlier = break_before(begin, line.end - 1);
        if (earlier >= next) break;
        line = set(begin, next = earlier);
      }
      lines.push_back(std::move(line));
      begin = next;
    }
    return lines;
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
    return setter_.set(paragraph_, begin, end, next < text_.size());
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

std::vector<SetLine> LineBreaker::wrap(const Paragraph& paragraph, LineSetter& setter,
                                       double length, bool cut_words) {
  // Sums in another order may differ in their last bits, and text that just fits must fit.
  const double room = length * (1 + 1e-12);
  SetLine unbroken = setter.set(paragraph, 0, paragraph.text.size(), false);
  if (unbroken.length <= room) return {std::move(unbroken)};
  Wrapper wrapper(paragraph, setter, room, unbroken, line_ends_.boundaries(paragraph.text),
                  cut_words ? &graphemes_ : nullptr);
  unbroken = {};
  return wrapper.lines();
}

}  // namespace batten

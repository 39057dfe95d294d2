#pragma once

#include <vector>

#include "text/line_setter.hpp"
#include "text/unicode.hpp"

namespace batten {

/// Wraps paragraphs, putting as much on each line as fits.
class LineBreaker {
 public:
  explicit LineBreaker(const std::string& language)
      : line_ends_(Segmenter::Kind::lines, language) {}

  /// At least one line. A word that is too long for a line of its own is cut between grapheme
  /// clusters if `cut_words` is set, and else runs over.
  std::vector<SetLine> wrap(const Paragraph& paragraph, LineSetter& setter, double length,
                            bool cut_words);

 private:
  Segmenter line_ends_;
  Segmenter graphemes_{Segmenter::Kind::graphemes, ""};
};

}  // namespace batten

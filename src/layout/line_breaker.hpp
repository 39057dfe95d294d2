#pragma once

#include <functional>
#include <optional>

#include "layout/line_setter.hpp"
#include "shaping/unicode.hpp"

namespace batten {

/// Wraps paragraphs, putting as much on each line as fits.
class LineBreaker {
 public:
  explicit LineBreaker(const std::string& language)
      : line_ends_(Segmenter::Kind::lines, language) {}

  /// Takes a line, and whether the paragraph goes on after it.
  using TakeLine = std::function<void(SetLine& line, bool wrapped)>;

  /// Gives at least one line, and with no `length` only one. A word that is too long for a line of
  /// its own is cut between grapheme clusters if `cut_words` is set, and else runs over.
  void wrap(const Paragraph& paragraph, LineSetter& setter, std::optional<double> length,
            bool cut_words, const TakeLine& take);

 private:
  Segmenter line_ends_;
  Segmenter graphemes_{Segmenter::Kind::graphemes, ""};
};

}  // namespace batten

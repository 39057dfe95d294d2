#pragma once

#include <functional>
#include <optional>

#include "text/layout/line_setter.hpp"
#include "text/shaping/unicode.hpp"

namespace batten::text {

/// Wraps paragraphs, putting as much on each line as fits.
class LineBreaker {
 public:
  explicit LineBreaker(const TextOptions& options)
      : options_(options), line_ends_(Segmenter::Kind::lines, options.language) {}

  /// Takes a line, and says whether it wants the next.
  using TakeLine = std::function<bool(SetLine& line)>;

  /// Gives at least one line, and with no `length` only one. A word that is too long for a line of
  /// its own is cut between grapheme clusters if `cut_words` is set, and else runs over.
  /// A paragraph of over `most_lines`, unless that is 0, is not balanced.
  void wrap(const Paragraph& paragraph, LineSetter& setter, std::optional<double> length,
            bool cut_words, std::size_t most_lines, const TakeLine& take);

  /// Takes grapheme clusters and spaces from a line's end until the `ellipsis` fits in `length`,
  /// and puts that where the paragraph runs on to.
  void cut_short(const Paragraph& paragraph, LineSetter& setter, std::optional<double> length,
                 const std::function<SetLine(std::size_t like)>& ellipsis, SetLine& line);

 private:
  const TextOptions& options_;
  Segmenter line_ends_;
  Segmenter graphemes_{Segmenter::Kind::graphemes, ""};
};

}  // namespace batten::text

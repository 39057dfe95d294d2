#pragma once

#include "text/layout/caret_cells.hpp"

namespace batten::text {

struct TextBlock {
  TextLayout layout;
  std::vector<std::vector<CaretCell>> cells{};  // By line, if it was set for editing.
  bool is_wrapped = false;                      // Some line ends before its paragraph does.
};

/// What is tried, in place of the options' own.
struct BlockShape {
  double size = 0;
  std::optional<double> length{};
  bool cuts_words = true;
  std::size_t max_lines = 0;
};

/// Sets one text. All that it is given must outlive it.
class Typesetter {
 public:
  /// Checks the text and the options, and reads any markup. Text without markup may have
  /// `matching` for each of its spans.
  Typesetter(const Font& font, std::string_view text, const TextOptions& options,
             FontLibrary& library, std::span<const SpanMatching> matching = {});
  Typesetter(const Typesetter&) = delete;
  Typesetter& operator=(const Typesetter&) = delete;
  ~Typesetter() = default;

  [[nodiscard]] TextBlock set(bool for_editing = false) const;
  /// Without its tags.
  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  class Pass;

  [[nodiscard]] TextBlock set_in_shape(const BlockShape& shape, bool for_editing) const;

  const Font& font_;
  const TextOptions& options_;
  FontLibrary& library_;
  StyledText marked_up_;
  std::string_view text_;
  std::span<const TextSpan> spans_;
  std::span<const SpanMatching> matching_;
};

}  // namespace batten::text

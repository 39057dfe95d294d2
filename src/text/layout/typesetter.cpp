#include "text/layout/typesetter.hpp"

#include <set>

#include "batten/error.hpp"
#include "text/layout/block_builder.hpp"
#include "text/layout/box_fitting.hpp"
#include "text/layout/line_breaker.hpp"
#include "text/layout/text_checks.hpp"
#include "text/layout/text_prefix.hpp"

namespace batten::text {

// Sets the text, or its first part, once, at one size.
class Typesetter::Pass {
 public:
  Pass(const Typesetter& owner, std::string_view text, const BlockShape& shape, bool for_editing)
      : options_(owner.options_),
        shape_(shape),
        for_editing_(for_editing),
        fonts_(owner.font_, options_, shape.size, owner.library_),
        styles_(resolve_styles(owner.spans_, options_, shape.size, fonts_, owner.matching_)),
        reader_(text, options_, styles_, fonts_),
        shaper_(options_.features, options_.language),
        setter_(fonts_.fonts(), options_, shape.size, shaper_),
        breaker_(options_),
        block_(fonts_.fonts(), options_, shape.size) {
    if (shape.max_lines == 0) block_.reserve(text.size());
  }

  TextBlock run() {
    for (bool has_more = true; has_more && !is_truncated_;) {
      const Paragraph paragraph = reader_.next();
      has_more = !reader_.at_end() || (for_editing_ && reader_.offset() > paragraph.offsets.back());
      breaker_.wrap(paragraph, setter_, shape_.length, shape_.cuts_words,
                    shape_.max_lines > 0 ? shape_.max_lines - lines_ : 0, [&](SetLine& line) {
                      add_line(paragraph, line);
                      return !is_truncated_;
                    });
      has_more = has_more && lines_ != shape_.max_lines;
    }
    TextLayout layout = block_.finish(shape_.length);
    layout.missing_characters = std::move(missing_);
    layout.is_truncated = is_truncated_;
    layout.warnings.assign(fonts_.warnings().begin(), fonts_.warnings().end());
    return {std::move(layout), std::move(cells_), is_wrapped_};
  }

 private:
  void add_line(const Paragraph& paragraph, SetLine& line) {
    const bool wraps = line.next < paragraph.text.size();
    is_wrapped_ = is_wrapped_ || wraps;
    is_truncated_ = ++lines_ == shape_.max_lines && (wraps || !reader_.at_end());
    if (is_truncated_) {
      const auto ellipsis = [&](std::size_t like) {
        const Paragraph mark = ellipsis_like(paragraph, like, options_, fonts_);
        return setter_.set(mark, 0, mark.text.size(), false);
      };
      breaker_.cut_short(paragraph, setter_, shape_.length, ellipsis, line);
    } else if (wraps && options_.align == Align::justify) {
      LineSetter::justify(paragraph, shape_.length.value_or(0), line);
    }
    note_missing(paragraph, line);
    block_.add_line(paragraph, line);
    if (!for_editing_) return;
    const std::optional<std::size_t> break_end =
        is_truncated_ ? std::optional<std::size_t>(paragraph.offsets[line.end])
        : wraps       ? std::nullopt
                      : std::optional(reader_.offset());
    cells_.push_back(
        caret_cells_of(paragraph, line, break_end, setter_, fonts_.fonts(), graphemes_));
  }

  // A cluster's glyphs all carry its first character's index, so look along it for the culprit.
  void note_missing(const Paragraph& paragraph, const SetLine& line) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> clusters;
    for (const LineGlyph& glyph : line.glyphs) {
      if (glyph.id == 0 && glyph.role == LineGlyph::Role::character)
        clusters.emplace(glyph.cluster, glyph.choice.font);
    }
    if (clusters.empty()) return;
    std::vector<bool> starts_cluster(line.end - line.begin + 1);
    for (const LineGlyph& glyph : line.glyphs) starts_cluster[glyph.cluster - line.begin] = true;
    for (const auto& [cluster, font] : clusters) {
      std::size_t i = cluster;
      do {
        const char32_t character = paragraph.text[i];
        if (!is_invisible(character) && !ShapingFont::of(fonts_.fonts()[font]).has(character))
          add_missing(character);
      } while (++i < line.end && !starts_cluster[i - line.begin]);
    }
  }

  void add_missing(char32_t character) {
    if (options_.strict) {
      throw Error(ErrorCode::not_found, describe_character(character),
                  "no font has a glyph for it; add a fallback font");
    }
    if (seen_missing_.insert(character).second) missing_.push_back(character);
  }

  const TextOptions& options_;
  BlockShape shape_;
  bool for_editing_;
  SpanFonts fonts_;
  std::vector<SpanStyle> styles_;
  ParagraphReader reader_;
  Shaper shaper_;
  LineSetter setter_;
  LineBreaker breaker_;
  BlockBuilder block_;
  Segmenter graphemes_{Segmenter::Kind::graphemes, ""};
  std::vector<std::vector<CaretCell>> cells_;
  std::size_t lines_ = 0;
  bool is_truncated_ = false;
  bool is_wrapped_ = false;
  std::set<char32_t> seen_missing_;
  std::vector<char32_t> missing_;
};

Typesetter::Typesetter(const Font& font, std::string_view text, const TextOptions& options,
                       FontLibrary& library, std::span<const SpanMatching> matching)
    : font_(font),
      options_(options),
      library_(library),
      text_(text),
      spans_(options.spans),
      matching_(matching) {
  check_text_options(options);
  check_text(text);
  if (options.markup) {
    marked_up_ = parse_markup(text, options.dpi);
    marked_up_.spans.insert(marked_up_.spans.end(), spans_.begin(), spans_.end());
    text_ = marked_up_.text;
    spans_ = marked_up_.spans;
  }
  check_spans(spans_, text_);
}

// Reading a paragraph costs as much as it is long, so with a limit on lines ever longer beginnings
// of the text are tried.
TextBlock Typesetter::set_in_shape(const BlockShape& shape, bool for_editing) const {
  constexpr std::size_t first_bytes = 32 << 10;
  for (std::size_t bytes = first_bytes; shape.max_lines > 0 && shape.length && bytes < text_.size();
       bytes *= 4) {
    const std::string_view prefix = prefix_of(text_, bytes);
    TextBlock block = Pass(*this, prefix, shape, for_editing).run();
    if (block.layout.is_truncated &&
        prefix_settles_lines(text_, prefix.size(), block.layout.lines.back().text_end,
                             options_.direction))
      return block;
  }
  return Pass(*this, text_, shape, for_editing).run();
}

TextBlock Typesetter::set(bool for_editing) const {
  return set_block(options_,
                   [&](const BlockShape& shape) { return set_in_shape(shape, for_editing); });
}

}  // namespace batten::text

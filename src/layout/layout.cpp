#include "batten/layout.hpp"

#include <algorithm>
#include <set>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/limits.hpp"
#include "font/glyph_outline.hpp"
#include "font/glyph_scale.hpp"
#include "layout/block_builder.hpp"
#include "layout/line_breaker.hpp"

namespace batten {
namespace {

constexpr double max_length = 1e9;

void check_tag(const char* subject, const std::string& tag, std::size_t least, std::size_t most,
               const char* example) {
  const bool plain = ascii_lower(tag).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") ==
                     std::string::npos;
  if (tag.empty() || (plain && tag.size() >= least && tag.size() <= most)) return;
  throw Error(ErrorCode::invalid_argument, subject,
              "'" + tag + "' is not a tag such as " + example);
}

void check_text_options(const TextOptions& options) {
  require_in_range("size", options.size, limits::font_size);
  if (options.width) require_in_range("width", *options.width, limits::font_size.low, max_length);
  if (options.fit_box) {
    require_in_range("fit box width", options.fit_box->width, 1, max_length);
    require_in_range("fit box height", options.fit_box->height, 1, max_length);
  }
  require_in_range("line height", options.line_height, 0, 1000);
  require_in_range("letter spacing", options.letter_spacing, -max_length, max_length);
  require_in_range("tab size", options.tab_size, 0, 1000);
  require_in_range("embolden", options.embolden, limits::embolden);
  require_in_range("slant", options.slant, -80, 80);
  require_in_range("snap", options.snap, limits::snap);
  for (const double margin : {options.ink_margin.x, options.ink_margin.y})
    require_in_range("ink margin", margin, 0, max_length);
  check_tag("script", options.script, 2, 4, "Latn or Arab");
  check_tag("language", options.language, 2, 64, "en or zh-Hant");
}

void check_text(std::string_view text) {
  if (text.size() > limits::text_bytes) {
    throw Error(ErrorCode::limit_exceeded, "text",
                "it is longer than the limit of 16 MiB; set it in parts");
  }
  if (const auto offset = find_invalid_utf8(text)) {
    throw Error(ErrorCode::invalid_text, "text",
                "it is not valid UTF-8 at byte offset " + std::to_string(*offset));
  }
}

// Spaced-out letters should not stay tied; the caller's own features come later, and so win.
std::string features_for(const TextOptions& options) {
  return (options.letter_spacing != 0 ? "-liga,-clig," : "") + options.features;
}

class Typesetter {
 public:
  Typesetter(const Font& font, std::string_view text, const TextOptions& options)
      : text_(text),
        options_(options),
        chain_(font, options),
        shaper_(features_for(options), options.language),
        breaker_(options.language) {}

  TextLayout set(double size, std::optional<double> length, bool cut_words) {
    BlockBuilder block(chain_.fonts(), options_, size);
    block.reserve(text_.size());
    LineSetter setter(chain_.fonts(), options_, size, shaper_);
    ParagraphReader reader(text_, options_, chain_);
    do {
      const Paragraph paragraph = reader.next();
      breaker_.wrap(paragraph, setter, length, cut_words, [&](SetLine& line, bool wrapped) {
        if (wrapped && options_.align == Align::justify)
          LineSetter::justify(paragraph, *length, line);
        note_missing(paragraph, line);
        block.add_line(paragraph, line);
      });
    } while (!reader.at_end());

    TextLayout layout = block.finish(length);
    layout.missing_characters = missing_;
    return layout;
  }

 private:
  // A cluster's glyphs all carry its first character's index, so look along it for the culprit.
  void note_missing(const Paragraph& paragraph, const SetLine& line) {
    std::set<std::pair<std::uint32_t, std::uint32_t>> clusters;
    for (const LineGlyph& glyph : line.glyphs) {
      if (glyph.id == 0 && paragraph.text[glyph.cluster] != '\t')
        clusters.emplace(glyph.cluster, glyph.font);
    }
    if (clusters.empty()) return;
    std::vector<bool> starts_cluster(line.end - line.begin);
    for (const LineGlyph& glyph : line.glyphs) starts_cluster[glyph.cluster - line.begin] = true;
    for (const auto& [cluster, font] : clusters) {
      std::size_t i = cluster;
      do {
        const char32_t character = paragraph.text[i];
        if (!is_invisible(character) && !ShapingFont::of(chain_.fonts()[font]).has(character))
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

  std::string_view text_;
  const TextOptions& options_;
  FontChain chain_;
  Shaper shaper_;
  LineBreaker breaker_;
  std::set<char32_t> seen_missing_;
  std::vector<char32_t> missing_;
};

// The whole pixels that the lines and their ink take up.
Rect occupied_by(const TextLayout& layout, Point margin) {
  const std::optional<Rect> ink = ink_bounds(layout);
  Rect bounds = ink ? Rect{ink->left - margin.x, ink->top - margin.y, ink->right + margin.x,
                           ink->bottom + margin.y}
                    : no_bounds;
  for (const TextLine& line : layout.lines) bounds = united(bounds, line.box);
  return whole_pixels(bounds);
}

// Bisects on the size. `set_at` takes a size and the length of a line.
template <typename SetAt>
TextLayout fit_to_box(const TextOptions& options, SetAt set_at) {
  const PixelSize box = *options.fit_box;
  const bool vertical = is_vertical(options.direction);
  const double margins = 2 * std::ceil(vertical ? options.ink_margin.y : options.ink_margin.x);
  const double length = vertical ? box.height : box.width;
  const auto attempt = [&](double size) -> std::optional<TextLayout> {
    // Ink may overhang a line's ends, so lines that fill the box get a second try, shorter.
    double overhang = 0;
    for (int tries = 0; tries < (margins > 0 ? 4 : 2) && overhang < length; ++tries) {
      TextLayout layout = set_at(size, length - overhang);
      const Rect used = occupied_by(layout, options.ink_margin);
      if (used.width() <= box.width && used.height() <= box.height) {
        const bool starts_left = layout.lines.back().origin.x > layout.lines[0].origin.x;
        const double left = vertical ? (starts_left ? used.left : used.right - box.width)
                                     : std::clamp(0.0, used.right - box.width, used.left);
        const double top =
            vertical ? std::clamp(0.0, used.bottom - box.height, used.top) : used.top;
        layout.box = {left, top, left + box.width, top + box.height};
        return layout;
      }
      const double excess = (vertical ? used.height() : used.width()) - length;
      if (excess <= 0 || excess > size + margins) break;
      overhang += excess;
    }
    return std::nullopt;
  };

  double low = limits::font_size.low;
  double high = std::min(4.0 * std::max(box.width, box.height), limits::font_size.high);
  std::optional<TextLayout> best;
  while (high > low * 1.001) {
    const double size = std::sqrt(low * high);
    std::optional<TextLayout> layout = attempt(size);
    (layout ? low : high) = size;
    if (layout) best = std::move(layout);
  }
  if (!best)
    throw Error(ErrorCode::invalid_argument, "fit box", "the text does not fit it at any size");
  return std::move(*best);
}

}  // namespace

TextLayout layout_text(const Font& font, std::string_view text, const TextOptions& options) {
  check_text_options(options);
  check_text(text);
  Typesetter typesetter(font, text, options);
  if (!options.fit_box) return typesetter.set(options.size, options.width, true);
  return fit_to_box(
      options, [&](double size, double length) { return typesetter.set(size, length, false); });
}

TextLayout layout_glyphs(const Font& font, std::span<const GlyphId> glyphs,
                         const TextOptions& options) {
  check_text_options(options);
  if (is_vertical(options.direction)) {
    throw Error(ErrorCode::invalid_argument, "direction",
                "unshaped glyphs are set in a horizontal line only");
  }
  Paragraph paragraph;
  paragraph.text.assign(glyphs.size(), replacement_character);
  for (std::uint32_t i = 0; i <= glyphs.size(); ++i) paragraph.offsets.push_back(i);

  const auto set_at = [&](double size, std::optional<double> length) {
    SetLine line{0, glyphs.size(), {}, 0};
    for (std::uint32_t i = 0; i < glyphs.size(); ++i) {
      FontFace::of(font).check_glyph(glyphs[i]);
      double advance = ShapingFont::of(font).advance(glyphs[i]) * (size / font.units_per_em());
      if (advance != 0) advance += options.embolden * size;
      if (i + 1 < glyphs.size()) advance += options.letter_spacing;
      line.glyphs.push_back({0, glyphs[i], i, advance});
      line.length += advance;
    }
    const std::vector<Font> fonts{font};
    BlockBuilder block(fonts, options, size);
    block.add_line(paragraph, line);
    TextLayout layout = block.finish(length);
    return layout;
  };
  return options.fit_box ? fit_to_box(options, set_at) : set_at(options.size, options.width);
}

}  // namespace batten

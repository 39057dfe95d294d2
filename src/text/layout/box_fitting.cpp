#include "text/layout/box_fitting.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/geometry.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"

namespace batten::text {
namespace {

// The whole pixels that the lines and their ink take up.
Rect occupied_by(const TextLayout& layout, Point margin) {
  const std::optional<Rect> ink = ink_bounds(layout);
  Rect bounds = ink ? Rect{ink->left - margin.x, ink->top - margin.y, ink->right + margin.x,
                           ink->bottom + margin.y}
                    : no_bounds;
  for (const TextLine& line : layout.lines) bounds = united(bounds, line.box);
  return whole_pixels(bounds);
}

class BoxFitter {
 public:
  BoxFitter(const TextOptions& options, PixelSize box,
            const std::function<TextBlock(const BlockShape&)>& set)
      : options_(options), box_(box), vertical_(is_vertical(options.direction)), set_(set) {}

  // Bisects on the size.
  [[nodiscard]] TextBlock fit() const {
    const double least = options_.min_size.value_or(limits::font_size.low);
    double low = least;
    double high =
        std::max(std::min(4.0 * std::max(box_.width, box_.height), limits::font_size.high), low);
    std::optional<TextBlock> best;
    if (options_.max_size) {
      high = *options_.max_size;
      if ((best = whole_at(high))) low = high;
    }
    while (high > low * 1.001) {
      const double size = std::sqrt(low * high);
      std::optional<TextBlock> block = whole_at(size);
      (block ? low : high) = size;
      if (block) best = std::move(block);
    }
    if (!best && options_.min_size) best = whole_at(least);
    if (!best && options_.min_size) best = cut_at(least);
    if (best) return std::move(*best);
    throw Error(ErrorCode::invalid_argument, "fit box",
                !options_.min_size
                    ? "the text does not fit it at any size"
                    : "the text does not fit it at " + format_number(least) +
                          " px; allow a smaller size" +
                          (options_.max_lines == 0 ? ", or limit the lines to have it cut" : ""));
  }

 private:
  [[nodiscard]] std::optional<TextBlock> whole_at(double size) const {
    std::optional<TextBlock> block =
        attempt({size, {}, false, static_cast<std::size_t>(options_.max_lines)});
    return block && shows_all_it_may(*block) ? std::move(block) : std::nullopt;
  }

  // Paragraphs past the limit on lines show at no size, so losing those does not count.
  [[nodiscard]] bool shows_all_it_may(const TextBlock& block) const {
    if (!block.layout.is_truncated) return true;
    if (block.is_wrapped) return false;
    // The ellipsis may have taken the place of some letters.
    const TextBlock unbounded = set_({1, {}, false, static_cast<std::size_t>(options_.max_lines)});
    return block.layout.lines.back().text_end >= unbounded.layout.lines.back().text_end;
  }

  // With words cut where they must be and, if there is a limit on lines, as many as fit.
  [[nodiscard]] std::optional<TextBlock> cut_at(double size) const {
    auto most = static_cast<std::size_t>(options_.max_lines);
    std::optional<TextBlock> best = attempt({size, {}, true, most});
    for (std::size_t fitting = best ? most : 0; fitting + 1 < most;) {
      const std::size_t lines = (fitting + most) / 2;
      std::optional<TextBlock> block = attempt({size, {}, true, lines});
      (block ? fitting : most) = lines;
      if (block) best = std::move(block);
    }
    return best;
  }

  [[nodiscard]] std::optional<TextBlock> attempt(BlockShape shape) const {
    const double margins = 2 * std::ceil(vertical_ ? options_.ink_margin.y : options_.ink_margin.x);
    const double length = vertical_ ? box_.height : box_.width;
    // Ink may overhang a line's ends, so lines that fill the box get a second try, shorter.
    double overhang = 0;
    for (int tries = 0; tries < (margins > 0 ? 4 : 2) && overhang < length; ++tries) {
      shape.length = length - overhang;
      TextBlock block = set_(shape);
      const Rect used = occupied_by(block.layout, options_.ink_margin);
      if (used.width() <= box_.width && used.height() <= box_.height) {
        block.layout.box = box_around(used, block.layout);
        return block;
      }
      const double excess = (vertical_ ? used.height() : used.width()) - length;
      if (excess <= 0 || excess > shape.size + margins) break;
      overhang += excess;
    }
    return std::nullopt;
  }

  [[nodiscard]] Rect box_around(const Rect& used, const TextLayout& layout) const {
    const double spare = vertical_ ? box_.width - used.width() : box_.height - used.height();
    const double before = options_.valign == VerticalAlign::top      ? 0
                          : options_.valign == VerticalAlign::middle ? std::floor(spare / 2)
                                                                     : spare;
    const bool starts_left = layout.lines.back().origin.x > layout.lines[0].origin.x;
    const double left = !vertical_    ? std::clamp(0.0, used.right - box_.width, used.left)
                        : starts_left ? used.left - before
                                      : used.right - box_.width + before;
    const double top =
        vertical_ ? std::clamp(0.0, used.bottom - box_.height, used.top) : used.top - before;
    return {left, top, left + box_.width, top + box_.height};
  }

  const TextOptions& options_;
  PixelSize box_;
  bool vertical_;
  const std::function<TextBlock(const BlockShape&)>& set_;
};

}  // namespace

TextBlock set_block(const TextOptions& options,
                    const std::function<TextBlock(const BlockShape&)>& set) {
  if (options.fit_box) return BoxFitter(options, *options.fit_box, set).fit();
  return set({options.size, options.width, true, static_cast<std::size_t>(options.max_lines)});
}

}  // namespace batten::text

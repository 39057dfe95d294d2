#include "raster/fill/box_filler.hpp"

#include <cstring>
#include <utility>

namespace batten::raster {
namespace {

// Up to this width, one pass over the rows beats three that spare the middle its levels.
constexpr int most_width_in_one_run = 6 * block_width;

double share_within(int pixel, double from, double to) {
  return std::min(pixel + 1.0, to) - std::max<double>(pixel, from);
}

}  // namespace

std::optional<Rect> as_upright_box(std::span<const Point> chain) {
  if (chain.size() != 5) return std::nullopt;
  const Point level_with_first{chain[2].x, chain[0].y};
  const Point level_with_third{chain[0].x, chain[2].y};
  const bool is_box = (chain[1] == level_with_first && chain[3] == level_with_third) ||
                      (chain[1] == level_with_third && chain[3] == level_with_first);
  return is_box ? std::optional(bounds_of(chain[0], chain[2])) : std::nullopt;
}

std::span<const CoverageRun> BoxFiller::fill(const Rect& box, const PixelRect& window) {
  const PixelRect all = pixels_touched(box, window);
  if (all.empty()) return {};
  const int stride = whole_blocks(all.width);
  if (std::ssize(levels_) < 3 * std::ptrdiff_t{stride})
    levels_.resize(3 * static_cast<std::size_t>(stride));
  std::uint8_t* free_row = levels_.data();
  const auto levels_of_row = [&](int y) {
    const double height = 255 * share_within(y, box.top, box.bottom);
    std::uint8_t* const row = std::exchange(free_row, free_row + stride);
    std::memset(row + stride - block_width, 0, block_width);
    std::memset(row, floor_to_int(height + 0.5), static_cast<std::size_t>(all.width));
    for (const int x : {0, all.width - 1}) {
      row[x] = static_cast<std::uint8_t>(
          floor_to_int(height * share_within(all.x + x, box.left, box.right) + 0.5));
    }
    return row;
  };

  CoverageRun* end = runs_.data();
  const auto add_row = [&](int y) { *end++ = {{all.x, y, all.width, 1}, levels_of_row(y)}; };
  add_row(all.y);
  if (all.height > 2) {
    const std::uint8_t* const levels = levels_of_row(all.y + 1);
    const auto add_columns = [&](int from, int to, bool full) {
      *end++ = {{all.x + from, all.y + 1, to - from, all.height - 2},
                full ? nullptr : levels + from};
    };
    const int last_block = all.width > most_width_in_one_run ? stride - block_width : 0;
    if (last_block > 0) {
      add_columns(0, block_width, false);
      add_columns(block_width, last_block, true);
    }
    add_columns(last_block, all.width, false);
  }
  if (all.height > 1) add_row(all.y + all.height - 1);
  return {runs_.data(), end};
}

}  // namespace batten::raster

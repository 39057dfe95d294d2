#include "text/atlas/skyline.hpp"

#include <algorithm>
#include <iterator>

namespace batten::text {

std::optional<PixelRect> Skyline::place(PixelSize size) {
  PixelRect best{-1, page_.height - size.height + 1, size.width, size.height};
  for (auto first = steps_.begin(); first != steps_.end(); ++first) {
    const int right = first->x + size.width;
    if (right > page_.width) break;
    int y = 0;
    for (auto step = first; step != steps_.end() && step->x < right && y < best.y; ++step)
      y = std::max(y, step->y);
    if (y < best.y) best = {first->x, y, size.width, size.height};
  }
  if (best.x < 0) return std::nullopt;
  cover(best);
  return best;
}

// The box begins where a step does, and may end within one, whose rest then stays.
void Skyline::cover(const PixelRect& box) {
  const int right = box.x + box.width;
  const auto first = std::ranges::lower_bound(steps_, box.x, {}, &Step::x);
  const auto past = std::ranges::upper_bound(steps_, right, {}, &Step::x);
  const Step rest{right, std::prev(past)->y};
  first->y = box.y + box.height;
  const auto next = steps_.erase(std::next(first), past);
  if (right < page_.width) steps_.insert(next, rest);
}

}  // namespace batten::text

#include "text/atlas/packing.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "text/atlas/skyline.hpp"

namespace batten::text {
namespace {

// A box that does not fit gets x = -1.
PixelSize pack_boxes(std::span<PixelRect> boxes, int padding, int max_side) {
  std::vector<PixelRect*> tallest_first;
  double area = 0;
  int widest = 0;
  for (PixelRect& box : boxes) {
    const int extra = box.empty() ? 0 : padding;
    area += 1.0 * (box.width + extra) * (box.height + extra);
    widest = std::max(widest, box.width + extra);
    if (!box.empty()) tallest_first.push_back(&box);
  }
  std::stable_sort(tallest_first.begin(), tallest_first.end(),
                   [](const PixelRect* a, const PixelRect* b) {
                     return std::pair(a->height, a->width) > std::pair(b->height, b->width);
                   });

  PixelSize size;
  const auto pack = [&](int width) {
    size = {width, 1};
    Skyline skyline({width - padding, max_side - padding});
    bool all_fit = true;
    for (PixelRect* box : tallest_first) {
      const auto place = skyline.place({box->width + padding, box->height + padding});
      box->x = place ? place->x + padding : -1;
      box->y = place ? place->y + padding : 0;
      if (place) size.height = std::max(size.height, box->y + place->height);
      all_fit = all_fit && place;
    }
    return all_fit;
  };
  // Rows of a multiple of four bytes suit graphics APIs as they are.
  const double square_side = std::max<double>(std::sqrt(area * 1.03), widest) + padding + 1;
  if (!pack(static_cast<int>(std::min<double>(std::ceil(square_side / 4) * 4, max_side))))
    pack(max_side);
  return size;
}

}  // namespace

Packing pack_pages(std::span<PixelRect> boxes, int padding, int max_side, int max_pages) {
  Packing packing{.pages = std::vector<int>(boxes.size(), -1)};
  std::vector<std::size_t> waiting(boxes.size());
  std::iota(waiting.begin(), waiting.end(), 0);
  do {
    std::vector<PixelRect> rest(waiting.size());
    std::ranges::transform(waiting, rest.begin(), [&](std::size_t i) { return boxes[i]; });
    const PixelSize size = pack_boxes(rest, padding, max_side);
    for (std::size_t k = 0; k < rest.size(); ++k) {
      if (rest[k].x < 0) continue;
      boxes[waiting[k]] = rest[k];
      packing.pages[waiting[k]] = packing.page_count;
    }
    if (std::erase_if(waiting, [&](std::size_t i) { return packing.pages[i] >= 0; }) == 0 &&
        packing.page_count > 0)
      break;
    packing.size = {std::max(packing.size.width, size.width),
                    std::max(packing.size.height, size.height)};
  } while (++packing.page_count < max_pages && !waiting.empty());
  return packing;
}

}  // namespace batten::text

// Cells that touch make one region. While those are too many, the cells are doubled in size.

#include "diff/images/changed_regions.hpp"

#include <utility>

#include "base/geometry.hpp"

namespace batten::diff {
namespace {

constexpr std::size_t most_boxes = 64;
constexpr double most_cells = 1 << 18;

std::vector<PixelRect> joined_cells(std::vector<PixelRect> cells, int columns, int rows) {
  std::vector<PixelRect> boxes;
  std::vector<int> open;
  for (int first = 0; first < columns * rows; ++first) {
    if (cells[first].empty()) continue;
    PixelRect& box = boxes.emplace_back(std::exchange(cells[first], {}));
    for (open = {first}; !open.empty();) {
      const int cell = open.back();
      open.pop_back();
      const PixelRect around = intersection({cell % columns - 1, cell / columns - 1, 3, 3},
                                            PixelRect{0, 0, columns, rows});
      for (int i = 0; i < around.width * around.height; ++i) {
        const int next = (around.y + i / around.width) * columns + around.x + i % around.width;
        if (!cells[next].empty()) open.push_back(next);
        box = united(box, std::exchange(cells[next], {}));
      }
    }
  }
  return boxes;
}

}  // namespace

ChangedRegions::ChangedRegions(PixelSize size) {
  while (1.0 * ((size.width >> shift_) + 1) * ((size.height >> shift_) + 1) > most_cells) ++shift_;
  columns_ = (size.width >> shift_) + 1;
  rows_ = (size.height >> shift_) + 1;
}

void ChangedRegions::add(int x, int y) {
  if (cells_.empty()) cells_.resize(static_cast<std::size_t>(columns_) * rows_);
  PixelRect& cell = cells_[(y >> shift_) * columns_ + (x >> shift_)];
  cell = united(cell, PixelRect{x, y, 1, 1});
}

std::vector<PixelRect> ChangedRegions::boxes() const {
  std::vector<PixelRect> cells = cells_;
  for (int columns = columns_, rows = rows_; !cells.empty();
       columns = (columns + 1) / 2, rows = (rows + 1) / 2) {
    if (std::vector<PixelRect> found = joined_cells(cells, columns, rows);
        found.size() <= most_boxes)
      return found;
    std::vector<PixelRect> coarser(static_cast<std::size_t>((columns + 1) / 2) * ((rows + 1) / 2));
    for (int i = 0; i < columns * rows; ++i) {
      PixelRect& cell = coarser[i / columns / 2 * ((columns + 1) / 2) + i % columns / 2];
      cell = united(cell, cells[i]);
    }
    cells = std::move(coarser);
  }
  return {};
}

}  // namespace batten::diff

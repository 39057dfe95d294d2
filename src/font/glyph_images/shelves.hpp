#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "batten/rect.hpp"

namespace batten::font {

/// Places boxes one by one in rows, each of which takes boxes of about its height.
class Shelves {
 public:
  Shelves(PixelSize size, int padding) : size_(size), padding_(padding), top_(padding) {}

  std::optional<PixelRect> place(PixelSize box) {
    Shelf* best = nullptr;
    for (Shelf& shelf : shelves_) {
      if (shelf.height >= box.height && shelf.end + box.width + padding_ <= size_.width &&
          (best == nullptr || shelf.height < best->height))
        best = &shelf;
    }
    const int room = size_.height - padding_ - top_;
    const bool wastes = best == nullptr || best->height > box.height + box.height / 4 + 2;
    if (wastes && box.height <= room && box.width + 2 * padding_ <= size_.width) {
      best = &shelves_.emplace_back(
          Shelf{top_, std::min(box.height + box.height / 16, room), padding_, padding_});
      top_ += best->height + padding_;
    }
    if (best == nullptr) return std::nullopt;
    const PixelRect placed{best->end, best->top, box.width, box.height};
    best->end += box.width + padding_;
    return placed;
  }

  /// A box for what each row has gained since the last call.
  std::vector<PixelRect> take_additions() {
    std::vector<PixelRect> boxes;
    for (Shelf& shelf : shelves_) {
      if (shelf.told < shelf.end)
        boxes.push_back({shelf.told, shelf.top, shelf.end - padding_ - shelf.told, shelf.height});
      shelf.told = shelf.end;
    }
    return boxes;
  }

 private:
  struct Shelf {
    int top = 0;
    int height = 0;
    int end = 0;
    int told = 0;
  };

  PixelSize size_;
  int padding_;
  int top_;
  std::vector<Shelf> shelves_;
};

}  // namespace batten::font

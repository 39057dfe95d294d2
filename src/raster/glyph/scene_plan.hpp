#pragma once

#include <vector>

#include "raster/glyph/scene.hpp"
#include "raster/glyph/scene_memo.hpp"

namespace batten::raster {

/// Tiles are small enough for their cells to stay in cache.
inline constexpr int tile_width = 512;
inline constexpr int tile_height = 128;

/// A term of the union by inclusion and exclusion: one of the scene's stamps, or what some of them
/// share with each other or with a box.
struct UnionTerm {
  Form* form = nullptr;
  const AreaMask* mask = nullptr;  // If it is not to be drawn afresh.
  Point place{};
  PixelRect box{};
  int overlaps = 0;         // How many shapes share it, less one. If that is odd, it is taken away.
  bool is_crowded = false;  // Its overlaps are not all known, so its tiles need its edges.

  [[nodiscard]] Rect bounds() const { return translated(form->bounds, place); }
};

/// Terms whose sum, with the scene's boxes, is the union of its stamps and boxes.
class ScenePlan {
 public:
  /// The plan points into the memo.
  void make(const Scene& scene, const PixelRect& target, SceneMemo& memo);

  [[nodiscard]] const std::vector<UnionTerm>& terms() const { return terms_; }
  /// For each band of tiles, the indices of the terms that touch it.
  [[nodiscard]] const std::vector<std::vector<std::uint32_t>>& bands() const { return bands_; }
  /// For each band, the boxes that touch it.
  [[nodiscard]] const std::vector<std::vector<Rect>>& boxes() const { return boxes_; }

 private:
  void set_down(Form& form, Point pen, int overlaps, UnionTerm& term);
  void sort_from_left(const Scene& scene);
  [[nodiscard]] std::pair<int, int> bands_of(const PixelRect& box) const;
  void add_to_bands(std::uint32_t first);
  bool find_neighbours(std::uint32_t index);
  bool add_overlap(std::size_t index, std::uint32_t stamp);
  bool add_overlaps(std::uint32_t index);
  void add_slices(const Scene& scene);

  PixelRect target_{};
  SceneMemo* memo_ = nullptr;
  bool keeps_masks_ = false;
  std::vector<UnionTerm> terms_;
  std::vector<std::vector<std::uint32_t>> bands_;
  std::vector<std::vector<Rect>> boxes_;
  std::vector<Rect> bounds_;           // Of the stamps.
  std::vector<std::uint32_t> counts_;  // For each column, and then of each band's stamps passed.
  std::vector<std::uint32_t> neighbours_;
};

/// The first and the last of the `count` bands, or tiles, that a box touches.
inline std::pair<int, int> parts_touched(int offset, int length, int part, int count) {
  return {std::max(offset, 0) / part, std::min((offset + length - 1) / part, count - 1)};
}

}  // namespace batten::raster

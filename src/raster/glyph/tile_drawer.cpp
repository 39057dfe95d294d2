#include "raster/glyph/tile_drawer.hpp"

#include <cstring>
#include <numeric>

#include "raster/outline/step_rule.hpp"

namespace batten::raster {

void TileDrawer::draw(const PixelRect& box, const TileShapes& shapes, const RunSink& take) {
  box_ = box;
  if (shapes.is_crowded || !shapes.regions.empty()) return fill_union(shapes, take);
  if (shapes.terms.empty() && shapes.boxes.empty()) return;
  stride_ = whole_blocks(box.width);
  const auto count = static_cast<std::size_t>(stride_ * box.height);
  areas_.reserve(count + block_width);
  const bool has_masks = !shapes.terms.empty() && shapes.terms[0]->mask != nullptr;
  for (const UnionTerm* term : has_masks ? shapes.terms : grouped_by_form(shapes)) add(*term);
  for (const Rect& own : shapes.boxes) add(own);
  kernels_->take_levels(areas_.data(), levels_.reserve(count), count);
  find_runs();
  take(runs_);
}

// The processor then foresees the length of each loop.
const std::vector<const UnionTerm*>& TileDrawer::grouped_by_form(const TileShapes& shapes) {
  std::array<std::uint32_t, 128> ends{};
  const auto end_for = [&](const UnionTerm* term) -> auto& {
    return ends[term->form->id % ends.size()];
  };
  for (const UnionTerm* term : shapes.terms) ++end_for(term);
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  grouped_.resize(shapes.terms.size());
  for (const UnionTerm* term : shapes.terms) grouped_[--end_for(term)] = term;
  return grouped_;
}

void TileDrawer::add(const UnionTerm& term) {
  const PixelRect& box = term.box;
  const PixelRect window = intersection(box, box_);
  if (window.empty()) return;
  Drawn<Area> drawn;
  if (const AreaMask* mask = term.mask) {
    drawn = {
        mask->areas.data() + std::ptrdiff_t{window.y - box.y} * mask->width + (window.x - box.x),
        mask->width};
  } else {
    const int x = floor_to_int(term.place.x);
    const int y = floor_to_int(term.place.y);
    const auto from_pixel = [&](const PixelRect& r) {
      return PixelRect{r.x - x, r.y - y, r.width, r.height};
    };
    drawn = stamp_drawer_.draw_areas(term.form->at({term.place.x - x, term.place.y - y}),
                                     from_pixel(box), from_pixel(window));
  }
  kernels_->add_areas({drawn.pixels, drawn.stride,
                       areas_.data() + (window.y - box_.y) * stride_ + (window.x - box_.x), stride_,
                       window.width, window.height, term.overlaps % 2 == 0 ? Area{1} : Area{-1}});
}

// Its first row, those that are alike in its middle, and its last.
void TileDrawer::add(const Rect& box) {
  const PixelRect window = pixels_touched(box, box_);
  const auto share = [](int pixel, double from, double to) {
    return std::min(pixel + 1.0, to) - std::max<double>(pixel, from);
  };
  const int bottom = window.y + window.height;
  for (int y = window.y; y < bottom;) {
    const int rows = y == window.y ? 1 : std::max(bottom - 1 - y, 1);
    const double height = full_area * share(y, box.top, box.bottom);
    row_.assign(static_cast<std::size_t>(window.width) + block_width,
                static_cast<Area>(floor_to_int(height + 0.5)));
    for (const int x : {0, window.width - 1})
      row_[x] =
          static_cast<Area>(floor_to_int(height * share(window.x + x, box.left, box.right) + 0.5));
    kernels_->add_areas({row_.data(), 0,
                         areas_.data() + (y - box_.y) * stride_ + (window.x - box_.x), stride_,
                         window.width, rows});
    y += rows;
  }
}

// Each band of rows, from its first ink to its last.
void TileDrawer::find_runs() {
  runs_.clear();
  for (int y = 0; y < box_.height; y += block_height) {
    const int rows = std::min(block_height, box_.height - y);
    const std::uint8_t* band = levels_.data() + y * stride_;
    const auto is_blank = [&](int x) {
      std::uint64_t any = 0;
      for (int row = 0; row < rows; ++row) {
        std::array<std::uint64_t, block_width / 8> words{};
        std::memcpy(words.data(), band + row * stride_ + x, block_width);
        any |= words[0] | words[1];
      }
      return any == 0;
    };
    int left = 0;
    auto right = static_cast<int>(stride_);
    while (left < right && is_blank(left)) left += block_width;
    while (left < right && is_blank(right - block_width)) right -= block_width;
    if (left < right)
      runs_.push_back({{box_.x + left, box_.y + y, std::min(right, box_.width) - left, rows},
                       band + left,
                       stride_});
  }
}

void TileDrawer::fill_union(const TileShapes& shapes, const RunSink& take) {
  std::size_t count = 0;
  for (const UnionTerm* term : shapes.terms)
    count +=
        term->overlaps == 0 ? static_cast<std::size_t>(term->form->placed.stamp->edge_count) : 0;
  check_edge_count(count);
  edges_.clear();
  for (const Rect& box : shapes.boxes) edges_.append(chain_around(box));
  for (const Region* region : shapes.regions) edges_.append(region->edges);
  for (const UnionTerm* term : shapes.terms) {
    const PlacedStamp placed = term->form->at(term->place);
    if (term->overlaps == 0) unpack_stamp(*placed.stamp, placed.placement, edges_);
  }
  filler_.fill(edges_, FillRule::non_zero, box_, take);
}

}  // namespace batten::raster

#include "raster/glyph/scene_memo.hpp"

#include "base/bits.hpp"
#include "raster/kernel/grid.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t allocation_header = 16;

std::uint64_t paired(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

}  // namespace

Form& SceneMemo::add_form(const PlacedStamp& placed) {
  Form& form = forms_.emplace_back();
  form.id = static_cast<std::uint32_t>(forms_.size());
  size_ += sizeof form;
  if (placed.stamp == nullptr) return form;
  const Rect bounds = placed.bounds();
  form.shift = {std::floor(bounds.left), std::floor(bounds.top)};
  form.placed = {placed.stamp,
                 Transform::translate(-form.shift.x, -form.shift.y) * placed.placement};
  form.bounds = translated(bounds, form.shift * -1);
  // The determinant is the product of the two stretches.
  form.is_minute =
      16 * std::abs(determinant(placed.placement)) <= largest_stretch(placed.placement);
  return form;
}

Form& SceneMemo::form_of(const PlacedStamp& placed) {
  const auto bits = [](double value) { return bit_cast<std::uint64_t>(value); };
  const Transform& t = placed.placement;
  Form& form =
      *form_table_.get({placed.stamp->serial, bits(t.a), bits(t.b), bits(t.c), bits(t.d)}, [&] {
        size_ += decltype(form_table_)::entry_size;
        return &add_form(placed);
      });
  form.placed.stamp = placed.stamp;  // It may have moved.
  return form;
}

// The same two letters recur at one distance, but for the rounding of sums. Rounding it moves an
// edge by less than a hundredth of a level.
Form* SceneMemo::overlap_of(const Form& a, const Form& b, Point distance) {
  constexpr int coarser = grid_bits - 14;
  const auto steps = [](double pixels) {
    return static_cast<std::int32_t>((to_grid(pixels) + (1 << (coarser - 1))) >> coarser);
  };
  const std::int32_t x = steps(distance.x);
  const std::int32_t y = steps(distance.y);
  const auto find = [&]() -> Form* {
    size_ += decltype(overlap_table_)::entry_size;
    std::optional<Stamp> stamp =
        intersector_.intersect(a.placed, b.at(Point{1.0 * x, 1.0 * y} * from_grid(1 << coarser)));
    if (!stamp) return &add_form({});
    if (stamp->empty()) return nullptr;
    size_ += sizeof *stamp + stamp->memory_size + allocation_header;
    return &add_form({&stamps_.emplace_back(std::move(*stamp))});
  };
  return overlap_table_.get(
      {paired(a.id, b.id), paired(static_cast<std::uint32_t>(x), static_cast<std::uint32_t>(y))},
      find);
}

const AreaMask* SceneMemo::find_mask(const Form& form, Point phase) {
  // Beyond this, fetching a mask takes as long as drawing it.
  constexpr int most_pixels = 1 << 14;
  const PixelRect box = form.box_at(phase);
  if (box.width * box.height > most_pixels || size_ >= budget_) return nullptr;
  const auto steps = [](double pixels) { return static_cast<std::uint32_t>(pixels / phase_step); };
  return mask_table_.get({paired(form.id, steps(phase.x) << 16 | steps(phase.y))}, [&] {
    const Drawn<Area> drawn = drawer_.draw_areas(form.at(phase), box, box);
    AreaMask mask{std::vector<Area>(static_cast<std::size_t>(box.width * box.height + block_width)),
                  box.width};
    for (std::ptrdiff_t y = 0; y < box.height; ++y)
      std::copy_n(drawn.pixels + y * drawn.stride, box.width, mask.areas.data() + y * box.width);
    size_ += decltype(mask_table_)::entry_size + sizeof mask + mask.areas.size() * sizeof(Area) +
             allocation_header;
    return &masks_.emplace_back(std::move(mask));
  });
}

}  // namespace batten::raster

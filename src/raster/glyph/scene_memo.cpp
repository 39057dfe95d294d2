#include "raster/glyph/scene_memo.hpp"

#include "base/bits.hpp"
#include "raster/glyph/scene.hpp"
#include "raster/kernel/grid.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t allocation_header = 16;

std::uint64_t paired(std::uint32_t high, std::uint32_t low) {
  return std::uint64_t{high} << 32 | low;
}

// The same two letters recur at one distance, but for the rounding of sums. Rounding it moves an
// edge by less than a hundredth of a level.
class RoundedPoint {
 public:
  explicit RoundedPoint(Point point) : x_(steps(point.x)), y_(steps(point.y)) {}

  [[nodiscard]] Point point() const { return Point{1.0 * x_, 1.0 * y_} * from_grid(1 << coarser); }
  [[nodiscard]] std::uint64_t key() const {
    return paired(static_cast<std::uint32_t>(x_), static_cast<std::uint32_t>(y_));
  }

 private:
  static constexpr int coarser = grid_bits - 14;

  static std::int32_t steps(double pixels) {
    return static_cast<std::int32_t>((to_grid(pixels) + (1 << (coarser - 1))) >> coarser);
  }

  std::int32_t x_;
  std::int32_t y_;
};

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

Form* SceneMemo::add_overlap(const PlacedStamp& a, const PlacedStamp& b) {
  std::optional<Stamp> stamp = intersector_.intersect(a, b);
  if (!stamp) return &add_form({});
  if (stamp->empty()) return nullptr;
  size_ += sizeof *stamp + stamp->memory_size + allocation_header;
  return &add_form({&stamps_.emplace_back(std::move(*stamp))});
}

Form* SceneMemo::overlap_of(const Form& a, const Form& b, Point distance) {
  const RoundedPoint rounded(distance);
  return overlap_table_.get({paired(a.id, b.id), rounded.key()}, [&] {
    size_ += decltype(overlap_table_)::entry_size;
    return add_overlap(a.placed, b.at(rounded.point()));
  });
}

// Sides that lie clear of the form are moved up to it, so an underline meets a letter in one way.
Form* SceneMemo::slice_of(const Form& form, const Rect& box) {
  const Rect near = intersection(box, inflated(form.bounds, 1.0 / 64));
  const RoundedPoint first({near.left, near.top});
  const RoundedPoint last({near.right, near.bottom});
  return slice_table_.get({form.id, first.key(), last.key()}, [&] {
    size_ += decltype(slice_table_)::entry_size;
    if (unit_square_.empty()) {
      EdgeBuffer edges;
      edges.assign(chain_around({0, 0, 1, 1}));
      unit_square_ = StampBuilder(*kernels_).build(edges, Winding::positive, StampKind::upright);
    }
    const Point size = last.point() - first.point();
    return add_overlap(form.placed,
                       {&unit_square_, {size.x, 0, 0, size.y, first.point().x, first.point().y}});
  });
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

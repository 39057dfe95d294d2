#pragma once

#include <deque>

#include "base/flat_map.hpp"
#include "raster/glyph/stamp_intersector.hpp"

namespace batten::raster {

/// A form's coverage at one position, in rows of `width`. Vectors may read past the last.
struct AreaMask {
  std::vector<Area> areas;
  int width = 0;
};

/// A stamp under one linear transform. It is placed so that its bounds start in the pixel (0, 0).
struct Form {
  PlacedStamp placed{};
  Rect bounds{};
  Point shift{};  // Whole pixels, from the pen to that place.
  std::uint32_t id = 0;
  /// Shrunk so far, either way, that many forms can share a pixel, for which areas are too coarse.
  bool is_minute = false;

  Point last_phase{-1, -1};
  const AreaMask* last_mask = nullptr;

  /// Where it is drawn within a pixel. A mask and a fresh draw both start from this.
  [[nodiscard]] PlacedStamp at(Point phase) const {
    PlacedStamp moved = placed;
    moved.placement.e += phase.x;
    moved.placement.f += phase.y;
    return moved;
  }

  [[nodiscard]] PixelRect box_at(Point phase) const {
    return pixels_touched(inflated(translated(bounds, phase), PlacedStamp::margin));
  }
};

/// What is worth keeping from one scene for the next: the overlap of two forms at one distance, or
/// of a form and a box, and a form's mask at one position. Each depends on its key alone, so none
/// can change a pixel.
class SceneMemo {
 public:
  /// A form without a stamp stands for an overlap with too many crossings to find.
  static bool is_unknown(const Form& overlap) { return overlap.placed.stamp == nullptr; }

  /// It makes no masks once it has `budget` bytes.
  SceneMemo(const Kernels& kernels, std::size_t budget)
      : kernels_(&kernels), budget_(budget), intersector_(kernels), drawer_(kernels) {}

  /// The stamp's placement is linear. The form points to the stamp, and lasts as long as the memo.
  Form& form_of(const PlacedStamp& placed);

  /// What `a` shares with `b` at `distance` from it, with `a`'s place for a pen. Null if nothing.
  Form* overlap_of(const Form& a, const Form& b, Point distance);

  /// What lies of a form within a box, which is measured from its place. Null if nothing.
  Form* slice_of(const Form& form, const Rect& box);

  /// Null if it is not worth keeping. The phase is a multiple of `phase_step`.
  const AreaMask* mask_of(Form& form, Point phase) {
    if (phase != form.last_phase) form.last_mask = find_mask(form, phase);
    form.last_phase = phase;
    return form.last_mask;
  }

  [[nodiscard]] std::size_t memory_size() const { return size_; }

  static constexpr double phase_step = 0x1p-16;

 private:
  Form& add_form(const PlacedStamp& placed);
  Form* add_overlap(const PlacedStamp& a, const PlacedStamp& b);
  const AreaMask* find_mask(const Form& form, Point phase);

  const Kernels* kernels_;
  std::size_t budget_;
  std::size_t size_ = 0;
  StampIntersector intersector_;
  StampDrawer drawer_;
  std::deque<Form> forms_;
  std::deque<Stamp> stamps_;
  std::deque<AreaMask> masks_;
  FlatMap<5, Form*> form_table_;
  FlatMap<2, Form*> overlap_table_;
  FlatMap<3, Form*> slice_table_;
  Stamp unit_square_;  // Made when it is first needed.
  FlatMap<1, const AreaMask*> mask_table_;
};

}  // namespace batten::raster

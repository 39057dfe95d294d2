// A union is the sum of its shapes, less what each two share, plus what each three share, and so
// on. In text few glyphs touch more than two others, and the same pairs recur, so the memo has most
// of them. The stamps are taken from left to right, and each is compared with those that start
// before it ends, in the bands that it lies in.

#include "raster/glyph/scene_plan.hpp"

#include <numeric>

namespace batten::raster {
namespace {

// Past any of these, a stamp is crowded.
constexpr std::size_t most_comparisons = 1024;
constexpr std::size_t most_neighbours = 16;
constexpr int most_overlaps_of_three = 24;

}  // namespace

// Field by field, since copying a whole one that was just made would stall.
inline void ScenePlan::set_down(Form& form, Point pen, int overlaps, UnionTerm& term) {
  const Point place = pen + form.shift;
  const int x = floor_to_int(place.x);
  const int y = floor_to_int(place.y);
  const Point phase{place.x - x, place.y - y};
  const PixelRect box = form.box_at(phase);
  term.form = &form;
  term.mask = keeps_masks_ ? memo_->mask_of(form, phase) : nullptr;
  term.place = place;
  term.box = {box.x + x, box.y + y, box.width, box.height};
  term.overlaps = overlaps;
  term.is_crowded = false;
}

// By their columns, which a count sorts.
void ScenePlan::sort_from_left(const Scene& scene) {
  std::vector<Form*> forms;
  forms.reserve(scene.forms.size());
  for (const Scene::Form& form : scene.forms) forms.push_back(&memo_->form_of(form.placed));
  const auto column_of = [&](const Scene::Copy& copy) {
    const double left = scene.forms[copy.form].bounds.left + copy.pen.x - target_.x;
    return static_cast<std::size_t>(std::clamp(left, 0.0, 1.0 * target_.width));
  };
  std::vector<std::uint32_t>& ends = counts_;
  ends.assign(static_cast<std::size_t>(target_.width) + 1, 0);
  for (const Scene::Copy& copy : scene.copies) ++ends[column_of(copy)];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());

  terms_.resize(scene.copies.size());
  bounds_.resize(scene.copies.size());
  for (const Scene::Copy& copy : scene.copies) {
    const std::uint32_t index = --ends[column_of(copy)];
    set_down(*forms[copy.form], copy.pen, 0, terms_[index]);
    bounds_[index] = translated(scene.forms[copy.form].bounds, copy.pen);
  }
}

inline std::pair<int, int> ScenePlan::bands_of(const PixelRect& box) const {
  return parts_touched(box.y - target_.y, box.height, tile_height, static_cast<int>(bands_.size()));
}

void ScenePlan::add_to_bands(std::uint32_t first) {
  for (std::uint32_t i = first; i < terms_.size(); ++i) {
    const auto [top, bottom] = bands_of(terms_[i].box);
    for (int band = top; band <= bottom; ++band) bands_[band].push_back(i);
  }
}

// Among the later stamps, by their bounds. Returns false if they are too many.
bool ScenePlan::find_neighbours(std::uint32_t index) {
  const UnionTerm& own = terms_[index];
  const Rect bounds = bounds_[index];
  const double end = own.box.x + own.box.width;
  const auto [top, bottom] = bands_of(own.box);
  bool fits = !own.form->is_minute;
  neighbours_.clear();
  for (int band = top; band <= bottom; ++band) {
    const std::span later = std::span(bands_[band]).subspan(++counts_[band]);
    for (std::size_t i = 0; fits && i < later.size(); ++i) {
      const Rect& other = bounds_[later[i]];
      if (other.left >= end) break;
      const Rect shared = intersection(bounds, other);
      if (std::min(shared.width(), shared.height()) > 0 &&
          (band == top || bands_of(terms_[later[i]].box).first == band)) {
        neighbours_.push_back(later[i]);
      }
      fits = i < most_comparisons && neighbours_.size() <= most_neighbours;
    }
  }
  return fits;
}

// Adds what a term shares with a stamp, if anything. Returns false if that is not known.
bool ScenePlan::add_overlap(std::size_t index, std::uint32_t stamp) {
  const UnionTerm& own = terms_[index];
  const UnionTerm& other = terms_[stamp];
  Form* overlap = memo_->overlap_of(*own.form, *other.form, other.place - own.place);
  if (overlap == nullptr) return true;
  if (SceneMemo::is_unknown(*overlap)) return false;
  const Point pen = own.place;
  const int overlaps = own.overlaps + 1;
  set_down(*overlap, pen, overlaps, terms_.emplace_back());
  return true;
}

// Each neighbour in turn overlaps the stamp, and then perhaps the overlaps found before it.
bool ScenePlan::add_overlaps(std::uint32_t index) {
  const std::size_t first = terms_.size();
  int tries = 0;
  for (const std::uint32_t neighbour : neighbours_) {
    const std::size_t end = terms_.size();
    if (!add_overlap(index, neighbour)) return false;
    if (first == end || terms_.size() == end) continue;
    const Rect shared = terms_.back().bounds();
    for (std::size_t earlier = first; earlier < end; ++earlier) {
      if (!overlaps(terms_[earlier].bounds(), shared)) continue;
      if (++tries > most_overlaps_of_three || !add_overlap(earlier, neighbour)) return false;
    }
  }
  return true;
}

// What a box shares with the union of the stamps is the sum of what it shares with each term.
void ScenePlan::add_slices(const Scene& scene) {
  boxes_.assign(bands_.size(), {});
  for (const Rect& box : scene.boxes) {
    const PixelRect pixels = pixels_touched(box, target_);
    const auto [top, bottom] = bands_of(pixels);
    for (int band = top; !pixels.empty() && band <= bottom; ++band) boxes_[band].push_back(box);
  }
  const std::size_t count = scene.boxes.empty() ? 0 : terms_.size();
  for (std::size_t i = 0; i < count; ++i) {
    const UnionTerm own = terms_[i];
    const Rect bounds = own.bounds();
    if (own.is_crowded || !overlaps(bounds, to_rect(target_))) continue;
    const auto [top, bottom] = bands_of(own.box);
    for (int band = top; band <= bottom; ++band) {
      for (const Rect& box : boxes_[band]) {
        if (!overlaps(box, bounds) || (band > top && box.top < target_.y + band * tile_height))
          continue;
        Form* slice = memo_->slice_of(*own.form, translated(box, own.place * -1));
        if (slice == nullptr) continue;
        if (SceneMemo::is_unknown(*slice)) {
          terms_[i].is_crowded = true;
        } else {
          set_down(*slice, own.place, own.overlaps + 1, terms_.emplace_back());
        }
      }
    }
  }
}

void ScenePlan::make(const Scene& scene, const PixelRect& target, SceneMemo& memo) {
  target_ = target;
  memo_ = &memo;
  keeps_masks_ = scene.positions_recur;
  bands_.resize(static_cast<std::size_t>((target.height + tile_height - 1) / tile_height));
  for (auto& band : bands_) band.clear();
  sort_from_left(scene);
  add_to_bands(0);

  const auto stamps = static_cast<std::uint32_t>(terms_.size());
  counts_.assign(bands_.size(), 0);
  for (std::uint32_t i = 0; i < stamps; ++i) {
    const std::size_t known = terms_.size();
    if (find_neighbours(i) && add_overlaps(i)) continue;
    terms_.resize(known);
    terms_[i].is_crowded = true;
  }
  add_slices(scene);
  add_to_bands(stamps);
}

}  // namespace batten::raster

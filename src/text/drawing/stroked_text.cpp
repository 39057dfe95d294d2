// The stroke within a box depends only on the glyphs that come within half its width of the box.
// Among those, glyphs that touch are an island, whose silhouette no other glyph changes. So the
// stroke is the union of the islands' strokes.

#include "text/drawing/stroked_text.hpp"

#include <numeric>

#include "base/halves.hpp"
#include "text/drawing/layout_outlines.hpp"

namespace batten::text {
namespace {

// Stroking a glyph takes some 25 kB while it lasts.
constexpr std::size_t most_glyphs_at_once = 2048;
constexpr std::size_t most_island_bytes = 32 << 20;
// Wider than any crack that a silhouette closes.
constexpr double least_gap_between_islands = 0.02;
constexpr double most_island_extent = 256;
// Removing the overlaps of a stroke costs several times as much as drawing it with them.
constexpr int uses_for_a_stamp = 3;

}  // namespace

Rect StrokedText::reach_of(const PixelRect& box) const {
  return inflated(to_rect(box), border_ + width_ + 1);
}

void StrokedText::add_exactly(const InkPart& part, const PixelRect& box, raster::Scene& scene) {
  const PixelRect target = pixels_touched(transformed(inflated(to_rect(box), border_), to_target_));
  for (const Path& contour : silhouette_of(ink_, part, reach_of(box)))
    scene.add(outliner_.of_stroke(contour, {.width = width_, .join = LineJoin::round}, to_target_,
                                  target),
              raster::Winding::positive);
}

// It lies about the pen of the island's first glyph.
const raster::Stamp* StrokedText::stamp_for(const InkPart& island) {
  if (!island.boxes.empty() || !island.glyphs) return nullptr;
  const std::vector<PlacedGlyph>& glyphs = ink_.layout().glyphs;
  const Point first_pen = ink_.pen_of(glyphs[island.glyphs->front()]);
  Rect bounds = bounds_of(first_pen, first_pen);
  IslandKey key;
  for (const std::uint32_t index : *island.glyphs) {
    const PlacedGlyph& glyph = glyphs[index];
    bounds = united(united(bounds, ink_.bounds_of(glyph)), ink_.pen_of(glyph));
    if (std::max(bounds.width(), bounds.height()) + width_ > most_island_extent) return nullptr;
    // Rounding so finely moves an edge by a hundredth of a level.
    const Point steps = (ink_.pen_of(glyph) - first_pen) * 0x1p14 + Point{0.5, 0.5};
    key.push_back({glyph.font, glyph.id, 2 * std::int64_t{glyph.style} + (glyph.sideways ? 1 : 0),
                   floor_to_int(steps.x), floor_to_int(steps.y)});
  }
  const auto [known, is_new] = islands_.try_emplace(key);
  Island& found = known->second;
  if (is_new) bytes_ += sizeof *known + key.size() * sizeof key[0];
  if (!found.stamp && (key.size() == 1 || ++found.uses >= uses_for_a_stamp)) {
    const Transform to_stamp =
        linear_part(to_target_) * Transform::translate(-first_pen.x, -first_pen.y);
    const PixelRect all = pixels_touched(inflated({}, raster::max_stamp_extent));
    raster::Polylines edges;
    for (const Path& contour : silhouette_of(ink_, island, inflated(bounds, 1)))
      edges.append(
          outliner_.of_stroke(contour, {.width = width_, .join = LineJoin::round}, to_stamp, all));
    found.stamp = preparer_.stamp_of(edges, raster::StampKind::upright);
    bytes_ += found.stamp->memory_size;
  }
  return found.stamp ? &*found.stamp : nullptr;
}

void StrokedText::divide(const PixelRect& box, std::vector<std::uint32_t> glyphs,
                         const Visit& visit) {
  const std::vector<PlacedGlyph>& all = ink_.layout().glyphs;
  const Rect reach = reach_of(box);
  std::erase_if(glyphs, [&](std::uint32_t i) { return !overlaps(ink_.bounds_of(all[i]), reach); });
  // Halves that are small beside the pen would each need nearly all the glyphs.
  if (glyphs.size() > most_glyphs_at_once && std::max(box.width, box.height) > 4 * (width_ + 4)) {
    for (const PixelRect& half : halves_of(box)) divide(half, glyphs, visit);
    return;
  }

  if (bytes_ > most_island_bytes) islands_.clear(), bytes_ = 0;
  InkPart near{.glyphs = std::move(glyphs)};
  for (const Rect& line : whole_.boxes) {
    if (overlaps(ink_.bounds_of(line), reach)) near.boxes.push_back(line);
  }
  raster::Scene scene;
  std::map<const raster::Stamp*, std::uint32_t> forms;
  for (const InkPart& island : ink_.islands_of(near, least_gap_between_islands)) {
    const raster::Stamp* stamp = stamp_for(island);
    if (stamp == nullptr) add_exactly(island, box, scene);
    if (stamp == nullptr || stamp->empty() || !island.glyphs) continue;
    const auto [form, is_new] = forms.try_emplace(stamp);
    if (is_new) form->second = scene.add_form({stamp});
    scene.place(form->second, to_target_(ink_.pen_of(all[island.glyphs->front()])),
                transformed(reach, to_target_));
  }
  if (has_points(scene.bounds)) visit(scene, box);
}

void StrokedText::for_each_part(const PixelRect& image, int border, const Visit& visit) {
  border_ = border;
  std::vector<std::uint32_t> glyphs(ink_.layout().glyphs.size());
  if (glyphs.size() > most_glyphs_at_once) {
    std::iota(glyphs.begin(), glyphs.end(), 0U);
    return divide(image, std::move(glyphs), visit);
  }
  raster::Scene scene;
  add_exactly(whole_, image, scene);
  visit(scene, image);
}

}  // namespace batten::text

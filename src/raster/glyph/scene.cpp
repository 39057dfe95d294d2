#include "raster/glyph/scene.hpp"

#include <algorithm>

#include "raster/overlap/silhouette.hpp"

namespace batten::raster {
namespace {

// Many thinner boxes can share a pixel, for which areas are too coarse.
constexpr double least_side_of_a_box = 1.0 / 32;
constexpr std::size_t most_boxes_side_by_side = 256;

}  // namespace

Polylines chain_around(const Rect& box, const Transform& transform) {
  const Point first = transform({box.left, box.top});
  return {{first, transform({box.right, box.top}), transform({box.right, box.bottom}),
           transform({box.left, box.bottom}), first},
          {5}};
}

// From the top down, each is compared with those that have not yet ended.
void Scene::add_rectangles(std::span<const Rect> rectangles, const Transform& transform,
                           const Rect& visible) {
  std::vector<Rect> upright;
  for (const Rect& rectangle : rectangles) {
    if (!keeps_boxes(transform)) {
      add(chain_around(rectangle, transform),
          transformed(Winding::positive, determinant(transform)));
    } else if (const Rect box = transformed(rectangle, transform); overlaps(box, visible)) {
      upright.push_back(intersection(box, inflated(visible, 1)));
    }
  }
  std::stable_sort(upright.begin(), upright.end(),
                   [](const Rect& a, const Rect& b) { return a.top < b.top; });
  std::vector<Rect> beside;
  for (const Rect& box : upright) {
    std::erase_if(beside, [&](const Rect& other) { return other.bottom <= box.top; });
    const auto overlaps_box = [&](const Rect& other) {
      return overlaps(inflated(box, -1e-9), other);
    };
    if (std::min(box.width(), box.height()) < least_side_of_a_box ||
        beside.size() == most_boxes_side_by_side ||
        std::any_of(beside.begin(), beside.end(), overlaps_box)) {
      add(chain_around(box), Winding::positive);
      continue;
    }
    beside.push_back(box);
    boxes.push_back(box);
    bounds = united(bounds, box);
  }
}

void Scene::add(Polylines edges, Winding winding) {
  if (edges.empty()) return;
  Region& region = regions.emplace_back();
  if (winding == Winding::unknown) {
    find_boundary(edges, FillRule::non_zero, region.edges);
  } else {
    region.edges = std::move(edges);
  }
  if (winding == Winding::negative) region.edges.reverse_from(0);
  region.bounds = region.edges.bounds();
  bounds = united(bounds, region.bounds);
}

}  // namespace batten::raster

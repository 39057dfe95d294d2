#include "raster/glyph/scene.hpp"

#include "raster/overlap/silhouette.hpp"

namespace batten::raster {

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

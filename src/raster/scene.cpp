// The target is cut into bands, which threads take in turn, and each band into tiles.

#include "raster/scene.hpp"

#include "base/parallel.hpp"
#include "raster/mask.hpp"
#include "raster/silhouette.hpp"
#include "raster/tile_drawer.hpp"

namespace batten {
namespace {

// The shapes that touch one band or one tile.
struct Bin {
  std::vector<const PlacedStamp*> stamps;
  std::vector<const Region*> regions;
};

std::size_t parts_of(int length, int part) {
  return static_cast<std::size_t>((length + part - 1) / part);
}

// The bins, each `size` pixels long, that `length` pixels from `offset` on fall into.
std::span<Bin> bins_for(std::vector<Bin>& bins, int offset, int length, int size) {
  if (length <= 0) return {};
  const auto first = static_cast<std::size_t>(offset / size);
  return std::span(bins).subspan(first, parts_of(offset + length, size) - first);
}

std::vector<Bin> sort_into_bands(const Scene& scene, const PixelRect& target) {
  std::vector<Bin> bands(parts_of(target.height, tile_height));
  const auto bands_of = [&](const PixelRect& box) {
    return bins_for(bands, box.y - target.y, box.empty() ? 0 : box.height, tile_height);
  };
  for (const PlacedStamp& placed : scene.stamps) {
    for (Bin& band : bands_of(intersection(placed.box(), target))) band.stamps.push_back(&placed);
  }
  for (const Region& region : scene.regions) {
    for (Bin& band : bands_of(pixels_touched(region.bounds, target)))
      band.regions.push_back(&region);
  }
  return bands;
}

void draw_band(const PixelRect& band, const Bin& shapes, TileDrawer& drawer, const RunSink& take) {
  std::vector<Bin> tiles(parts_of(band.width, tile_width));
  for (const PlacedStamp* placed : shapes.stamps) {
    const PixelRect box = intersection(placed->box(), band);
    for (Bin& tile : bins_for(tiles, box.x - band.x, box.width, tile_width)) {
      tile.stamps.push_back(placed);
    }
  }
  for (const Region* region : shapes.regions) {
    const PixelRect box = pixels_touched(region->bounds, band);
    for (Bin& tile : bins_for(tiles, box.x - band.x, box.width, tile_width))
      tile.regions.push_back(region);
  }
  PixelRect box{band.x, band.y, tile_width, band.height};
  for (const Bin& tile : tiles) {
    drawer.draw(intersection(box, band), tile.stamps, tile.regions, take);
    box.x += tile_width;
  }
}

}  // namespace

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
}

Rect Scene::bounds() const {
  Rect all = no_bounds;
  for (const PlacedStamp& stamp : stamps) all = united(all, stamp.bounds());
  for (const Region& region : regions) all = united(all, region.bounds);
  return all;
}

void draw_scene(const Scene& scene, const PixelRect& target, const SceneOptions& options,
                const RunSink& take) {
  if (target.empty()) return;
  if (scene.stamps.empty() && scene.regions.size() == 1) {
    const Region& only = scene.regions[0];
    EdgeFiller(*options.kernels)
        .fill(only.edges, FillRule::non_zero, pixels_touched(only.bounds, target), take,
              options.threads);
    if (options.progress) options.progress(1);
    return;
  }
  const std::vector<Bin> bands = sort_into_bands(scene, target);
  // A thread takes longer to start than a few tiles take to draw.
  const std::size_t tiles = bands.size() * parts_of(target.width, tile_width);
  const std::size_t workers = worker_count(options.threads, std::min(bands.size(), tiles / 4));
  std::vector<TileDrawer> drawers;
  drawers.reserve(workers);
  while (drawers.size() < workers) drawers.emplace_back(*options.kernels);

  parallel_for(bands.size(), workers, [&](std::size_t index, std::size_t worker) {
    const int top = target.y + static_cast<int>(index) * tile_height;
    draw_band(intersection(target, {target.x, top, target.width, tile_height}), bands[index],
              drawers[worker], take);
    if (worker == 0 && options.progress) {
      options.progress(static_cast<double>(index + 1) / static_cast<double>(bands.size()));
    }
  });
}

void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options) {
  clear_mask(mask);
  draw_scene(scene, {left, top, mask.width, mask.height}, options,
             [&](std::span<const CoverageRun> runs) { copy_runs(runs, mask, left, top); });
}

}  // namespace batten

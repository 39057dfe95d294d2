// The target is cut into bands, which threads take in turn, and each band into tiles.

#include "raster/glyph/scene_drawer.hpp"

#include "base/parallel.hpp"
#include "raster/fill/mask.hpp"

namespace batten::raster {
namespace {

// A page's worth. Fresh memory would take as long to map as such a page takes to draw.
constexpr std::size_t most_kept_in_a_plan = 1 << 15;

void draw_band(const PixelRect& band, const ScenePlan& plan, std::size_t number,
               std::span<const Region* const> regions, TileDrawer& drawer, const RunSink& take) {
  const std::vector<std::uint32_t>& indices = plan.bands()[number];
  const int count = (band.width + tile_width - 1) / tile_width;
  std::vector<TileShapes> tiles(static_cast<std::size_t>(count));
  const auto for_tiles_of = [&](const PixelRect& box, const auto& add) {
    const auto [first, last] = parts_touched(box.x - band.x, box.width, tile_width, count);
    for (int i = first; i <= last; ++i) add(tiles[i]);
  };
  for (TileShapes& tile : tiles) tile.terms.reserve(2 * indices.size() / tiles.size());
  for (const std::uint32_t index : indices) {
    const UnionTerm& term = plan.terms()[index];
    for_tiles_of(term.box, [&](TileShapes& tile) {
      tile.terms.push_back(&term);
      tile.is_crowded |= term.is_crowded;
    });
  }
  for (const Region* region : regions) {
    for_tiles_of(pixels_touched(region->bounds, band),
                 [&](TileShapes& tile) { tile.regions.push_back(region); });
  }
  for (const Rect& box : plan.boxes()[number]) {
    for_tiles_of(pixels_touched(box, band), [&](TileShapes& tile) { tile.boxes.push_back(box); });
  }
  PixelRect box{band.x, band.y, tile_width, band.height};
  for (const TileShapes& tile : tiles) {
    drawer.draw(intersection(box, band), tile, take);
    box.x += tile_width;
  }
}

std::vector<std::vector<const Region*>> regions_by_band(const Scene& scene, const PixelRect& target,
                                                        std::size_t count) {
  std::vector<std::vector<const Region*>> bands(count);
  for (const Region& region : scene.regions) {
    const PixelRect box = pixels_touched(region.bounds, target);
    if (box.empty()) continue;
    const auto [first, last] =
        parts_touched(box.y - target.y, box.height, tile_height, static_cast<int>(count));
    for (int i = first; i <= last; ++i) bands[i].push_back(&region);
  }
  return bands;
}

}  // namespace

void SceneDrawer::draw(const Scene& scene, const PixelRect& target, const SceneOptions& options,
                       const RunSink& take) {
  if (target.empty()) return;
  if (scene.copies.empty() && scene.boxes.empty() && scene.regions.size() == 1) {
    const Region& only = scene.regions[0];
    EdgeFiller(*kernels_).fill(only.edges, FillRule::non_zero, pixels_touched(only.bounds, target),
                               take, options.threads);
    if (options.progress) options.progress(1);
    return;
  }
  plan_.make(scene, target, memo_);
  const auto& bands = plan_.bands();
  const auto regions = regions_by_band(scene, target, bands.size());
  // A thread takes longer to start than a few tiles take to draw.
  const std::size_t tiles =
      bands.size() * static_cast<std::size_t>((target.width + tile_width - 1) / tile_width);
  const std::size_t workers = worker_count(options.threads, std::min(bands.size(), tiles / 4));
  std::vector<TileDrawer> others;
  while (others.size() + 1 < workers) others.emplace_back(*kernels_);

  parallel_for(bands.size(), workers, [&](std::size_t index, std::size_t worker) {
    const int top = target.y + static_cast<int>(index) * tile_height;
    draw_band(intersection(target, {target.x, top, target.width, tile_height}), plan_, index,
              regions[index], worker == 0 ? first_drawer_ : others[worker - 1], take);
    if (worker == 0 && options.progress) {
      options.progress(static_cast<double>(index + 1) / static_cast<double>(bands.size()));
    }
  });
  if (plan_.terms().size() + bands.size() + static_cast<std::size_t>(target.width) >
      most_kept_in_a_plan)
    plan_ = {};
  if (first_drawer_.room() > most_kept_in_a_plan) first_drawer_ = TileDrawer(*kernels_);
}

void draw_scene(const Scene& scene, int left, int top, const MaskView& mask,
                const SceneOptions& options) {
  clear_mask(mask);
  SceneDrawer(*options.kernels, 0)
      .draw(scene, {left, top, mask.width, mask.height}, options,
            [&](std::span<const CoverageRun> runs) { copy_runs(runs, mask, left, top); });
}

}  // namespace batten::raster

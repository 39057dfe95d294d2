#include <memory>

#include "raster/fill/edge_filler.hpp"
#include "raster/fill/mask.hpp"
#include "raster/glyph/shape_stamper.hpp"
#include "raster/glyph/stamp_drawer.hpp"
#include "raster/outline/outliner.hpp"

namespace batten {

using namespace raster;

namespace {

// What a shape with more needed is given back.
constexpr std::size_t most_kept_vertices = 1 << 14;

// The working memory of one thread.
class MaskFiller {
 public:
  bool fill_as_stamp(const Path& path, const MaskView& mask, const FillOptions& options) {
    const PixelRect target{0, 0, mask.width, mask.height};
    const Transform& t = options.transform;
    if (options.fit != Fit::faithful ||
        !stamper_.stamp_fill(path, t, options.rule, to_rect(target), stamp_))
      return false;
    const PlacedStamp placed{&stamp_, Transform::translate(t.e, t.f)};
    const PixelRect box = placed.box();
    const PixelRect window = intersection(box, target);
    if (window != target) clear_mask(mask);
    if (window.empty()) return true;
    const Drawn<std::uint8_t> drawn = drawer_.draw_levels(placed, box, window);
    const CoverageRun run{window, drawn.pixels, drawn.stride};
    copy_runs({&run, 1}, mask, 0, 0);
    return true;
  }

  void fill_by_tiles(const Path& path, const MaskView& mask, const FillOptions& options) {
    const PixelRect target{0, 0, mask.width, mask.height};
    // If it throws, the memory goes too.
    std::unique_ptr<Tiles> tiles = tiles_ ? std::move(tiles_) : std::make_unique<Tiles>();
    const Polylines& edges = tiles->outliner.of_fill(path, options.transform, target, options.fit);
    clear_mask(mask);
    tiles->filler.fill(
        edges, options.rule, pixels_touched(edges.bounds(), target),
        [&mask](std::span<const CoverageRun> runs) { copy_runs(runs, mask, 0, 0); },
        options.threads);
    if (std::max(edges.points.size(), path.segments().size()) <= most_kept_vertices &&
        options.threads == 1)
      tiles_ = std::move(tiles);
  }

 private:
  struct Tiles {
    Outliner outliner;
    EdgeFiller filler;
  };

  ShapeStamper stamper_;
  Stamp stamp_;
  StampDrawer drawer_{active_kernels()};
  std::unique_ptr<Tiles> tiles_;
};

}  // namespace

void fill_path(const Path& path, const MaskView& mask, const FillOptions& options) {
  check_mask(mask);
  thread_local MaskFiller filler;
  if (!filler.fill_as_stamp(path, mask, options)) filler.fill_by_tiles(path, mask, options);
}

}  // namespace batten

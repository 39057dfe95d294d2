#include <memory>

#include "base/parallel.hpp"
#include "base/thread_own.hpp"
#include "raster/fill/edge_filler.hpp"
#include "raster/fill/mask.hpp"
#include "raster/glyph/shape_stamper.hpp"
#include "raster/glyph/stamp_drawer.hpp"
#include "raster/outline/outliner.hpp"

namespace batten {

using namespace raster;

namespace {

// After a shape with more, the filler's memory is freed.
constexpr std::size_t most_kept_vertices = 1 << 14;

// The working memory of one thread.
class MaskFiller {
 public:
  void fill(const Path& path, const MaskView& mask, const FillOptions& options) {
    const Transform& t = options.transform;
    const bool is_taken = options.fit == Fit::faithful &&
                          stamper_.take_fill(path, t, options.rule, to_rect(frame_of(mask)));
    if (is_taken && stamper_.stamp(options.rule, stamp_)) {
      static_cast<void>(worker_count(options.threads, 1));  // Only to check the option.
      return draw_stamp({&stamp_, Transform::translate(t.e, t.f)}, mask);
    }
    // If filling throws, the memory goes too.
    std::unique_ptr<Tiles> tiles = tiles_ ? std::move(tiles_) : std::make_unique<Tiles>();
    const Polylines& edges = is_taken
                                 ? stamper_.chains({t.e, t.f})
                                 : tiles->outliner.of_fill(path, t, frame_of(mask), options.fit);
    clear_mask(mask);
    tiles->filler.fill(
        edges, options.rule, pixels_touched(edges.bounds(), frame_of(mask)),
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

  static PixelRect frame_of(const MaskView& mask) { return {0, 0, mask.width, mask.height}; }

  void draw_stamp(const PlacedStamp& placed, const MaskView& mask) {
    const PixelRect box = placed.box();
    const PixelRect window = intersection(box, frame_of(mask));
    if (window != frame_of(mask)) clear_mask(mask);
    if (window.empty()) return;
    const Drawn<std::uint8_t> drawn = drawer_.draw_levels(placed, box, window);
    const CoverageRun run{window, drawn.pixels, drawn.stride};
    copy_runs({&run, 1}, mask, 0, 0);
  }

  ShapeStamper stamper_;
  Stamp stamp_;
  StampDrawer drawer_{active_kernels()};
  std::unique_ptr<Tiles> tiles_;
};

}  // namespace

void fill_path(const Path& path, const MaskView& mask, const FillOptions& options) {
  check_mask(mask);
  thread_own<MaskFiller>().fill(path, mask, options);
}

}  // namespace batten

#pragma once

#include <memory>
#include <vector>

#include "canvas/paint/painter.hpp"
#include "canvas/paint/shape.hpp"

namespace batten::canvas {

struct QueuedShape {
  Shape shape;
  Placement placement;
  const Paint* paint = nullptr;
  Surface surface;
};

/// Paints shapes on one surface, either at once or many together on threads. The pixels are the
/// same.
class ShapeQueue {
 public:
  struct Outcome {
    PixelRect painted{};
    double work = 0;  // In pixels.
  };

  explicit ShapeQueue(int threads);

  Outcome paint_now(const QueuedShape& shape);

  /// Keeps the shape for `flush`, unless threads would gain more from it alone. All that it points
  /// to must last until then.
  [[nodiscard]] bool try_add(const QueuedShape& shape);
  [[nodiscard]] bool empty() const { return shapes_.empty(); }
  [[nodiscard]] bool is_full() const;
  Outcome flush();
  void clear();

  /// The calling thread's.
  ShapeRasterizer& rasterizer() { return workers_[0]->rasterizer; }

 private:
  struct Worker {
    ShapeRasterizer rasterizer;
    std::vector<RampPiece> ramp;
    std::vector<raster::CoverageRun>
        runs;  // Whose levels are only flags: the real ones move as they grow.
    std::vector<std::size_t> offsets;
    std::vector<std::uint8_t> levels;
    std::vector<raster::CoverageRun> in_band;
  };

  struct Recorded {
    const Worker* worker = nullptr;
    std::size_t first_run = 0;
    std::size_t end_run = 0;
    Outcome outcome;
  };

  static Recorded record(const QueuedShape& shape, Worker& worker);
  void paint_band(const PixelRect& band, Worker& worker) const;

  int threads_;
  std::size_t most_workers_;
  std::vector<std::unique_ptr<Worker>> workers_;
  std::vector<QueuedShape> shapes_;
  std::vector<Recorded> recorded_;
  double queued_area_ = 0;
};

}  // namespace batten::canvas

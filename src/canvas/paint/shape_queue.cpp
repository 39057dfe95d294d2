// Threads first take shapes, and keep each one's runs. Then they take bands of rows, and paint the
// runs in each in order. So no shape is worked out twice, and none depends on the bands.

#include "canvas/paint/shape_queue.hpp"

#include "base/parallel.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/paint/source.hpp"

namespace batten::canvas {
namespace {

constexpr std::size_t most_queued_shapes = 4096;
constexpr std::size_t most_segments_in_a_queued_shape = 2048;
// The boxes of the queued shapes bound the memory that their runs take.
constexpr double most_queued_area = 1 << 25;
constexpr std::size_t least_shapes_for_threads = 8;
constexpr std::size_t tasks_for_a_worker = 8;

Painter painter_for(const QueuedShape& shape, std::vector<RampPiece>& ramp) {
  const Paint& paint = *shape.paint;
  return {shape.surface,
          paint_source(paint, shape.placement.transform, is_blue_first(shape.surface.format), ramp),
          paint.opacity, paint.mode};
}

}  // namespace

ShapeQueue::ShapeQueue(int threads)
    : threads_(threads), most_workers_(worker_count(threads, most_queued_shapes)) {
  workers_.push_back(std::make_unique<Worker>());
}

ShapeQueue::Outcome ShapeQueue::paint_now(const QueuedShape& shape) {
  Worker& worker = *workers_[0];
  const Painter painter = painter_for(shape, worker.ramp);
  const PixelRect box = worker.rasterizer.prepare(shape.shape, shape.placement);
  return {box, worker.rasterizer.draw(
                   [&painter](std::span<const raster::CoverageRun> runs) { painter.paint(runs); },
                   threads_)};
}

bool ShapeQueue::try_add(const QueuedShape& shape) {
  const Path& path = *shape.shape.path;
  if (most_workers_ == 1 || path.segments().size() > most_segments_in_a_queued_shape) return false;
  const PixelRect box = pixels_reached(shape.shape, shape.placement);
  const double area = 1.0 * box.width * box.height;
  if (area > most_queued_area / least_shapes_for_threads) return false;
  queued_area_ += area;
  shapes_.push_back(shape);
  return true;
}

bool ShapeQueue::is_full() const {
  return shapes_.size() >= most_queued_shapes || queued_area_ >= most_queued_area;
}

void ShapeQueue::clear() {
  shapes_.clear();
  queued_area_ = 0;
}

ShapeQueue::Recorded ShapeQueue::record(const QueuedShape& shape, Worker& worker) {
  const std::size_t first = worker.runs.size();
  const PixelRect box = worker.rasterizer.prepare(shape.shape, shape.placement);
  const double work = worker.rasterizer.draw(
      [&worker](std::span<const raster::CoverageRun> runs) {
        for (const raster::CoverageRun& run : runs) {
          const int stride = raster::whole_blocks(run.box.width);
          worker.runs.push_back({run.box, run.levels, stride});
          worker.offsets.push_back(worker.levels.size());
          for (int row = 0; run.levels != nullptr && row < run.box.height; ++row) {
            const std::uint8_t* levels = run.levels + row * run.stride;
            worker.levels.insert(worker.levels.end(), levels, levels + stride);
          }
        }
      },
      1);
  return {&worker, first, worker.runs.size(), {box, work}};
}

void ShapeQueue::paint_band(const PixelRect& band, Worker& worker) const {
  for (std::size_t i = 0; i < shapes_.size(); ++i) {
    const Recorded& recorded = recorded_[i];
    if (intersection(recorded.outcome.painted, band).empty()) continue;
    worker.in_band.clear();
    for (std::size_t k = recorded.first_run; k < recorded.end_run; ++k) {
      const raster::CoverageRun& run = recorded.worker->runs[k];
      const PixelRect part = intersection(run.box, band);
      if (part.empty()) continue;
      const std::uint8_t* levels = run.levels == nullptr
                                       ? nullptr
                                       : &recorded.worker->levels[recorded.worker->offsets[k]] +
                                             (part.y - run.box.y) * run.stride;
      worker.in_band.push_back({part, levels, run.stride});
    }
    painter_for(shapes_[i], worker.ramp).paint(worker.in_band);
  }
}

ShapeQueue::Outcome ShapeQueue::flush() {
  Outcome all;
  const auto add = [&all](const Outcome& one) {
    all = {united(all.painted, one.painted), all.work + one.work};
  };
  if (shapes_.size() < least_shapes_for_threads) {
    for (const QueuedShape& shape : shapes_) add(paint_now(shape));
    clear();
    return all;
  }
  const std::size_t workers =
      std::min(most_workers_, shapes_.size() / (least_shapes_for_threads / 2));
  while (workers_.size() < workers) workers_.push_back(std::make_unique<Worker>());
  for (const auto& worker : workers_) {
    worker->runs.clear();
    worker->offsets.clear();
    worker->levels.clear();
  }
  recorded_.resize(shapes_.size());
  const std::size_t tasks = workers * tasks_for_a_worker;
  parallel_for(tasks, workers, [&](std::size_t task, std::size_t worker) {
    for (std::size_t i = task * shapes_.size() / tasks; i < (task + 1) * shapes_.size() / tasks;
         ++i)
      recorded_[i] = record(shapes_[i], *workers_[worker]);
  });
  for (const Recorded& recorded : recorded_) add(recorded.outcome);

  const PixelRect& box = all.painted;
  const int rows = box.height / static_cast<int>(tasks) + 1;
  parallel_for(tasks, workers, [&](std::size_t task, std::size_t worker) {
    paint_band({box.x, box.y + static_cast<int>(task) * rows, box.width, rows}, *workers_[worker]);
  });
  clear();
  return all;
}

}  // namespace batten::canvas

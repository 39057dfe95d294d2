// The window is halved until each part is a tile that the cache holds. A part without edges is all
// ink or all blank, whatever its size.

#include "raster/fill/edge_filler.hpp"

#include <bit>
#include <numeric>

#include "base/parallel.hpp"
#include "batten/error.hpp"

namespace batten::raster {
namespace {

constexpr double most_pieces_in_a_tile = 1 << 15;
constexpr double max_shape_pieces = 1 << 28;

// A tile may take a few times its share, so a shape that is far over is refused at its first one.
constexpr double max_resolving_work = 1.8e9;
constexpr double most_shares_for_a_tile = 3;
constexpr double spare_work_in_a_tile = 1 << 22;

// About as many pixels as can be blended in the time that a piece takes. A shape within the limits
// above must not pass a drawing's limit on overdraw by itself.
constexpr double pixels_for_a_piece = 7;
constexpr double least_work_for_a_thread = 1 << 18;

struct Split {
  double Point::*axis = nullptr;  // Null for a tile.
  double at = 0;
};

Split split_of(const Rect& box, double pieces, Point extent) {
  const auto halve = [&](double Point::*axis, int unit) {
    const double start = Point{box.left, box.top}.*axis;
    const int units = ceil_to_int(Point{box.width(), box.height()}.*axis / unit);
    const int half = units / 2 * unit;
    return units > 1 ? Split{axis, start + half} : Split{};
  };
  if (box.width() > max_tile_width && box.width() >= box.height())
    return halve(&Point::x, max_tile_width);
  if (box.height() > max_tile_height) return halve(&Point::y, max_tile_height);
  if (pieces <= most_pieces_in_a_tile) return {};
  const Split across = halve(&Point::x, block_width);
  const Split down = halve(&Point::y, block_height);
  return across.axis != nullptr && (down.axis == nullptr || axis_to_split(box, extent) == &Point::x)
             ? across
             : down;
}

}  // namespace

// Calls `visit` with each tile, or with the larger parts that `depth` halvings lead to.
template <typename Visit>
void EdgeFiller::divide(const EdgeCell& cell, Point extent, int depth, const Visit& visit) {
  const double pieces = most_pieces(cell.size(), extent);
  const Split split = depth > 0 && cell.size() > 0 ? split_of(cell.box, pieces, extent) : Split{};
  if (split.axis == nullptr) return visit(cell, pieces);
  const auto [first, second] = stack_.split(cell, split.axis, split.at);
  for (const EdgeCell& half : {second, first})
    divide(half, total_extent(stack_.edges_of(half)), depth - 1, visit);
}

double EdgeFiller::fill_cell(const EdgeCell& cell, Point extent, Order& order) {
  double work = 0;
  divide(cell, extent, std::numeric_limits<int>::max(), [&](const EdgeCell& tile, double pieces) {
    const CoverageRun whole{pixels_touched(tile.box)};
    std::span<const CoverageRun> runs;
    if (tile.size() > 0) {
      runs = tiles_.fill(tile, stack_.edges_of(tile), pieces, order.rule,
                         spare_work_in_a_tile + pieces * order.work_for_a_piece);
      const auto resolving = static_cast<std::int64_t>(tiles_.resolving_work());
      if (resolving > 0 && (order.work_left -= resolving) < 0) throw_too_many_crossings();
      work += pieces * pixels_for_a_piece + static_cast<double>(resolving);
    } else if ((tile.winding & (order.rule == FillRule::even_odd ? 1 : -1)) != 0) {
      runs = {&whole, 1};
    }
    for (const CoverageRun& run : runs) work += 1.0 * run.box.width * run.box.height;
    if (!runs.empty()) order.take(runs);
  });
  return work;
}

double EdgeFiller::fill_on_threads(const EdgeCell& cell, Point extent, Order& order,
                                   std::size_t workers) {
  std::vector<Part> parts;
  divide(
      cell, extent, static_cast<int>(std::bit_width(workers)) + 2,
      [&](const EdgeCell& part, double /*pieces*/) {
        const std::span<const Edge> edges = stack_.edges_of(part);
        parts.push_back({{part.box, part.winding, 0, part.size()}, {edges.begin(), edges.end()}});
      });
  workers = std::min(workers, parts.size());
  while (helpers_.size() + 1 < workers) helpers_.push_back(std::make_unique<EdgeFiller>(*kernels_));
  std::vector<double> work(parts.size());
  parallel_for(parts.size(), workers, [&](std::size_t index, std::size_t worker) {
    EdgeFiller& filler = worker == 0 ? *this : *helpers_[worker - 1];
    const Part& part = parts[index];
    std::copy(part.edges.begin(), part.edges.end(), filler.stack_.reserve(part.edges.size()));
    work[index] = filler.fill_cell(part.cell, total_extent(part.edges), order);
  });
  return std::accumulate(work.begin(), work.end(), 0.0);
}

double EdgeFiller::fill(const Polylines& shape, FillRule rule, const PixelRect& window,
                        const RunSink& take, int threads) {
  if (window.empty()) return 0;
  const double area = 1.0 * window.width * window.height;
  const std::optional<Rect> box = shape.size() == 1 ? as_upright_box(shape[0]) : std::nullopt;
  if (box && area < 2 * least_work_for_a_thread) {
    take(boxes_.fill(*box, window));
    return area;
  }
  const EdgeCell cell = stack_.clip(shape, to_rect(window));
  const Point extent = total_extent(stack_.edges_of(cell));
  const double pieces = most_pieces(cell.size(), extent);
  if (pieces > max_shape_pieces) {
    throw Error(ErrorCode::limit_exceeded, "outline",
                "its edges pass through over " +
                    std::to_string(static_cast<int>(max_shape_pieces)) +
                    " pixels in all; simplify it or draw it smaller");
  }
  Order order{rule, take, most_shares_for_a_tile * max_resolving_work / std::max(pieces, 1.0),
              static_cast<std::int64_t>(max_resolving_work)};
  const double work = pieces * pixels_for_a_piece + area;
  const std::size_t workers =
      worker_count(threads, static_cast<std::size_t>(work / least_work_for_a_thread));
  return workers > 1 ? fill_on_threads(cell, extent, order, workers)
                     : fill_cell(cell, extent, order);
}

}  // namespace batten::raster

// The winding number beside a chain changes only where another crosses it, and then by one. So a
// ray finds the number at one place on each chain, and a walk along the chain keeps the stretches
// that have ink on one side only. Both passes through a crossing must agree on the numbers around
// it, which proves that the kept stretches close.
//
// Fonts are full of edges that coincide or end on each other. Whether edges cross is decided with
// every vertex nudged its own way, by far less than a float resolves, so that none of them do.

#include "raster/overlap/overlap_trimmer.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace batten::raster {
namespace {

// Both are shares of the shape's reach. The margin is well above the rounding of floats.
constexpr double margin_share = 0x1p-17;
constexpr double nudge_share = 0x1p-27;
constexpr int most_contacts = 4096;
constexpr std::size_t few_passes = 12;
constexpr int most_rays_for_a_chain = 12;

// A chain's last vertex is its first again.
int same_vertex(const EdgeList& edges, int index) {
  return index - std::max(edges.ends[index] - 1, 0);
}

Point nudged(const EdgeList& edges, int index, double most) {
  std::uint64_t bits = (static_cast<std::uint64_t>(index) + 1) * 0x9E37'79B9'7F4A'7C15U;
  bits = (bits ^ bits >> 29) * 0xBF58'476D'1CE4'E5B9U;
  const Point nudge{static_cast<double>(bits >> 40), static_cast<double>(bits >> 16 & 0xFF'FFFF)};
  return Point{edges.vertices.x[index], edges.vertices.y[index]} + nudge * (most * 0x1p-24);
}

// An edge that keeps one coordinate still does so when it is cut.
float cut_coordinate(const float* values, int a, int b, double along_a) {
  if (values[b] == values[b + 1]) return values[b];
  return static_cast<float>(values[a] + (double{values[a + 1]} - values[a]) * along_a);
}

}  // namespace

void OverlapTrimmer::add_crossing(const EdgeBuffer& shape, int a, int b) {
  const EdgeList& edges = shape.list();
  const int after_a = same_vertex(edges, a + 1);
  const int after_b = same_vertex(edges, b + 1);
  if (after_a == b || after_b == a) return;
  const auto at = [&](int index) { return nudged(edges, index, shape.reach() * nudge_share); };
  const std::array ends{at(a), at(after_a), at(b), at(after_b)};
  const auto side = [&](int edge, int point) {
    return cross(ends[edge + 1] - ends[edge], ends[point] - ends[edge]);
  };
  const std::array sides{side(2, 0), side(2, 1), side(0, 2), side(0, 3)};
  if (std::max(sides[0] * sides[1], sides[2] * sides[3]) >= 0) return;

  const double along_a = sides[0] / (sides[0] - sides[1]);
  const int change = sides[1] > 0 ? 1 : -1;
  const auto crossing = static_cast<int>(crossings_.size());
  passes_.push_back({a, along_a, change, crossing});
  passes_.push_back({b, sides[2] / (sides[2] - sides[3]), -change, crossing});
  crossings_.push_back({cut_coordinate(edges.vertices.x, a, b, along_a),
                        cut_coordinate(edges.vertices.y, a, b, along_a)});
}

// By their edges, and then along them.
void OverlapTrimmer::sort_passes(int edges) {
  const auto is_before = [](const Pass& a, const Pass& b) {
    return std::tie(a.edge, a.along, a.change) < std::tie(b.edge, b.along, b.change);
  };
  if (passes_.size() > few_passes) {
    pass_ends_.assign(static_cast<std::size_t>(edges), 0);
    for (const Pass& pass : passes_) ++pass_ends_[pass.edge];
    std::partial_sum(pass_ends_.begin(), pass_ends_.end(), pass_ends_.begin());
    unsorted_ = passes_;
    for (const Pass& pass : unsorted_) passes_[--pass_ends_[pass.edge]] = pass;
  }
  for (auto next = passes_.begin(); next != passes_.end(); ++next) {
    const Pass pass = *next;
    auto place = next;
    for (; place != passes_.begin() && is_before(pass, place[-1]); --place) *place = place[-1];
    *place = pass;
  }
}

bool OverlapTrimmer::find_crossings(const EdgeBuffer& shape, const Options& options) {
  const std::ptrdiff_t list = (shape.list().count + EdgeList::padding) & -16;
  float* const floats = floats_.reserve(static_cast<std::size_t>(list));
  std::int32_t* const ints = ints_.reserve(
      static_cast<std::size_t>(5 * list + most_contacts + ContactSearch::spare_contacts));
  search_ = {
      .edges = shape.list(),
      .margin = static_cast<float>(shape.reach() * margin_share),
      .most_edges_in_all_pairs = options.most_edges_in_all_pairs,
      .to_grid = static_cast<float>(ContactSearch::grid_side / (2 * shape.reach() + 0x1p-20)),
      .grid_vertices = ints + 4 * list,
      .firsts = ints,
      .headings = ints + list,
      .start_xs = floats,
      .low = ints + 2 * list,
      .high = ints + 3 * list,
      .contacts = ints + 5 * list,
      .most_contacts = most_contacts};
  search_.strand_count = kernels_->find_strands(search_);
  if (search_.strand_count > options.most_strands) return false;
  const int count = kernels_->find_contacts(search_);
  if (count > most_contacts) return false;
  for (const std::int32_t pair : std::span(search_.contacts, static_cast<std::size_t>(count)))
    add_crossing(shape, pair >> ContactSearch::index_bits,
                 pair & ((1 << ContactSearch::index_bits) - 1));
  sort_passes(shape.list().count);
  return true;
}

// On the side of the chain's start that has the lower number.
std::optional<int> OverlapTrimmer::first_winding(const EdgeList& edges, int first, int end,
                                                 std::span<const Pass> passes) const {
  const auto [x, y] = edges.vertices;
  // Not the middle, where symmetry puts other edges.
  constexpr float along = 0.43F;
  int rays = 0;
  for (int i = first; i + 1 < end && rays < most_rays_for_a_chain; ++i) {
    const float width = x[i + 1] - x[i];
    if (std::abs(width) < 8 * search_.margin) continue;
    const RayCrossings ray =
        kernels_->cast_ray(search_, x[i] + width * along, y[i] + (y[i + 1] - y[i]) * along);
    if (ray.near != 1) {
      i += (end - first) / most_rays_for_a_chain;
      ++rays;
      continue;
    }
    int winding = ray.winding - (width < 0 ? 1 : 0);
    for (const Pass& pass : passes) {
      if (pass.edge < i || (pass.edge == i && pass.along < along)) winding -= pass.change;
    }
    return winding;
  }
  return std::nullopt;
}

bool OverlapTrimmer::walk_chain(const EdgeList& edges, int first, int end,
                                std::span<const Pass> passes) {
  const std::optional<int> start = first_winding(edges, first, end, passes);
  if (!start) return false;
  int winding = *start;
  const Crossing* from = nullptr;
  const auto walk_to = [&](int stop, const Crossing* to) {
    if (even_odd_ || winding == 0 || winding == -1)
      stretches_.push_back({from, first, stop, to, winding % 2 != 0});
    from = to;
    first = stop;
  };
  for (const Pass& pass : passes) {
    Crossing& crossing = crossings_[static_cast<std::size_t>(pass.crossing)];
    const int least = std::min(winding, winding + pass.change);
    if (crossing.least_winding.value_or(least) != least) return false;
    crossing.least_winding = least;
    walk_to(pass.edge + 1, &crossing);
    winding += pass.change;
  }
  walk_to(end, nullptr);
  return winding == *start;
}

void OverlapTrimmer::copy_stretches(const EdgeBuffer& shape, bool is_negative) {
  trimmed_.begin(shape.list().count + 2 * static_cast<int>(stretches_.size()), shape.origin(),
                 shape.reach());
  auto* const x = trimmed_.list().vertices.x;
  auto* const y = trimmed_.list().vertices.y;
  int count = 0;
  const auto add = [&](const Crossing* crossing) {
    if (crossing == nullptr) return;
    x[count] = crossing->x;
    y[count++] = crossing->y;
  };
  for (const Stretch& stretch : stretches_) {
    const int first = count;
    add(stretch.from);
    std::copy_n(shape.list().vertices.x + stretch.first, stretch.end - stretch.first, x + count);
    std::copy_n(shape.list().vertices.y + stretch.first, stretch.end - stretch.first, y + count);
    count += stretch.end - stretch.first;
    add(stretch.to);
    if (stretch.is_negative != is_negative) {
      std::reverse(x + first, x + count);
      std::reverse(y + first, y + count);
    }
    trimmed_.end_chain(count);
  }
  trimmed_.finish();
}

std::optional<OverlapTrimmer::Boundary> OverlapTrimmer::trim(const EdgeBuffer& shape,
                                                             const Options& options) {
  if (shape.list().count > ContactSearch::most_vertices) return std::nullopt;
  even_odd_ = options.rule == FillRule::even_odd;
  passes_.clear();
  crossings_.clear();
  stretches_.clear();
  if (!find_crossings(shape, options)) return std::nullopt;

  int first = 0;
  auto next = passes_.begin();
  for (const int end : shape.chain_ends()) {
    const auto passes = next;
    while (next != passes_.end() && next->edge < end) ++next;
    if (!walk_chain(
            shape.list(), std::exchange(first, end), end,
            std::span<const Pass>(passes_).subspan(passes - passes_.begin(), next - passes)))
      return std::nullopt;
  }
  if (stretches_.empty()) return std::nullopt;

  const bool is_negative = stretches_[0].is_negative;
  const Winding winding = is_negative ? Winding::negative : Winding::positive;
  const auto is_like_first = [&](const Stretch& s) { return s.is_negative == is_negative; };
  if (passes_.empty() && stretches_.size() == shape.chain_ends().size() &&
      std::all_of(stretches_.begin(), stretches_.end(), is_like_first)) {
    return Boundary{&shape, winding};
  }
  copy_stretches(shape, is_negative);
  return Boundary{&trimmed_, winding};
}

}  // namespace batten::raster

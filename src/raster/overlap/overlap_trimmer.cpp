// The winding number beside a chain changes only where another crosses it, and then by one. So a
// ray finds the number at one place on each chain, and a walk along the chain keeps the stretches
// that have ink on one side only. Both passes through a crossing must agree on the numbers around
// it, which proves that the kept stretches close.
//
// Fonts are full of edges that coincide or end on each other. Whether edges cross is decided with
// every vertex nudged its own way, by far less than a float resolves, so that none of them do.

#include "raster/overlap/overlap_trimmer.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace batten::raster {
namespace {

// Both are shares of the shape's reach. The margin is well above the rounding of floats.
constexpr double margin_share = 0x1p-17;
constexpr double nudge_share = 0x1p-27;
constexpr int most_contacts = 4096;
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

bool OverlapTrimmer::find_crossings(const EdgeBuffer& shape) {
  const std::ptrdiff_t list = (shape.list().count + EdgeList::padding) & -16;
  float* const floats = floats_.reserve(static_cast<std::size_t>(4 * list));
  std::int32_t* const ints =
      ints_.reserve(static_cast<std::size_t>(2 * list + most_contacts + EdgeList::padding));
  const ContactSearch search{.edges = shape.list(),
                             .margin = margin_,
                             .firsts = ints,
                             .headings = ints + list,
                             .low = {floats, floats + list},
                             .high = {floats + 2 * list, floats + 3 * list},

                             .contacts = ints + 2 * list,
                             .most_contacts = most_contacts};
  const int count = kernels_->find_contacts(search);
  if (count > most_contacts) return false;
  for (const std::int32_t pair : std::span(search.contacts, static_cast<std::size_t>(count)))
    add_crossing(shape, pair >> ContactSearch::index_bits,
                 pair & ((1 << ContactSearch::index_bits) - 1));
  std::sort(passes_.begin(), passes_.end(), [](const Pass& a, const Pass& b) {
    return std::tie(a.edge, a.along, a.change) < std::tie(b.edge, b.along, b.change);
  });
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
    if (std::abs(width) < 8 * margin_) continue;
    const RayCrossings ray =
        kernels_->cast_ray(edges, x[i] + width * along, y[i] + (y[i + 1] - y[i]) * along, margin_);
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
    if (winding == 0 || winding == -1) stretches_.push_back({from, first, stop, to, winding < 0});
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

std::optional<OverlapTrimmer::Boundary> OverlapTrimmer::trim(const EdgeBuffer& shape) {
  if (shape.list().count > ContactSearch::most_vertices) return std::nullopt;
  margin_ = static_cast<float>(shape.reach() * margin_share);
  passes_.clear();
  crossings_.clear();
  stretches_.clear();
  if (!find_crossings(shape)) return std::nullopt;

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

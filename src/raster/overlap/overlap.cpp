// A line sweeps from left to right over the columns of the grid, holding the chains that it meets
// in order from top to bottom. The order in a column is the order at its middle, which integer
// arithmetic decides exactly; no vertex lies there, and ties go by a fixed rank. The sweep stops
// only where an edge ends or two neighbours change places. Counting directions down the order
// gives the winding number, and a chain is boundary while it has ink on one side only.
//
// Crossings are never computed as points, so there is nothing to round and no case to get wrong:
// coincident edges, shared vertices and many edges through a point are just orders.

#include "raster/overlap/overlap.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <set>
#include <tuple>
#include <utility>

#include "base/arena.hpp"
#include "batten/error.hpp"
#include "raster/overlap/monotone_chains.hpp"

namespace batten::raster {
namespace {

// Coordinates have 41 bits with their sign, so a product of three of them fits.
__extension__ using Wide = __int128;

using ChainId = std::uint32_t;
constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

// How far edge b is below edge a at the middle of column x, times twice the two widths.
Wide scaled_gap(const GridPoint* a, const GridPoint* b, std::int64_t x) {
  const auto scaled_y = [x](const GridPoint* edge) {
    return Wide{edge[0].y} * (2 * (edge[1].x - edge[0].x)) +
           Wide{edge[1].y - edge[0].y} * (2 * (x - edge[0].x) + 1);
  };
  return scaled_y(b) * (a[1].x - a[0].x) - scaled_y(a) * (b[1].x - b[0].x);
}

bool wholly_above(const GridPoint* a, const GridPoint* b) {
  return std::max(a[0].y, a[1].y) < std::min(b[0].y, b[1].y);
}

class Sweep {
 public:
  Sweep(const MonotoneChains& source, FillRule rule)
      : source_(source),
        rule_(rule),
        states_(source.chains.size()),
        order_(Above{this}, Arena::Allocator<Slot>(pool_)) {}

  std::vector<BoundaryPiece> run() {
    ChainId next = 0;
    const auto next_start = [&] {
      return next < states_.size() ? source_.points[source_.chains[next].first_point].x : never;
    };
    while (next < states_.size() || !events_.empty()) {
      x_ = std::min(next_start(), events_.empty() ? never : events_.top().x);
      take_events();
      restore_order();
      while (next_start() == x_) start_chain(next++);
      update_windings();
    }
    return std::move(pieces_);
  }

 private:
  // Neighbours trade places by trading the contents of their slots.
  struct Slot {
    mutable ChainId chain;
  };
  struct Above {
    const Sweep* sweep;
    bool operator()(Slot a, Slot b) const { return sweep->is_above(a.chain, b.chain); }
  };
  using Order = std::set<Slot, Above, Arena::Allocator<Slot>>;

  struct State {
    Order::iterator slot{};
    std::uint32_t edge = 0;
    bool active = false;
    bool moved = false;
    int winding_above = 0;
    int side = 0;  // 1 with ink only below, -1 with ink only above, else 0.
    std::size_t piece = 0;
    std::int64_t swap_at = never;  // When the chain next below passes it.
  };

  struct Event {
    std::int64_t x;
    ChainId chain;
    bool is_swap;
    bool operator>(const Event& other) const { return x > other.x; }
  };

  [[nodiscard]] const GridPoint* edge_of(ChainId chain) const {
    return &source_.points[states_[chain].edge];
  }

  // Where edges coincide, those that run right come first, so abutting shapes leave no seam.
  [[nodiscard]] bool wins_tie(ChainId a, ChainId b) const {
    return std::tie(source_.chains[b].direction, a) < std::tie(source_.chains[a].direction, b);
  }

  [[nodiscard]] bool is_above(ChainId a, ChainId b) const {
    if (wholly_above(edge_of(a), edge_of(b))) return true;
    if (wholly_above(edge_of(b), edge_of(a))) return false;
    const Wide gap = scaled_gap(edge_of(a), edge_of(b), x_);
    return gap != 0 ? gap > 0 : wins_tie(a, b);
  }

  void start_chain(ChainId chain) {
    State& state = states_[chain];
    state.edge = source_.chains[chain].first_point;
    state.active = true;
    state.slot = order_.insert({chain}).first;
    events_.push({edge_of(chain)[1].x, chain, false});
    mark_moved(chain);
    plan_swap(chain);
    if (state.slot != order_.begin()) plan_swap(std::prev(state.slot)->chain);
  }

  void take_events() {
    while (!events_.empty() && events_.top().x == x_) {
      const Event event = events_.top();
      events_.pop();
      if (!event.is_swap) {
        end_edge(event.chain);
      } else if (states_[event.chain].swap_at == x_) {
        unchecked_.push_back(event.chain);
      }
    }
  }

  void end_edge(ChainId chain) {
    State& state = states_[chain];
    if (state.slot != order_.begin()) unchecked_.push_back(std::prev(state.slot)->chain);
    if (state.edge + 1 < source_.chains[chain].last_point) {
      ++state.edge;
      events_.push({edge_of(chain)[1].x, chain, false});
      unchecked_.push_back(chain);
      return;
    }
    set_side(chain, 0);
    state.active = false;
    const auto below = order_.erase(state.slot);
    if (below != order_.end()) mark_moved(below->chain);
  }

  // A bubble sort that looks only at neighbours that may have changed places.
  void restore_order() {
    while (!unchecked_.empty()) {
      const ChainId chain = unchecked_.back();
      unchecked_.pop_back();
      if (!states_[chain].active) continue;
      const auto upper = states_[chain].slot;
      const auto lower = std::next(upper);
      if (lower == order_.end() || is_above(chain, lower->chain)) {
        plan_swap(chain);
        continue;
      }
      if (++crossings_ > max_crossings) {
        throw Error(ErrorCode::limit_exceeded, "outline",
                    "its edges cross more than " + std::to_string(max_crossings) + " times");
      }
      const ChainId other = lower->chain;
      std::swap(upper->chain, lower->chain);
      std::swap(states_[chain].slot, states_[other].slot);
      mark_moved(chain);
      mark_moved(other);
      unchecked_.insert(unchecked_.end(), {chain, other});
      if (upper != order_.begin()) unchecked_.push_back(std::prev(upper)->chain);
    }
  }

  // The gap to the edge below is linear in x, so a division finds the first column out of order.
  void plan_swap(ChainId chain) {
    State& state = states_[chain];
    const std::int64_t planned = std::exchange(state.swap_at, never);
    const auto lower = std::next(state.slot);
    if (lower == order_.end()) return;
    const GridPoint* a = edge_of(chain);
    const GridPoint* b = edge_of(lower->chain);
    if (wholly_above(a, b)) return;
    const Wide closing =
        2 * (Wide{a[1].y - a[0].y} * (b[1].x - b[0].x) - Wide{b[1].y - b[0].y} * (a[1].x - a[0].x));
    if (closing <= 0) return;
    const Wide slack = scaled_gap(a, b, x_) - (wins_tie(chain, lower->chain) ? 0 : 1);
    if (slack >= closing * (std::min(a[1].x, b[1].x) - 1 - x_)) return;
    state.swap_at = x_ + static_cast<std::int64_t>(slack / closing) + 1;
    if (state.swap_at != planned) events_.push({state.swap_at, chain, true});
  }

  void mark_moved(ChainId chain) {
    if (!std::exchange(states_[chain].moved, true)) moved_.push_back(chain);
  }

  // From each chain that has a new neighbour above, count down until the old numbers agree.
  void update_windings() {
    std::erase_if(moved_, [&](ChainId chain) { return !states_[chain].active; });
    std::sort(moved_.begin(), moved_.end(), [&](ChainId a, ChainId b) { return is_above(a, b); });
    for (const ChainId first : moved_) {
      if (!states_[first].moved) continue;
      auto slot = states_[first].slot;
      int winding = slot == order_.begin() ? 0 : winding_below(std::prev(slot)->chain);
      for (; slot != order_.end(); ++slot) {
        State& state = states_[slot->chain];
        if (!std::exchange(state.moved, false) && state.winding_above == winding) break;
        state.winding_above = winding;
        winding = winding_below(slot->chain);
        set_side(slot->chain, is_ink(winding) - is_ink(state.winding_above));
      }
    }
    moved_.clear();
  }

  [[nodiscard]] int winding_below(ChainId chain) const {
    return states_[chain].winding_above + source_.chains[chain].direction;
  }

  [[nodiscard]] int is_ink(int winding) const {
    return static_cast<int>((rule_ == FillRule::non_zero ? winding : winding % 2) != 0);
  }

  void set_side(ChainId chain, int side) {
    State& state = states_[chain];
    if (side == state.side) return;
    if (state.side != 0) pieces_[state.piece].right = x_;
    state.side = side;
    if (side == 0) return;
    state.piece = pieces_.size();
    pieces_.push_back({state.edge, x_, x_, side > 0});
  }

  const MonotoneChains& source_;
  FillRule rule_;
  std::vector<State> states_;
  Arena pool_;
  Order order_;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  std::vector<ChainId> unchecked_;
  std::vector<ChainId> moved_;
  std::vector<BoundaryPiece> pieces_;
  std::int64_t x_ = 0;
  std::size_t crossings_ = 0;
};

}  // namespace

void append_boundary(const Polylines& shape, FillRule rule, Polylines& out) {
  MonotoneChains chains;
  chains.points.reserve(shape.points.size() + shape.points.size() / 4);
  chains.assign(shape);
  Sweep sweep(chains, rule);
  link_boundary(chains, sweep.run(), out);
}

}  // namespace batten::raster

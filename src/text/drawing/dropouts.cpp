// First as TrueType's dropout control: where a thin stroke crosses a line through pixels' centres
// and inks none, the pixel that it covers most is inked. That still leaves gaps where strokes meet.
// So the pieces then grow through the ink that is left out, the best covered first, and where two
// meet, the pixels that led there are inked.

#include "text/drawing/dropouts.hpp"

#include <numeric>
#include <queue>
#include <tuple>
#include <utility>

namespace batten::text {
namespace {

// A stroke of a sixteenth of a pixel reaches this, wherever it lies.
constexpr int least_sample_level = 32;
constexpr int half_covered = 128;
// In samples. A longer crossing runs along a stroke, or grazes its side.
constexpr int longest_crossing = 5;

void ink_thin_crossings(const InkSamples& samples, const Image& before, Image& coverage,
                        bool along_rows) {
  const std::ptrdiff_t step = along_rows ? 1 : before.width();
  const int length = along_rows ? before.width() : before.height();
  // The two samples on each side of the line, in a pixel's first column or row.
  const unsigned astride = along_rows ? 0x0110 : 0x0006;
  for (std::ptrdiff_t line = 0; line < (along_rows ? before.height() : before.width()); ++line) {
    const std::ptrdiff_t first = along_rows ? line * before.width() : line;
    int crossed = 0;
    std::ptrdiff_t best = 0;
    for (int at = 0; at <= length * stroke_samples; ++at) {
      const std::ptrdiff_t pixel = first + at / stroke_samples * step;
      const unsigned wanted = astride << (at % stroke_samples * (along_rows ? 1 : stroke_samples));
      if (at < length * stroke_samples &&
          (samples[static_cast<std::size_t>(pixel)] & wanted) == wanted) {
        if (crossed++ == 0 || before.row(0)[pixel] > before.row(0)[best]) best = pixel;
        continue;
      }
      if (crossed > 0 && crossed <= longest_crossing && before.row(0)[best] < half_covered)
        coverage.row(0)[best] = 255;
      crossed = 0;
    }
  }
}

// Whether ink goes on from one pixel into its neighbour.
bool touch(unsigned own, unsigned other, int dx, int dy) {
  const auto side = [](unsigned bits, int x, int y) {
    if (x != 0) bits = (x > 0 ? bits >> 3 : bits) & 0x1111;
    if (y != 0) bits = (y > 0 ? bits >> 12 : bits) & 0xF;
    return bits;
  };
  const unsigned near = side(own, dx, dy);
  const int apart = dx != 0 ? stroke_samples : 1;
  return ((near | near << apart | near >> apart) & side(other, -dx, -dy)) != 0;
}

class PieceJoiner {
 public:
  PieceJoiner(const InkSamples& samples, Image& coverage)
      : samples_(samples),
        levels_(coverage.row(0)),
        width_(coverage.width()),
        height_(coverage.height()),
        pieces_(static_cast<std::size_t>(width_) * static_cast<std::size_t>(height_)),
        came_from_(pieces_.size(), unreached) {
    std::iota(pieces_.begin(), pieces_.end(), 0);
  }

  void run() {
    for (int pixel = 0; pixel < width_ * height_; ++pixel) {
      if (levels_[pixel] >= half_covered) ink(pixel);
    }
    for (int pixel = 0; pixel < width_ * height_; ++pixel) {
      if (levels_[pixel] >= half_covered) offer_steps(pixel, 0);
    }
    while (!steps_.empty()) {
      const auto [cost, to, from] = steps_.top();
      steps_.pop();
      if (came_from_[to] == unreached) {
        came_from_[to] = from;
        offer_steps(to, cost);
      } else if (piece_of(source_of(from)) != piece_of(source_of(to))) {
        for (const int end : {from, to}) ink_back_from(end);
      }
    }
  }

 private:
  static constexpr int unreached = -1;

  template <typename Visit>
  void for_each_neighbour(int pixel, const Visit& visit) const {
    const int x = pixel % width_;
    const int y = pixel / width_;
    for (int dy = y > 0 ? -1 : 0; dy <= (y + 1 < height_ ? 1 : 0); ++dy) {
      for (int dx = x > 0 ? -1 : 0; dx <= (x + 1 < width_ ? 1 : 0); ++dx) {
        if (dx != 0 || dy != 0) visit(pixel + dy * width_ + dx, dx, dy);
      }
    }
  }

  int piece_of(int pixel) {
    while (pieces_[pixel] != pixel) pixel = pieces_[pixel] = pieces_[pieces_[pixel]];
    return pixel;
  }

  // The inked pixel that the way to this one starts from.
  int source_of(int pixel) {
    while (came_from_[pixel] != pixel) pixel = came_from_[pixel];
    return pixel;
  }

  void ink(int pixel) {
    came_from_[pixel] = pixel;
    for_each_neighbour(pixel, [&](int other, int, int) {
      if (came_from_[other] == other) pieces_[piece_of(pixel)] = piece_of(other);
    });
  }

  void ink_back_from(int pixel) {
    while (came_from_[pixel] != pixel) {
      const int before = came_from_[pixel];
      levels_[pixel] = 255;
      ink(std::exchange(pixel, before));
    }
  }

  void offer_steps(int pixel, int cost) {
    // A longer bridge is no dropout, and following it back would take ever longer.
    constexpr int most_cost = 64 * 256;
    for_each_neighbour(pixel, [&](int other, int dx, int dy) {
      const bool is_inked = came_from_[other] == other;
      if (cost > most_cost || (is_inked && came_from_[pixel] == pixel) ||
          other == came_from_[pixel] || !touch(samples_[pixel], samples_[other], dx, dy))
        return;
      steps_.emplace(cost + (is_inked ? 0 : 256 - levels_[other]), other, pixel);
    });
  }

  using Step =
      std::tuple<int, int, int>;  // Its cost so far, and the pixels that it goes to and from.

  const InkSamples& samples_;
  std::uint8_t* levels_;
  int width_;
  int height_;
  std::vector<int> pieces_;
  std::vector<int> came_from_;  // Itself for an inked pixel.
  std::priority_queue<Step, std::vector<Step>, std::greater<>> steps_;
};

}  // namespace

void InkSamples::add(std::span<const raster::CoverageRun> runs) {
  const PixelRect all = target();
  for (const raster::CoverageRun& run : runs) {
    for (int row = 0; row < run.box.height; ++row) {
      const int y = run.box.y - all.y + row;
      std::uint16_t* pixels = bits_.data() + std::ptrdiff_t{y / stroke_samples} * box_.width;
      for (int i = 0; i < run.box.width; ++i) {
        const int x = run.box.x - all.x + i;
        if (run.levels == nullptr || run.levels[row * run.stride + i] >= least_sample_level)
          pixels[x / stroke_samples] |= static_cast<std::uint16_t>(
              1 << (y % stroke_samples * stroke_samples + x % stroke_samples));
      }
    }
  }
}

void keep_strokes(const InkSamples& samples, Image& coverage) {
  const Image before = coverage;
  for (const bool along_rows : {true, false})
    ink_thin_crossings(samples, before, coverage, along_rows);
  PieceJoiner(samples, coverage).run();
}

}  // namespace batten::text

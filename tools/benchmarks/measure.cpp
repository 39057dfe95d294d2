#include "measure.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <limits>
#include <random>

#include "base/geometry.hpp"
#include "reference/font_shapes.hpp"

namespace bench {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

// Every glyph once, in a new order and at new positions. Zoom's sizes are evenly spread within
// each pass, so that no pass is quick by the luck of small sizes.
std::vector<Draw> shuffled_pass(const Subject& subject, Cell cell, std::mt19937& random) {
  const std::size_t count = subject.glyphs.size();
  const auto fraction = [&] { return static_cast<double>(random() % 64) / 64; };
  std::vector<Draw> draws;
  draws.reserve(count);
  for (std::size_t i = 0; i < count; ++i) draws.push_back({i, cell.size, {fraction(), fraction()}});
  std::shuffle(draws.begin(), draws.end(), random);
  if (cell.regime != Regime::zoom) return draws;
  for (std::size_t i = 0; i < count; ++i) {
    const double share = (static_cast<double>(i) + fraction()) / static_cast<double>(count);
    draws[i].size = least_zoom_size * std::pow(greatest_zoom_size / least_zoom_size, share);
  }
  std::shuffle(draws.begin(), draws.end(), random);
  return draws;
}

double run_pass(Contender& contender, const std::vector<Draw>& draws) {
  const auto start = Clock::now();
  for (const Draw& draw : draws) contender.draw(draw);
  return seconds_since(start) * 1e9 / static_cast<double>(draws.size());
}

// "Drawn before" for zoom means at sizes all over the range.
void warm_up(const Subject& subject, Contender& contender, Cell cell) {
  contender.begin(cell.regime, cell.size);
  constexpr int zoom_steps = 10;
  for (int step = 0; step <= (cell.regime == Regime::zoom ? zoom_steps : 0); ++step) {
    const double size = cell.regime != Regime::zoom
                            ? cell.size
                            : least_zoom_size * std::pow(greatest_zoom_size / least_zoom_size,
                                                         static_cast<double>(step) / zoom_steps);
    for (std::size_t i = 0; i < subject.glyphs.size(); ++i) contender.draw({i, size, {}});
  }
}

}  // namespace

std::vector<double> time_cell(const Subject& subject, Contenders contenders, Cell cell,
                              double seconds) {
  std::mt19937 random(1);
  std::vector<double> best(contenders.size(), std::numeric_limits<double>::infinity());
  // Only Batten keeps anything between draws that `begin` does not give it.
  if (is_repeated(cell.regime)) warm_up(subject, *contenders[0], cell);

  // Among few glyphs, a pass at another size before each timed one retrains the branch predictor.
  const Cell other{Regime::warm, cell.size > 20 && cell.size < 40 ? 19.0 : 27.0};
  const auto start = Clock::now();
  for (int round = 0; round < 3 || seconds_since(start) < seconds; ++round) {
    const std::vector<Draw> distraction = shuffled_pass(subject, other, random);
    const std::vector<Draw> draws = shuffled_pass(subject, cell, random);
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      if (is_repeated(cell.regime)) {
        contenders[i]->begin(other.regime, other.size);
        run_pass(*contenders[i], distraction);
      }
      contenders[i]->begin(cell.regime, cell.size);
      best[i] = std::min(best[i], run_pass(*contenders[i], draws));
    }
  }
  return best;
}

std::vector<int> worst_errors(const Subject& subject, Contenders contenders, Cell cell,
                              std::size_t count) {
  std::mt19937 random(2);
  std::vector<Draw> draws = shuffled_pass(subject, cell, random);
  draws.resize(std::min(count, draws.size()));
  const reference::FontShapes font(subject.file);
  for (const auto& contender : contenders) contender->begin(cell.regime, cell.size);

  std::vector<int> worst(contenders.size());
  for (const Draw& draw : draws) {
    // The first contender's box, widened to hold any other's.
    batten::PixelRect frame = contenders[0]->draw(draw).box;
    const int margin = 3 + static_cast<int>(draw.size / 8);
    frame = {frame.x - margin, frame.y - margin, frame.width + 2 * margin,
             frame.height + 2 * margin};
    const reference::Coverage exact =
        reference::exact_coverage({font.glyph(subject.glyphs[draw.glyph], draw.size,
                                              draw.pen.x - frame.x, draw.pen.y - frame.y)},
                                  frame.width, frame.height);
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const batten::GlyphMask mask = contenders[i]->draw(draw);
      std::vector<std::uint8_t> framed(exact.shares.size());
      const batten::PixelRect both = batten::intersection(mask.box, frame);
      for (std::ptrdiff_t y = both.y; y < both.y + both.height; ++y) {
        std::copy_n(mask.pixels + (y - mask.box.y) * mask.stride + (both.x - mask.box.x),
                    both.width, framed.begin() + (y - frame.y) * frame.width + (both.x - frame.x));
      }
      worst[i] = std::max(worst[i], exact.levels_off(framed.data(), frame.width));
    }
  }
  return worst;
}

}  // namespace bench

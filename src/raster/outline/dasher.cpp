#include "raster/outline/dasher.hpp"

#include <numeric>
#include <utility>

#include "batten/error.hpp"

namespace batten::raster {
namespace {

constexpr std::size_t usual_most_stations = 1024;  // In a dash.
constexpr std::size_t max_dashes = 1'000'000;

}  // namespace

void Dasher::begin_stroke(const StrokeStyle& style) {
  pattern_.assign(style.dashes.begin(), style.dashes.end());
  if (pattern_.size() % 2 == 1)
    pattern_.insert(pattern_.end(), style.dashes.begin(), style.dashes.end());
  period_ = std::accumulate(pattern_.begin(), pattern_.end(), 0.0);
  offset_ = std::fmod(style.dash_offset, period_);
  if (offset_ < 0) offset_ += period_;
  count_ = 0;
  dash_.reserve(usual_most_stations);
  first_.reserve(usual_most_stations);
}

// Rounding must not carry a sliver of a dash round a corner, where it would get a whole join.
double Dasher::slack_for(double distance) const {
  return period_ * 1e-10 + distance * 1e-14;
}

void Dasher::skip(double distance) {
  const double slack = slack_for(distance);
  for (distance = std::fmod(distance, period_); distance > 0 && distance >= left_ - slack;
       advance())
    distance -= left_;
  if (distance > slack) left_ -= distance;
}

void Dasher::cut(std::vector<Station>& line, bool closed, const TakeDash& take) {
  left_ = pattern_[index_ = 0];
  skip(offset_);
  // On a closed contour, a dash that runs over the start is one dash, so the first one waits.
  bool hold_first = closed && is_on();
  const auto end_dash = [&] {
    std::exchange(hold_first, false) ? first_.assign(dash_.begin(), dash_.end())
                                     : take(dash_, false);
  };
  double travelled = 0;
  first_.clear();
  dash_.assign(1, line[0]);
  for (std::size_t i = 1; i < line.size(); ++i) {
    const double span = line[i].length;
    if (line[i].step == Step::hidden) {
      if (is_on() && (hold_first || dash_.size() > 1)) end_dash();
      skip(span);
      travelled += span;
      dash_.assign(1, line[i]);
      continue;
    }
    double done = 0;
    const double slack = std::min(slack_for(travelled += span), span / 2);
    // A dash that ends on a corner ends before the turn, and one that starts there starts after it.
    while (span > 0 && left_ < span - done + (is_on() ? slack : -slack)) {
      if (++count_ > 2 * max_dashes)
        throw Error(ErrorCode::limit_exceeded, "stroke", "it has more than a million dashes");
      done = std::min(done + left_, span);
      const Station cut{lerp(line[i - 1].point, line[i].point, done / span),
                        unit(lerp(line[i - 1].direction, line[i].direction, done / span)),
                        Step::fine};
      if (is_on()) {
        dash_.push_back(cut);
        end_dash();
      }
      dash_.assign(1, cut);
      advance();
    }
    left_ = std::max(left_ - (span - done), 0.0);
    if (is_on()) dash_.push_back(line[i]);
  }
  if (hold_first) return take(line, true);
  if (!is_on()) dash_.clear();
  dash_.insert(dash_.end(), first_.begin(), first_.end());
  if (!dash_.empty()) take(dash_, false);
}

}  // namespace batten::raster

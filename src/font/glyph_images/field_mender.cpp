// Where neighbouring pixels have their channels from different sides, the median between them can
// swing far from both. Setting a pixel's channels to their median ends that, but may round a
// corner. So each such change is tried: the cells between pixels are sampled as a shader would
// sample them, and the change stays if they are then closer to the true shape.

#include "font/glyph_images/field_mender.hpp"

#include <array>
#include <vector>

namespace batten::font {
namespace {

class FieldMender {
 public:
  FieldMender(const raster::Polylines& boundary, double range, const Image& plain, Image& field)
      : plain_(plain),
        field_(field),
        cells_{0, 0, field.width() - 1, field.height() - 1},
        levels_in_a_pixel_(static_cast<float>(255 / range)),
        crossings_(static_cast<std::size_t>(cells_.height) * samples) {
    const auto in_samples = [](Point p) { return (p - Point{0.5, 0.5}) * samples; };
    for (std::size_t chain = 0; chain < boundary.size(); ++chain) {
      for (std::size_t i = 1; i < boundary[chain].size(); ++i)
        add_crossings(in_samples(boundary[chain][i - 1]), in_samples(boundary[chain][i]));
    }
    for (std::vector<double>& row : crossings_) std::sort(row.begin(), row.end());
  }

  // Returns whether anything changed.
  bool mend() {
    bool changed = false;
    for (int y = 0; y < cells_.height; ++y) {
      for (int x = 0; x < cells_.width; ++x) {
        if (is_plain(x, y) || faults_in(x, y) == 0) continue;
        for (const PixelRect& pixels :
             {PixelRect{x, y, 1, 1}, PixelRect{x + 1, y, 1, 1}, PixelRect{x, y + 1, 1, 1},
              PixelRect{x + 1, y + 1, 1, 1}, PixelRect{x, y, 2, 2}}) {
          for (const Flatten how :
               {Flatten::highest, Flatten::lowest, Flatten::both, Flatten::to_plain})
            changed = try_flattening(pixels, how) || changed;
        }
      }
    }
    return changed;
  }

 private:
  static constexpr int samples =
      4;  // Along each side of a cell, from its corner, as specks are worst there.
  enum class Flatten { highest, lowest, both, to_plain };  // Which channels are set to the median.
  using Levels = std::array<std::uint8_t, 3>;

  void add_crossings(Point from, Point to) {
    const int end = std::min(ceil_to_int(std::max(from.y, to.y)), cells_.height * samples);
    for (int y = std::max(ceil_to_int(std::min(from.y, to.y)), 0); y < end; ++y)
      crossings_[y].push_back(from.x + (to.x - from.x) * ((y - from.y) / (to.y - from.y)));
  }

  [[nodiscard]] std::uint8_t* at(int x, int y) const {
    return field_.row(y) + std::ptrdiff_t{x} * bytes_per_pixel(field_.format());
  }

  [[nodiscard]] std::array<const std::uint8_t*, 4> corners_of(int x, int y) const {
    return {at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)};
  }

  [[nodiscard]] bool is_plain(int x, int y) const {
    return std::ranges::all_of(corners_of(x, y),
                               [](const std::uint8_t* p) { return p[0] == p[1] && p[1] == p[2]; });
  }

  // Whether the boundary keeps about `reach` samples from one.
  [[nodiscard]] bool is_deep(int column, int row, bool is_inside, int reach) const {
    for (int y = std::max(row - reach, 0); y <= row + reach && y < std::ssize(crossings_); ++y) {
      const std::vector<double>& crossings = crossings_[y];
      const int across = std::abs(y - row) == reach ? 1 : reach;
      const auto next = std::lower_bound(crossings.begin(), crossings.end(), column - across);
      if (((next - crossings.begin()) % 2 == 1) != is_inside ||
          (next != crossings.end() && *next < column + across))
        return false;
    }
    return true;
  }

  // A speck, or the shadow of one, counts most, and then an edge out of place. A swing shows only
  // in outlines and glows.
  [[nodiscard]] int faults_in(int x, int y) const {
    std::array<std::array<float, 4>, 4> corners{};  // Three channels and their median.
    std::ranges::transform(corners_of(x, y), corners.begin(), [](const std::uint8_t* p) {
      return std::array{1.F * p[0], 1.F * p[1], 1.F * p[2], 1.F * median_of(p[0], p[1], p[2])};
    });
    const auto mix = [](const std::array<float, 4>& a, const std::array<float, 4>& b, int step) {
      std::array<float, 4> mixed{};
      for (int i = 0; i < 4; ++i)
        mixed[i] = a[i] + (b[i] - a[i]) * (static_cast<float>(step) / samples);
      return mixed;
    };
    int faults = 0;
    for (int row = 0; row < samples; ++row) {
      const std::vector<double>& crossings = crossings_[y * samples + row];
      auto next = std::lower_bound(crossings.begin(), crossings.end(), x * samples);
      const auto left = mix(corners[0], corners[2], row);
      const auto right = mix(corners[1], corners[3], row);
      for (int column = 0; column < samples; ++column) {
        while (next != crossings.end() && *next < x * samples + column) ++next;
        const bool is_inside = (next - crossings.begin()) % 2 == 1;
        const auto [red, green, blue, expected] = mix(left, right, column);
        const float level = median_of(red, green, blue);
        const float margin = (is_inside ? level - 127.5F : 127.5F - level) / levels_in_a_pixel_;
        const auto is_clear_by = [&](int reach) {
          return is_deep(x * samples + column, y * samples + row, is_inside, reach);
        };
        if (margin < 0.2F && is_clear_by(2)) faults += margin < 0.1F ? 64 : 8;
        if (margin < 0.06F && is_clear_by(1)) faults += 24;
        faults += margin < 0 ? 4 : std::abs(level - expected) > levels_in_a_pixel_ / 2 ? 1 : 0;
      }
    }
    return faults;
  }

  [[nodiscard]] int faults_around(const PixelRect& pixels) const {
    const PixelRect around =
        intersection(cells_, {pixels.x - 1, pixels.y - 1, pixels.width + 1, pixels.height + 1});
    int faults = 0;
    for (int y = around.y; y < around.y + around.height; ++y) {
      for (int x = around.x; x < around.x + around.width; ++x) faults += faults_in(x, y);
    }
    return faults;
  }

  bool try_flattening(const PixelRect& pixels, Flatten how) {
    const int count = pixels.width * pixels.height;
    const auto pixel = [&](int i) { return at(pixels.x + i % 2, pixels.y + i / 2); };
    const int before = faults_around(pixels);
    std::array<Levels, 4> saved{};
    for (int i = 0; i < count; ++i) {
      std::copy_n(pixel(i), 3, saved[i].begin());
      const std::uint8_t median = median_of(saved[i][0], saved[i][1], saved[i][2]);
      for (std::uint8_t& level : std::span(pixel(i), 3)) {
        if (how == Flatten::both || (level > median) == (how == Flatten::highest)) level = median;
        if (how == Flatten::to_plain) level = plain_.row(pixels.y + i / 2)[pixels.x + i % 2];
      }
    }
    if (faults_around(pixels) < before) return true;
    for (int i = 0; i < count; ++i) std::copy_n(saved[i].begin(), 3, pixel(i));
    return false;
  }

  const Image& plain_;
  Image& field_;
  PixelRect cells_;  // Each lies between the middles of four pixels.
  float levels_in_a_pixel_;
  std::vector<std::vector<double>> crossings_;  // Of the boundary, for each row of samples.
};

}  // namespace

void mend_field(const raster::Polylines& boundary, double range, const Image& plain, Image& field) {
  constexpr int most_passes = 3;
  FieldMender mender(boundary, range, plain, field);
  for (int pass = 0; pass < most_passes && mender.mend(); ++pass) {
  }
}

}  // namespace batten::font

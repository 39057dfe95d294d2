#include "sheet.hpp"

#include "base/messages.hpp"

namespace batten::playground {
namespace {

class Mixer {
 public:
  explicit Mixer(const Ink& ink) {
    std::transform(ink.begin(), ink.begin() + 3, levels_.begin(), floor_to_int);
    levels_[3] = floor_to_int(ink[3] * 257 + 0.5);
  }

  void mix(std::uint8_t* pixel, int coverage) const {
    const int share = coverage * levels_[3];
    for (int i = 0; i < 3; ++i)
      pixel[i] =
          static_cast<std::uint8_t>(pixel[i] + (((levels_[i] - pixel[i]) * share + 0x8000) >> 16));
  }

 private:
  std::array<int, 4> levels_{};
};

}  // namespace

void Sheet::begin(int width, int height, const Ink& paper) {
  for (const int side : {width, height}) require_in_range("picture's side", side, 1, 8192);
  box_ = {0, 0, width, height};
  pixels_.resize(std::size_t{4} * width * height);
  const std::array<std::uint8_t, 4> pixel{static_cast<std::uint8_t>(paper[0]),
                                          static_cast<std::uint8_t>(paper[1]),
                                          static_cast<std::uint8_t>(paper[2]), 255};
  for (std::size_t i = 0; i < pixels_.size(); i += 4)
    std::copy(pixel.begin(), pixel.end(), &pixels_[i]);
}

void Sheet::fill(const raster::Polylines& edges, const Ink& ink) {
  const Mixer mixer(ink);
  filler_.fill(edges, FillRule::non_zero, pixels_touched(edges.bounds(), box_),
               [&](std::span<const raster::CoverageRun> runs) {
                 for (const raster::CoverageRun& run : runs) {
                   for (int y = 0; y < run.box.height; ++y) {
                     std::uint8_t* pixel =
                         &pixels_[std::size_t{4} * ((run.box.y + y) * box_.width + run.box.x)];
                     for (int x = 0; x < run.box.width; ++x, pixel += 4)
                       mixer.mix(pixel,
                                 run.levels != nullptr ? run.levels[y * run.stride + x] : 255);
                   }
                 }
               });
}

void Sheet::paint_levels(const MaskView& levels, int zoom, int left, int top, const Ink& ink) {
  const Mixer mixer(ink);
  const PixelRect part = intersection(box_, {left, top, levels.width * zoom, levels.height * zoom});
  for (int y = part.y; y < part.y + part.height; ++y) {
    const std::uint8_t* row = levels.pixels + (y - top) / zoom * levels.stride;
    for (int x = part.x; x < part.x + part.width; ++x) {
      if (const int level = row[(x - left) / zoom]; level > 0)
        mixer.mix(&pixels_[std::size_t{4} * (y * box_.width + x)], level);
    }
  }
}

}  // namespace batten::playground

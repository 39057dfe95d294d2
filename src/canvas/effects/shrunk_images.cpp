#include "canvas/effects/shrunk_images.hpp"

#include <algorithm>
#include <bit>

#include "canvas/paint/source.hpp"

namespace batten::canvas {
namespace {

// Until it has cost this much, an image is read whole, which gives exact averages.
constexpr double work_before_copies = 1 << 28;
// A copy has this many pixels across each of the canvas's, so only those at the rim are inexact.
constexpr double least_samples = 8;

Patch averaged(const Image& image, int factor) {
  const PixelRect box{0, 0, (image.width() + factor - 1) / factor,
                      (image.height() + factor - 1) / factor};
  Patch copy(box);
  Canvas canvas(copy.view());
  canvas.transform(
      Transform::scale(1.0 * box.width / image.width(), 1.0 * box.height / image.height()));
  CanvasState::of(canvas).draw_image(image, {image.width(), image.height()}, 1,
                                     BlendMode::source_over);
  return copy;
}

}  // namespace

void ShrunkImages::draw(const Image& image, bool is_crisp, CanvasState& state) {
  Uses& uses = uses_[&image];
  const double spare = 1 / (least_samples * largest_stretch(state.transform()));
  if (uses.work < work_before_copies || !(spare >= 2)) {
    state.flush();  // Queued shapes are not this image's work.
    const double before = state.work();
    state.draw_image(image, {image.width(), image.height()}, 1, BlendMode::source_over, is_crisp);
    uses.work += state.work() - before;
    return;
  }
  const auto factor =
      static_cast<int>(std::bit_floor(static_cast<unsigned>(std::min(spare, 0x1p24))));
  const auto [place, is_new] = uses.copies.try_emplace(factor);
  Patch& copy = place->second;
  if (is_new) {
    copy = averaged(image, factor);
    state.add_work(1.0 * image.width() * image.height());
  }
  const PixelRect& box = copy.box();
  const SavedState saved(state);
  state.transform() = state.transform() * Transform::scale(1.0 * image.width() / box.width,
                                                           1.0 * image.height() / box.height);
  state.draw_image(copy.image(), {box.width, box.height}, 1, BlendMode::source_over);
  saved.restore();
}

}  // namespace batten::canvas

#include "canvas/paint/canvas_state.hpp"

#include <cstring>
#include <utility>

#include "base/messages.hpp"
#include "batten/error.hpp"
#include "canvas/image/image_limits.hpp"
#include "canvas/image/pixels.hpp"
#include "canvas/paint/blend.hpp"
#include "canvas/paint/source.hpp"
#include "raster/fill/box_filler.hpp"
#include "raster/fill/mask.hpp"
#include "raster/outline/bounds.hpp"

namespace batten {

using namespace canvas;

namespace {

constexpr double max_layer_bytes = 2.0 * (1 << 30);
constexpr double most_pixels_in_a_whole_layer = 1 << 24;
// As much as this many pixels of one colour.
constexpr double work_for_a_rare_pixel = 16;

double area_of(const PixelRect& box) {
  return box.empty() ? 0 : 1.0 * box.width * box.height;
}

double bytes_in(const Image& image) {
  return static_cast<double>(image.stride()) * image.height();
}

// The box that a path is, if its sides are upright and lie between pixels.
std::optional<Rect> as_whole_pixels(const Path& path, const Transform& to_pixels) {
  if (path.contour_count() != 1 || path.segments().size() != 4) return std::nullopt;
  std::array<Point, 5> chain{to_pixels(path.segments()[0].start)};
  for (std::size_t i = 1; i < chain.size(); ++i) {
    const Segment& side = path.segments()[i - 1];
    if (!side.is_line()) return std::nullopt;
    chain[i] = to_pixels(side.end);
  }
  const std::optional<Rect> box = raster::as_upright_box(chain);
  if (!box) return std::nullopt;
  const Rect outer = whole_pixels(*box);
  const double slack = (outer.width() - box->width()) + (outer.height() - box->height());
  return slack < 1e-6 ? std::optional(outer) : std::nullopt;
}

}  // namespace

CanvasState::CanvasState(Image own, const ImageView& target, const CanvasOptions& options)
    : own_(std::move(own)),
      target_(own_.height() > 0 ? own_.view() : target),
      threads_(options.threads),
      warning_(options.warning),
      rasterizer_(options.rasterizer),
      queue_(options.threads) {
  require_in_range("canvas width", target_.width, 0, raster::max_image_side);
  raster::check_rows(target_.pixels,
                     std::ptrdiff_t{target_.width} * bytes_per_pixel(target_.format),
                     target_.height, target_.stride);
  frames_.push_back({{.clip_box = {0, 0, target_.width, target_.height}}});
}

void CanvasState::save() {
  frames_.push_back(frames_.back());
  frames_.back().began_layer = false;
}

void CanvasState::reserve_memory(double bytes) const {
  for (const Layer& layer : layers_) bytes += bytes_in(layer.memory);
  bytes += masks_.bytes_in(0, frames_.back().masks_in_use);
  if (bytes > max_layer_bytes)
    throw Error(ErrorCode::limit_exceeded, "canvas",
                "its layers and clips would take over 2 GiB; draw it smaller");
}

void CanvasState::save_layer(double opacity, BlendMode mode) {
  save_layer(opacity, mode, PixelRect(clip_box()), {});
}

// The clip's soft edge applies once, when the layer is painted, and not also inside it.
void CanvasState::save_layer(double opacity, BlendMode mode, const PixelRect& reach,
                             LayerEffect effect) {
  require_in_range("opacity", opacity, 0, 1);
  flush();
  const PixelRect& outer = clip_box();
  const int spread = std::max({outer.x - reach.x, outer.y - reach.y, 0});
  const bool grows = area_of(reach) > most_pixels_in_a_whole_layer;
  const PixelRect box = grows ? PixelRect{} : reach;
  reserve_memory(area_of(box) * 4);
  Image memory;
  if (!spare_layers_.empty()) {
    memory = std::move(spare_layers_.back());
    spare_layers_.pop_back();
  }
  if (bytes_in(memory) < area_of(box) * 4) {
    memory = Image();
    memory = Image(box.width, box.height, PixelFormat::rgba_premultiplied);
    work_ += area_of(box);
  }
  Placement placement = frames_.back().placement;
  placement.clip_box = reach;
  if (effect) placement.crop.reset();
  layers_.push_back({std::move(memory),
                     box,
                     {},
                     opacity,
                     mode,
                     std::move(effect),
                     grows ? std::optional(reach) : std::nullopt,
                     spread});
  frames_.push_back({placement, {}, frames_.back().masks_in_use, true});
}

// It grows by half as much again each way, so that copying it takes linear time in all.
void CanvasState::make_room_for(const PixelRect& box) {
  if (!is_on_growing_layer()) return;
  Layer& layer = layers_.back();
  const PixelRect limit = layer.limit.value_or(layer.box);
  const PixelRect needed = united(layer.box, intersection(box, limit));
  if (needed.empty() || needed == layer.box) return;
  flush();
  const int x = needed.width / 4 + raster::block_width;
  const int y = needed.height / 4;
  PixelRect grown = intersection(
      {needed.x - x, needed.y - y, needed.width + 2 * x, needed.height + 2 * y}, limit);
  if (4 * area_of(grown) > max_image_bytes) grown = needed;
  reserve_memory(4 * area_of(grown) - bytes_in(layer.memory));
  Layer larger{Image(grown.width, grown.height, PixelFormat::rgba_premultiplied), grown};
  const PixelRect& painted = layer.painted;
  for (int row = painted.y; row < painted.y + painted.height; ++row)
    std::memcpy(larger.pixels().at(painted.x, row, 4), layer.pixels().at(painted.x, row, 4),
                4 * static_cast<std::size_t>(painted.width));
  work_ += area_of(grown);
  layer.memory = std::move(larger.memory);
  layer.box = grown;
}

void CanvasState::restore() {
  if (frames_.size() == 1)
    throw Error(ErrorCode::invalid_argument, "canvas", "there is no save to restore");
  const bool ends_layer = frames_.back().began_layer;
  if (ends_layer) flush();
  if (ends_layer && is_on_growing_layer()) {
    const Layer& layer = layers_.back();
    if (!ignores_clear_source(layer.mode))
      make_room_for(layers_.size() > 1 ? layers_[layers_.size() - 2].painted : clip_box());
    if (!layer.painted.empty())
      make_room_for(pixels_touched(inflated(to_rect(layer.painted), layer.spread)));
  }
  frames_.pop_back();
  if (!ends_layer) return;

  Layer layer = std::move(layers_.back());
  layers_.pop_back();
  if (layer.limit && layer.box.empty()) return;
  if (layer.effect) layer.painted = layer.effect(layer.pixels(), layer.painted);
  // Where the layer is clear, such a mode clears what is under it, which matters only if painted.
  PixelRect box = layer.painted;
  if (!ignores_clear_source(layer.mode))
    box = layers_.empty() ? layer.box : united(box, layers_.back().painted);
  make_room_for(intersection(box, clip_box()));
  const Plane<std::uint8_t> pixels = layer.pixels();
  const Source source =
      image_source(pixels.bytes, {layer.box.width, layer.box.height}, pixels.stride,
                   PixelFormat::rgba_premultiplied, Transform::translate(layer.box.x, layer.box.y),
                   is_blue_first(surface().format));
  paint_box(Painter(surface(), source, layer.opacity, layer.mode), box);
  if (layer.mode != BlendMode::source_over) work_ += work_for_a_rare_pixel * area_of(box);
  for (int y = 0; y < layer.painted.height; ++y)
    std::memset(pixels.at(layer.painted.x, layer.painted.y + y, 4), 0,
                4 * static_cast<std::size_t>(layer.painted.width));
  spare_layers_.push_back(std::move(layer.memory));
}

void CanvasState::abandon_to(std::size_t depth) noexcept {
  for (; frames_.size() > depth; frames_.pop_back()) {
    if (!frames_.back().began_layer) continue;
    queue_.clear();
    layers_.pop_back();
  }
}

ClipMask& CanvasState::draw_clip_mask(const Shape& shape) {
  Placement placement = frames_.back().placement;
  placement.crop.reset();
  const Rect bounds = transformed(raster::control_bounds(*shape.path), transform());
  placement.clip_box = shape.path->segments().empty()
                           ? PixelRect{}
                           : pixels_touched(inflated(bounds, 0.01), clip_box());
  const PixelRect box = placement.clip_box;
  const std::size_t height = frames_.back().masks_in_use;
  reserve_memory(area_of(box));
  // This comes before the shape is prepared, as flushing uses the rasterizer.
  if (masks_.would_overwrite(height, shape.shared != nullptr)) flush();
  ClipMask& mask = masks_.take_blank(height, shape.shared != nullptr, box);
  // A marker's stamp is kept for other places, but a clip keeps its whole mask.
  mask.covered =
      queue_.rasterizer().prepare({shape.path, nullptr, shape.rule, shape.antialiased}, placement);
  const Painter painter({mask.plane(), PixelFormat::gray, box, frames_.back().clip_mask},
                        solid_source(white, false), 1, BlendMode::source_over);
  work_ +=
      area_of(box) / 4 +
      queue_.rasterizer().draw(
          [&painter](std::span<const raster::CoverageRun> runs) { painter.paint(runs); }, threads_);
  return mask;
}

void CanvasState::clip(const Shape& shape) {
  if (const std::optional<Rect> box = as_whole_pixels(*shape.path, transform()))
    return narrow_clip_box(*box);
  std::optional<ClipKey> key;
  if (shape.shared != nullptr)
    key = {*shape.shared,     transform(), shape.rule,
           shape.antialiased, clip_box(),  frames_.back().mask_serial};
  ClipMask* mask = key ? masks_.take_kept(frames_.back().masks_in_use, *key) : nullptr;
  if (mask == nullptr) {
    mask = &draw_clip_mask(shape);
    mask->key = std::move(key);
  }
  Frame& frame = frames_.back();
  frame.placement.clip_box = mask->covered;
  frame.clip_mask = {mask->memory.row(0), mask->box.width, mask->box};
  frame.mask_serial = mask->serial;
  ++frame.masks_in_use;
}

Surface CanvasState::surface() {
  const Frame& frame = frames_.back();
  if (layers_.empty())
    return {Surface::of(target_).pixels, target_.format, clip_box(), frame.clip_mask};
  return {layers_.back().pixels(), PixelFormat::rgba_premultiplied,
          intersection(clip_box(), layers_.back().box), frame.clip_mask};
}

Painter CanvasState::painter_for(const Paint& paint) {
  return {surface(), paint_source(paint, transform(), is_blue_first(surface().format), ramp_),
          paint.opacity, paint.mode};
}

void CanvasState::note(const ShapeQueue::Outcome& outcome) {
  if (!layers_.empty()) layers_.back().painted = united(layers_.back().painted, outcome.painted);
  work_ += outcome.work;
}

// What is left of a shape that failed must be cleared with its layer too.
template <typename Draw>
void CanvasState::note_outcome_of(const Draw& draw) try {
  note(draw());
} catch (...) {
  if (!layers_.empty()) layers_.back().painted = layers_.back().box;
  throw;
}

void CanvasState::flush() {
  if (!queue_.empty()) note_outcome_of([&] { return queue_.flush(); });
}

void CanvasState::fill(const Shape& shape, const Paint& paint) {
  flush();
  if (is_on_growing_layer()) make_room_for(pixels_reached(shape, frames_.back().placement));
  note_outcome_of([&] {
    return queue_.paint_now({shape, frames_.back().placement, &paint, surface()});
  });
}

void CanvasState::fill_soon(const Shape& shape, const Paint& paint) {
  if (is_on_growing_layer()) make_room_for(pixels_reached(shape, frames_.back().placement));
  if (!queue_.try_add({shape, frames_.back().placement, &paint, surface()}))
    return fill(shape, paint);
  if (queue_.is_full()) flush();
}

void CanvasState::fill_coverage(const Rect& bounds, const Paint& paint,
                                const CoverageSource& draw) {
  flush();
  const PixelRect box = pixels_touched(bounds, clip_box());
  make_room_for(box);
  const Painter painter = painter_for(paint);
  note({box, area_of(box)});
  draw(box, [&painter](std::span<const raster::CoverageRun> runs) { painter.paint(runs); });
}

void CanvasState::paint_box(const Painter& painter, const PixelRect& box) {
  const PixelRect visible = intersection(box, clip_box());
  if (visible.empty()) return;
  note({visible, area_of(visible)});
  painter.paint_box(visible, threads_);
}

void CanvasState::paint(const Paint& paint) {
  flush();
  make_room_for(clip_box());
  paint_box(painter_for(paint), clip_box());
}

void CanvasState::paint_prepared(const Painter& painter, const PixelRect& box,
                                 double work_for_a_pixel) {
  note({box, work_for_a_pixel *
                 queue_.rasterizer().draw(
                     [&painter](std::span<const raster::CoverageRun> runs) { painter.paint(runs); },
                     threads_)});
}

void CanvasState::fill(const Shape& shape, double opacity,
                       const std::function<Source(const PixelRect&, bool)>& make) {
  flush();
  const PixelRect box = queue_.rasterizer().prepare(shape, frames_.back().placement);
  if (box.empty()) return;
  make_room_for(box);
  const Source source = make(box, is_blue_first(surface().format));
  paint_prepared(Painter(surface(), source, opacity, BlendMode::source_over), box,
                 source.kind == Source::Kind::summed_tile ? 16 : 4);
}

void CanvasState::draw_image(const ConstImageView& image, PixelSize size, double opacity,
                             BlendMode mode, bool is_crisp) {
  flush();
  Source source = image_source(image.row(0), size, image.stride(), image.format(), transform(),
                               is_blue_first(surface().format));
  const Transform& t = source.from_pixels;
  if (is_crisp) source.reach = {length({t.a, t.c}) / 2, length({t.b, t.d}) / 2};
  const Rect frame = to_rect({0, 0, size.width, size.height});
  const Rect placed = transformed(frame, transform());
  make_room_for(pixels_touched(inflated(placed, 1), clip_box()));
  const Painter painter(surface(), source, opacity, mode);
  if (is_whole_shift(transform()) && intersection(placed, crop().value_or(placed)) == placed)
    return paint_box(painter, pixels_touched(placed, clip_box()));
  const Path path = PathBuilder().add_rect(frame).build();
  const double shrinking =
      std::min(4 * source.reach.x * source.reach.y, 1.0 * size.width * size.height);
  paint_prepared(painter, queue_.rasterizer().prepare({&path}, frames_.back().placement),
                 work_for_a_rare_pixel + shrinking);
}

bool CanvasState::shares_pixels_with(const ConstImageView& image) const {
  const auto ends_of = [](const ConstImageView& view) {
    const auto [low, high] =
        std::minmax({reinterpret_cast<std::uintptr_t>(view.row(0)),
                     reinterpret_cast<std::uintptr_t>(view.row(std::max(view.height() - 1, 0)))});
    return std::pair{
        low, high + static_cast<std::size_t>(view.width()) * bytes_per_pixel(view.format())};
  };
  const auto [first, end] = ends_of(image);
  const auto [own_first, own_end] = ends_of(target_);
  return first < own_end && own_first < end;
}

}  // namespace batten

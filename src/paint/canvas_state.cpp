#include "paint/canvas_state.hpp"

#include <array>
#include <cstring>
#include <utility>

#include "base/messages.hpp"
#include "base/parallel.hpp"
#include "batten/error.hpp"
#include "paint/edge_changes.hpp"
#include "paint/surface.hpp"
#include "raster/mask.hpp"
#include "raster/tile_drawer.hpp"

namespace batten {
namespace {

constexpr double max_layer_bytes = 2.0 * (1 << 30);
// Fitting, resolving and summing an edge takes about as long as blending this many pixels.
constexpr double work_for_an_edge = 64;

double area_of(const PixelRect& box) {
  return box.empty() ? 0 : 1.0 * box.width * box.height;
}

PixelRect touched_by(const Scene& scene, const PixelRect& within) {
  Rect bounds = no_bounds;
  for (const PlacedStamp& stamp : scene.stamps) bounds = united(bounds, stamp.bounds());
  for (const Region& region : scene.regions) bounds = united(bounds, region.bounds);
  return pixels_touched(bounds, within);
}

}  // namespace

CanvasState::CanvasState(Image own, const ImageView& target, const CanvasOptions& options)
    : own_(std::move(own)),
      target_(own_.height() > 0 ? own_.view() : target),
      threads_(options.threads),
      warning_(options.warning) {
  require_in_range("canvas width", target_.width, 0, max_image_side);
  check_rows(target_.pixels, std::ptrdiff_t{target_.width} * bytes_per_pixel(target_.format),
             target_.height, target_.stride);
  frames_.push_back({.clip_box = {0, 0, target_.width, target_.height}});
}

void CanvasState::save() {
  frames_.push_back(frames_.back());
  frames_.back().began_layer = false;
}

void CanvasState::reserve_memory(const PixelRect& box, int bytes_per_pixel) const {
  double bytes = area_of(box) * bytes_per_pixel;
  for (const Layer& layer : layers_) bytes += area_of(layer.box) * 4;
  for (std::size_t i = 1; i < frames_.size(); ++i) {
    if (frames_[i].clip_mask && frames_[i].clip_mask != frames_[i - 1].clip_mask)
      bytes += area_of(frames_[i].clip_mask->box);
  }
  if (bytes > max_layer_bytes)
    throw Error(ErrorCode::limit_exceeded, "canvas",
                "its layers and clips would take over 2 GiB; draw it smaller");
}

// The clip's soft edge applies once, when the layer is painted, and not also inside it.
void CanvasState::save_layer(double opacity, BlendMode mode) {
  require_in_range("opacity", opacity, 0, 1);
  const PixelRect box = clip_box();
  reserve_memory(box, 4);
  const bool reusable = spare_layer_.width() == box.width && spare_layer_.height() == box.height;
  if (!reusable) work_ += area_of(box) / 8;
  layers_.push_back({reusable ? std::move(spare_layer_)
                              : Image(box.width, box.height, PixelFormat::rgba_premultiplied),
                     box,
                     {},
                     opacity,
                     mode});
  frames_.push_back({transform(), box, nullptr, true, crop(), frames_.back().antialiased});
}

void CanvasState::restore() {
  if (frames_.size() == 1)
    throw Error(ErrorCode::invalid_argument, "canvas", "there is no save to restore");
  const bool ends_layer = frames_.back().began_layer;
  frames_.pop_back();
  if (!ends_layer) return;

  Layer layer = std::move(layers_.back());
  layers_.pop_back();
  // Where the layer is clear, such a mode clears what is under it, which matters only if painted.
  PixelRect box = layer.painted;
  if (!ignores_clear_source(layer.mode))
    box = layers_.empty() ? layer.box : united(box, layers_.back().painted);
  const auto shader = [&](int x, int y, std::span<Premultiplied> out) {
    load_pixels(layer.pixels.row(y - layer.box.y), x - layer.box.x, layer.pixels.format(), out);
    for (Premultiplied& color : out) color *= static_cast<float>(layer.opacity);
  };
  paint(box, shader, layer.mode);
  for (int y = 0; y < layer.painted.height; ++y) {
    std::memset(layer.pixels.row(layer.painted.y - layer.box.y + y) +
                    std::ptrdiff_t{4} * (layer.painted.x - layer.box.x),
                0, 4 * static_cast<std::size_t>(layer.painted.width));
  }
  spare_layer_ = std::move(layer.pixels);
}

void CanvasState::abandon_to(std::size_t depth) noexcept {
  for (; frames_.size() > depth; frames_.pop_back()) {
    if (frames_.back().began_layer) layers_.pop_back();
  }
}

void CanvasState::clip(const Scene& scene) {
  const PixelRect box = touched_by(scene, clip_box());
  reserve_memory(box, 1);
  auto mask =
      std::make_shared<ClipMask>(ClipMask{Image(box.width, box.height, PixelFormat::gray), box});
  Image& coverage = mask->coverage;
  draw_scene(scene, box.x, box.y, {coverage.row(0), box.width, box.height, coverage.stride()},
             {.threads = threads_});
  for (int y = 0; y < box.height; ++y)
    apply_clip(box.x, box.y + y, {coverage.row(y), coverage.row(y + 1)});
  const bool all_inside = std::all_of(coverage.row(0), coverage.row(box.height),
                                      [](std::uint8_t level) { return level == 255; });
  frames_.back().clip_box = box;
  frames_.back().clip_mask = all_inside ? nullptr : std::move(mask);
  work_ += area_of(box) / 2;
}

void CanvasState::apply_clip(int x, int y, std::span<std::uint8_t> coverage) const {
  const ClipMask* mask = frames_.back().clip_mask.get();
  if (mask == nullptr) return;
  const std::uint8_t* allowed = mask->coverage.row(y - mask->box.y) + (x - mask->box.x);
  for (std::uint8_t& level : coverage)
    level = static_cast<std::uint8_t>((level * *allowed++ + 127) / 255);
}

void CanvasState::note_painted(const PixelRect& box) {
  if (!layers_.empty()) layers_.back().painted = united(layers_.back().painted, box);
  work_ += area_of(box);
}

void CanvasState::blend_tile(const Tile& tile, const Shader& shader, BlendMode mode) {
  const ImageView target = layers_.empty() ? target_ : layers_.back().pixels.view();
  const PixelRect place = layers_.empty() ? PixelRect{} : layers_.back().box;
  std::array<std::uint8_t, tile_width> coverage{};
  std::array<Premultiplied, tile_width> colors;  // NOLINT(*-member-init): the shader fills it.
  for (int row = 0; row < tile.box.height; ++row) {
    const int y = tile.box.y + row;
    const auto levels = std::span(coverage).first(static_cast<std::size_t>(tile.box.width));
    std::copy_n(tile.levels + row * tile.stride, levels.size(), levels.begin());
    apply_clip(tile.box.x, y, levels);
    // Each stretch of ink is shaded by itself, as most of a stroke's box is empty.
    for (auto first = levels.begin(); (first = std::find_if(first, levels.end(), [](int level) {
                                         return level != 0;
                                       })) != levels.end();) {
      const auto end = std::find(first, levels.end(), 0);
      const int x = tile.box.x + static_cast<int>(first - levels.begin());
      const auto source = std::span(colors).first(static_cast<std::size_t>(end - first));
      shader(x, y, source);
      blend_pixels(target, x - place.x, y - place.y, source, &*first, mode);
      first = end;
    }
  }
}

void CanvasState::fill(const Scene& scene, const Shader& shader, BlendMode mode) {
  const PixelRect box = touched_by(scene, clip_box());
  note_painted(box);
  draw_scene(scene, box, {.threads = threads_}, [&](const Tile& tile) {
    if (tile.levels != nullptr) blend_tile(tile, shader, mode);
  });
}

void CanvasState::paint(const PixelRect& box, const Shader& shader, BlendMode mode) {
  const PixelRect visible = intersection(box, clip_box());
  if (visible.empty()) return;
  note_painted(visible);
  const std::vector<std::uint8_t> full(tile_width, 255);
  const auto bands = static_cast<std::size_t>((visible.height + tile_height - 1) / tile_height);
  for_each_task(bands, visible.width < tile_width ? 1 : threads_, {}, [&](std::size_t band) {
    for (int x = 0; x < visible.width; x += tile_width) {
      const PixelRect tile{visible.x + x, visible.y + static_cast<int>(band) * tile_height,
                           tile_width, tile_height};
      blend_tile({intersection(tile, visible), full.data(), 0}, shader, mode);
    }
  });
}

Scene CanvasState::scene_of(const Path& path, FillRule rule) {
  Scene scene = path_scene(path, {.rule = rule, .transform = transform()}, clip_box());
  work_ += work_for_an_edge * static_cast<double>(path.segments().size());
  for (Region& region : scene.regions) {
    if (const std::optional<Rect>& limits = crop()) crop_region(region, *limits);
    if (!frames_.back().antialiased) snap_to_pixels(region, clip_box());
    work_ += work_for_an_edge * static_cast<double>(region.edges.points.size());
  }
  return scene;
}

}  // namespace batten

// Masks, filters and the tiles of patterns are drawn aside, each on a canvas of its own.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>

#include "batten/error.hpp"
#include "canvas/effects/axes.hpp"
#include "canvas/effects/filter.hpp"
#include "canvas/effects/glyph_stamps.hpp"
#include "canvas/effects/picture.hpp"
#include "canvas/effects/shrunk_images.hpp"
#include "canvas/image/tile_sums.hpp"
#include "canvas/paint/canvas_state.hpp"
#include "canvas/paint/source.hpp"
#include "raster/outline/path_tools.hpp"

namespace batten::canvas {
namespace {

constexpr double most_pixels_aside = 1 << 29;
constexpr double work_for_a_canvas = 20'000;
constexpr std::size_t most_segments_of_a_text = 1 << 23;

// Whether its paint and its pen need no coordinates but the canvas's present ones.
bool has_plain_brush(const Picture::PaintedShape& painted) {
  return !painted.brush.pattern && painted.brush.frame == 0 && painted.scales_stroke;
}

// Whether each pixel of a tile lands on one of the canvas, to within a level across the box.
bool lands_on_pixels(const Transform& from_pixels, const PixelRect& box) {
  const auto whole = [](double value) { return std::floor(value + 0.5); };
  const Transform& t = from_pixels;
  const Transform snapped{whole(t.a), whole(t.b), whole(t.c), whole(t.d), whole(t.e), whole(t.f)};
  const Rect r = to_rect(box);
  const std::array<Point, 3> corners{{{r.left, r.top}, {r.right, r.top}, {r.left, r.bottom}}};
  return stretch_of(snapped) == Point{1, 1} && std::ranges::all_of(corners, [&](Point corner) {
           return length(t(corner) - snapped(corner)) < 1.0 / 512;
         });
}

// How many times finer than the canvas a tile of this size is drawn, if it falls between pixels.
// The cost stays in proportion to the box that it fills, and is bounded for a tile that holds much.
// Aslant, the mean is rougher anyway, and a larger table would miss the cache at every pixel.
double fineness_for(Point size, const Transform& to_pixels, const PixelRect& box,
                    std::size_t weight) {
  const double pixels =
      std::min({std::max(64.0 * box.width * box.height, 0x1p12), TileSums::most_pixels / 4,
                0x1p30 / static_cast<double>(weight + 1)});
  double fineness = keeps_boxes(to_pixels) ? 64 : 8;
  while (fineness > 1 && std::ceil(size.x * fineness) * std::ceil(size.y * fineness) > pixels)
    fineness /= 2;
  return fineness;
}

}  // namespace

class Picture::Player {
 public:
  // What the players of one picture share.
  struct Performance {
    const std::string& subject;
    double pixels_aside = 0;
    std::map<std::tuple<const Pattern*, int, int>, Patch> tiles{};
    std::map<std::tuple<const Pattern*, int, int>, TileSums> fine_tiles{};
    double pixels_in_tiles = 0;
    std::unique_ptr<GlyphStamps> stamps{};  // Few pictures need them.
    ShrunkImages images{};
  };

  // The coordinates that brushes and pens may ask for, as transforms to a canvas's pixels.
  struct Frames {
    Transform whole{};
    std::vector<std::pair<std::size_t, Transform>> marked{};

    [[nodiscard]] Frames then(const Transform& outer) const {
      Frames moved{outer * whole, marked};
      for (auto& [number, transform] : moved.marked) transform = outer * transform;
      return moved;
    }
  };

  Player(Canvas& canvas, double max_work, Performance& performance, Frames frames)
      : canvas_(canvas),
        state_(CanvasState::of(canvas)),
        last_work_(state_.work() + max_work),
        performance_(performance),
        frames_(std::move(frames)) {}

  Player(const Player&) = delete;
  Player& operator=(const Player&) = delete;
  ~Player() { state_.drop_unpainted(); }

  void play(const Picture& picture) {
    for (const Step& step : picture.steps_) {
      std::visit(*this, step);
      spend(0);
    }
  }

  void finish() {
    state_.flush();
    spend(0);
  }

  void operator()(const PaintedShape& painted) {
    if (painted.glyphs) return draw_glyphs(painted);
    if (painted.stroke && !painted.antialiased && draw_as_hairline(painted)) return;
    const Shape shape{painted.path.get(), painted.stroke ? &*painted.stroke : nullptr, painted.rule,
                      painted.antialiased, &painted.path};
    if (!has_plain_brush(painted)) return draw_in_other_frames(painted, shape);
    state_.fill_soon(shape, painted.brush.paint);
  }
  void operator()(const Paint& paint) { canvas_.paint(paint); }
  void operator()(const Bitmap& bitmap) {
    performance_.images.draw(*bitmap.image, bitmap.is_crisp, state_);
  }

  void operator()(const Group& group) {
    const auto* layer = std::get_if<Layer>(&group.effect);
    const SavedState saved =
        layer != nullptr ? SavedState(state_, layer->opacity, layer->mode) : SavedState(state_);
    std::visit([&](const auto& effect) { play_with(effect, *group.content); }, group.effect);
    saved.restore();
  }

 private:
  void spend(double work, double pixels_held = 0) {
    state_.add_work(work);
    if (performance_.pixels_aside + pixels_held > most_pixels_aside)
      throw Error(ErrorCode::limit_exceeded, performance_.subject,
                  "its filters, masks and patterns would take over 2 GiB; draw it smaller");
    if (state_.work() <= last_work_) return;
    throw Error(ErrorCode::limit_exceeded, performance_.subject,
                "it paints over the same pixels too many times; draw it smaller");
  }

  void play_if_visible(const Picture& content) {
    if (!state_.clip_box().empty()) play(content);
  }

  void play_with(const Transform& transform, const Picture& content) {
    canvas_.transform(transform);
    play_if_visible(content);
  }

  void play_with(const Clip& clip, const Picture& content) {
    const Picture::SharedClip& shape = clip.shape;
    const Transform own = state_.transform();
    canvas_.transform(clip.transform);
    state_.clip({shape.path.get(), nullptr, shape.rule, shape.antialiased, &shape.path});
    state_.transform() = own;
    play_if_visible(content);
  }

  void play_with(const Window& window, const Picture& content) {
    if (!has_points(window.rect)) return;
    state_.narrow_clip_box(inflated(transformed(window.rect, state_.transform()), 1));
    play_if_visible(content);
  }

  void play_with(const Rect& rect, const Picture& content) {
    const Transform& to_pixels = state_.transform();
    if (!keeps_boxes(to_pixels)) {
      const Path path = PathBuilder().add_rect(rect).build();
      state_.clip({&path});
      return play_if_visible(content);
    }
    const Rect own = transformed(rect, to_pixels);
    state_.crop() = intersection(own, state_.crop().value_or(own));
    state_.narrow_clip_box(whole_pixels(own));
    play_if_visible(content);
  }

  // What a mask is laid over is cropped already.
  void play_with(const Layer& layer, const Picture& content) {
    if (layer.mode == BlendMode::destination_in) state_.crop().reset();
    play_if_visible(content);
  }

  void play_with(Frame frame, const Picture& content) {
    frames_.marked.emplace_back(frame.number, state_.transform());
    play_if_visible(content);
    frames_.marked.pop_back();
  }

  void play_with(const Mask& mask, const Picture& content) {
    const Transform to_pixels = state_.transform();
    if (!has_points(content.reach_) || !has_points(mask.picture->reach_)) return;
    const Rect both = intersection(transformed(content.reach_, to_pixels),
                                   transformed(mask.picture->reach_, to_pixels));
    const PixelRect box = pixels_touched(inflated(both, 1), state_.clip_box());
    if (box.empty()) return;
    const double area = 1.0 * box.width * box.height;
    Patch stencil = draw_aside(box, to_pixels, [&](Player& player) { player.play(*mask.picture); });
    if (mask.kind == MaskKind::linear_luminance) stencil.convert(true, state_.threads());
    if (mask.kind != MaskKind::alpha)
      stencil.transform_colors(
          {{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.2125F, 0.7154F, 0.0721F, 0, 0}, true},
          state_.threads());
    performance_.pixels_aside += area;
    Patch patch = draw_aside(box, to_pixels, [&](Player& player) { player.play(content); });
    performance_.pixels_aside -= area;
    patch.blend(stencil, BlendMode::destination_in, state_.threads());
    spend(4 * area);
    draw_patch(patch, {});
  }

  // A filter works along its own axes. If those are turned, so is its result, afterwards.
  void play_with(const std::shared_ptr<const Filter>& filter, const Picture& content) {
    const Transform to_pixels = state_.transform();
    const Point stretch = stretch_of(to_pixels);
    const Transform upright =
        is_upright(to_pixels) ? to_pixels : Transform::scale(stretch.x, stretch.y);
    const Transform rest = is_upright(to_pixels) ? Transform{} : to_pixels * inverted(upright);
    if (state_.clip_box().empty() || determinant(to_pixels) == 0 || !is_finite(inverted(rest)))
      return;
    constexpr int far = 1 << 27;
    const Rect wanted = inflated(transformed(to_rect(state_.clip_box()), inverted(rest)),
                                 is_upright(to_pixels) ? 0 : 1);
    const double slack = 3 / std::min(stretch.x, stretch.y);
    const auto draw_source = [&](const PixelRect& box) {
      return draw_aside(box, upright, [&](Player& player) { player.play(content); });
    };
    draw_patch(run_filter(*filter, {upright, pixels_touched(wanted, {-far, -far, 2 * far, 2 * far}),
                                    inflated(content.reach_, slack), state_.threads(), draw_source,
                                    [this](double work, double held) { spend(work, held); }}),
               rest);
  }

  void draw_patch(const Patch& patch, const Transform& to_pixels) {
    const PixelRect& box = patch.box();
    if (box.empty()) return;
    state_.transform() = to_pixels * Transform::translate(box.x, box.y);
    state_.draw_image(patch.image(), {box.width, box.height}, 1, BlendMode::source_over);
  }

  // `to_box` takes the present coordinates, or those of `from`, to the pixels that the box is in.
  template <typename Play>
  Patch draw_aside(const PixelRect& box, const Transform& to_box, const Play& play_on,
                   const std::optional<Transform>& from = {}) {
    const double area = 1.0 * box.width * box.height;
    spend(area + work_for_a_canvas, area);
    Patch patch(box);
    Canvas canvas(patch.view(), {area > 1 << 16 ? state_.threads() : 1});
    const Transform own = Transform::translate(-box.x, -box.y) * to_box;
    canvas.transform(own);
    performance_.pixels_aside += area;
    Player player(canvas, last_work_ - state_.work(), performance_,
                  frames_.then(own * inverted(from.value_or(state_.transform()))));
    play_on(player);
    player.finish();
    performance_.pixels_aside -= area;
    spend(player.state_.work());
    return patch;
  }

  // What cannot be stamped becomes a path, of the glyphs that can show, for as long as it is drawn.
  void draw_glyphs(const PaintedShape& painted) {
    const StrokeStyle* stroke = painted.stroke ? &*painted.stroke : nullptr;
    const bool is_plain = has_plain_brush(painted);
    if (!performance_.stamps) performance_.stamps = std::make_unique<GlyphStamps>();
    if (is_plain &&
        performance_.stamps->paint(*painted.glyphs, stroke, painted.brush.paint, state_))
      return;
    const double reach = stroke != nullptr ? raster::reach_of(*stroke) : 0;
    PathBuilder builder;
    std::size_t segments = 0;
    for (const GlyphRun::Glyph& glyph : painted.glyphs->glyphs()) {
      if (painted.scales_stroke &&
          !overlaps(transformed(inflated(glyph.bounds(), reach), state_.transform()),
                    to_rect(state_.clip_box())))
        continue;
      if ((segments += glyph.outline->path.segments().size()) > most_segments_of_a_text)
        throw Error(ErrorCode::limit_exceeded, performance_.subject,
                    "one of its texts would be a path of over " +
                        std::to_string(most_segments_of_a_text) + " segments");
      raster::append_path(builder, glyph.outline->path, glyph.placement);
    }
    const Path path = builder.build();
    is_plain ? state_.fill({&path, stroke}, painted.brush.paint)
             : draw_in_other_frames(painted, {&path, stroke});
  }

  // Without antialiasing, a line under a pixel wide could miss every pixel's centre. As in
  // Chromium, it is drawn a pixel wide and that much fainter. False if it is not so thin.
  bool draw_as_hairline(const PaintedShape& painted) {
    const Transform& to_pixels = painted.scales_stroke ? state_.transform() : frames_.whole;
    const double stretch = largest_stretch(to_pixels);
    if (!painted.stroke || stretch < 1e-30) return false;
    const double least_stretch = std::abs(determinant(to_pixels)) / stretch;
    const double pixels = painted.stroke->width * least_stretch;
    if (pixels > 0.999 || pixels < 1e-30) return false;
    PaintedShape hairline = painted;
    StrokeStyle pen = *painted.stroke;
    // Under an uneven scale, no pen is a pixel wide in every direction.
    const bool is_even = least_stretch > 0.9 * stretch;
    if (is_even) {
      pen.width = 1 / least_stretch;
      hairline.brush.paint.opacity *= pixels;
    }
    draw_in_other_frames(hairline, {painted.path.get(), &pen, painted.rule, !is_even});
    return true;
  }

  void draw_in_other_frames(const PaintedShape& painted, Shape shape) {
    const Brush& brush = painted.brush;
    Transform brush_to_pixels = state_.transform();
    for (const auto& [number, transform] : frames_.marked)
      brush_to_pixels = number == brush.frame ? transform : brush_to_pixels;
    const SavedState saved(state_);
    Path unscaled;
    if (!painted.scales_stroke) {
      const Transform to_whole = inverted(frames_.whole) * state_.transform();
      if (!is_finite(to_whole)) return;
      unscaled = shape.path->transformed(to_whole);
      shape = {&unscaled, shape.stroke, shape.rule, shape.antialiased};
      state_.transform() = frames_.whole;
    }
    if (brush.pattern) {
      Patch own;
      return state_.fill(shape, brush.paint.opacity, [&](const PixelRect& box, bool blue_first) {
        return pattern_source(*brush.pattern, brush_to_pixels * brush.pattern->transform, box,
                              blue_first, own);
      });
    }
    Paint paint = brush.paint;
    if (auto* gradient = std::get_if<Gradient>(&paint.source))
      gradient->transform = inverted(state_.transform()) * brush_to_pixels * gradient->transform;
    state_.fill(shape, paint);
  }

  // A lone tile, or a few large ones, are drawn right where they lie, on `own`. Otherwise one is
  // drawn and repeated: as it is if it lands on whole pixels, and else finely, to be averaged.
  Source pattern_source(const Pattern& pattern, const Transform& to_pixels, const PixelRect& box,
                        bool blue_first, Patch& own) {
    constexpr double most_side = 4096;
    const Rect& tile = pattern.tile;
    const Transform to_tiles = Transform::scale(1 / tile.width(), 1 / tile.height()) *
                               Transform::translate(-tile.left, -tile.top) * inverted(to_pixels);
    if (!is_finite(to_tiles) || largest_stretch(to_tiles) > 1e30 ||
        length({to_tiles.e, to_tiles.f}) > 1e30)
      return {};
    const Rect needed = whole_pixels(transformed(
        inflated(to_rect(box), std::min(box.width, box.height) > 2 ? -1 : 0), to_tiles));
    const double count = needed.width() * needed.height();
    const Point size{tile.width() * stretch_of(to_pixels).x,
                     tile.height() * stretch_of(to_pixels).y};
    if (count > 1 &&
        (count > 256 || (size.x * size.y < 1 << 20 && std::max(size.x, size.y) <= most_side))) {
      const auto side = [&](double pixels) {
        return ceil_to_int(std::clamp(pixels - 0.01, 1.0, most_side));
      };
      const PixelSize whole{side(size.x), side(size.y)};
      const Transform from_pixels = Transform::scale(whole.width, whole.height) * to_tiles;
      const double fineness = fineness_for(size, to_pixels, box, pattern.content.weight());
      // Far from the origin, or with very many tiles to a pixel, the sums would lose their digits.
      const bool can_sum =
          largest_stretch(to_tiles) < 1e3 && length({to_tiles.e, to_tiles.f}) < 1e7;
      if (fineness > 1 && can_sum && std::max(size.x, size.y) <= most_side &&
          !lands_on_pixels(from_pixels, box))
        return fine_tile_source(pattern, size * fineness, to_pixels, to_tiles, blue_first);
      const Patch& patch = tile_of(pattern, whole, to_pixels);
      return {.kind = Source::Kind::tiled_image,
              .premultiplied = true,
              .from_pixels = from_pixels,
              .pixels = patch.image().row(0),
              .width = whole.width,
              .height = whole.height,
              .stride = 4 * whole.width,
              .swaps_red_and_blue = blue_first};
    }
    own = draw_aside(
        box, to_pixels,
        [&](Player& player) {
          const int columns = static_cast<int>(needed.width());
          for (int i = 0; i < count; ++i) {
            const std::div_t place = std::div(i, columns);
            const SavedState saved(player.state_);
            player.canvas_.transform(
                Transform::translate((needed.left + place.rem) * tile.width(),
                                     (needed.top + place.quot) * tile.height()));
            count > 1 ? player.play_with(tile, pattern.content) : player.play(pattern.content);
          }
        },
        to_pixels);
    return image_source(own.image().row(0), {box.width, box.height}, own.image().stride(),
                        own.image().format(), Transform::translate(box.x, box.y), blue_first);
  }

  // It lasts until the next tile is drawn, as does the next function's result.
  Source fine_tile_source(const Pattern& pattern, Point pixels, const Transform& to_pixels,
                          const Transform& to_tiles, bool blue_first) {
    const PixelSize size{std::max(ceil_to_int(pixels.x - 1e-6), 1),
                         std::max(ceil_to_int(pixels.y - 1e-6), 1)};
    const std::tuple key{&pattern, size.width, size.height};
    auto known = performance_.fine_tiles.find(key);
    if (known == performance_.fine_tiles.end()) {
      const Patch patch = draw_tile(pattern, size, to_pixels);
      const double memory = 4.0 * (size.width + 1) * (size.height + 1);  // In pixels.
      spend(memory);
      make_room_for_tile(memory);
      known = performance_.fine_tiles.try_emplace(key, patch.image(), size).first;
    }
    return {.kind = Source::Kind::summed_tile,
            .premultiplied = true,
            .from_pixels = Transform::scale(size.width, size.height) * to_tiles,
            .swaps_red_and_blue = blue_first,
            .sums = &known->second};
  }

  const Patch& tile_of(const Pattern& pattern, PixelSize size, const Transform& to_pixels) {
    const std::tuple key{&pattern, size.width, size.height};
    if (const auto known = performance_.tiles.find(key); known != performance_.tiles.end())
      return known->second;
    Patch patch = draw_tile(pattern, size, to_pixels);
    make_room_for_tile(1.0 * size.width * size.height);
    return performance_.tiles[key] = std::move(patch);
  }

  Patch draw_tile(const Pattern& pattern, PixelSize size, const Transform& to_pixels) {
    const Rect& tile = pattern.tile;
    return draw_aside(
        {0, 0, size.width, size.height},
        Transform::scale(size.width / tile.width(), size.height / tile.height()) *
            Transform::translate(-tile.left, -tile.top),
        [&](Player& player) { player.play(pattern.content); }, to_pixels);
  }

  void make_room_for_tile(double pixels) {
    constexpr double most_pixels_in_tiles = 1 << 24;
    if (performance_.pixels_in_tiles > most_pixels_in_tiles) {
      performance_.tiles.clear();
      performance_.fine_tiles.clear();
      performance_.pixels_in_tiles = 0;
    }
    performance_.pixels_in_tiles += pixels;
  }

  Canvas& canvas_;
  CanvasState& state_;
  double last_work_;
  Performance& performance_;
  Frames frames_;
};

void Picture::draw(Canvas& canvas, double max_work, const std::string& subject) const {
  Player::Performance performance{subject};
  Player player(canvas, max_work, performance, {CanvasState::of(canvas).transform()});
  player.play(*this);
  player.finish();
}

}  // namespace batten::canvas

// Masks, filters and the tiles of patterns are drawn aside, each on a canvas of its own.

#include <algorithm>
#include <cstdlib>

#include "batten/error.hpp"
#include "canvas/effects/axes.hpp"
#include "canvas/effects/filter.hpp"
#include "canvas/effects/glyph_stamps.hpp"
#include "canvas/effects/pattern_sources.hpp"
#include "canvas/effects/picture.hpp"
#include "canvas/effects/shrunk_images.hpp"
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

}  // namespace

class Picture::Player {
 public:
  // What the players of one picture share.
  struct Performance {
    const std::string& subject;
    double pixels_aside = 0;
    PatternSources patterns{};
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
      const Transform to_pixels = brush_to_pixels * brush.pattern->transform;
      Patch own;
      return state_.fill(shape, brush.paint.opacity, [&](const PixelRect& box, bool blue_first) {
        return performance_.patterns.source_for(*brush.pattern, to_pixels, box, blue_first,
                                                artist_for(*brush.pattern, to_pixels), own);
      });
    }
    Paint paint = brush.paint;
    if (auto* gradient = std::get_if<Gradient>(&paint.source))
      gradient->transform = inverted(state_.transform()) * brush_to_pixels * gradient->transform;
    state_.fill(shape, paint);
  }

  // Lends this player to the patterns, whose content it plays aside.
  PatternSources::Artist artist_for(const Pattern& pattern, const Transform& to_pixels) {
    const auto draw_one = [this, &pattern, &to_pixels](const PixelRect& box,
                                                       const Transform& to_box) {
      return draw_aside(
          box, to_box, [&](Player& player) { player.play(pattern.content); }, to_pixels);
    };
    const auto draw_in_place = [this, &pattern, &to_pixels](const PixelRect& box,
                                                            const Rect& tiles) {
      return draw_aside(
          box, to_pixels, [&](Player& player) { player.play_tiles(pattern, tiles); }, to_pixels);
    };
    return {draw_one, draw_in_place, [this](double work) { spend(work); }};
  }

  // `tiles` gives their columns and rows.
  void play_tiles(const Pattern& pattern, const Rect& tiles) {
    const Rect& tile = pattern.tile;
    const double count = tiles.width() * tiles.height();
    const int columns = static_cast<int>(tiles.width());
    for (int i = 0; i < count; ++i) {
      const std::div_t place = std::div(i, columns);
      const SavedState saved(state_);
      canvas_.transform(Transform::translate((tiles.left + place.rem) * tile.width(),
                                             (tiles.top + place.quot) * tile.height()));
      count > 1 ? play_with(tile, pattern.content) : play(pattern.content);
    }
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

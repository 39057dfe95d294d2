// Where a layout lands in its image.

#include "base/ascii.hpp"
#include "batten/limits.hpp"
#include "raster/fill/mask.hpp"
#include "text/drawing/layout_ink.hpp"
#include "text/drawing/render.hpp"
#include "text/drawing/screen_modes.hpp"
#include "text/options/option_table.hpp"

namespace batten::text {
namespace {

constexpr double lcd_blur = double{canvas::lcd_border} / canvas::lcd_samples;

std::optional<PixelSize> canvas_of(const RenderOptions& options) {
  const Image* image = options.background_image.get();
  return options.canvas || image == nullptr ? options.canvas
                                            : PixelSize{image->width(), image->height()};
}

void check_render_options(const RenderOptions& options) {
  text::check_ranges(options);
  if ((options.origin || options.anchor) && !canvas_of(options)) {
    throw Error(ErrorCode::invalid_argument, options.origin ? "origin" : "anchor",
                "it needs a canvas to lie on");
  }
  if (options.background_image &&
      (options.background_image->width() == 0 || options.background_image->height() == 0))
    throw Error(ErrorCode::invalid_argument, "background image", "it has no pixels");
  if (options.shadow) {
    require_in_range("shadow's blur", options.shadow->blur, 0, 2 * limits::blur.high);
    for (const double along : {options.shadow->offset.x, options.shadow->offset.y})
      require_in_range("shadow's offset", along, -raster::max_image_side, raster::max_image_side);
    if (options.mono)
      throw Error(ErrorCode::invalid_argument, "shadow", "it cannot be used with mono");
  }
  if (options.keep_strokes && !options.mono)
    throw Error(ErrorCode::invalid_argument, "keep strokes", "it needs mono");
  if (!is_finite(options.origin.value_or(Point{})) || !is_finite(options.transform)) {
    throw Error(ErrorCode::invalid_argument, "origin or transform", "its numbers must be finite");
  }
  if (options.lcd != Lcd::none && (options.background.alpha != 255 || options.mono)) {
    throw Error(ErrorCode::invalid_argument, "lcd",
                options.mono ? "it cannot be used with mono" : "it needs an opaque background");
  }
}

Rect painted_bounds(const TextLayout& layout, const RenderOptions& options) {
  Rect ink = inflated(LayoutInk(layout, options.transform, options).bounds(), options.stroke / 2);
  // Three deviations from an edge, a blur is under half a level.
  if (options.shadow)
    ink =
        united(ink, inflated(translated(ink, options.shadow->offset), 1.5 * options.shadow->blur));
  return options.lcd == Lcd::none
             ? ink
             : Rect{ink.left - lcd_blur, ink.top, ink.right + lcd_blur, ink.bottom};
}

Point point_on(const Rect& box, Anchor anchor) {
  const auto between = [](double from, double to, bool at_start, bool in_middle) {
    return at_start ? from : in_middle ? (from + to) / 2 : to;
  };
  return {
      between(box.left, box.right, anchor.x == Anchor::X::left, anchor.x == Anchor::X::middle),
      between(box.top, box.bottom, anchor.y < Anchor::Y::middle, anchor.y == Anchor::Y::middle)};
}

Point anchored_origin(const TextLayout& layout, const RenderOptions& options, Anchor anchor,
                      const TextFrame& frame) {
  // With an origin the point is the text's own, and turns with it. Else it is on the turned text's
  // box.
  const Transform linear = linear_part(options.transform);
  const Transform first = options.origin ? Transform{} : linear;
  Point own = point_on(transformed(layout.box, first), anchor);
  if (anchor.y == Anchor::Y::top || anchor.y == Anchor::Y::bottom)
    own.y = point_on(ink_bounds(layout, first).value_or(transformed(layout.box, first)), anchor).y;
  const bool has_level_baselines = !layout.lines.empty() &&
                                   layout.lines[0].origin.y > layout.lines[0].box.top &&
                                   linear.b == 0 && linear.d > 0;
  if (anchor.y == Anchor::Y::baseline && (options.origin || has_level_baselines))
    own.y = options.origin ? 0 : linear(layout.lines.back().origin).y;
  const Point origin =
      options.origin
          ? *options.origin - linear(own)
          : point_on(inflated({0, 0, frame.width, frame.height}, -options.margin), anchor) - own;
  // Hints hold only on whole pixels.
  return layout.hinting == Hinting::none
             ? origin
             : Point{std::floor(origin.x + 0.5), std::floor(origin.y + 0.5)};
}

}  // namespace

TextOptions allowing_for(const RenderOptions& render_options, TextOptions text_options) {
  const double half = render_options.stroke / 2;
  Point& margin = text_options.ink_margin;
  margin = {std::max(margin.x, half + (render_options.lcd != Lcd::none ? lcd_blur : 0)),
            std::max(margin.y, half)};
  if (render_options.mono) text_options.color_emoji = false;
  return text_options;
}

}  // namespace batten::text

namespace batten {

using namespace text;

TextFrame frame_layout(const TextLayout& layout, const RenderOptions& options) {
  check_render_options(options);
  TextFrame frame;
  Point origin = options.origin.value_or(Point{});
  if (!options.origin && !options.anchor) {
    Rect all = painted_bounds(layout, options);
    if (!options.crop_to_ink) all = united(all, transformed(layout.box, options.transform));
    const Rect image = inflated(has_points(all) ? whole_pixels(all) : Rect{}, options.margin);
    frame = {std::max(image.width(), 1.0), std::max(image.height(), 1.0)};
    origin = {-image.left, -image.top};
  }
  if (const std::optional<PixelSize> canvas = canvas_of(options))
    frame = {static_cast<double>(canvas->width), static_cast<double>(canvas->height)};
  if (options.anchor) origin = anchored_origin(layout, options, *options.anchor, frame);
  frame.to_image = Transform::translate(origin.x, origin.y) * options.transform;
  return frame;
}

TextOptions suited_to(const RenderOptions& render_options, TextOptions text_options) {
  check_render_options(render_options);
  return allowing_for(render_options, std::move(text_options));
}

Anchor Anchor::named(std::string_view letters) {
  const std::string lower = ascii_lower(letters);
  const std::size_t across =
      lower.size() == 2 ? std::string_view("lmr").find(lower[0]) : std::string::npos;
  const std::size_t down =
      lower.size() == 2 ? std::string_view("atmsbd").find(lower[1]) : std::string::npos;
  if (across == std::string::npos || down == std::string::npos)
    throw Error(ErrorCode::invalid_argument, "anchor",
                "'" + std::string(letters) +
                    "' is not one of l, m or r and then one of a, t, m, s, b or d, such as mm");
  return {static_cast<X>(across), static_cast<Y>(down)};
}

}  // namespace batten

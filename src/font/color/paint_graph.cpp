#include "font/color/paint_graph.hpp"

#include "batten/error.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/opentype/colr.hpp"
#include "font/opentype/cpal.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::font {
namespace {

constexpr std::size_t max_paint_depth = 64;
// Paints, stops and segments in one glyph, counted each time that they are reached.
constexpr std::size_t max_paint_work = 1'000'000;

double along(double a, double b, double share) {
  return a + (b - a) * share;
}

// Each gives the gradient that runs over these offsets of another.
LinearGradient part_of(const colr::Linear& g, double from, double to) {
  const Point level = g.level - g.start;
  const Point normal{level.y, -level.x};
  const Point end = g.start + normal * (dot(g.end - g.start, normal) / dot(normal, normal));
  return {lerp(g.start, end, from), lerp(g.start, end, to)};
}

RadialGradient part_of(const RadialGradient& g, double from, double to) {
  return {lerp(g.start_center, g.end_center, from), along(g.start_radius, g.end_radius, from),
          lerp(g.start_center, g.end_center, to), along(g.start_radius, g.end_radius, to)};
}

SweepGradient part_of(const SweepGradient& g, double from, double to) {
  return {g.center, along(g.start_degrees, g.end_degrees, from),
          along(g.start_degrees, g.end_degrees, to)};
}

class GraphWalker {
 public:
  GraphWalker(const FontFace& face, const ColorRequest& request, std::set<std::string>& warnings)
      : face_(face),
        colr_(face.color_tables().colr, face.position().normalized),
        request_(request),
        warnings_(warnings) {}

  std::optional<ColorGlyph> read(GlyphId glyph) {
    glyph_ = glyph;
    canvas::Picture picture;
    if (!colr_.root_paint(glyph).empty()) {
      picture = picture_of(colr::OtherGlyph{glyph}, {});
    } else if (const auto layers = colr_.flat_layers(glyph)) {
      for (const colr::FlatLayer& layer : *layers)
        picture.fill(outline(layer.outline, {}), {color(layer.color)});
    } else {
      return std::nullopt;
    }
    if (const std::optional<Rect> box = colr_.clip_box(glyph)) bounds_ = *box;
    return ColorGlyph{std::move(picture), has_points(bounds_) ? bounds_ : Rect{}};
  }

 private:
  void spend(std::size_t work) {
    if ((work_ += work) <= max_paint_work && open_.size() <= max_paint_depth) return;
    throw Error(ErrorCode::limit_exceeded, face_.name(),
                "colour glyph " + std::to_string(glyph_) + " is over the limit of " +
                    std::to_string(max_paint_depth) + " paints deep or " +
                    std::to_string(max_paint_work) + " parts");
  }

  Path outline(GlyphId glyph, const Transform& transform) {
    Path path = load_outline(face_, glyph).transformed(transform);
    spend(16 + path.segments().size());
    bounds_ = united(bounds_, raster::tight_bounds(path, {}));
    return path;
  }

  // Fonts differ in their number of palettes, so one that lacks the chosen one uses its first.
  [[nodiscard]] Color color(const colr::PaletteColor& entry) const {
    const std::size_t palette = request_.palette < palette_count(face_) ? request_.palette : 0;
    Color chosen = palette_entry(face_.color_tables().cpal, palette, entry.index)
                       .value_or(request_.foreground);
    chosen.alpha = static_cast<std::uint8_t>(
        floor_to_int(chosen.alpha * std::clamp(entry.alpha, 0.0, 1.0) + 0.5));
    return chosen;
  }

  canvas::Picture read_paint(const TableReader& paint, const Transform& transform) {
    if (paint.empty() || !is_finite(transform) || determinant(transform) == 0 ||
        largest_stretch(transform) > 1e9)
      return {};
    if (std::find(open_.begin(), open_.end(), paint.address()) != open_.end()) {
      warnings_.insert(face_.name() +
                       ": a colour glyph refers to itself, and that part is left out");
      return {};
    }
    open_.push_back(paint.address());
    spend(4);
    canvas::Picture picture = std::visit(
        [&](const auto& node) { return picture_of(node, transform); }, colr_.read(paint));
    open_.pop_back();
    return picture;
  }

  canvas::Picture picture_of(const colr::Layers& layers, const Transform& transform) {
    canvas::Picture picture;
    for (std::size_t i = layers.first; i < layers.end; ++i) {
      spend(1);
      picture.append(read_paint(colr_.layer_paint(i), transform));
    }
    return picture;
  }

  [[nodiscard]] canvas::Picture picture_of(const colr::PaletteColor& solid,
                                           const Transform& /*transform*/) const {
    canvas::Picture picture;
    picture.paint({color(solid)});
    return picture;
  }

  // A colour line's stops may lie anywhere and it repeats over their own range, so the gradient's
  // geometry is moved to put that range at 0 to 1.
  canvas::Picture picture_of(const colr::ColorLine& line, const Transform& transform) {
    spend(line.stops.size());
    if (line.stops.empty()) return {};
    Gradient gradient{.extend = line.extend, .transform = transform, .premultiplied = true};
    for (const colr::Stop& stop : line.stops)
      gradient.stops.push_back({stop.offset, color(stop.color)});
    std::stable_sort(gradient.stops.begin(), gradient.stops.end(),
                     [](const auto& a, const auto& b) { return a.offset < b.offset; });
    const double from = gradient.stops.front().offset;
    const bool no_range = gradient.stops.back().offset == from;
    if (no_range && gradient.extend != Extend::pad && gradient.stops.size() > 1) return {};
    const double to = no_range ? from + 1 : gradient.stops.back().offset;
    for (GradientStop& stop : gradient.stops) stop.offset = (stop.offset - from) / (to - from);

    const auto* linear = std::get_if<colr::Linear>(&line.shape);
    if (linear != nullptr && linear->level == linear->start) return {};
    std::visit([&](const auto& shape) { gradient.shape = part_of(shape, from, to); }, line.shape);
    canvas::Picture picture;
    picture.paint({std::move(gradient)});
    return picture;
  }

  canvas::Picture picture_of(const colr::Clipped& clipped, const Transform& transform) {
    canvas::Picture picture = read_paint(clipped.paint, transform);
    picture.clip(outline(clipped.outline, transform));
    return picture;
  }

  canvas::Picture picture_of(const colr::OtherGlyph& other, const Transform& transform) {
    canvas::Picture picture = read_paint(colr_.root_paint(other.glyph), transform);
    if (const std::optional<Rect> box = colr_.clip_box(other.glyph))
      picture.clip(PathBuilder().add_rect(*box).build().transformed(transform));
    return picture;
  }

  canvas::Picture picture_of(const colr::Transformed& inner, const Transform& transform) {
    return read_paint(inner.paint, transform * inner.transform);
  }

  canvas::Picture picture_of(const colr::Composite& composite, const Transform& transform) {
    canvas::Picture picture = read_paint(composite.backdrop, transform);
    canvas::Picture source = read_paint(composite.source, transform);
    source.make_layer(1, composite.mode);
    picture.append(std::move(source));
    picture.make_layer();
    return picture;
  }

  canvas::Picture picture_of(const colr::UnknownFormat& unknown, const Transform& /*transform*/) {
    warnings_.insert(face_.name() + ": colour paint format " + std::to_string(unknown.format) +
                     " is not supported");
    return {};
  }

  const FontFace& face_;
  colr::Table colr_;
  const ColorRequest& request_;
  std::set<std::string>& warnings_;
  GlyphId glyph_ = 0;
  Rect bounds_ = no_bounds;
  std::vector<const std::uint8_t*> open_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<ColorGlyph> load_colr_glyph(const FontFace& face, GlyphId glyph,
                                          const ColorRequest& request,
                                          std::set<std::string>& warnings) {
  return GraphWalker(face, request, warnings).read(glyph);
}

}  // namespace batten::font

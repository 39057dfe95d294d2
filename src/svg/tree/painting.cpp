// Fills and strokes of shapes and text, with colours, gradients or patterns.

#include "raster/outline/stroke_style.hpp"
#include "spline/cubic_measures.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/gradients.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/tree_builder.hpp"

namespace batten::svg {
namespace {

// Making a glyph's stamp costs as much as filling it ten times, so a document's first few thousand
// glyphs are plain paths.
constexpr std::size_t most_glyphs_as_paths = 4096;

// Dashes scale to suit the length that the author takes the path to have.
StrokeStyle stroke_style_for(const Geometry& geometry, const Style& style) {
  StrokeStyle line = style.line;
  if (!geometry.path) return line;
  const Path& path = *geometry.path;
  const double claimed = style.path_length;
  if (claimed < 1e-30 || line.dashes.empty()) return line;
  double total = 0;
  for (std::size_t i = 0; i < path.contour_count(); ++i) {
    for (const Segment& segment : path.drawn_part(i))
      total += spline::arc_length_of(spline::to_cubic(segment));
  }
  for (double& dash : line.dashes) dash *= total / claimed;
  line.dash_offset *= total / claimed;
  return line;
}

}  // namespace

Built TreeBuilder::shape(const Geometry& geometry, const Style& style) {
  document_.spend(geometry.path->segments().size() * (geometry.is_reused ? 2 : work_for_a_segment));
  Built built{{}, geometry.bounds};
  if (!style.visible) return built;
  for (const PaintStep step : style.paint_order) {
    step == PaintStep::markers ? built.picture.append(markers_of(style, geometry.bounds))
                               : paint_path(geometry, style, step, built.picture);
  }
  return built;
}

Path TreeBuilder::outline_of(const TextPiece& piece) {
  document_.spend(piece.glyphs.segment_count() * work_for_a_segment / 2);
  return piece.glyphs.glyphs().empty() ? piece.lines : piece.glyphs.to_path();
}

// Gradients and patterns are spread over the whole text, whichever part has them.
Built TreeBuilder::text(const Style& style) {
  SetText set = surroundings_.set_text(document_, style, surroundings_);
  Built built{{}, set.bounds};
  for (TextPiece& piece : set.pieces) {
    Geometry geometry{nullptr, set.bounds};
    glyphs_ += piece.glyphs.glyphs().size();
    if (glyphs_ > most_glyphs_as_paths && !piece.glyphs.glyphs().empty() &&
        !raster::is_dashed(piece.style->line))
      geometry.glyphs = std::make_shared<const canvas::GlyphRun>(std::move(piece.glyphs));
    else
      geometry.path = std::make_shared<const Path>(outline_of(piece));
    Style own = *piece.style;
    own.fill_rule = FillRule::non_zero;
    own.antialiased = true;
    own.has_vector_effect = own.has_vector_effect || style.has_vector_effect;
    canvas::Picture picture;
    for (const PaintStep step : own.paint_order) {
      if (step != PaintStep::markers && (geometry.glyphs || !geometry.path->segments().empty()))
        paint_path(geometry, own, step, picture);
    }
    if (!own.fill.is_none()) {
      if (own.fill_opacity < 1) piece.color_glyphs.make_layer(own.fill_opacity);
      picture.append(std::move(piece.color_glyphs));
    }
    if (own.fill.is_none() && !own.stroke.is_none() && !piece.color_glyphs.empty())
      document_.note_unsupported("the stroke of a colour glyph");
    if (own.node != style.node) apply_blending(own, picture);
    built.picture.append(std::move(picture));
  }
  return built;
}

void TreeBuilder::paint_path(const Geometry& geometry, const Style& style, PaintStep step,
                             canvas::Picture& picture) {
  if (!has_points(geometry.bounds)) return;
  const bool strokes = step == PaintStep::stroke;
  const double opacity = strokes ? style.stroke_opacity : style.fill_opacity;
  const bool shows = opacity > 0 && (strokes ? style.line.width > 0 : has_area(geometry.bounds));
  const bool was_unseen = document_.set_unseen(document_.is_unseen() || !shows);
  std::optional<canvas::Brush> brush =
      brush_for(strokes ? style.stroke : style.fill, opacity, style, geometry.bounds);
  document_.set_unseen(was_unseen);
  if (!brush) return;
  if (brush->pattern) document_.spend(brush->pattern->content.weight());
  picture.add({geometry.path, std::move(*brush),
               strokes ? std::optional(stroke_style_for(geometry, style)) : std::nullopt,
               strokes ? FillRule::non_zero : style.fill_rule, style.antialiased,
               !strokes || !style.has_vector_effect, geometry.glyphs});
}

std::optional<canvas::Brush> TreeBuilder::brush_for(const PaintSource& source, double opacity,
                                                    const Style& style, const Rect& bounds) {
  if (source.context != ContextPaint::no) {
    const PaintContext* context = style.context;
    if (context == nullptr) return std::nullopt;
    const PaintSource& outer =
        source.context == ContextPaint::fill ? context->style->fill : context->style->stroke;
    std::optional<canvas::Brush> brush =
        brush_for(outer, opacity, *context->style, context->bounds);
    context->is_used = true;
    context->needs_frame = context->needs_frame || !outer.reference.empty();
    if (brush && !outer.reference.empty()) brush->frame = context->frame;
    return brush;
  }
  if (!source.reference.empty()) {
    const pugi::xml_node server = find_url(document_, source.reference);
    const TemplateChain gradient(document_, server, "linearGradient radialGradient");
    if (gradient.exists() &&
        (has_area(bounds) || gradient.attribute("gradientUnits") == "userSpaceOnUse")) {
      std::optional<Paint> paint = read_gradient(document_, gradient, style.units, bounds, opacity);
      return paint ? std::optional(canvas::Brush{std::move(*paint)}) : std::nullopt;
    }
    const TemplateChain chain(document_, server, "pattern");
    if (chain.exists() &&
        (has_area(bounds) || chain.attribute("patternUnits") == "userSpaceOnUse")) {
      std::shared_ptr<const canvas::Pattern> pattern = pattern_for(chain, style.units, bounds);
      return pattern ? std::optional(canvas::Brush{{black, opacity}, std::move(pattern)})
                     : std::nullopt;
    }
    if (const std::string_view tag = document_.tag_of(server);
        is_one_of(tag, "meshgradient hatch solidcolor"))
      document_.note_unsupported("<" + std::string(tag) + ">");
  }
  if (!source.color) return std::nullopt;
  document_.spend(source.color->text.size());
  return canvas::Brush{{style.resolve(*source.color), opacity}};
}

// Null if it paints nothing.
std::shared_ptr<const canvas::Pattern> TreeBuilder::pattern_for(const TemplateChain& chain,
                                                                const Units& units,
                                                                const Rect& bounds) {
  const pugi::xml_node node = chain.nodes()[0];
  const std::tuple key{node, units.viewport.x, units.viewport.y};
  if (const auto known = patterns_.find(key); known != patterns_.end()) return known->second;
  const Style own = style_in_place(document_, node, units);
  note_style_omissions(document_, own);
  const std::optional<Rect> tile = chain.region("patternUnits", bounds, own.units, "0", "0");
  const Transform transform = chain.transform(document_, "patternTransform", own);
  const pugi::xml_node holder = chain.with_content();
  if (!tile || holder.empty() || !is_drawable(transform)) return nullptr;

  const std::size_t cycles = cycles_;
  Built content;
  within(holder, [&] { content = children_of(holder, style_in_place(document_, holder, units)); });
  const std::optional<Rect> view_box = parse_view_box(chain.attribute("viewBox"));
  const bool is_relative =
      !view_box && chain.attribute("patternContentUnits") == "objectBoundingBox";
  if (view_box)
    content.apply(fit_view_box(*view_box, {tile->width(), tile->height()},
                               chain.attribute("preserveAspectRatio")));
  if (is_relative) content.apply(Transform::scale(bounds.width(), bounds.height()));
  content.apply(Transform::translate(tile->left, tile->top));
  auto pattern = content.picture.empty() ? nullptr
                                         : std::make_shared<const canvas::Pattern>(canvas::Pattern{
                                               std::move(content.picture), *tile, transform});
  if (!is_relative && chain.attribute("patternUnits") == "userSpaceOnUse" && cycles == cycles_ &&
      !document_.is_unseen())
    patterns_[key] = pattern;
  return pattern;
}

}  // namespace batten::svg

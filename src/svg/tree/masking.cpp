// Clip paths and masks.

#include <utility>

#include "raster/outline/bounds.hpp"
#include "raster/outline/path_tools.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/tree_builder.hpp"

namespace batten::svg {

void TreeBuilder::apply_clip(const Style& style, const Rect& bounds, canvas::Picture& picture) {
  if (style.clip_path == "none" || !has_points(bounds)) return;
  if (std::optional<CssClip> clip = css_clip(style.clip_path, bounds, style)) {
    document_.spend(clip->path.segments().size() * work_for_a_segment);
    return picture.clip(std::move(clip->path), clip->rule);
  }
  const pugi::xml_node node = find_url(document_, style.clip_path);
  if (document_.tag_of(node) == "clipPath")
    within(node, [&] { apply_clip_path(node, style.units, bounds, picture); });
}

struct TreeBuilder::ClipShape {
  Path path;
  FillRule rule;
  bool antialiased;
  canvas::Picture ink;  // The same, filled and under the shape's own clips.
  bool has_own_clip;
};

// Only shapes and text, and uses of those, count in a clip path.
std::optional<TreeBuilder::ClipShape> TreeBuilder::clip_shape(pugi::xml_node node,
                                                              const Style& parent,
                                                              bool through_use) {
  const std::string_view tag = document_.tag_of(node);
  if (tag.empty() || !meets_conditions(node)) return std::nullopt;
  const Style style = as_bare_shape(compute_style(document_, node, parent));
  if (style.display == Display::none) return std::nullopt;
  note_style_omissions(document_, style);
  const auto outline = [&]() -> std::optional<Path> {
    if (tag != "text" || !surroundings_.set_text)
      return style.visible ? shape_of(tag, style) : std::nullopt;
    PathBuilder glyphs;
    for (const TextPiece& piece : surroundings_.set_text(document_, style, surroundings_).pieces) {
      raster::append_path(glyphs, outline_of(piece), {});
      if (!piece.color_glyphs.empty()) document_.note_unsupported("a colour glyph in a clip path");
    }
    return glyphs.build();
  };
  std::optional<ClipShape> shape;
  Transform offset;
  if (tag == "use" && !through_use) {
    shape = clip_shape(document_.linked_from(node), style, true);
    offset = offset_of(style);
  } else if (const std::optional<Path> path = outline()) {
    const FillRule rule = tag == "text" ? FillRule::non_zero : style.clip_rule;
    document_.spend(3 * path->segments().size() * work_for_a_segment);
    shape = ClipShape{*path, rule, style.antialiased, {}, false};
    shape->ink.fill(*path, {}, rule, style.antialiased);
  }
  if (!shape) return std::nullopt;
  const Rect bounds = raster::tight_bounds(shape->path, {});
  const Transform transform = transform_of(style, bounds) * offset;
  if (!is_drawable(transform)) return std::nullopt;
  shape->has_own_clip = shape->has_own_clip || style.clip_path != "none";
  apply_clip(style, bounds, shape->ink);
  shape->ink.transform(transform);
  shape->path = shape->path.transformed(transform);
  return shape;
}

std::shared_ptr<TreeBuilder::ClipPath> TreeBuilder::clip_path_for(pugi::xml_node node,
                                                                  const Units& units) {
  const Placed key{node, units.viewport.x, units.viewport.y};
  if (const auto known = clip_paths_.find(key); known != clip_paths_.end()) return known->second;
  const std::size_t cycles = cycles_;
  auto clip =
      std::make_shared<ClipPath>(ClipPath{as_bare_shape(style_in_place(document_, node, units))});
  note_style_omissions(document_, clip->style);
  std::vector<ClipShape> shapes;
  for (const pugi::xml_node child : node.children()) {
    if (std::optional<ClipShape> shape = clip_shape(child, clip->style, false))
      shapes.push_back(std::move(*shape));
  }
  if (shapes.size() == 1 && !shapes[0].has_own_clip) {
    const Rect bounds = raster::control_bounds(shapes[0].path);
    clip->only = {std::make_shared<const Path>(std::move(shapes[0].path)), bounds, shapes[0].rule,
                  shapes[0].antialiased};
  } else {
    for (ClipShape& shape : shapes) clip->ink.append(std::move(shape.ink));
    clip->ink.share();
  }
  if (cycles == cycles_ && !document_.is_unseen()) clip_paths_[key] = clip;
  return clip;
}

// One plain shape is a clip as it is. Otherwise the shapes are drawn on a layer, which masks.
void TreeBuilder::apply_clip_path(pugi::xml_node node, const Units& units, const Rect& bounds,
                                  canvas::Picture& picture) {
  constexpr std::size_t work_for_a_use = 128;
  constexpr std::size_t many_uses = 16;
  const std::shared_ptr<ClipPath> clip = clip_path_for(node, units);
  const Style& style = clip->style;
  document_.spend(work_for_a_use + clip->ink.weight());
  // Each <use> may move the clip, which is then drawn afresh.
  if (std::exchange(clip->last_use_frame, use_frame_) != use_frame_ && use_frame_ != 0 &&
      clip->only.path)
    document_.spend(clip->only.path->segments().size() * work_for_a_segment / 3);
  const Transform transform =
      transform_of(style, bounds) * (style.attribute("clipPathUnits") == "objectBoundingBox"
                                         ? unit_square_to(bounds)
                                         : Transform{});
  if ((!clip->only.path && clip->ink.empty()) || !is_drawable(transform)) {
    picture = {};
  } else if (clip->only.path) {
    picture.clip(clip->only, transform);
  } else {
    const Rect reach = picture.reach();
    canvas::Picture mask = clip->ink;
    mask.transform(transform);
    mask.make_layer(1, BlendMode::destination_in);
    picture.append(std::move(mask));
    picture.make_layer();
    // Each of many small marks needs only its own part of the clip.
    if (++clip->uses > many_uses) picture.confine(reach);
  }
  apply_clip(style, bounds, picture);
}

canvas::Picture TreeBuilder::mask_content(const Style& mask) {
  const Placed key{mask.node, mask.units.viewport.x, mask.units.viewport.y};
  if (const auto known = mask_contents_.find(key); known != mask_contents_.end()) {
    document_.spend(known->second.weight());
    return known->second;
  }
  const std::size_t cycles = cycles_;
  canvas::Picture content = children_of(mask.node, mask).picture;
  content.share();
  if (cycles == cycles_ && !document_.is_unseen()) mask_contents_[key] = content;
  return content;
}

// Browsers draw an element plainly if its mask is missing.
void TreeBuilder::apply_mask(const Style& style, const Rect& bounds, canvas::Picture& picture) {
  if (!url_of(style.mask)) return document_.note_unsupported("a CSS mask that is not a <mask>");
  const TemplateChain chain(document_, find_url(document_, style.mask), "mask");
  if (!chain.exists()) return;
  within(chain.nodes()[0], [&] {
    const Style own = style_in_place(document_, chain.nodes()[0], style.units);
    note_style_omissions(document_, own);
    const std::optional<Rect> region = chain.region("maskUnits", bounds, own.units, "-10%", "120%");
    Built content{region ? mask_content(own) : canvas::Picture()};
    if (chain.attribute("maskContentUnits") == "objectBoundingBox")
      content.apply(unit_square_to(bounds));
    content.picture.crop(region.value_or(Rect{}));
    using enum canvas::Picture::MaskKind;
    const bool by_alpha = style.mask_mode == MaskMode::match_source
                              ? own.masks_by_alpha
                              : style.mask_mode == MaskMode::alpha;
    picture.mask(std::move(content.picture), by_alpha                    ? alpha
                                             : own.mixes_in_linear_light ? linear_luminance
                                                                         : luminance);
    if (picture.empty() || own.mask == "none") return;
    if (masks_itself(own)) return warn_of_cycle();
    apply_mask(own, bounds, picture);
  });
}

// Masks that mask each other in a ring are each used plainly, as browsers do.
bool TreeBuilder::masks_itself(const Style& mask) {
  Style link = mask;
  for (std::size_t depth = 0; depth < max_svg_depth && url_of(link.mask); ++depth) {
    const TemplateChain chain(document_, find_url(document_, link.mask), "mask");
    if (!chain.exists()) return false;
    if (chain.nodes()[0] == mask.node) return true;
    link = style_in_place(document_, chain.nodes()[0], mask.units);
  }
  return false;
}

}  // namespace batten::svg

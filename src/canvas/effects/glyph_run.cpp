#include "canvas/effects/glyph_run.hpp"

#include "raster/outline/bounds.hpp"
#include "raster/outline/path_tools.hpp"

namespace batten::canvas {

GlyphOutline::GlyphOutline(Path outline)
    : path(std::move(outline)), bounds(raster::control_bounds(path)) {}

void GlyphRun::add(const std::shared_ptr<const GlyphOutline>& outline, const Transform& placement) {
  if (outline->path.segments().empty()) return;
  glyphs_.push_back({outline, placement});
  bounds_ = united(bounds_, glyphs_.back().bounds());
  segment_count_ += outline->path.segments().size();
}

Path GlyphRun::to_path() const {
  PathBuilder builder;
  for (const Glyph& glyph : glyphs_)
    raster::append_path(builder, glyph.outline->path, glyph.placement);
  return builder.build();
}

}  // namespace batten::canvas

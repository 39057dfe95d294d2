#pragma once

#include <memory>
#include <vector>

#include "base/geometry.hpp"
#include "batten/path.hpp"

namespace batten::canvas {

/// A glyph in ems, wound positively.
struct GlyphOutline {
  explicit GlyphOutline(Path outline);

  Path path;
  Rect bounds;  // Of its controls.
};

/// Glyphs that are painted as one shape, by the non-zero rule. They share their outlines, so a
/// glyph takes about as much memory as one segment of a path.
class GlyphRun {
 public:
  struct Glyph {
    std::shared_ptr<const GlyphOutline> outline;
    Transform placement{};

    [[nodiscard]] Rect bounds() const { return transformed(outline->bounds, placement); }
  };

  void add(const std::shared_ptr<const GlyphOutline>& outline, const Transform& placement);

  [[nodiscard]] const std::vector<Glyph>& glyphs() const { return glyphs_; }
  [[nodiscard]] const Rect& bounds() const { return bounds_; }
  /// Of the path that it stands for.
  [[nodiscard]] std::size_t segment_count() const { return segment_count_; }

  [[nodiscard]] Path to_path() const;

 private:
  std::vector<Glyph> glyphs_;
  Rect bounds_ = no_bounds;
  std::size_t segment_count_ = 0;
};

}  // namespace batten::canvas

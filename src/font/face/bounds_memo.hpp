#pragma once

#include <vector>

#include "base/hash.hpp"
#include "font/face/glyph_outline.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::font {

/// The tight bounds of the glyphs that were last asked for. Without it, framing a short text would
/// take longer than drawing it.
class BoundsMemo {
 public:
  Rect bounds_of(const FontFace& face, GlyphId glyph, const OutlineStyle& style,
                 const Transform& transform) {
    constexpr std::size_t slots = 512;
    entries_.resize(slots);
    Entry& entry =
        entries_[(glyph +
                  hash_of(face.id(), floor_to_int(std::min(std::abs(transform.a), 1e3) * 1e6))) %
                 slots];
    if (entry.face != face.id() || entry.glyph != glyph || entry.style != style ||
        entry.transform != transform) {
      load_outline(face, glyph, style, outline_);
      entry = {face.id(), glyph, style, transform, raster::tight_bounds(outline_, transform)};
    }
    return entry.bounds;
  }

 private:
  struct Entry {
    std::uint64_t face = 0;
    GlyphId glyph = 0;
    OutlineStyle style{};
    Transform transform{};
    Rect bounds{};
  };

  std::vector<Entry> entries_;
  Path outline_;
};

}  // namespace batten::font

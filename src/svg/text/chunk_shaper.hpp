#pragma once

#include "svg/text/text_content.hpp"
#include "svg/text/text_fonts.hpp"

namespace batten::svg {

struct ClusterGlyph {
  const GlyphForm* form = nullptr;
  Transform placement{};  // From ems to its cluster's coordinates.
};

/// Glyphs that move and turn as one. Its coordinates are those of a horizontal line, from its pen.
struct Cluster {
  std::size_t character = 0;
  double advance = 0;
  std::vector<ClusterGlyph> glyphs{};
  double stretch = 1;  // Along the line.
  double gap = 0;      // After it, for textLength.
};

/// The characters from `begin` to `end` as one line, from the left or the top.
std::vector<Cluster> shape_chunk(const TextContent& content, std::size_t begin, std::size_t end,
                                 Document& document, const Surroundings& surroundings,
                                 TextFonts& fonts);

}  // namespace batten::svg

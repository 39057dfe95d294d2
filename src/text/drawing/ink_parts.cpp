#include "text/drawing/ink_parts.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace batten::text {

InkPart whole_ink_of(const TextLayout& layout) {
  InkPart whole{.boxes = layout.underlines};
  for (const Decoration& decoration : layout.decorations) {
    if (decoration.kind != DecorationKind::background) whole.boxes.push_back(decoration.box);
  }
  return whole;
}

// An underline in a colour of its own lies behind the text, and a strikethrough over it.
std::vector<InkPart> ink_parts_of(const TextLayout& layout, std::optional<Color> own) {
  if (layout.styles.empty() && layout.decorations.empty()) return {whole_ink_of(layout)};
  enum Depth { grounds, underlines, text, strikethroughs };
  using Key = std::pair<Depth, std::int64_t>;
  std::map<Key, InkPart> parts;
  const auto key_of = [&](Depth depth, std::optional<Color> color) {
    return Key{depth,
               color && color != own ? std::int64_t{std::bit_cast<std::uint32_t>(*color)} : -1};
  };
  const auto part_for = [&](Depth depth, std::optional<Color> color) -> InkPart& {
    return parts
        .try_emplace(key_of(depth, color), InkPart{color != own ? color : std::nullopt,
                                                   std::vector<std::uint32_t>(),
                                                   {},
                                                   depth == grounds})
        .first->second;
  };
  part_for(text, {}).boxes = layout.underlines;
  for (std::uint32_t i = 0; i < layout.glyphs.size(); ++i) {
    const std::size_t style = layout.glyphs[i].style;
    auto& glyphs =
        part_for(text, style > 0 && style <= layout.styles.size() ? layout.styles[style - 1].color
                                                                  : std::nullopt)
            .glyphs;
    if (glyphs) glyphs->push_back(i);
  }
  for (const auto& [box, color, kind, is_apart] : layout.decorations) {
    const Depth depth = kind == DecorationKind::background  ? grounds
                        : !is_apart                         ? text
                        : kind == DecorationKind::underline ? underlines
                                                            : strikethroughs;
    part_for(depth, color).boxes.push_back(box);
  }
  std::vector<InkPart> in_order;
  in_order.reserve(parts.size());
  for (auto& [key, part] : parts) in_order.push_back(std::move(part));
  return in_order;
}

}  // namespace batten::text

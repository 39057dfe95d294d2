#pragma once

#include <map>

#include "raster/outline/outliner.hpp"
#include "text/drawing/layout_ink.hpp"

namespace batten::text {

/// The line along a text's silhouette. A long text is stroked by parts, so that memory follows the
/// size of a part, and each letter or word that recurs is stroked once.
class StrokedText {
 public:
  using Visit = std::function<void(const raster::Scene& scene, const PixelRect& box)>;

  /// `to_target` takes the image's pixels to those of the scenes.
  StrokedText(LayoutInk& ink, double width, const Transform& to_target)
      : ink_(ink), width_(width), to_target_(to_target), whole_(whole_ink_of(ink.layout())) {}

  /// Parts `image` into boxes, and gives each with a scene that is right in it and for `border`
  /// pixels around it. Boxes that are far from all ink are left out.
  void for_each_part(const PixelRect& image, int border, const Visit& visit);

 private:
  // Glyphs that touch, each with its font, style and place from the first.
  using IslandKey = std::vector<std::array<std::int64_t, 5>>;
  struct Island {
    int uses = 0;
    std::optional<raster::Stamp> stamp{};
  };

  void divide(const PixelRect& box, std::vector<std::uint32_t> glyphs, const Visit& visit);
  [[nodiscard]] Rect reach_of(const PixelRect& box) const;
  void add_exactly(const InkPart& part, const PixelRect& box, raster::Scene& scene);
  const raster::Stamp* stamp_for(const InkPart& island);

  LayoutInk& ink_;
  double width_;
  Transform to_target_;
  InkPart whole_;
  int border_ = 0;
  raster::Outliner outliner_;
  raster::ShapePreparer preparer_;
  std::map<IslandKey, Island> islands_;
  std::size_t bytes_ = 0;
};

}  // namespace batten::text

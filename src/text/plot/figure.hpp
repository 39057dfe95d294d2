#pragma once

#include <string>
#include <vector>

#include "batten/plot.hpp"
#include "batten/stroke.hpp"

namespace batten {

/// A flat drawing that can become a PNG or an SVG. Its text is outlines, so it needs no fonts.
class Figure {
 public:
  Figure(double width, double height, Color background)
      : width_(width), height_(height), background_(background) {}

  void fill(Path path, Color color);
  /// With round joins and caps.
  void stroke(Path path, Color color, double width, std::vector<double> dashes = {});
  /// A share `anchor` of the text's length lies left of `position`, which is on the baseline.
  /// Returns that length.
  double label(const std::string& text, Point position, double anchor, Color color,
               double size = 13);
  /// What follows shows only inside this box; `no_bounds` ends that.
  void clip_to(const Rect& box) { clip_ = box; }

  [[nodiscard]] Plot finish() &&;
  [[nodiscard]] Image to_image() const;
  [[nodiscard]] std::string to_svg() const;

 private:
  struct Shape {
    Path path;
    Color color;
    StrokeStyle style;  // A width of 0 means a fill.
    Rect clip;
  };

  double width_;
  double height_;
  Color background_;
  Rect clip_{1, 0, 0, 0};
  std::vector<Shape> shapes_;
};

}  // namespace batten

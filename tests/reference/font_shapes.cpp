#include "reference/font_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include FT_MULTIPLE_MASTERS_H

namespace reference {
namespace {

struct Node {
  Vec point;
  int tag;
};

// Reads the points and tags themselves, where the product has FreeType decompose them.
void add_contour(const FT_Outline& outline, int first, int last, Shape& shape) {
  const auto node = [&](int i) {
    return Node{
        {static_cast<double>(outline.points[i].x), static_cast<double>(outline.points[i].y)},
        FT_CURVE_TAG(outline.tags[i])};
  };
  std::vector<Node> nodes;
  for (int i = first; i <= last; ++i) {
    const Node here = node(i);
    const Node next = node(i == last ? first : i + 1);
    nodes.push_back(here);
    if (here.tag == FT_CURVE_TAG_CONIC && next.tag == FT_CURVE_TAG_CONIC) {
      nodes.push_back({point_at({here.point, next.point}, 0.5), FT_CURVE_TAG_ON});
    }
  }
  const auto on_curve = [](const Node& n) { return n.tag == FT_CURVE_TAG_ON; };
  std::rotate(nodes.begin(), std::find_if(nodes.begin(), nodes.end(), on_curve), nodes.end());
  nodes.push_back(nodes.front());

  Bezier curve;
  for (const Node& n : nodes) {
    curve.push_back(n.point);
    if (!on_curve(n) || curve.size() == 1) continue;
    shape.push_back(curve);
    curve.assign(1, n.point);
  }
}

}  // namespace

std::filesystem::path find_font(std::string_view file_name) {
  namespace fs = std::filesystem;
  for (const fs::path folder : {BUNDLED_FONTS, INSTALLED_FONTS}) {
    if (fs::exists(folder / file_name)) return folder / file_name;
  }
  throw std::runtime_error(std::string(file_name) +
                           " is not installed, or not in tests/installed_fonts.txt");
}

FontShapes::FontShapes(const std::filesystem::path& file, int face_index,
                       const std::vector<double>& coordinates) {
  if (FT_Init_FreeType(&library_) != 0 ||
      FT_New_Face(library_, file.c_str(), face_index, &face_) != 0) {
    FT_Done_FreeType(library_);
    throw std::runtime_error("FreeType cannot open " + file.string());
  }
  std::vector<FT_Fixed> fixed;
  fixed.reserve(coordinates.size());
  for (const double value : coordinates) fixed.push_back(std::lround(value * 65536));
  if (!fixed.empty()) {
    FT_Set_Var_Design_Coordinates(face_, static_cast<FT_UInt>(fixed.size()), fixed.data());
  }
}

FontShapes::~FontShapes() {
  FT_Done_FreeType(library_);
}

Shape FontShapes::glyph(unsigned id) const {
  // A tricky font has its shapes only once its instructions have run.
  const bool tricky = FT_IS_TRICKY(face_) && FT_Set_Pixel_Sizes(face_, 0, face_->units_per_EM) == 0;
  if (FT_Load_Glyph(face_, id, tricky ? FT_LOAD_NO_BITMAP : FT_LOAD_NO_SCALE) != 0) {
    throw std::runtime_error("FreeType cannot load glyph " + std::to_string(id));
  }
  const Shape shape = outline_shape(face_->glyph->outline);
  return tricky ? mapped(shape, {1.0 / 64, 0, 0, 1.0 / 64, 0, 0}) : shape;
}

Shape FontShapes::glyph(unsigned id, double size, double x, double y) const {
  const double scale = size / face_->units_per_EM;
  return mapped(glyph(id), {scale, 0, 0, -scale, x, y});
}

Shape outline_shape(const FT_Outline& outline) {
  Shape shape;
  for (int contour = 0, first = 0; contour < outline.n_contours; ++contour) {
    add_contour(outline, first, outline.contours[contour], shape);
    first = outline.contours[contour] + 1;
  }
  return shape;
}

}  // namespace reference

#include "svg/text/decoration_shapes.hpp"

#include <algorithm>

#include "svg/tree/tree_builder.hpp"

namespace batten::svg {
namespace {

// From one dot, dash or half of a wave to the next, in thicknesses; 0 for an unbroken line.
double period_of(LineStyle style) {
  return style == LineStyle::dotted   ? 2
         : style == LineStyle::dashed ? 5
         : style == LineStyle::wavy   ? 3
                                      : 0;
}

// Arcs of parabolas, out along the top and back along the bottom.
void add_waves(PathBuilder& path, int count, double step, double middle, double thickness) {
  const auto control = [&](int i, double y) {
    return Point{(i + 0.5) * step, y + (i % 2 == 0 ? 2 : -2) * thickness};
  };
  const double top = middle - 0.6 * thickness;  // More than half, as the line slopes.
  const double bottom = middle + 0.6 * thickness;
  path.move_to({0, top});
  for (int i = 0; i < count; ++i) path.quad_to(control(i, top), {(i + 1) * step, top});
  path.line_to({count * step, bottom});
  for (int i = count; i-- > 0;) path.quad_to(control(i, bottom), {i * step, bottom});
  path.close();
}

}  // namespace

DecorationPen DecorationPen::of(Document& document, const Style& style, std::size_t line) {
  const DecorationStyle& own =
      (style.decorations >> line & 1) != 0 ? style.decoration : style.outer_decoration;
  // Chromium too paints the lines as it does the text, but not every program does.
  if (own.color && (!style.fill.color || style.resolve(*style.fill.color) != *own.color))
    document.note_unsupported("text-decoration-color, other than that of the text");
  // CSS asks for one pixel of the device, and Chromium draws nothing.
  if (own.thickness && *own.thickness <= 0)
    document.note_unsupported("text-decoration-thickness: 0");
  const unsigned kind = 1U << line;
  return {own.style, own.thickness.value_or(0),
          kind == underline  ? 1.0
          : kind == overline ? -1.0
                             : 0.0};
}

DecorationPen DecorationPen::for_font(double own_thickness) const {
  return {style, thickness > 0 ? thickness : own_thickness, outwards, own_thickness};
}

std::size_t DecorationPen::work_for(double length) const {
  const double period = period_of(style) * thickness;
  if (!(period > 0 && length > 0)) return 0;
  return 4 * work_for_a_segment * static_cast<std::size_t>(std::min(length / period, 1e7) + 1);
}

Path DecorationPen::shape(double length) const {
  PathBuilder path;
  const double half = thickness / 2;
  const double middle = outwards * (thickness - font_thickness) / 2;
  const auto add_bar = [&](double left, double right, double y) {
    path.add_rect({left, y - half, right, y + half});
  };
  const double period = period_of(style) * thickness;
  if (style == LineStyle::twice) {
    for (const double side : {-1, 1}) add_bar(0, length, middle + (outwards + side) * thickness);
    return path.build();
  }
  if (!(period > 0)) {
    add_bar(0, length, middle);
    return path.build();
  }
  // A whole number of periods fills the length.
  const int count = floor_to_int(std::clamp(length / period + 0.5, 1.0, 1e7));
  const double step = length / count;
  if (style == LineStyle::wavy)
    add_waves(path, count, step, middle + outwards * thickness, thickness);
  for (int i = 0; i < count && style != LineStyle::wavy; ++i) {
    if (style == LineStyle::dotted)
      path.add_ellipse({(i + 0.5) * step, middle}, {half, half});
    else
      add_bar((i + 0.2) * step, (i + 0.8) * step, middle);
  }
  return path.build();
}

}  // namespace batten::svg

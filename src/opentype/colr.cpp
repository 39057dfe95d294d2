// The numbers and layouts are those of the OpenType COLR specification. A variable paint has the
// odd format after its fixed form, and the same fields first.

#include "opentype/colr.hpp"

#include "base/geometry.hpp"

namespace batten::colr {
namespace {

enum PaintFormat : unsigned {
  layers_paint = 1,
  solid_paint = 2,
  linear_paint = 4,
  radial_paint = 6,
  sweep_paint = 8,
  glyph_paint = 10,
  color_glyph_paint = 11,
  transform_paint = 12,
  translate_paint = 14,
  scale_paint = 16,
  uniform_scale_paint = 20,
  rotate_paint = 24,
  skew_paint = 28,
  composite_paint = 32,
};

double f2dot14(const TableReader& table, std::size_t at) {
  return table.i16(at) / 16384.0;
}

Point point_in(const TableReader& table, std::size_t at) {
  return {1.0 * table.i16(at), 1.0 * table.i16(at + 2)};
}

// The last of some sorted records whose first glyph is no higher than this one.
TableReader record_up_to(const TableReader& records, std::size_t count, std::size_t size,
                         GlyphId glyph) {
  std::size_t low = 0;
  for (std::size_t high = records.fitting(count, 0, size); low < high;) {
    const std::size_t middle = (low + high) / 2;
    records.u16(middle * size) <= glyph ? low = middle + 1 : high = middle;
  }
  return low > 0 ? records.from((low - 1) * size) : TableReader();
}

// Formats 16 to 31 come in fours: fixed, variable, and both again about a centre.
Transform transform_in(const TableReader& paint, unsigned format) {
  if (format == transform_paint) {
    const TableReader m = paint.follow(paint.u24(4));
    const auto fixed = [&](std::size_t index) { return m.i32(4 * index) / 65536.0; };
    return {fixed(0), fixed(1), fixed(2), fixed(3), fixed(4), fixed(5)};
  }
  if (format == translate_paint) return Transform::translate(paint.i16(4), paint.i16(6));
  const unsigned kind = format & ~3U;
  const double first = f2dot14(paint, 4);
  const double second = f2dot14(paint, 6);
  const Transform x_turn = Transform::rotate(180 * first);
  const Transform y_turn = Transform::rotate(180 * second);
  const Transform linear = kind == scale_paint           ? Transform::scale(first, second)
                           : kind == uniform_scale_paint ? Transform::scale(first, first)
                           : kind == rotate_paint
                               ? x_turn
                               : Transform{1, y_turn.b / y_turn.a, -x_turn.b / x_turn.a, 1};
  const Point center =
      format == kind ? Point{} : point_in(paint, kind == scale_paint || kind == skew_paint ? 8 : 6);
  return Transform::translate(center.x, center.y) * linear *
         Transform::translate(-center.x, -center.y);
}

ColorLine color_line_in(const TableReader& paint, unsigned format, bool variable) {
  const TableReader line = paint.follow(paint.u24(1));
  ColorLine result{.extend = line.u8(0) == 1   ? Extend::repeat
                             : line.u8(0) == 2 ? Extend::reflect
                                               : Extend::pad};
  const std::size_t size = variable ? 10 : 6;
  for (std::size_t at = 3; at < 3 + size * line.fitting(line.u16(1), 3, size); at += size)
    result.stops.push_back({f2dot14(line, at), {line.u16(at + 2), f2dot14(line, at + 4)}});

  const Point start = point_in(paint, 4);
  if (format == linear_paint) {
    result.shape = Linear{start, point_in(paint, 8), point_in(paint, 12)};
  } else if (format == radial_paint) {
    result.shape =
        RadialGradient{start, 1.0 * paint.u16(8), point_in(paint, 10), 1.0 * paint.u16(14)};
  } else {
    result.shape =
        SweepGradient{start, (f2dot14(paint, 8) + 1) * 180, (f2dot14(paint, 10) + 1) * 180};
  }
  return result;
}

}  // namespace

std::optional<std::vector<FlatLayer>> Table::flat_layers(GlyphId glyph) const {
  const TableReader record = record_up_to(colr_.follow(colr_.u32(4)), colr_.u16(2), 6, glyph);
  if (record.u16(0) != glyph || record.u16(4) == 0) return std::nullopt;
  const TableReader list = colr_.follow(colr_.u32(8));
  std::vector<FlatLayer> layers;
  for (std::size_t i = record.u16(2); i < std::min(record.u16(2) + record.u16(4), colr_.u16(12));
       ++i)
    layers.push_back({list.u16(4 * i), {list.u16(4 * i + 2)}});
  return layers;
}

TableReader Table::version_1_table(std::size_t at) const {
  return colr_.u16(0) > 0 ? colr_.follow(colr_.u32(at)) : TableReader();
}

TableReader Table::root_paint(GlyphId glyph) const {
  const TableReader list = version_1_table(14);
  const TableReader record = record_up_to(list.from(4), list.u32(0), 6, glyph);
  return record.u16(0) == glyph ? list.follow(record.u32(2)) : TableReader();
}

TableReader Table::layer_paint(std::size_t index) const {
  const TableReader list = version_1_table(18);
  return list.follow(list.u32(4 + 4 * index));
}

std::optional<Rect> Table::clip_box(GlyphId glyph) const {
  const TableReader list = version_1_table(22);
  const TableReader record = record_up_to(list.from(5), list.u32(1), 7, glyph);
  const TableReader box = list.follow(record.u24(4));
  if (box.empty() || glyph > record.u16(2)) return std::nullopt;
  return bounds_of(point_in(box, 1), point_in(box, 5));
}

bool Table::is_variable(const TableReader& paint) {
  const unsigned format = paint.u8(0);
  return format % 2 == 1 && format != layers_paint && format != color_glyph_paint;
}

Node Table::read(const TableReader& paint) const {
  const bool variable = is_variable(paint);
  const unsigned format = paint.u8(0) - (variable ? 1 : 0);
  const TableReader child = paint.follow(paint.u24(1));
  if (format == layers_paint) {
    return Layers{paint.u32(2), std::min<std::size_t>(std::size_t{paint.u32(2)} + paint.u8(1),
                                                      version_1_table(18).u32(0))};
  }
  if (format == solid_paint) return PaletteColor{paint.u16(1), f2dot14(paint, 3)};
  if (format == linear_paint || format == radial_paint || format == sweep_paint)
    return color_line_in(paint, format, variable);
  if (format == glyph_paint) return Clipped{child, paint.u16(4)};
  if (format == color_glyph_paint) return OtherGlyph{paint.u16(1)};
  if (format >= transform_paint && format < composite_paint)
    return Transformed{child, transform_in(paint, format)};
  if (paint.u8(0) != composite_paint) return UnknownFormat{paint.u8(0)};
  // BlendMode is in the table's order, and an unknown mode clears.
  const bool known = paint.u8(4) <= static_cast<unsigned>(BlendMode::luminosity);
  return Composite{child, known ? static_cast<BlendMode>(paint.u8(4)) : BlendMode::clear,
                   paint.follow(paint.u24(5))};
}

}  // namespace batten::colr

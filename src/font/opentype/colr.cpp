// The numbers and layouts are those of the OpenType COLR specification. A variable paint has the
// odd format after its fixed form, and the same fields first.

#include "font/opentype/colr.hpp"

#include "base/geometry.hpp"

namespace batten::font::colr {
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

// The numbers of a record, counted from 0. In a variable record each has a delta, and the index of
// the first one follows the record's fixed form, at `end`.
class Numbers {
 public:
  Numbers(const TableReader& numbers, std::size_t end, VariationDeltas* deltas)
      : numbers_(numbers), first_delta_(numbers.u32(end)), deltas_(deltas) {}

  [[nodiscard]] double delta(unsigned i) const {
    return deltas_ == nullptr || first_delta_ == 0xFFFFFFFF ? 0 : deltas_->at(first_delta_ + i);
  }
  [[nodiscard]] double units(unsigned i) const { return numbers_.i16(2 * i) + delta(i); }
  [[nodiscard]] double radius(unsigned i) const { return numbers_.u16(2 * i) + delta(i); }
  [[nodiscard]] double f2dot14(unsigned i) const { return units(i) / 16384; }
  [[nodiscard]] double fixed(unsigned i) const { return (numbers_.i32(4 * i) + delta(i)) / 65536; }
  [[nodiscard]] Point point(unsigned i) const { return {units(i), units(i + 1)}; }

 private:
  TableReader numbers_;
  std::uint32_t first_delta_;
  VariationDeltas* deltas_;
};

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
Transform transform_in(const TableReader& paint, unsigned format, VariationDeltas* deltas) {
  if (format == transform_paint) {
    const Numbers m(paint.follow(paint.u24(4)), 24, deltas);
    return {m.fixed(0), m.fixed(1), m.fixed(2), m.fixed(3), m.fixed(4), m.fixed(5)};
  }
  if (format == translate_paint) {
    const Point shift = Numbers(paint.from(4), 4, deltas).point(0);
    return Transform::translate(shift.x, shift.y);
  }
  const unsigned kind = format & ~3U;
  const unsigned factors = kind == scale_paint || kind == skew_paint ? 2 : 1;
  const Numbers numbers(paint.from(4), 2 * factors + (format == kind ? 0 : 4), deltas);
  const double first = numbers.f2dot14(0);
  const double second = numbers.f2dot14(factors - 1);
  const Transform x_turn = Transform::rotate(180 * first);
  const Transform y_turn = Transform::rotate(180 * second);
  const Transform linear = kind == scale_paint           ? Transform::scale(first, second)
                           : kind == uniform_scale_paint ? Transform::scale(first, first)
                           : kind == rotate_paint
                               ? x_turn
                               : Transform{1, y_turn.b / y_turn.a, -x_turn.b / x_turn.a, 1};
  const Point center = format == kind ? Point{} : numbers.point(factors);
  return Transform::translate(center.x, center.y) * linear *
         Transform::translate(-center.x, -center.y);
}

ColorLine color_line_in(const TableReader& paint, unsigned format, VariationDeltas* deltas) {
  const TableReader line = paint.follow(paint.u24(1));
  ColorLine result{.extend = line.u8(0) == 1   ? Extend::repeat
                             : line.u8(0) == 2 ? Extend::reflect
                                               : Extend::pad};
  const std::size_t size = deltas != nullptr ? 10 : 6;
  for (std::size_t at = 3; at < 3 + size * line.fitting(line.u16(1), 3, size); at += size) {
    // The palette index between a stop's two numbers has no delta.
    const Numbers stop(line.from(at), 6, deltas);
    result.stops.push_back(
        {stop.f2dot14(0), {line.u16(at + 2), (line.i16(at + 4) + stop.delta(1)) / 16384}});
  }

  const Numbers n(paint.from(4), format == sweep_paint ? 8 : 12, deltas);
  if (format == linear_paint) {
    result.shape = Linear{n.point(0), n.point(2), n.point(4)};
  } else if (format == radial_paint) {
    result.shape = RadialGradient{n.point(0), n.radius(2), n.point(3), n.radius(5)};
  } else {
    result.shape = SweepGradient{n.point(0), (n.f2dot14(2) + 1) * 180, (n.f2dot14(3) + 1) * 180};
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

std::optional<Rect> Table::clip_box(GlyphId glyph) {
  const TableReader list = version_1_table(22);
  const TableReader record = record_up_to(list.from(5), list.u32(1), 7, glyph);
  const TableReader box = list.follow(record.u24(4));
  if (box.empty() || glyph > record.u16(2)) return std::nullopt;
  const Numbers corners(box.from(1), 8, box.u8(0) == 2 ? &deltas_ : nullptr);
  return bounds_of(corners.point(0), corners.point(2));
}

Node Table::read(const TableReader& paint) {
  const unsigned stored = paint.u8(0);
  const bool variable = stored % 2 == 1 && stored != layers_paint && stored != color_glyph_paint;
  const unsigned format = variable ? stored - 1 : stored;
  VariationDeltas* deltas = variable ? &deltas_ : nullptr;
  const TableReader child = paint.follow(paint.u24(1));
  if (format == layers_paint) {
    return Layers{paint.u32(2), std::min<std::size_t>(std::size_t{paint.u32(2)} + paint.u8(1),
                                                      version_1_table(18).u32(0))};
  }
  if (format == solid_paint)
    return PaletteColor{paint.u16(1), Numbers(paint.from(3), 2, deltas).f2dot14(0)};
  if (format == linear_paint || format == radial_paint || format == sweep_paint)
    return color_line_in(paint, format, deltas);
  if (format == glyph_paint) return Clipped{child, paint.u16(4)};
  if (format == color_glyph_paint) return OtherGlyph{paint.u16(1)};
  if (format >= transform_paint && format < composite_paint)
    return Transformed{child, transform_in(paint, format, deltas)};
  if (stored != composite_paint) return UnknownFormat{stored};
  // BlendMode is in the table's order, and an unknown mode clears.
  const bool known = paint.u8(4) <= static_cast<unsigned>(BlendMode::luminosity);
  return Composite{child, known ? static_cast<BlendMode>(paint.u8(4)) : BlendMode::clear,
                   paint.follow(paint.u24(5))};
}

}  // namespace batten::font::colr

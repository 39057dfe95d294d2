// The numbers and layouts are those of the OpenType COLR specification. A variable paint has the
// odd format after its fixed form, and the same fields first.

#include "color/colr.hpp"

#include "batten/error.hpp"
#include "font/glyph_outline.hpp"
#include "outline/bounds.hpp"
#include "outline/path_tools.hpp"

namespace batten {
namespace {

constexpr std::size_t max_paint_depth = 64;
// Paints, stops and segments in one glyph, counted each time that they are reached.
constexpr std::size_t max_paint_work = 1'000'000;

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
    const auto fixed = [&](std::size_t index) {
      return static_cast<std::int32_t>(m.u32(4 * index)) / 65536.0;
    };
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

class ColrReader {
 public:
  ColrReader(const FontFace& face, const ColorRequest& request, std::set<std::string>& warnings)
      : face_(face), colr_(face.color_tables().colr), request_(request), warnings_(warnings) {}

  std::optional<ColorGlyph> read(GlyphId glyph) {
    glyph_ = glyph;
    Picture picture;
    if (!base_paint(glyph).empty()) {
      picture = color_glyph(glyph, {});
    } else if (!read_version_0(glyph, picture)) {
      return std::nullopt;
    }
    if (const std::optional<Rect> box = clip_box(glyph)) bounds_ = *box;
    return ColorGlyph{std::move(picture), has_points(bounds_) ? bounds_ : Rect{}};
  }

 private:
  [[nodiscard]] TableReader version_1_table(std::size_t at) const {
    return colr_.u16(0) > 0 ? colr_.follow(colr_.u32(at)) : TableReader();
  }

  [[nodiscard]] TableReader base_paint(GlyphId glyph) const {
    const TableReader list = version_1_table(14);
    const TableReader record = record_up_to(list.from(4), list.u32(0), 6, glyph);
    return record.u16(0) == glyph ? list.follow(record.u32(2)) : TableReader();
  }

  [[nodiscard]] std::optional<Rect> clip_box(GlyphId glyph) const {
    const TableReader list = version_1_table(22);
    const TableReader record = record_up_to(list.from(5), list.u32(1), 7, glyph);
    const TableReader box = list.follow(record.u24(4));
    if (box.empty() || glyph > record.u16(2)) return std::nullopt;
    return bounds_of(point_in(box, 1), point_in(box, 5));
  }

  bool read_version_0(GlyphId glyph, Picture& picture) {
    const TableReader record = record_up_to(colr_.follow(colr_.u32(4)), colr_.u16(2), 6, glyph);
    if (record.u16(0) != glyph || record.u16(4) == 0) return false;
    const TableReader layers = colr_.follow(colr_.u32(8));
    for (std::size_t i = record.u16(2);
         i < std::min<std::size_t>(record.u16(2) + record.u16(4), colr_.u16(12)); ++i) {
      picture.fill(outline(layers.u16(4 * i), {}), {color(layers.u16(4 * i + 2), 1)});
    }
    return true;
  }

  void spend(std::size_t work) {
    if ((work_ += work) <= max_paint_work && open_.size() <= max_paint_depth) return;
    throw Error(ErrorCode::limit_exceeded, face_.name(),
                "colour glyph " + std::to_string(glyph_) + " is over the limit of " +
                    std::to_string(max_paint_depth) + " paints deep or " +
                    std::to_string(max_paint_work) + " parts");
  }

  Path outline(GlyphId glyph, const Transform& transform) {
    Path path = transformed(load_outline(face_, glyph), transform);
    spend(16 + path.segments().size());
    bounds_ = united(bounds_, tight_bounds(path, {}));
    return path;
  }

  // Fonts differ in their number of palettes, so one that lacks the chosen one uses its first.
  [[nodiscard]] Color color(unsigned index, double alpha) const {
    const TableReader cpal = face_.color_tables().cpal;
    const std::size_t palette = request_.palette < palette_count(face_) ? request_.palette : 0;
    const TableReader bgra =
        cpal.follow(cpal.u32(8)).from(4 * std::size_t{cpal.u16(12 + 2 * palette) + index});
    const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bgra.u8(at)); };
    Color chosen =
        index < cpal.u16(2) ? Color{byte(2), byte(1), byte(0), byte(3)} : request_.foreground;
    chosen.alpha =
        static_cast<std::uint8_t>(floor_to_int(chosen.alpha * std::clamp(alpha, 0.0, 1.0) + 0.5));
    return chosen;
  }

  Picture color_glyph(GlyphId glyph, const Transform& transform) {
    Picture picture = read_paint(base_paint(glyph), transform);
    if (const std::optional<Rect> box = clip_box(glyph))
      picture.clip(transformed(PathBuilder().add_rect(*box).build(), transform));
    return picture;
  }

  Picture read_paint(const TableReader& paint, const Transform& transform) {
    if (paint.empty() || !is_finite(transform) || determinant(transform) == 0 ||
        largest_stretch(transform) > 1e9)
      return {};
    if (std::find(open_.begin(), open_.end(), paint.address()) != open_.end()) {
      warnings_.insert(face_.name() +
                       ": a colour glyph refers to itself, and that part is left out");
      return {};
    }
    open_.push_back(paint.address());
    spend(4);
    Picture picture = read_format(paint, transform);
    open_.pop_back();
    return picture;
  }

  Picture read_format(const TableReader& paint, const Transform& transform) {
    const unsigned stored = paint.u8(0);
    const bool variable = stored % 2 == 1 && stored != layers_paint && stored != color_glyph_paint;
    const unsigned format = variable ? stored - 1 : stored;
    if (variable && !face_.coordinates().empty())
      warnings_.insert(face_.name() + ": variable colour paints keep their default values");
    const TableReader child = paint.follow(paint.u24(1));
    Picture picture;
    if (format == layers_paint) {
      const TableReader list = version_1_table(18);
      for (std::size_t i = paint.u32(2);
           i < std::min<std::size_t>(std::size_t{paint.u32(2)} + paint.u8(1), list.u32(0)); ++i) {
        spend(1);
        picture.append(read_paint(list.follow(list.u32(4 + 4 * i)), transform));
      }
    } else if (format == solid_paint) {
      picture.paint({color(paint.u16(1), f2dot14(paint, 3))});
    } else if (format == linear_paint || format == radial_paint || format == sweep_paint) {
      if (std::optional<Gradient> gradient = read_gradient(paint, format, variable, transform))
        picture.paint({std::move(*gradient)});
    } else if (format == glyph_paint) {
      picture = read_paint(child, transform);
      picture.clip(outline(paint.u16(4), transform));
    } else if (format == color_glyph_paint) {
      picture = color_glyph(paint.u16(1), transform);
    } else if (format >= transform_paint && format < composite_paint) {
      picture = read_paint(child, transform * transform_in(paint, format));
    } else if (stored == composite_paint) {
      picture = read_paint(paint.follow(paint.u24(5)), transform);
      Picture source = read_paint(child, transform);
      // BlendMode is in the table's order, and an unknown mode clears.
      source.make_layer(1, paint.u8(4) <= static_cast<unsigned>(BlendMode::luminosity)
                               ? static_cast<BlendMode>(paint.u8(4))
                               : BlendMode::clear);
      picture.append(std::move(source));
      picture.make_layer();
    } else {
      warnings_.insert(face_.name() + ": colour paint format " + std::to_string(stored) +
                       " is not supported");
    }
    return picture;
  }

  // A colour line's stops may lie anywhere and it repeats over their own range, so the gradient's
  // geometry is moved to put that range at 0 to 1.
  std::optional<Gradient> read_gradient(const TableReader& paint, unsigned format, bool variable,
                                        const Transform& transform) {
    const TableReader line = paint.follow(paint.u24(1));
    Gradient gradient{.extend = line.u8(0) == 1   ? Extend::repeat
                                : line.u8(0) == 2 ? Extend::reflect
                                                  : Extend::pad,
                      .transform = transform};
    const std::size_t size = variable ? 10 : 6;
    for (std::size_t at = 3; at < 3 + size * line.fitting(line.u16(1), 3, size); at += size) {
      gradient.stops.push_back({f2dot14(line, at), color(line.u16(at + 2), f2dot14(line, at + 4))});
    }
    spend(gradient.stops.size());
    if (gradient.stops.empty()) return std::nullopt;
    std::stable_sort(gradient.stops.begin(), gradient.stops.end(),
                     [](const auto& a, const auto& b) { return a.offset < b.offset; });
    const double from = gradient.stops.front().offset;
    const bool no_range = gradient.stops.back().offset == from;
    if (no_range && gradient.extend != Extend::pad && gradient.stops.size() > 1)
      return std::nullopt;
    const double to = no_range ? from + 1 : gradient.stops.back().offset;
    for (GradientStop& stop : gradient.stops) stop.offset = (stop.offset - from) / (to - from);

    const Point start = point_in(paint, 4);
    const auto along = [](double a, double b, double share) { return a + (b - a) * share; };
    if (format == linear_paint) {
      // Colours are constant along the line to the third point.
      const Point level = point_in(paint, 12) - start;
      const Point normal{level.y, -level.x};
      if (level == Point{}) return std::nullopt;
      const Point end =
          start + normal * (dot(point_in(paint, 8) - start, normal) / dot(normal, normal));
      gradient.shape = LinearGradient{lerp(start, end, from), lerp(start, end, to)};
    } else if (format == radial_paint) {
      const Point end = point_in(paint, 10);
      gradient.shape =
          RadialGradient{lerp(start, end, from), along(paint.u16(8), paint.u16(14), from),
                         lerp(start, end, to), along(paint.u16(8), paint.u16(14), to)};
    } else {
      const double first = (f2dot14(paint, 8) + 1) * 180;
      const double last = (f2dot14(paint, 10) + 1) * 180;
      gradient.shape = SweepGradient{start, along(first, last, from), along(first, last, to)};
    }
    return gradient;
  }

  const FontFace& face_;
  TableReader colr_;
  const ColorRequest& request_;
  std::set<std::string>& warnings_;
  GlyphId glyph_ = 0;
  Rect bounds_ = no_bounds;
  std::vector<const std::uint8_t*> open_;
  std::size_t work_ = 0;
};

}  // namespace

std::optional<ColorGlyph> load_colr_glyph(const FontFace& face, GlyphId glyph,
                                          const ColorRequest& request,
                                          std::set<std::string>& warnings) {
  return ColrReader(face, request, warnings).read(glyph);
}

}  // namespace batten

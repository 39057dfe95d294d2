#include "fuzz/targets.hpp"

#include <map>
#include <stdexcept>

#include "batten/batten.hpp"
#include "batten/point_file.hpp"
#include "canvas/image/png_reader.hpp"
#include "diff/snapshot/manifest.hpp"
#include "font/opentype/cff.hpp"
#include "formats/exif.hpp"
#include "formats/jpeg_reader.hpp"
#include "reference/exact_coverage.hpp"
#include "support/font_builder.hpp"
#include "system/files.hpp"
#include "text/atlas/charset.hpp"

namespace batten::test {
namespace {

// Gives zeros past the end.
class FuzzBytes {
 public:
  explicit FuzzBytes(std::string_view bytes) : bytes_(bytes) {}
  [[nodiscard]] std::string_view rest() const { return bytes_; }

  int below(int count) {
    if (bytes_.empty()) return 0;
    const int value = static_cast<std::uint8_t>(bytes_[0]);
    bytes_.remove_prefix(1);
    return value % count;
  }

  // On a coarse grid, so that edges often coincide.
  Point point(double step) { return Point{below(256) - 64.0, below(256) - 64.0} * step; }

 private:
  std::string_view bytes_;
};

void require_exact(const Path& path, FillRule rule, Image& mask) {
  reference::Shape shape;
  for (const Segment& s : path.segments()) {
    shape.push_back({{s.start.x, s.start.y},
                     {s.control1.x, s.control1.y},
                     {s.control2.x, s.control2.y},
                     {s.end.x, s.end.y}});
    if (s.is_line()) shape.back().erase(shape.back().begin() + 1, shape.back().end() - 1);
  }
  const auto exact = reference::exact_coverage(
      {shape}, mask.width(), mask.height(),
      rule == FillRule::non_zero ? reference::Rule::non_zero : reference::Rule::even_odd);
  if (exact.levels_off(mask.row(0), mask.stride()) > 1)
    throw std::logic_error("a pixel is more than a level off");
}

void fuzz_outline(std::string_view bytes) {
  FuzzBytes input(bytes);
  const double step = std::array{1e-9, 0.01, 0.0625, 0.1, 0.25, 1.0, 97.3}[input.below(7)];
  const FillOptions options{.rule = static_cast<FillRule>(input.below(2)),
                            .fit = static_cast<Fit>(input.below(2))};
  const StrokeStyle pen{input.below(256) * 0.1, static_cast<LineCap>(input.below(3)),
                        static_cast<LineJoin>(input.below(3)), 4,
                        std::vector<double>(input.below(2), 8 * step * input.below(64))};
  PathBuilder builder;
  while (!input.rest().empty()) {
    const int command = input.below(6);
    const Point end = input.point(step);
    if (command == 0) builder.move_to(end);
    if (command == 1) builder.line_to(end);
    if (command == 2) builder.close().line_to(end);
    if (command < 3) continue;
    const Point control = input.point(step);
    if (command == 3) builder.quad_to(control, end);
    if (command == 4) builder.cubic_to(control, input.point(step), end);
    if (command == 5) builder.arc_to(control, 30, end.x > end.y, control.x > 0, end);
  }
  const Path path = builder.build();
  Image mask(12, 12, PixelFormat::gray);
  fill_path(path, {mask.row(0), 12, 12, 12}, options);
  if (options.fit == Fit::faithful && step < 1) require_exact(path, options.rule, mask);
  if (options.fit == Fit::smooth && path.segments().size() < 12)
    Canvas(mask.view()).stroke(path, {}, pen);
}

// The bytes are a COLR table, an sbix table after an "s", or the document of an SVG table.
void fuzz_color(std::string_view bytes) {
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 900, 900)}})
      .add({"B", 'B', {{{0, 0}, {400, 900, false}, {800, 0}}}});
  builder.extra_tables["CPAL"] =
      Packer().u16({0, 2, 1, 2}).u32({14}).u16({0}).u32({0xFF, 0xFF000080}).bytes;
  const bool sbix = bytes.starts_with('s');
  if (bytes.starts_with('<'))
    builder.extra_tables["SVG "] = Packer()
                                       .u16({0})
                                       .u32({10, 0})
                                       .u16({1, 1, 2})
                                       .u32({14, std::ssize(bytes)})
                                       .append(std::string(bytes))
                                       .bytes;
  else
    builder.extra_tables[sbix ? "sbix" : "COLR"] = bytes.substr(sbix ? 1 : 0);
  const TextLayout layout =
      layout_glyphs(builder.font(), std::array<GlyphId, 2>{1, 2}, {.size = 12});
  render_layout(layout, {.canvas = PixelSize{24, 16}, .origin = Point{1, 13}});
}

// The first byte picks which of the tables that Batten reads for itself the rest is.
void fuzz_tables(std::string_view bytes) {
  FuzzBytes input(bytes);
  const std::string tag = std::array{"avar", "name", "GPOS", "kern", "COLR"}[input.below(5)];
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 900, 900)}}).add({"B", 'B', {box(0, 0, 400, 900)}});
  builder.extra_tables["fvar"] = weight_axis_table();
  builder.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({28}).u16({3, 0}).u32({28}).u16({0, 0, 0, 0}).bytes;
  builder.extra_tables[tag] = input.rest();
  const Font font = builder.font().reopened({.variations = {{"wght", 700}}});
  if (tag == "GPOS" || tag == "kern") make_atlas(font, {.size = 4, .characters = {'A', 'B'}});
  if (tag == "COLR")
    render_text(font, "AB", {.size = 6}, {.canvas = PixelSize{12, 8}, .origin = Point{1, 7}});
}

void fuzz_svg(std::string_view bytes) {
  render_svg(Svg::from_text(bytes), {.width = 16, .height = 16});
}

void fuzz_points(std::string_view bytes) {
  const PointFile file = parse_points(bytes);
  const Curve curve =
      curve_through(file.points, {.closed = bytes.size() % 2 == 0, .corners = file.corners});
  Canvas(16, 16).fill(PathBuilder().add_segments(curve.to_beziers()).build(), {});
}

void fuzz_charset(std::string_view bytes) {
  text::parse_charset_with(bytes, {}, [bytes](const auto&) { return std::string(bytes); });
}

// One table is the input's, and the font is compared with one that lacks it.
void fuzz_font_diff(std::string_view bytes) {
  FuzzBytes input(bytes);
  constexpr std::array tags{"GSUB", "GPOS", "GDEF", "gvar", "avar",
                            "STAT", "name", "glyf", "CFF ", "accepted"};
  const std::string tag = tags[input.below(tags.size())];
  FontBuilder builder;
  builder.add({"A", 'A', {box(0, 0, 900, 900)}}).add({"B", 0x628, {box(0, 0, 400, 900)}});
  builder.add({"C", 0x93F, {box(0, 0, 400, 300)}}).add({"D", 0, {box(0, 0, 100, 300)}});
  builder.extra_tables["fvar"] = weight_axis_table();
  builder.extra_tables["gvar"] =
      Packer().u16({1, 0, 1, 0}).u32({32}).u16({5, 0}).u32({32}).u16({0, 0, 0, 0, 0, 0}).bytes;
  const Font plain = builder.font();
  const std::string rest(input.rest());
  if (tag == "CFF ") {
    font::WorkLimit work("font", "its CFF table");
    font::read_cff_hints(TableReader(system::bytes_of(rest)), work);
    return static_cast<void>(font::cff2_variation_store(TableReader(system::bytes_of(rest))));
  }
  if (tag != "accepted") builder.extra_tables[tag] = rest;
  to_summary(compare_fonts(plain, builder.font(), {.accepted = tag == "accepted" ? rest : ""}));
}

void fuzz_manifest(std::string_view bytes) {
  diff::write_manifest(diff::read_manifest(bytes, "folder"), "folder");
}

void fuzz_file_kind(std::string_view bytes) {
  system::kind_of_file(bytes);
  canvas::animation_of(system::bytes_of(bytes));
}

void fuzz_layout(std::string_view bytes) {
  FuzzBytes input(bytes);
  TextOptions options{.size = 8};
  options.direction = static_cast<Direction>(input.below(5));
  options.align = static_cast<Align>(input.below(6));
  options.letter_spacing = input.below(5) - 2;
  options.underline = input.below(2) == 1;
  options.snap = static_cast<int>(input.below(4));
  if (const int width = input.below(64); width > 48) {
    options.fit_box = PixelSize{width, 30};
  } else if (width > 0) {
    options.width = width;
  }
  static const Font font = Font::built_in();
  render_text(font, input.rest(), options, {.canvas = PixelSize{64, 32}});
}

void fuzz_markup(std::string_view bytes) {
  static const Font font = Font::built_in();
  const EditableLayout field(
      font, bytes, {.size = 8, .width = 60, .markup = true, .max_lines = 6, .balance = true});
  for (std::size_t offset = 0; offset < bytes.size(); offset += 3) {
    const Rect box = field.caret({offset, offset % 2 == 0}).box;
    static_cast<void>(
        field.selection(offset, field.position_at({box.left + 9, box.bottom}).offset));
  }
  render_layout(field.layout(), {.canvas = PixelSize{64, 32}});
}

void fuzz_jpeg(std::string_view bytes) {
  formats::exif_orientation(system::bytes_of(bytes));
  formats::decode_named_image(system::bytes_of(bytes), "image", 1 << 16);
}

void fuzz_lines(std::string_view bytes) {
  LineReader reader(
      [&](std::span<std::uint8_t> room) {
        const std::size_t size = bytes.copy(reinterpret_cast<char*>(room.data()), room.size());
        bytes.remove_prefix(size);
        return size;
      },
      {});
  while (reader.next()) {
  }
}

}  // namespace

bool run_fuzz_target(std::string_view target, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(std::string_view)> targets{
      {"outline", fuzz_outline},     {"color", fuzz_color},         {"svg", fuzz_svg},
      {"points", fuzz_points},       {"charset", fuzz_charset},     {"manifest", fuzz_manifest},
      {"layout", fuzz_layout},       {"font_diff", fuzz_font_diff}, {"tables", fuzz_tables},
      {"file_kind", fuzz_file_kind}, {"markup", fuzz_markup},       {"jpeg", fuzz_jpeg},
      {"lines", fuzz_lines}};
  try {
    targets.at(target)(bytes);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace batten::test

#include <fstream>

#include "check.hpp"

namespace released {
namespace {

static_assert(std::is_same_v<GlyphId, std::uint32_t>);
static_assert(count_from_zero(Hinting::none, Hinting::light, Hinting::full));
static_assert(std::is_nothrow_move_constructible_v<Rasterizer> &&
              std::is_nothrow_move_assignable_v<Rasterizer>);

void check_font_structs() {
  for (const Variation& variation :
       {Variation{"wght", 700}, Variation{.tag = "wght", .value = 700}}) {
    FIELD(variation, tag, "", "wght"s);
    FIELD(variation, value, 0, 700.0);
  }
  for (const FontOptions& options :
       {FontOptions{2, "Bold", {{"wght", 700}}},
        FontOptions{.face_index = 2, .instance = "Bold", .variations = {{"wght", 700}}}}) {
    FIELD(options, face_index, 0, 2);
    FIELD(options, instance, "", "Bold"s);
    CHECK(as<std::vector<Variation>>(options.variations).size() == 1);
    CHECK(FontOptions{}.variations.empty());
  }
  for (const FontMetrics& metrics : {FontMetrics{1, 2, 3, 4, 5}, FontMetrics{.ascender = 1,
                                                                 .descender = 2,
                                                                 .line_gap = 3,
                                                                 .underline_position = 4,
                                                                 .underline_thickness = 5}}) {
    FIELD(metrics, ascender, 0, 1.0);
    FIELD(metrics, descender, 0, 2.0);
    FIELD(metrics, line_gap, 0, 3.0);
    FIELD(metrics, underline_position, 0, 4.0);
    FIELD(metrics, underline_thickness, 0, 5.0);
  }
  for (const Axis& axis :
       {Axis{"wght", "Weight", 1, 2, 3},
        Axis{.tag = "wght", .name = "Weight", .minimum = 1, .default_value = 2, .maximum = 3}}) {
    FIELD(axis, tag, "", "wght"s);
    FIELD(axis, name, "", "Weight"s);
    FIELD(axis, minimum, 0, 1.0);
    FIELD(axis, default_value, 0, 2.0);
    FIELD(axis, maximum, 0, 3.0);
  }
  for (const NamedInstance& instance :
       {NamedInstance{"Bold", {1, 2}}, NamedInstance{.name = "Bold", .coordinates = {1, 2}}}) {
    FIELD(instance, name, "", "Bold"s);
    FIELD(instance, coordinates, {}, std::vector<double>{1, 2});
  }
}

void check_font_facts() {
  const Font font(dejavu);
  CHECK(is(font.name(), std::string(dejavu)));
  CHECK(is(font.family(), "DejaVu Sans"s) && is(font.style(), "Book"s));
  CHECK(is(font.face_index(), 0) && is(font.face_count(), 1));
  CHECK(is(font.units_per_em(), 2048) && is(font.glyph_count(), GlyphId{6253}));
  CHECK(as<FontMetrics>(font.metrics()).ascender == 1901 && font.metrics().descender == -483);
  CHECK(as<std::vector<char32_t>>(font.characters()).at(0) == U' ');
  CHECK(is(font.glyph_for(U'I'), std::optional(glyph_i)) && !font.glyph_for(U'\U0010FFFF'));
  CHECK(is(font.glyph_named(std::string_view("I")), std::optional(glyph_i)));
  CHECK(is(font.glyph_name(glyph_i), "I"s));
  CHECK(as<Path>(font.outline(glyph_i)).segments().size() == 4);

  const Font variable(inter);
  CHECK(as<std::vector<Axis>>(variable.axes()).at(0).tag == "wght" && font.axes().empty());
  CHECK(as<std::vector<NamedInstance>>(variable.instances()).at(6).name == "Bold");
}

void check_opening_fonts() {
  Font font = as<Font>(Font::built_in());
  CHECK(font.family() == "DejaVu Sans");

  Bytes bytes(std::filesystem::file_size(inter));
  std::ifstream(inter, std::ios::binary)
      .read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
  const Font regular = as<Font>(Font::from_memory(bytes));
  font = regular;
  CHECK(font.family() == "Inter");
  const auto corner_of_i = [](const Font& at) {
    return at.outline(at.glyph_for(U'I').value()).segments()[0].start;
  };
  const Point bold = corner_of_i(Font(std::filesystem::path(inter), {0, "Bold"}));
  CHECK(bold == corner_of_i(Font::from_memory(bytes, {0, "", {{"wght", 700}}})));
  CHECK(bold != corner_of_i(regular));

  CHECK(throws(ErrorCode::invalid_font, [] { return Font::from_memory(Bytes(64)); }));
  const std::string_view absent = "No Such Family 7f3a";
  CHECK(throws(ErrorCode::not_found, [&] { as<Font>(find_installed_font(absent)); }));
  CHECK(throws(ErrorCode::not_found, [&] { return find_installed_font(absent, {0, "Bold"}); }));
}

void check_rasterizer_structs() {
  constexpr Transform wide = Transform::scale(2, 1);
  for (const GlyphOptions& options :
       {GlyphOptions{32, {1, 2}, wide, Fit::smooth, Hinting::full, 0.25}, GlyphOptions{.size = 32,
                                                                          .origin = {1, 2},
                                                                          .transform = wide,
                                                                          .fit = Fit::smooth,
                                                                          .hinting = Hinting::full,
                                                                          .embolden = 0.25}}) {
    FIELD(options, size, 64, 32.0);
    FIELD(options, origin, {}, Point{1, 2});
    FIELD(options, transform, {}, wide);
    FIELD(options, fit, Fit::faithful, Fit::smooth);
    FIELD(options, hinting, Hinting::none, Hinting::full);
    FIELD(options, embolden, 0, 0.25);
  }
  const std::uint8_t level = 0;
  for (const GlyphMask& mask : {GlyphMask{{1, 2, 3, 4}, &level, 5},
                                GlyphMask{.box = {1, 2, 3, 4}, .pixels = &level, .stride = 5}}) {
    FIELD(mask, box, {}, PixelRect{1, 2, 3, 4});
    FIELD(mask, pixels, nullptr, &level);
    FIELD(mask, stride, 0, std::ptrdiff_t{5});
  }
  for (const RasterizerOptions& options :
       {RasterizerOptions{5}, RasterizerOptions{.cache_budget = 5}})
    FIELD(options, cache_budget, 64 << 20, std::size_t{5});
}

void check_rasterizers() {
  const Font font = Font::built_in();
  Rasterizer first;
  Rasterizer rasterizer = std::move(first);
  const GlyphMask mask = as<GlyphMask>(rasterizer.draw_glyph(font, glyph_i));
  Bytes levels;
  for (int y = 0; y < mask.box.height; ++y) {
    const std::uint8_t* row = mask.pixels + y * mask.stride;
    levels.insert(levels.end(), row, row + mask.box.width);
  }
  CHECK(near(area_of(levels), area_of_i_at_64, 1));
  CHECK(is(rasterizer.glyph_box(font, glyph_i), mask.box));
  CHECK(as<std::size_t>(rasterizer.cache_size()) > 0);
  rasterizer.clear_cache();
  CHECK(rasterizer.cache_size() == 0);

  rasterizer = Rasterizer(RasterizerOptions{1 << 20});
  const GlyphOptions half{32, {0, 30}};
  const PixelRect box = rasterizer.draw_glyph(font, glyph_i, half).box;
  CHECK(box == rasterizer.glyph_box(font, glyph_i, half) && box.height < mask.box.height);
  levels.assign(32 * 32, 255);
  rasterizer.draw_glyph(font, glyph_i, half, {levels.data(), 32, 32, 32});
  CHECK(near(area_of(levels), area_of_i_at_64 / 4, 1));
}

}  // namespace

void check_fonts() {
  check_font_structs();
  check_font_facts();
  check_opening_fonts();
  check_rasterizer_structs();
  check_rasterizers();
}

}  // namespace released

#include "check.hpp"

namespace released {
namespace {

static_assert(count_from_zero(AtlasType::softmask, AtlasType::sdf));

void check_atlas_options() {
  for (const AtlasOptions& options :
       {AtlasOptions{AtlasType::sdf, 32, {U'A'}, true, 6, 3, 512, Fit::smooth, 2, ignore_progress},
        AtlasOptions{.type = AtlasType::sdf,
        .size = 32,
        .characters = {U'A'},
        .all_glyphs = true,
        .range = 6,
        .padding = 3,
        .max_size = 512,
        .fit = Fit::smooth,
        .threads = 2,
        .progress = ignore_progress}}) {
    FIELD(options, type, AtlasType::softmask, AtlasType::sdf);
    FIELD(options, size, 64, 32.0);
    FIELD(options, characters, {}, std::vector{U'A'});
    FIELD(options, all_glyphs, false, true);
    FIELD(options, range, 4, 6.0);
    FIELD(options, padding, 1, 3);
    FIELD(options, max_size, 8192, 512);
    FIELD(options, fit, Fit::faithful, Fit::smooth);
    FIELD(options, threads, 1, 2);
    CHECK(as<Progress>(options.progress) && !AtlasOptions{}.progress);
  }
}

void check_atlas_structs(const Font& font) {
  for (const AtlasGlyph& glyph :
       {AtlasGlyph{1, U'A', 2, {3, 4, 5, 6}, {7, 8, 9, 10}}, AtlasGlyph{.id = 1,
                                                             .unicode = U'A',
                                                             .advance = 2,
                                                             .source = {3, 4, 5, 6},
                                                             .target = {7, 8, 9, 10}}}) {
    FIELD(glyph, id, 0, GlyphId{1});
    FIELD(glyph, unicode, {}, std::optional(U'A'));
    FIELD(glyph, advance, 0, 2.0);
    FIELD(glyph, source, {}, PixelRect{3, 4, 5, 6});
    FIELD(glyph, target, {}, PixelRect{7, 8, 9, 10});
  }
  for (const AtlasKerning& pair :
       {AtlasKerning{1, 2, 3}, AtlasKerning{.first = 1, .second = 2, .advance = 3}}) {
    FIELD(pair, first, 0, std::size_t{1});
    FIELD(pair, second, 0, std::size_t{2});
    FIELD(pair, advance, 0, 3.0);
  }
  const Image image(1, 2, PixelFormat::gray);
  for (const Atlas& atlas : {Atlas{font, {AtlasType::sdf}, image, {{1}}, {{2}}, {U'A'}, {{3}}},
                             Atlas{.font = font,
                             .options = {AtlasType::sdf},
                             .image = image,
                             .glyphs = {{1}},
                             .kerning = {{2}},
                             .missing_characters = {U'A'},
                             .left_out = {{3}}}}) {
    CHECK(as<Font>(atlas.font).name() == font.name());
    CHECK(as<AtlasOptions>(atlas.options).type == AtlasType::sdf);
    CHECK(is(atlas.image, image));
    CHECK(as<std::vector<AtlasGlyph>>(atlas.glyphs).at(0).id == 1);
    CHECK(as<std::vector<AtlasKerning>>(atlas.kerning).at(0).first == 2);
    CHECK(is(atlas.missing_characters, std::vector{U'A'}));
    CHECK(as<std::vector<AtlasGlyph>>(atlas.left_out).at(0).id == 3);
  }
}

}  // namespace

void check_atlases(const Folder& folder) {
  const Font font = Font::built_in();
  check_atlas_options();
  check_atlas_structs(font);

  CHECK(as<Atlas>(make_atlas(font)).glyphs.size() == 95);
  write_file(folder / "charset.txt", "'A', 0x49, ['U', 'V']");
  const std::vector<char32_t> characters = read_charset(folder / "charset.txt");
  CHECK(is(read_charset(folder / "charset.txt"), std::vector{U'A', U'I', U'U', U'V'}));
  const Atlas atlas = make_atlas(font, {AtlasType::sdf, 32, characters});
  CHECK(atlas.glyphs.at(1).id == glyph_i && near(atlas.glyphs.at(1).advance, advance_of_i / 64));
  CHECK(!atlas.kerning.empty() && atlas.image.format() == PixelFormat::gray);
  CHECK(contains(as<std::string>(to_json(atlas)), "\"sdf\""));
  CHECK(contains(as<std::string>(to_bmfont(atlas, std::string_view("a.png"))), "file=\"a.png\""));
}

}  // namespace released

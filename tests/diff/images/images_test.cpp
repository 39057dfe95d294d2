#include <cstring>

#include <png.h>

#include "support/fixtures.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

Image row_of(std::initializer_list<Color> colors) {
  Image image(static_cast<int>(colors.size()), 1, PixelFormat::rgba);
  std::memcpy(image.row(0), colors.begin(), 4 * colors.size());
  return image;
}

TEST(CompareImages, GoesByWhatShows) {
  EXPECT_TRUE(compare_images(row_of({{9, 9, 9, 0}}), row_of({{200, 0, 0, 0}})).equal);
  EXPECT_TRUE(compare_images(Image(1, 1, PixelFormat::gray), row_of({black})).equal);
  EXPECT_EQ(compare_images(row_of({transparent}), row_of({black})).max_difference, 255);
  EXPECT_EQ(compare_images(row_of({{0, 0, 0, 51}}), row_of({{100, 0, 0, 51}})).max_difference, 20);
  EXPECT_FALSE(compare_images(row_of({{0, 0, 0, 1}}), row_of({{1, 0, 0, 1}})).equal);
}

TEST(CompareImages, UnequalSizesDifferWhateverTheTolerances) {
  const ImageDiff diff =
      compare_images(Image(2, 3, PixelFormat::rgba), Image(3, 2, PixelFormat::rgba),
                     {.tolerance = 255, .max_pixels = 99});
  EXPECT_FALSE(diff.equal);
  EXPECT_EQ(diff.differing_pixels, 4);
}

TEST(CompareImages, TolerancesAndIgnoredRectanglesApply) {
  const Image a = row_of({black, black, black});
  const Image b = row_of({{2, 0, 0}, {0, 5, 0}, white});
  EXPECT_EQ(compare_images(a, b, {.tolerance = 2}).differing_pixels, 2);
  EXPECT_TRUE(compare_images(a, b, {.tolerance = 2, .max_pixels = 2}).equal);
  EXPECT_EQ(compare_images(a, b, {.ignore = {{2, -5, 1 << 30, 6}}}).max_difference, 5);
}

TEST(CompareImages, TheDifferenceTellsAddedInkFromRemovedOnAnyGround) {
  for (const auto& [ground, ink] :
       {std::pair{white, black}, {black, white}, {transparent, black}}) {
    const Image difference = draw_difference(row_of({ground, ink, ground, ground}),
                                             row_of({ground, ground, ink, ground}));
    EXPECT_EQ(difference.pixel(0, 0), white);
    EXPECT_GT(difference.pixel(1, 0).red, difference.pixel(1, 0).blue + 100);
    EXPECT_GT(difference.pixel(2, 0).blue, difference.pixel(2, 0).red + 100);
  }
}

TEST(CompareImages, FoldersMatchByRelativePath) {
  const TemporaryFolder folder;
  const auto add = [&](const char* name, Color color) {
    write_png(row_of({color}), folder.write(name, ""));
  };
  add("a/same.png", black);
  add("b/same.png", black);
  add("a/sub/changed.PNG", black);
  add("b/sub/changed.PNG", white);
  add("a/old.png", black);
  add("b/new.png", black);
  folder.write("b/notes.txt", "not an image");
  folder.write("b/._new.png", "a resource fork");
  std::map<std::string, ImageStatus> found;
  for (const ImageChange& image : compare_folders(folder / "a", folder / "b").images)
    found[image.name] = image.status;
  EXPECT_EQ(found, (decltype(found){{"new.png", ImageStatus::added},
                                    {"old.png", ImageStatus::removed},
                                    {"same.png", ImageStatus::equal},
                                    {"sub/changed.PNG", ImageStatus::changed}}));
}

// Two pixels: every sample is 0 in the first and at its highest in the second, but alpha, which is
// the other way round. A palette or a tRNS chunk says the same.
std::string png_of_kind(int color_type, int depth, bool interlaced, bool with_trns) {
  std::string file;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  png_set_write_fn(
      png, &file,
      [](png_structp p, png_bytep bytes, std::size_t size) {
        static_cast<std::string*>(png_get_io_ptr(p))->append(bytes, bytes + size);
      },
      [](png_structp) {});
  png_set_IHDR(png, info, 2, 1, depth, color_type, interlaced ? 1 : 0, 0, 0);
  const bool indexed = color_type == PNG_COLOR_TYPE_PALETTE;
  const auto highest = static_cast<png_uint_16>(indexed ? 1 : (1 << depth) - 1);
  const std::array<png_color, 2> palette{{{0, 0, 0}, {255, 255, 255}}};
  const std::array<png_byte, 2> alphas{255, 0};
  png_color_16 clear{0, highest, highest, highest, highest};
  if (indexed) png_set_PLTE(png, info, palette.data(), 2);
  if (with_trns) png_set_tRNS(png, info, alphas.data(), indexed ? 2 : 0, &clear);
  png_write_info(png, info);
  png_set_packing(png);
  std::vector<png_byte> row;
  for (int sample = 0, channels = png_get_channels(png, info); sample < 2 * channels; ++sample) {
    const bool is_alpha =
        (color_type & PNG_COLOR_MASK_ALPHA) != 0 && sample % channels == channels - 1;
    row.insert(row.end(), depth == 16 ? 2 : 1,
               (sample >= channels) != is_alpha ? static_cast<png_byte>(highest) : 0);
  }
  png_bytep rows = row.data();
  png_write_image(png, &rows);
  png_write_end(png, info);
  png_destroy_write_struct(&png, &info);
  return file;
}

TEST(ReadPng, ReadsEveryColourTypeAndDepth) {
  const std::map<int, std::vector<int>> depths{
      {0, {1, 2, 4, 8, 16}}, {2, {8, 16}}, {3, {1, 2, 4, 8}}, {4, {8, 16}}, {6, {8, 16}}};
  for (const auto& [type, type_depths] : depths) {
    for (const int depth : type_depths) {
      for (int variant = 0; variant < (type < 4 ? 4 : 2); ++variant) {
        const Image image =
            decode_png(system::bytes_of(png_of_kind(type, depth, variant % 2 == 1, variant >= 2)));
        EXPECT_EQ(image.pixel(0, 0), black) << type << " " << depth;
        EXPECT_EQ(image.pixel(1, 0), (type >= 4 || variant >= 2 ? Color{255, 255, 255, 0} : white))
            << type << " " << depth;
      }
    }
  }
}

TEST(ReadPng, NamesTheDamage) {
  const auto error_for = [](const std::string& bytes) {
    return error_from(ErrorCode::invalid_data, [&] { decode_png(system::bytes_of(bytes)); });
  };
  std::string png = png_of_kind(2, 8, false, false);
  EXPECT_THAT(error_for(png.substr(0, png.size() - 20)), HasSubstr("cut off"));
  EXPECT_THAT(error_for("GIF89a"), HasSubstr("not a PNG"));
  png[20] ^= 1;
  EXPECT_THAT(error_for(png), HasSubstr("CRC"));
}

}  // namespace
}  // namespace batten::test

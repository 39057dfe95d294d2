// The C API's images and their files, beside libpng and libjpeg.

#include <png.h>

#include "capi/calling.hpp"
#include "support/jpeg_writer.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

TEST(CImages, ColoursAreThoseOfCss) {
  EXPECT_EQ(got<std::uint32_t>(batten_color_parse, "rebeccapurple"), 0x663399FFU);
  EXPECT_EQ(got<std::uint32_t>(batten_color_parse, "#1234"), 0x11223344U);
  EXPECT_EQ(got<std::uint32_t>(batten_color_parse, "rgba(1, 2, 3, 0.2)"), 0x01020333U);
  std::uint32_t color = 0;
  EXPECT_EQ(batten_color_parse("plaid", &color), BATTEN_INVALID_ARGUMENT);
}

TEST(CImages, ClearingWritesTheFormatsBytesAndSparesTheGaps) {
  std::array<std::uint8_t, 10> bytes{};
  const batten_view view{bytes.data(), 1, 2, 5, BATTEN_FORMAT_BGRA_PREMULTIPLIED};
  succeeds(batten_view_clear(&view, 0xFA643233));  // A fifth opaque.
  EXPECT_THAT(bytes, ElementsAre(10, 20, 50, 51, 0, 10, 20, 50, 51, 0));
}

TEST(CImages, LibpngReadsWhatIsEncoded) {
  std::array<std::uint8_t, 8> bytes{1, 2, 3, 4, 250, 150, 50, 255};
  const batten_view view{bytes.data(), 1, 2, 4, BATTEN_FORMAT_RGBA};
  auto options = defaults(batten_png_options_init);
  const auto encode = [&] {
    return text_of(made(batten_buffer_destroy, batten_view_encode_png, &view, &options));
  };
  EXPECT_EQ(decode_with_libpng(encode()), copy_of(view));
  EXPECT_THAT(encode(), Not(HasSubstr("pHYs")));
  options.dpi = 254;  // 10,000 to the metre.
  EXPECT_THAT(encode(), HasSubstr(Packer().append("pHYs").u32({10000, 10000}).u8({1}).bytes));
}

TEST(CImages, BlackAndWhiteIsPackedInBits) {
  std::array<std::uint8_t, 10> levels{0, 255, 0, 0, 255, 255, 255, 255, 255, 0};
  const batten_view view{levels.data(), 10, 1, 10, BATTEN_FORMAT_GRAY};
  EXPECT_EQ(text_of(made(batten_buffer_destroy, batten_view_encode_pbm, &view)),
            "P4\n10 1\n\xB0\x40");
  auto options = defaults(batten_png_options_init);
  options.one_bit = 1;
  const std::string png =
      text_of(made(batten_buffer_destroy, batten_view_encode_png, &view, &options));
  EXPECT_EQ(png.at(24), 1);  // The bit depth in IHDR.
  EXPECT_EQ(decode_with_libpng(png), copy_of(view));
}

TEST(CImages, WhatLibpngWritesIsReadFromAFileAndFromMemory) {
  const TemporaryFolder folder;
  const std::string file = folder / "a.png";
  const std::array<std::uint8_t, 6> bytes{1, 2, 3, 250, 150, 50};
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = 2;
  png.height = 1;
  png.format = PNG_FORMAT_RGB;
  ASSERT_NE(png_image_write_to_file(&png, file.c_str(), 0, bytes.data(), 0, nullptr), 0);
  const std::string contents = contents_of(file);
  for (const auto& image :
       {made(batten_image_destroy, batten_image_read, file.c_str()),
        made(batten_image_destroy, batten_image_decode, contents.data(), contents.size())}) {
    const batten_view view = view_of(image);
    ASSERT_EQ(numbers(view.width, view.height, view.format), numbers(2, 1, BATTEN_FORMAT_RGB));
    EXPECT_EQ(pixel_at(view, 0, 0), 0x010203U);
    EXPECT_EQ(pixel_at(view, 1, 0), 0xFA9632U);
  }
}

TEST(CImages, WhatLibjpegWritesIsReadFromAFileAndFromMemory) {
  Image source(8, 4, PixelFormat::rgb);
  std::fill_n(source.row(0), 8 * 4 * 3, std::uint8_t{0x60});  // A flat grey loses nothing.
  const std::string jpeg = encode_jpeg(source);
  const TemporaryFolder folder;
  EXPECT_EQ(copy_of(made(batten_image_destroy, batten_image_decode, jpeg.data(), jpeg.size())),
            source);
  EXPECT_EQ(
      copy_of(made(batten_image_destroy, batten_image_read, folder.write("a.jpg", jpeg).c_str())),
      source);
}

}  // namespace
}  // namespace batten::test

#include "canvas/image/deflate.hpp"
#include "support/program.hpp"

namespace batten::test {
namespace {

using namespace std::string_literals;

class PngOrientation : public testing::Test {
 protected:
  static constexpr std::size_t header_size = 33;  // The signature and IHDR.
  static constexpr std::size_t end_size = 12;     // IEND.

  // Three pixels by two, whose levels count up from 1.
  static std::string plain() {
    Image image(3, 2, PixelFormat::gray);
    for (int i = 0; i < 6; ++i) image.row(i / 3)[i % 3] = static_cast<std::uint8_t>(i + 1);
    const std::vector<std::uint8_t> png = encode_png(image);
    return {png.begin(), png.end()};
  }

  static std::string chunk(int orientation, bool little_endian = false) {
    const char value = static_cast<char>(orientation);
    const std::string body =
        "eXIf" +
        (little_endian ? "II*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0"s + value + '\0'
                       : "MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0"s + value) +
        std::string(6, '\0');
    std::string bytes = "\0\0\0"s + static_cast<char>(body.size() - 4) + body;
    const std::uint32_t crc = canvas::png_crc(std::vector<std::uint8_t>(body.begin(), body.end()));
    for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(crc >> shift);
    return bytes;
  }

  [[nodiscard]] std::string file_with(const std::string& exif, std::size_t at = header_size) const {
    return folder.write("turned.png", plain().insert(at, exif));
  }

  static std::string rows_of(const Image& image) {
    std::string rows;
    for (int y = 0; y < image.height(); ++y) {
      if (y > 0) rows += '/';
      for (int x = 0; x < image.width(); ++x) rows += std::to_string(image.pixel(x, y).red);
    }
    return rows;
  }

  TemporaryFolder folder;
};

TEST_F(PngOrientation, AllEightAreAppliedInBothByteOrders) {
  int orientation = 0;
  for (const char* rows : {"123/456", "321/654", "654/321", "456/123", "14/25/36", "41/52/63",
                           "63/52/41", "36/25/14"}) {
    ++orientation;
    for (const bool little_endian : {false, true})
      EXPECT_EQ(rows_of(read_image(file_with(chunk(orientation, little_endian)))), rows);
  }
}

TEST_F(PngOrientation, ALateOrDamagedChunkIsIgnored) {
  std::string damaged = chunk(6);
  damaged.back() ^= 1;
  EXPECT_EQ(rows_of(read_image(file_with(damaged))), "123/456");
  EXPECT_EQ(rows_of(read_image(file_with(chunk(9)))), "123/456");
  EXPECT_EQ(rows_of(read_image(file_with(chunk(6), plain().size() - end_size))), "123/456");
}

TEST_F(PngOrientation, BackgroundsAndSvgImagesAreTurned) {
  const std::string file = file_with(chunk(6));
  EXPECT_EQ(rows_of(run_batten({"text", " ", "--background-image", file, "-o", "-"}).image()),
            "41/52/63");
  const std::string svg = folder.write(
      "a.svg",
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="2" height="3"><image href="turned.png"/></svg>)");
  EXPECT_EQ(rows_of(run_batten({"draw", svg, "--resources", folder.path(), "-o", "-"}).image()),
            "41/52/63");
}

TEST_F(PngOrientation, ReadPngAndComparisonsKeepTheStoredPixels) {
  const std::string file = file_with(chunk(6));
  EXPECT_EQ(rows_of(read_png(file)), "123/456");
  EXPECT_TRUE(compare_png_files(file, folder.write("plain.png", plain())).equal());
}

}  // namespace
}  // namespace batten::test

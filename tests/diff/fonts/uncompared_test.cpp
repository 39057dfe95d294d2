// Inputs of `batten diff` that are not still PNG images.

#include <nlohmann/json.hpp>

#include "canvas/image/deflate.hpp"
#include "support/font_builder.hpp"
#include "support/program.hpp"
#include "system/files.hpp"

namespace batten::test {
namespace {

class Uncompared : public testing::Test {
 protected:
  Uncompared() {
    for (const char* name : {"a/same.png", "b/same.png"}) folder.write(name, still(0));
  }

  static std::string still(std::uint8_t level) {
    Image image(1, 1, PixelFormat::gray);
    *image.row(0) = level;
    const std::vector<std::uint8_t> png = encode_png(image);
    return {png.begin(), png.end()};
  }

  static std::string chunk(const std::string& type, const Packer& data) {
    const std::string body = type + data.bytes;
    return Packer()
        .u32({data.size()})
        .append(body)
        .u32({canvas::png_crc(system::bytes_of(body))})
        .bytes;
  }

  // A black frame, and then one of this level.
  static std::string animation(std::uint8_t level) {
    constexpr std::size_t header = 33;
    const auto control = [](int number) {
      return chunk("fcTL", Packer().u32({number, 1, 1, 0, 0}).u16({1, 10}).u8({0, 0}));
    };
    const std::string second = still(level);
    std::string png = still(0);
    png.insert(png.size() - 12,
               control(1) + chunk("fdAT", Packer().u32({2}).append(second.substr(
                                              header + 8, second.size() - header - 24))));
    return png.insert(header, chunk("acTL", Packer().u32({2, 0})) + control(0));
  }

  [[nodiscard]] RunResult diff_of_folders() const {
    return run_batten({"diff", folder / "a", folder / "b", "--json", "-", "--junit",
                       folder / "r.xml", "--html", folder / "r.html", "-o", folder / "r.png"});
  }

  TemporaryFolder folder;
  const std::string jpeg{"\xFF\xD8\xFF\xE0\0\x10JFIF\0", 11};
};

TEST_F(Uncompared, LaterFramesThatDifferAreAnError) {
  const std::string one = folder.write("a/moving.png", animation(100));
  const std::string other = folder.write("b/moving.png", animation(200));
  EXPECT_EQ(run_batten({"diff", one, one}).status, 0);
  EXPECT_TRUE(fails_with(run_batten({"diff", one, other}), "animated"));
  EXPECT_TRUE(fails_with(run_batten({"diff", one, folder / "a/same.png"}), "animated"));
  EXPECT_EQ(diff_of_folders().status, 2);
}

TEST_F(Uncompared, OtherFilesThatDifferAreNamed) {
  for (const char* name : {"a/f.ttf", "b/f.ttf"}) folder.write(name, FontBuilder().bytes());
  EXPECT_EQ(diff_of_folders().err, "");
  folder.write("b/notes.txt", "new");
  EXPECT_EQ(diff_of_folders().status, 0);
  EXPECT_THAT(diff_of_folders().err, HasSubstr("notes.txt"));
  folder.write("b/f.ttf", FontBuilder().add({"A", 'A'}).bytes());
  EXPECT_EQ(diff_of_folders().status, 2);
  EXPECT_THAT(diff_of_folders().err, HasSubstr("f.ttf: it is a font"));
}

TEST_F(Uncompared, LinkedFoldersAreFollowedButNotInCircles) {
  folder.write("a/sub/x.png", still(1));
  folder.write("elsewhere/x.png", still(2));
  std::filesystem::create_directory_symlink("../elsewhere", folder / "b/sub");
  std::filesystem::create_directory_symlink(".", folder / "b/loop");
  const ImageSetDiff diff = compare_folders(folder / "a", folder / "b");
  ASSERT_EQ(diff.images.size(), 2U);
  EXPECT_EQ(diff.images[1].status, ImageStatus::changed);
}

TEST_F(Uncompared, ADamagedImageIsListedWithTheRest) {
  for (const char* name : {"a/bad.png", "a/changed.png"}) folder.write(name, still(1));
  folder.write("b/bad.png", still(1).substr(0, 40));
  folder.write("b/changed.png", still(2));
  const RunResult result = diff_of_folders();
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("b/bad.png: the PNG is damaged"));
  const auto images = nlohmann::json::parse(result.out)["images"];
  EXPECT_EQ(images[0]["status"], "error");
  EXPECT_EQ(images[1]["status"], "changed");
  EXPECT_EQ(images[2]["status"], "equal");
  EXPECT_THAT(contents_of(folder / "r.xml"), HasSubstr(R"(tests="3" failures="1" errors="1")"));
}

TEST_F(Uncompared, AFileOfAnotherKindIsCalledWhatItIs) {
  const std::string photo = folder.write("photo.jpg", jpeg);
  const std::string png = folder / "a/same.png";
  for (const std::vector<std::string>& words :
       std::vector<std::vector<std::string>>{{"diff", photo, photo},
                                             {"diff", png, photo},
                                             {"diff", png, folder.write("photo.png", jpeg)},
                                             {"info", "-f", photo},
                                             {"draw", photo},
                                             {"curve", photo},
                                             {"text", "--text-file", photo}})
    EXPECT_TRUE(fails_with(run_batten(words), "it is a JPEG image")) << words[0];
  EXPECT_TRUE(fails_with(run_batten({"diff", png, folder.write("notes", "words")}), "not a font"));
}

}  // namespace
}  // namespace batten::test

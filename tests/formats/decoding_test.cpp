#include "support/fixtures.hpp"

namespace batten::test {
namespace {

using namespace std::string_view_literals;

TEST(Decoding, FilesAsPeopleSaveThemGiveTheSameText) {
  for (const std::string_view bytes :
       {"é\nb"sv, "\xEF\xBB\xBFé\r\nb"sv, "é\rb"sv, "\xFF\xFE\xE9\0\r\0\n\0b\0"sv,
        "\xFE\xFF\0\xE9\0\n\0b"sv, "\xE9\0\n\0b\0"sv, "\0\xE9\0\n\0b"sv,
        "\xFF\xFE\0\0\xE9\0\0\0\n\0\0\0b\0\0\0"sv}) {
    EXPECT_EQ(decode_text(bytes, {"", "file"}), "é\nb");
  }
  EXPECT_EQ(decode_text("\xFF\xFE", {"", "file"}), "");
}

TEST(Decoding, ANamedEncodingIsUsed) {
  EXPECT_EQ(decode_text("\x80 caf\xE9", {"windows-1252", "file"}), "€ café");
  EXPECT_EQ(decode_text("\x82\xA0", {"Shift_JIS", "file"}), "あ");
  EXPECT_THAT(error_from(ErrorCode::invalid_argument,
                         [] {
                           decode_text("a", {"klingon", "file"});
                         }),
              HasSubstr("klingon"));
}

TEST(Decoding, OtherBytesNameTheOffsetAndTheOption) {
  const auto error_for = [](std::string_view bytes) {
    return error_from(ErrorCode::invalid_text, [&] { decode_text(bytes, {"", "notes.txt"}); });
  };
  EXPECT_THAT(error_for("caf\xE9 au lait"),
              AllOf(HasSubstr("notes.txt"), HasSubstr("offset 3"), HasSubstr("--encoding")));
  EXPECT_THAT(error_for("\xFF\xFE"
                        "a\0\0\xD8"
                        "a\0"sv),
              HasSubstr("offset 4"));
  EXPECT_THAT(error_for("\xFF\xFE"
                        "a\0b"sv),
              HasSubstr("offset 4"));
}

}  // namespace
}  // namespace batten::test

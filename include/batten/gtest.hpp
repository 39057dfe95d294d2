// Golden images in GoogleTest. Only this header needs GoogleTest, and batten.hpp leaves it out.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include <gtest/gtest.h>

#include "batten/compare_images.hpp"
#include "batten/error.hpp"
#include "batten/png.hpp"

namespace batten {

/// For `EXPECT_TRUE(matches_golden(image, "golden/title.png"))`. A failure leaves the image and a
/// picture of the difference in golden-failures/, or in the folder that BATTEN_GOLDEN_FAILURES
/// names. With BATTEN_GOLDEN=record a missing file is written, and with =update one that differs is
/// too.
inline ::testing::AssertionResult matches_golden(const ConstImageView& image,
                                                 const std::filesystem::path& golden,
                                                 const ImageCompareOptions& options = {}) {
  namespace fs = std::filesystem;
  const auto setting = [](const char* name, const char* usual) {
    const char* value = std::getenv(name);
    return std::string(value != nullptr && *value != '\0' ? value : usual);
  };
  const auto save = [](const ConstImageView& pixels, const fs::path& file) {
    fs::create_directories(file.parent_path());
    write_png(pixels, file);
    return file.string();
  };
  const ::testing::TestInfo* test = ::testing::UnitTest::GetInstance()->current_test_info();
  const fs::path start =
      fs::absolute(setting("BATTEN_GOLDEN_FAILURES", "golden-failures")) /
      (test != nullptr ? std::string(test->test_suite_name()) + "." + test->name() : "") /
      golden.parent_path().filename() / golden.stem();
  const fs::path actual = start.string() + ".actual.png";
  const fs::path picture = start.string() + ".diff.png";
  fs::remove(actual);
  fs::remove(picture);

  const bool exists = fs::exists(golden);
  const std::string mode = setting("BATTEN_GOLDEN", "");
  Image expected;
  try {
    if (exists) expected = read_png(golden);
  } catch (const Error& error) {
    if (mode != "update") return ::testing::AssertionFailure() << error.what();
  }
  const ImageDiff diff = compare_images(expected, image, options);
  if (exists && diff.equal) return ::testing::AssertionSuccess();
  if (mode == "update" || (mode == "record" && !exists))
    return ::testing::AssertionSuccess() << "wrote " << save(image, fs::absolute(golden));

  ::testing::AssertionResult failure = ::testing::AssertionFailure();
  if (!exists)
    return failure << golden.string() << " does not exist. If " << save(image, actual)
                   << " is right, run with BATTEN_GOLDEN=record.";
  failure << "The image is not as " << golden.string() << ": ";
  if (diff.size_a == diff.size_b)
    failure << diff.differing_pixels << " pixels differ, by up to " << diff.max_difference
            << " levels.\n";
  else
    failure << "it is " << image.width() << "x" << image.height() << ", not " << expected.width()
            << "x" << expected.height() << ".\n";
  return failure << save(draw_difference(expected, image, options), picture)
                 << " shows lost ink in red and new ink in blue.\nIf " << save(image, actual)
                 << " is right, run with BATTEN_GOLDEN=update.";
}

}  // namespace batten

// What the C API says of its own release.

#include "capi/calling.hpp"

namespace batten::test {
namespace {

using namespace c_calls;

TEST(CVersion, TheLibraryIsThatOfTheHeaders) {
  const std::string expected = std::to_string(BATTEN_VERSION / 10000) + "." +
                               std::to_string(BATTEN_VERSION / 100 % 100) + "." +
                               std::to_string(BATTEN_VERSION % 100);
  EXPECT_EQ(batten_version(), expected);
  EXPECT_EQ(BATTEN_VERSION_STRING, expected);
  static_assert(BATTEN_MAKE_VERSION(1, 0, 0) > BATTEN_MAKE_VERSION(0, 99, 99));
}

TEST(CVersion, TheRevisionIsTheOneThatASnapshotRecords) {
  const TemporaryFolder folder;
  auto options = defaults(batten_snapshot_options_init);
  options.characters = "a";
  made(batten_diff_destroy, batten_snapshot_record, (folder / "golden").c_str(), &options);
  EXPECT_GE(batten_rasterizer_revision(), 1);
  EXPECT_THAT(
      contents_of(folder / "golden/manifest.json"),
      HasSubstr("\"rasterizer_revision\": " + std::to_string(batten_rasterizer_revision()) + ","));
}

TEST(CVersion, TheKernelIsOneThatTheProcessorHas) {
  ASSERT_NE(batten_simd_kernel(), nullptr);
  const std::string kernel = batten_simd_kernel();
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
      __builtin_cpu_supports("fma")) {
    EXPECT_THAT(kernel, testing::AnyOf("avx2", "avx512"));
  } else {
    EXPECT_THAT(kernel, testing::AnyOf("scalar", "sse4"));
  }
#elif defined(__aarch64__)
  EXPECT_EQ(kernel, "neon");
#else
  EXPECT_THAT(kernel, testing::AnyOf("scalar", "sse4", "avx2", "avx512", "neon", "wasm"));
#endif
}

}  // namespace
}  // namespace batten::test

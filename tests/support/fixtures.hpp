#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "batten/batten.hpp"
#include "reference/font_shapes.hpp"
#include "support/locations.hpp"
#include "support/skipping.hpp"

namespace batten::test {

using testing::AllOf;
using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

inline constexpr const char* dejavu = "DejaVuSans.ttf";
inline constexpr const char* garamond = "EBGaramond12-Regular.otf";
inline constexpr const char* inter = "Inter-roman.var.ttf";
inline constexpr const char* noto_cjk = "NotoSansCJK-Regular.ttc";
inline constexpr const char* amiri = "Amiri-Regular.ttf";

inline Font font_named(const char* file_name, const FontOptions& options = {}) {
  return Font(find_font(file_name), options);
}

/// Sanitizers slow the sweeps several times over, so there they take every n-th case.
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define BATTEN_TEST_SANITIZED
#endif
#endif
#if defined(BATTEN_TEST_SANITIZED) || defined(__SANITIZE_ADDRESS__)
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif
inline constexpr unsigned sweep_step = sanitized ? 11 : 1;

/// Whether the library is. The tests themselves never are.
inline constexpr bool optimized = BATTEN_TEST_OPTIMIZED != 0;

/// Seeded, and the same with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}
  double real(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_()) / 0x1p32;
  }
  int integer(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<unsigned>(high - low + 1));
  }
  Point point(double low, double high) { return {real(low, high), real(low, high)}; }

 private:
  std::mt19937 engine_;
};

/// The message of the batten::Error that `action` throws, which must have this code.
std::string error_from(ErrorCode code, const std::function<void()>& action);

/// A new folder that is removed afterwards.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] std::string operator/(const std::string& name) const { return path_ / name; }
  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;
  /// The names in the folder, sorted.
  [[nodiscard]] std::vector<std::string> list(const std::string& subfolder = "") const;

 private:
  std::filesystem::path path_;
};

std::string contents_of(const std::filesystem::path& file);

/// Decodes a PNG with libpng's own simple interface.
Image decode_with_libpng(std::string_view bytes);

/// 255 minus the red of each pixel: the coverage of black on white.
std::vector<std::uint8_t> ink_of(const Image& image);

/// The sum of that, in pixels.
double ink_area(const Image& image);

reference::Shape to_reference(const Path& path);

/// The exact union of a layout's glyphs and underlines, from the fonts' own Béziers, as it lands in
/// its image.
reference::Coverage exact_coverage_of(const TextLayout& layout, const RenderOptions& options = {});

}  // namespace batten::test

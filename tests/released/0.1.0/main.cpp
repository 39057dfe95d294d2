// Uses all of the C++ API of 0.1.0.
#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "batten/batten.h"
#include "check.hpp"

namespace released {
namespace {

int failures = 0;

static_assert(count_from_zero(ErrorCode::invalid_argument, ErrorCode::io, ErrorCode::invalid_font,
                              ErrorCode::invalid_text, ErrorCode::invalid_data,
                              ErrorCode::not_found, ErrorCode::limit_exceeded));

void check_errors() {
  const Error error(ErrorCode::io, "subject"s, "cause"s);
  const std::runtime_error& base = error;
  CHECK(base.what() == "subject: cause"s);
  CHECK(is(error.code(), ErrorCode::io));
  static_assert(noexcept(error.code()) && std::is_copy_constructible_v<Error>);
}

void check_version() {
  // This also links only if the C API keeps its C linkage in C++.
  CHECK(std::string(as<const char*>(version())) == batten_version());
  CHECK(contains(version(), "."));
  CHECK(as<int>(rasterizer_revision()) >= 1);
  CHECK(*as<const char*>(simd_kernel()) != '\0');
}

}  // namespace

void check(bool passed, const char* what, const char* file, int line) {
  if (passed) return;
  ++failures;
  std::printf("%s:%d: failed: %s\n", file, line, what);
}

Path rectangle(const Rect& rect) {
  return PathBuilder().add_rect(rect).build();
}

double area_of(const Bytes& mask) {
  double sum = 0;
  for (const std::uint8_t level : mask) sum += level;
  return sum / 255;
}

double ink_area(const Image& image) {
  double sum = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      const Color color = image.pixel(x, y);
      sum += (255 - color.red) * color.alpha;
    }
  }
  return sum / (255 * 255);
}

void write_file(const std::filesystem::path& file, const std::string& text) {
  std::ofstream(file) << text;
}

}  // namespace released

int main() {
  std::string folder = "released-XXXXXX";
  if (mkdtemp(folder.data()) == nullptr) {
    std::perror("cannot make a folder here");
    return 1;
  }
  try {
    released::check_errors();
    released::check_version();
    released::check_geometry();
    released::check_splines();
    released::check_images(folder);
    released::check_drawing(folder);
    released::check_fonts();
    released::check_atlases(folder);
    released::check_layouts();
    released::check_text();
    released::check_font_comparison();
    released::check_image_comparison(folder);
  } catch (const std::exception& error) {
    released::check(false, error.what(), __FILE__, __LINE__);
  }
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
  return released::failures == 0 ? 0 : 1;
}

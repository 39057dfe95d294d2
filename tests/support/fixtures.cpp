#include "support/fixtures.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <numeric>
#include <sstream>

#include <png.h>

namespace batten::test {

namespace fs = std::filesystem;

std::string error_from(ErrorCode code, const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    EXPECT_EQ(error.code(), code) << error.what();
    return error.what();
  }
  ADD_FAILURE() << "nothing was thrown";
  return "";
}

TemporaryFolder::TemporaryFolder() {
  std::string name = fs::temp_directory_path() / "batten-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string TemporaryFolder::write(const std::string& name, std::string_view bytes) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::vector<std::string> TemporaryFolder::list(const std::string& subfolder) const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(path_ / subfolder))
    names.push_back(entry.path().filename());
  std::sort(names.begin(), names.end());
  return names;
}

std::string contents_of(const fs::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

Image decode_with_libpng(std::string_view bytes) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_memory(&png, bytes.data(), bytes.size()) == 0)
    throw std::runtime_error(png.message);
  const PixelFormat format = png.format == PNG_FORMAT_GRAY  ? PixelFormat::gray
                             : png.format == PNG_FORMAT_RGB ? PixelFormat::rgb
                                                            : PixelFormat::rgba;
  if (format == PixelFormat::rgba) png.format = PNG_FORMAT_RGBA;
  Image image(static_cast<int>(png.width), static_cast<int>(png.height), format);
  if (png_image_finish_read(&png, nullptr, image.row(0), 0, nullptr) == 0)
    throw std::runtime_error(png.message);
  return image;
}

std::vector<std::uint8_t> ink_of(const Image& image) {
  std::vector<std::uint8_t> ink;
  const int step = bytes_per_pixel(image.format());
  const std::uint8_t* end = image.row(image.height());
  for (const std::uint8_t* p = image.row(0); p < end; p += step)
    ink.push_back(static_cast<std::uint8_t>(255 - *p));
  return ink;
}

double ink_area(const Image& image) {
  const std::vector<std::uint8_t> ink = ink_of(image);
  return std::accumulate(ink.begin(), ink.end(), 0.0) / 255;
}

reference::Shape to_reference(const Path& path) {
  reference::Shape shape;
  for (const Segment& s : path.segments()) {
    reference::Bezier& curve = shape.emplace_back();
    curve.push_back({s.start.x, s.start.y});
    if (!s.is_line())
      curve.insert(curve.end(), {{s.control1.x, s.control1.y}, {s.control2.x, s.control2.y}});
    curve.push_back({s.end.x, s.end.y});
  }
  return shape;
}

reference::Coverage exact_coverage_of(const TextLayout& layout, const RenderOptions& options) {
  const TextFrame frame = frame_layout(layout, options);
  const Transform& t = frame.to_image;
  std::vector<std::unique_ptr<reference::FontShapes>> fonts;
  fonts.reserve(layout.fonts.size());
  for (const Font& font : layout.fonts)
    fonts.push_back(std::make_unique<reference::FontShapes>(font.name(), font.face_index()));
  std::vector<reference::Shape> shapes;
  shapes.reserve(layout.glyphs.size());
  for (const PlacedGlyph& glyph : layout.glyphs) {
    shapes.push_back(reference::mapped(
        fonts[glyph.font]->glyph(glyph.id, layout.size, glyph.origin.x, glyph.origin.y),
        {t.a, t.b, t.c, t.d, t.e, t.f}));
  }
  for (const Rect& line : layout.underlines)
    shapes.push_back(to_reference(PathBuilder().add_rect(line).build().transformed(t)));
  return reference::exact_coverage(shapes, static_cast<int>(frame.width),
                                   static_cast<int>(frame.height));
}

}  // namespace batten::test

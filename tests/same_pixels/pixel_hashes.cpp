// Draws stored paths with the raster layer alone, so that it can be built for any processor, and
// prints a hash of each scene's pixels. Given a list of hashes too, it fails unless they match.

#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

#include "batten/mask.hpp"
#include "batten/version.hpp"
#include "raster/fill/edge_filler.hpp"
#include "raster/fill/mask.hpp"
#include "raster/glyph/prepared_shape.hpp"
#include "raster/glyph/scene_drawer.hpp"
#include "raster/outline/outliner.hpp"

namespace {

using batten::Path;
using batten::Point;
using batten::Transform;

// One path a line, in SVG's absolute commands with an em of 2048; # starts a comment.
std::vector<Path> read_paths(const char* file) {
  std::vector<Path> paths;
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream words(line);
    const auto point = [&] {
      Point p;
      words >> p.x >> p.y;
      return p;
    };
    batten::PathBuilder builder;
    for (char command = 0; words >> command;) {
      const Point first = point();
      if (command == 'M') builder.move_to(first);
      if (command == 'L') builder.line_to(first);
      if (command == 'Q') builder.quad_to(first, point());
      if (command == 'C') {
        const Point second = point();
        builder.cubic_to(first, second, point());
      }
    }
    paths.push_back(builder.build());
  }
  return paths;
}

class Sheet {
 public:
  [[nodiscard]] batten::MaskView view() { return {pixels_.data(), width, height, width}; }

  // FNV-1a, continued over each drawing in turn.
  void add_to_hash() {
    for (const std::uint8_t pixel : pixels_) hash_ = (hash_ ^ pixel) * 0x100'0000'01B3U;
  }

  [[nodiscard]] std::uint64_t hash() const { return hash_; }

 private:
  static constexpr int width = 600;
  static constexpr int height = 300;
  std::vector<std::uint8_t> pixels_ = std::vector<std::uint8_t>(std::size_t{width} * height);
  std::uint64_t hash_ = 0xCBF2'9CE4'8422'2325U;
};

// All paths in a row, set so tightly that they overlap.
std::uint64_t hash_of_row(const std::vector<Path>& paths, double size, double size_class,
                          double degrees, batten::Fit fit) {
  const auto kind =
      degrees == 0 ? batten::raster::StampKind::upright : batten::raster::StampKind::turnable;
  batten::raster::ShapePreparer preparer;
  std::vector<batten::raster::PreparedShape> shapes;
  shapes.reserve(paths.size());
  Sheet sheet;
  batten::raster::Scene scene;
  Point pen{3.3 - size / 4, 150.7 + size / 4};
  // At the largest size, all of them together would cover the whole sheet.
  for (const Path& path : std::span(paths).first(size > 2000 ? 1 : paths.size())) {
    shapes.push_back(preparer.prepare(
        path,
        {Transform::scale(size_class / 2048, -size_class / 2048), fit, kind, size_class <= 128}));
    shapes.back().add_to(scene,
                         Transform::translate(pen.x, pen.y) * Transform::rotate(degrees) *
                             Transform::scale(size / size_class, size / size_class),
                         {0, 0, sheet.view().width, sheet.view().height});
    pen.x += std::min(size * 0.43, 47.1);
  }
  batten::raster::draw_scene(scene, 0, 0, sheet.view(), {.threads = 2});
  sheet.add_to_hash();
  return sheet.hash();
}

std::uint64_t hash_of_fills(const std::vector<Path>& paths, batten::FillRule rule) {
  Sheet sheet;
  for (const Path& path : paths) {
    // As a stamp, and by tiles.
    for (const double scale : {0.2, 2.0}) {
      const Transform place{0.21 * scale, 0.03 * scale, 0.05 * scale, -0.17 * scale, 40.4, 260.9};
      fill_path(path, sheet.view(), {.rule = rule, .transform = place});
      sheet.add_to_hash();
    }
  }
  return sheet.hash();
}

// Small, so that the pen meets tight turns.
std::uint64_t hash_of_strokes(const std::vector<Path>& paths, const batten::StrokeStyle& style) {
  Sheet sheet;
  batten::raster::Outliner outliner;
  batten::raster::EdgeFiller filler;
  const batten::MaskView mask = sheet.view();
  const batten::PixelRect all{0, 0, mask.width, mask.height};
  Transform place{0.021, 0.003, 0.005, -0.017, 10.4, 60.9};
  for (const Path& path : paths) {
    filler.fill(outliner.of_stroke(path, style, place, all), batten::FillRule::non_zero, all,
                [&](std::span<const batten::raster::CoverageRun> runs) {
                  batten::raster::copy_runs(runs, mask, 0, 0);
                });
    sheet.add_to_hash();
    place.e += 3.7;
  }
  return sheet.hash();
}

std::string all_hashes(const std::vector<Path>& paths) {
  std::ostringstream out;
  const auto print = [&](const std::string& name, std::uint64_t hash) {
    out << name << ' ' << std::hex << hash << '\n';
  };
  for (const auto& [size, size_class] :
       {std::pair{0.7, 16}, {11.3, 16}, {64, 64}, {200.5, 256}, {900, 1024}, {3000, 4096}}) {
    const std::string name =
        "row-in-class-" + std::to_string(size_class) + (size < 1 ? "-minute" : "");
    print(name, hash_of_row(paths, size, size_class, 0, batten::Fit::faithful));
    print(name + "-turned", hash_of_row(paths, size, size_class, 17.3, batten::Fit::faithful));
  }
  print("row-smooth", hash_of_row(paths, 100, 128, 0, batten::Fit::smooth));
  print("fills-non-zero", hash_of_fills(paths, batten::FillRule::non_zero));
  print("fills-even-odd", hash_of_fills(paths, batten::FillRule::even_odd));
  print("strokes", hash_of_strokes(paths, {.width = 130}));
  print("strokes-dashed", hash_of_strokes(paths, {.width = 90,
                                                  .cap = batten::LineCap::round,
                                                  .join = batten::LineJoin::round,
                                                  .dashes = {310, 170}}));
  return out.str();
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc < 2) throw std::runtime_error("usage: pixel_hashes PATHS [HASHES]");
  const std::string hashes = all_hashes(read_paths(argv[1]));
  std::cout << hashes;
  std::cerr << "kernel: " << batten::simd_kernel() << '\n';
  if (argc == 2) return 0;
  std::ostringstream expected;
  expected << std::ifstream(argv[2]).rdbuf();
  if (hashes != expected.str())
    throw std::runtime_error(std::string("these differ from ") + argv[2]);
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

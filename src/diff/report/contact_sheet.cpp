#include <cstring>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/compare_images.hpp"
#include "batten/mask.hpp"
#include "batten/text.hpp"
#include "canvas/image/pixels.hpp"
#include "diff/report/report.hpp"
#include "raster/outline/bounds.hpp"

namespace batten::diff {
namespace {

constexpr int sheet_width = 1200;
constexpr int tallest_sheet = 4000;
constexpr int least_cell_width = 140;
constexpr int label_height = 34;
constexpr int cell_gap = 8;

Image draw_outlines(const OutlinePair& pair) {
  constexpr int height = 140;
  const Rect box = united(pair.lines(), united(raster::control_bounds(pair.before),
                                               raster::control_bounds(pair.after)));
  const double scale =
      std::min(height / box.height(), (sheet_width - 2 * cell_gap) / (box.width() + 1));
  const Transform to_pixels{scale, 0, 0, -scale, -box.left * scale, box.bottom * scale};
  const auto filled = [&](const Path& path, double advance) {
    Image image(static_cast<int>(box.width() * scale) + 1, height, PixelFormat::gray);
    fill_path(path, {image.row(0), image.width(), height, image.stride()},
              {.transform = to_pixels});
    // A dotted line marks the advance.
    const int x = std::clamp(static_cast<int>(to_pixels({advance, 0}).x), 0, image.width() - 1);
    for (int y = 2; y < height - 2; y += 2) image.row(y)[x] = 255;
    return image;
  };
  return draw_difference(filled(pair.before, pair.advance_before),
                         filled(pair.after, pair.advance_after));
}

Image draw_label(const std::string& first, const std::string& second, int width) {
  const auto line = [](const std::string& text) { return printable(text.substr(0, 300)); };
  return render_text(Font::built_in(), line(first) + "\n" + line(second), {.size = 12},
                     {.canvas = PixelSize{width, label_height}, .origin = Point{0, 14}});
}

struct Pasted {
  Image image;
  int x;
  int y;
};

}  // namespace

Image draw_contact_sheet(const Report& report) {
  std::vector<Pasted> parts;
  int x = cell_gap;
  int y = cell_gap + label_height;
  int bottom = y;
  std::size_t shown = 0;
  for (const ReportItem& item : report.items) {
    std::optional<ImagePair> images = item.images ? item.images() : std::nullopt;
    if (!images && !item.outlines) continue;
    Image picture = images ? std::move(images->difference) : draw_outlines(item.outlines());
    const int width = std::clamp(picture.width(), least_cell_width, sheet_width - 2 * cell_gap);
    if (x + width + cell_gap > sheet_width) {
      if (bottom > tallest_sheet) break;
      x = cell_gap;
      y = bottom;
    }
    bottom =
        std::max(bottom, y + label_height + std::min(picture.height(), tallest_sheet) + cell_gap);
    parts.push_back({draw_label(item.name, join(item.kinds, ", "), width), x, y});
    parts.push_back({std::move(picture), x, y + label_height});
    x += width + cell_gap;
    ++shown;
  }
  const std::string part_shown =
      shown < report.items.size() ? " " + std::to_string(shown) + " are shown." : "";
  parts.push_back(
      {draw_label(report.title, report.verdict + part_shown, sheet_width), cell_gap, 0});

  Image sheet(sheet_width, bottom, PixelFormat::rgb);
  std::memset(sheet.row(0), 255, static_cast<std::size_t>(sheet.stride() * bottom));
  for (const auto& [image, left, top] : parts) {
    for (int row = 0; row < std::min({image.height(), tallest_sheet, bottom - top}); ++row) {
      for (int column = 0; column < std::min(image.width(), sheet_width - left); ++column) {
        canvas::set_color_at(sheet.row(top + row), left + column, PixelFormat::rgb,
                             canvas::color_at(image.row(row), column, image.format()));
      }
    }
  }
  return sheet;
}

}  // namespace batten::diff

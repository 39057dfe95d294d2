#include <algorithm>
#include <array>

#include "batten/png.hpp"
#include "batten/report.hpp"
#include "formats/json_writer.hpp"
#include "report/report.hpp"

namespace batten {
namespace {

const char* name_of(ImageStatus status) {
  return std::array{"equal", "changed", "added", "removed"}[static_cast<std::size_t>(status)];
}

std::string describe(const ImageChange& image) {
  const auto size = [](PixelSize s) {
    return std::to_string(s.width) + "x" + std::to_string(s.height);
  };
  const ImageDiff& diff = image.diff;
  if (image.status != ImageStatus::changed)
    return size(image.status == ImageStatus::added ? diff.size_b : diff.size_a);
  if (diff.size_a != diff.size_b) return "size " + size(diff.size_a) + " → " + size(diff.size_b);
  return counted(static_cast<std::size_t>(diff.differing_pixels), "pixel") + ", by up to " +
         counted(static_cast<std::size_t>(diff.max_difference), "level");
}

Report report_on(const ImageSetDiff& diff) {
  Report report{
      .title = "Image comparison", .verdict = "", .note = diff.note, .items = {}, .passed = {}};
  std::vector<const ImageChange*> changes;
  for (const ImageChange& image : diff.images) {
    image.status == ImageStatus::equal ? report.passed.push_back(image.name)
                                       : changes.push_back(&image);
  }
  std::stable_sort(changes.begin(), changes.end(), [](auto* p, auto* q) {
    return p->diff.differing_pixels > q->diff.differing_pixels;
  });
  for (const ImageChange* image : changes) {
    const auto pictures = [image, &diff] {
      const auto decoded = [](const std::vector<std::uint8_t>& png) {
        return png.empty() ? Image() : decode_png(png);
      };
      return ImagePair{
          image->before, image->after,
          draw_difference(decoded(image->before), decoded(image->after), diff.options)};
    };
    report.items.push_back({image->name, {name_of(image->status)}, describe(*image), {}, pictures});
  }
  const std::string all = counted(diff.images.size(), "image");
  report.verdict = changes.empty()
                       ? "No differences in " + all + "."
                       : "Differences in " + std::to_string(changes.size()) + " of " + all + ".";
  return report;
}

void write_fields(const ImageDiff& diff, JsonWriter& json) {
  json.field("equal", diff.equal)
      .field("differing_pixels", diff.differing_pixels)
      .field("max_difference", diff.max_difference);
  json.key("size_a").array(std::array{diff.size_a.width, diff.size_a.height});
  json.key("size_b").array(std::array{diff.size_b.width, diff.size_b.height});
}

}  // namespace

std::string to_json(const ImageDiff& diff) {
  JsonWriter json(1);
  return json.object([&] { write_fields(diff, json); }).finish();
}

std::string to_json(const ImageSetDiff& diff) {
  JsonWriter json;
  json.object([&] {
    json.field("equal", diff.equal());
    if (!diff.note.empty()) json.field("note", diff.note);
    json.key("images").array(diff.images, [&](const ImageChange& image) {
      json.object([&] {
        write_fields(image.diff,
                     json.field("name", image.name).field("status", name_of(image.status)));
      });
    });
  });
  return json.finish();
}

std::string to_summary(const ImageSetDiff& diff) {
  return write_summary(report_on(diff));
}

std::string to_junit(const ImageSetDiff& diff) {
  return write_junit(report_on(diff));
}

std::string to_html(const ImageSetDiff& diff) {
  return write_html(report_on(diff));
}

Image to_contact_sheet(const ImageSetDiff& diff) {
  return draw_contact_sheet(report_on(diff));
}

}  // namespace batten

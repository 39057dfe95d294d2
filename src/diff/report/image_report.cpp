#include <algorithm>
#include <array>

#include "batten/error.hpp"
#include "batten/png.hpp"
#include "batten/report.hpp"
#include "diff/report/report.hpp"
#include "formats/json_writer.hpp"

namespace batten::diff {
namespace {

const char* name_of(ImageStatus status) {
  constexpr std::array names{"equal", "changed", "added", "removed", "error"};
  if (static_cast<std::size_t>(status) >= names.size())
    throw Error(ErrorCode::invalid_argument, "diff", "an image has an unknown status");
  return names[static_cast<std::size_t>(status)];
}

std::string describe(const ImageChange& image) {
  const auto size = [](PixelSize s) {
    return std::to_string(s.width) + "x" + std::to_string(s.height);
  };
  const ImageDiff& diff = image.diff;
  if (image.status == ImageStatus::error) return image.error;
  if (image.status != ImageStatus::changed)
    return size(image.status == ImageStatus::added ? diff.size_b : diff.size_a);
  if (diff.size_a != diff.size_b) return "size " + size(diff.size_a) + " → " + size(diff.size_b);
  return counted(static_cast<std::size_t>(diff.differing_pixels), "pixel") + ", by up to " +
         counted(static_cast<std::size_t>(diff.max_difference), "level");
}

void write_fields(const ImageDiff& diff, formats::JsonWriter& json) {
  json.field("equal", diff.equal)
      .field("differing_pixels", diff.differing_pixels)
      .field("max_difference", diff.max_difference);
  json.key("size_a").array(std::array{diff.size_a.width, diff.size_a.height});
  json.key("size_b").array(std::array{diff.size_b.width, diff.size_b.height});
}

void write_regions(const ImageDiff& diff, formats::JsonWriter& json) {
  json.key("regions").array(diff.regions, [&](const PixelRect& box) {
    json.array(std::array{box.x, box.y, box.width, box.height});
  });
}

}  // namespace

Report report_on(const ImageSetDiff& diff) {
  Report report{
      .title = "Image comparison", .verdict = "", .note = diff.note, .items = {}, .passed = {}};
  std::vector<const ImageChange*> changes;
  for (const ImageChange& image : diff.images) {
    image.status == ImageStatus::equal ? report.passed.push_back(image.name)
                                       : changes.push_back(&image);
  }
  std::stable_sort(changes.begin(), changes.end(), [](auto* p, auto* q) {
    return std::pair{p->status == ImageStatus::error, p->diff.differing_pixels} >
           std::pair{q->status == ImageStatus::error, q->diff.differing_pixels};
  });
  std::size_t errors = 0;
  for (const ImageChange* image : changes) {
    const auto pictures = [image, &diff]() -> std::optional<ImagePair> {
      if (image->before.empty() && image->after.empty()) return std::nullopt;
      const auto decoded = [](const std::vector<std::uint8_t>& png) {
        return png.empty() ? Image() : decode_png(png);
      };
      return ImagePair{image->before, image->after,
                       draw_difference(decoded(image->before), decoded(image->after), diff.options),
                       image->diff.regions};
    };
    const bool is_error = image->status == ImageStatus::error;
    errors += is_error ? 1 : 0;
    report.items.push_back(
        {image->name, {name_of(image->status)}, describe(*image), {}, pictures, is_error});
  }
  const std::size_t changed = changes.size() - errors;
  const std::string all = counted(diff.images.size() - errors, "image");
  if (errors > 0) report.verdict = counted(errors, "file") + " could not be compared. ";
  report.verdict += changed > 0  ? "Differences in " + std::to_string(changed) + " of " + all + "."
                    : errors > 0 ? "That leaves " + all + ", unchanged."
                                 : "No differences in " + all + ".";
  return report;
}

}  // namespace batten::diff

namespace batten {

std::string to_json(const ImageDiff& diff) {
  formats::JsonWriter json(1);
  return json
      .object([&] {
        diff::write_fields(diff, json);
        diff::write_regions(diff, json);
      })
      .finish();
}

std::string to_json(const ImageSetDiff& diff) {
  formats::JsonWriter json;
  json.object([&] {
    json.field("equal", diff.equal());
    if (!diff.note.empty()) json.field("note", diff.note);
    json.key("images").array(diff.images, [&](const ImageChange& image) {
      json.object([&] {
        diff::write_fields(
            image.diff,
            json.field("name", image.name).field("status", diff::name_of(image.status)));
        if (image.status == ImageStatus::error) json.field("error", image.error);
        diff::write_regions(image.diff, json);
      });
    });
  });
  return json.finish();
}

}  // namespace batten

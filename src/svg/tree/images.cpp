#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "formats/gzip.hpp"
#include "formats/jpeg_reader.hpp"
#include "svg/css/shapes.hpp"
#include "svg/tree/resources.hpp"
#include "system/files.hpp"

namespace batten::svg {
namespace {

constexpr double most_image_pixels = 1 << 28;

// By its bytes, as browsers go, whatever type it claims.
bool is_svg_data(std::string_view bytes) {
  const std::optional<system::FileKind> kind = system::kind_of_file(bytes);
  return formats::is_gzip(bytes) || ((!kind || kind->family == system::FileKind::Family::text ||
                                      kind->name.find("SVG") != std::string_view::npos) &&
                                     bytes.substr(0, 1024).find('<') != std::string_view::npos);
}

// The limit is on all of a document's images together.
std::shared_ptr<const Image> decode_counted(std::string_view bytes, const Document& document,
                                            double& pixels_so_far) try {
  auto image = std::make_shared<const Image>(formats::decode_named_image(
      system::bytes_of(bytes), document.name(), most_image_pixels - pixels_so_far));
  pixels_so_far += 1.0 * image->width() * image->height();
  return image;
} catch (const Error& error) {
  if (error.code() == ErrorCode::limit_exceeded && pixels_so_far > 0)
    document.exceed(format_number(most_image_pixels) + " pixels in all its images");
  throw;
}

Drawing drawing_of(const std::shared_ptr<const Image>& image, bool is_crisp) {
  Drawing drawing{{}, {1.0 * image->width(), 1.0 * image->height()}};
  drawing.picture.draw_image(image, is_crisp);
  return drawing;
}

}  // namespace

// An SVG within an image reads no file, as in a browser, and counts towards this document's limits.
std::optional<Drawing> TreeBuilder::load_image(std::string_view reference,
                                               std::optional<Point> size, bool is_crisp) {
  if (const auto known = bitmaps_.find(reference); known != bitmaps_.end())
    return drawing_of(known->second, is_crisp);
  std::string failure;
  const std::optional<std::string> bytes = read_resource(reference, surroundings_, failure);
  try {
    if (bytes) document_.spend(bytes->size() / 4);
    if (bytes && is_svg_data(*bytes)) {
      Document inner(*bytes, document_.name());
      const std::size_t before = document_.work();
      inner.start_from(before);
      constexpr std::size_t levels_for_a_document = 8;
      Drawing drawing =
          TreeBuilder(inner, {surroundings_.set_text,
                              {},
                              {},
                              surroundings_.depth + open_.size() + levels_for_a_document,
                              surroundings_.image_pixels})
              .build(size);
      document_.spend(inner.work() - before);
      for (const std::string& warning : inner.warnings()) document_.warn(warning);
      drawing.picture.make_layer();
      return drawing;
    }
    if (bytes) {
      const auto image = decode_counted(*bytes, document_, *surroundings_.image_pixels);
      bitmaps_.emplace(reference, image);
      return drawing_of(image, is_crisp);
    }
  } catch (const Error& error) {
    if (error.code() == ErrorCode::limit_exceeded) throw;
    failure = error.what();
    if (failure.starts_with(document_.name() + ": ")) failure.erase(0, document_.name().size() + 2);
  }
  document_.warn("the <image> " + resource_name(reference) + " is left out: " + failure);
  return std::nullopt;
}

// `size` counts, as an SVG that states no size of its own takes it.
const std::optional<Drawing>& TreeBuilder::drawing_for(std::string_view reference,
                                                       std::optional<Point> size, bool is_crisp) {
  const std::optional<Drawing>*& used = image_uses_[{reference.data(), is_crisp}];
  if (used != nullptr) return *used;
  const Point sides = size.value_or(Point{-1, -1});
  const auto [known, is_new] =
      images_.try_emplace({trimmed(reference), sides.x, sides.y, is_crisp});
  if (is_new) {
    const bool was_unseen = document_.set_unseen(false);
    known->second = load_image(trimmed(reference), size, is_crisp);
    document_.set_unseen(was_unseen);
  }
  used = &known->second;
  return *used;
}

Built TreeBuilder::image(const Style& style) {
  const std::string_view reference = document_.href_of(style.node);
  const std::optional<double> width = style.units.length(style.width, Side::width);
  const std::optional<double> height = style.units.length(style.height, Side::height);
  if (!style.visible || width == 0 || height == 0 || trimmed(reference.substr(0, 64)).empty())
    return {};
  const std::optional<Drawing>& drawing =
      drawing_for(reference, width && height ? std::optional(Point{*width, *height}) : std::nullopt,
                  style.has_crisp_images);
  if (!drawing || !(drawing->size.x > 0 && drawing->size.y > 0)) return {};

  const Point own = drawing->size;
  const Point size{width.value_or(height ? *height * own.x / own.y : own.x),
                   height.value_or(width ? *width * own.y / own.x : own.y)};
  document_.spend(drawing->picture.weight());
  Built built{drawing->picture};
  built.apply(fit_view_box({0, 0, own.x, own.y}, size, style));
  built.bounds = {0, 0, size.x, size.y};
  if (!style.shows_overflow) built.picture.crop(built.bounds);
  built.apply(offset_of(style));
  return built;
}

}  // namespace batten::svg

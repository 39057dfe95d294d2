#include "diff/images/image_comparison.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/messages.hpp"
#include "batten/png.hpp"
#include "canvas/image/pixels.hpp"
#include "diff/images/changed_regions.hpp"

namespace batten::diff {
namespace {

// Rounded up, so that any change that shows at all is at least one level.
int shown_difference(Color a, Color b) {
  const auto channel = [&](int of_a, int of_b) {
    return std::abs(of_a * a.alpha - of_b * b.alpha);
  };
  const int colour =
      std::max({channel(a.red, b.red), channel(a.green, b.green), channel(a.blue, b.blue)});
  return std::max((colour + 254) / 255, std::abs(a.alpha - b.alpha));
}

void mark_ignored(const std::vector<PixelRect>& ignore, int y, std::vector<bool>& ignored) {
  if (ignore.empty()) return;
  std::fill(ignored.begin(), ignored.end(), false);
  const auto column = [&](std::int64_t x) {
    return ignored.begin() + std::clamp<std::int64_t>(x, 0, std::ssize(ignored));
  };
  for (const PixelRect& r : ignore) {
    if (!r.empty() && y >= r.y && y < std::int64_t{r.y} + r.height)
      std::fill(column(r.x), column(std::int64_t{r.x} + r.width), true);
  }
}

Color color_or(const ConstImageView& image, int x, int y, Color outside) {
  return x < image.width() && y < image.height() ? canvas::color_at(image.row(y), x, image.format())
                                                 : outside;
}

// The colour of two corners that agree, or else of the first.
Color background_of(const ConstImageView& image) {
  if (image.width() == 0 || image.height() == 0) return white;
  const int right = image.width() - 1;
  const int bottom = image.height() - 1;
  const std::array corners{image.pixel(0, 0), image.pixel(right, 0), image.pixel(0, bottom),
                           image.pixel(right, bottom)};
  const auto* shared = std::find_if(corners.begin(), corners.end(), [&](Color c) {
    return std::count(corners.begin(), corners.end(), c) > 1;
  });
  return shared != corners.end() ? *shared : corners[0];
}

Color tint(Color color, int strength) {
  const auto mix = [&](int level) {
    return static_cast<std::uint8_t>(255 - (255 - level) * strength / 255);
  };
  return {mix(color.red), mix(color.green), mix(color.blue)};
}

PixelSize size_of(const ConstImageView& image) {
  return {image.width(), image.height()};
}

}  // namespace

void check_compare_options(const ImageCompareOptions& options) {
  require_in_range("tolerance", options.tolerance, 0, 255);
  require_in_range("max pixels", static_cast<double>(options.max_pixels), 0, 1e19);
  require_in_range("max share", options.max_share, 0, 1);
}

ImageChange compare_named(std::string name, const std::optional<Image>& a,
                          const std::optional<Image>& b, const ImageCompareOptions& options) {
  const Image none;
  ImageChange change{.name = std::move(name),
                     .diff = compare_images(a ? *a : none, b ? *b : none, options)};
  if (change.diff.equal) return change;
  change.status = !a ? ImageStatus::added : !b ? ImageStatus::removed : ImageStatus::changed;
  if (a) change.before = encode_png(*a);
  if (b) change.after = encode_png(*b);
  return change;
}

}  // namespace batten::diff

namespace batten {

using namespace diff;

ImageDiff compare_images(const ConstImageView& a, const ConstImageView& b,
                         const ImageCompareOptions& options) {
  check_compare_options(options);
  ImageDiff diff{.size_a = size_of(a), .size_b = size_of(b)};
  const int width = std::min(a.width(), b.width());
  const int height = std::min(a.height(), b.height());
  std::vector<bool> ignored(static_cast<std::size_t>(width));
  ChangedRegions regions({width, height});
  for (int y = 0; y < height; ++y) {
    const auto bytes = static_cast<std::size_t>(width) * bytes_per_pixel(a.format());
    if (a.format() == b.format() && std::memcmp(a.row(y), b.row(y), bytes) == 0) continue;
    mark_ignored(options.ignore, y, ignored);
    for (int x = 0; x < width; ++x) {
      if (ignored[x]) continue;
      const int difference = shown_difference(canvas::color_at(a.row(y), x, a.format()),
                                              canvas::color_at(b.row(y), x, b.format()));
      diff.max_difference = std::max(diff.max_difference, difference);
      if (difference <= options.tolerance) continue;
      ++diff.differing_pixels;
      regions.add(x, y);
    }
  }
  diff.regions = regions.boxes();
  const bool same_size = diff.size_a == diff.size_b;
  if (!same_size) {
    diff.differing_pixels += std::int64_t{a.width()} * a.height() +
                             std::int64_t{b.width()} * b.height() -
                             2 * std::int64_t{width} * height;
    diff.max_difference = 255;
    const ConstImageView& wider = a.width() > b.width() ? a : b;
    const ConstImageView& taller = a.height() > b.height() ? a : b;
    for (const PixelRect& rest : {PixelRect{width, 0, wider.width() - width, wider.height()},
                                  PixelRect{0, height, taller.width(), taller.height() - height}}) {
      if (!rest.empty() && std::count(diff.regions.begin(), diff.regions.end(), rest) == 0)
        diff.regions.push_back(rest);
    }
  }
  diff.equal = same_size && (diff.differing_pixels <= options.max_pixels ||
                             static_cast<double>(diff.differing_pixels) <=
                                 options.max_share * width * height * (1 + 1e-12));
  return diff;
}

Image draw_difference(const ConstImageView& a, const ConstImageView& b,
                      const ImageCompareOptions& options) {
  constexpr Color ignored_color{255, 244, 200};
  constexpr int faintest_change = 96;
  Image out(std::max(a.width(), b.width()), std::max(a.height(), b.height()), PixelFormat::rgb);
  const Color background = background_of(a.width() > 0 ? a : b);
  std::vector<bool> ignored(static_cast<std::size_t>(out.width()));
  for (int y = 0; y < out.height(); ++y) {
    mark_ignored(options.ignore, y, ignored);
    for (int x = 0; x < out.width(); ++x) {
      const Color before = color_or(a, x, y, background);
      const Color after = color_or(b, x, y, background);
      const int ink = shown_difference(after, background);
      const int difference = shown_difference(before, after);
      const bool in_a = x < a.width() && y < a.height();
      const bool in_b = x < b.width() && y < b.height();
      Color color = in_a == in_b ? tint(black, ink / 4) : tint(in_a ? removed_ink : added_ink, 24);
      if (ignored[x]) {
        color = ignored_color;
      } else if (difference > options.tolerance) {
        color = tint(ink >= shown_difference(before, background) ? added_ink : removed_ink,
                     faintest_change + difference * (255 - faintest_change) / 255);
      }
      canvas::set_color_at(out.row(y), x, PixelFormat::rgb, color);
    }
  }
  return out;
}

bool ImageSetDiff::equal() const {
  return std::all_of(images.begin(), images.end(),
                     [](const ImageChange& image) { return image.status == ImageStatus::equal; });
}

ImageDiff compare_images(const Image& a, const Image& b, const ImageCompareOptions& options) {
  return compare_images(ConstImageView(a), ConstImageView(b), options);
}

Image draw_difference(const Image& a, const Image& b, const ImageCompareOptions& options) {
  return draw_difference(ConstImageView(a), ConstImageView(b), options);
}

}  // namespace batten

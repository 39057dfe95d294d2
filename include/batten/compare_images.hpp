#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "batten/export.h"
#include "batten/image.hpp"
#include "batten/rect.hpp"

namespace batten {

/// What counts as a difference between images.
struct ImageCompareOptions {
  int tolerance = 0;                ///< Levels by which a pixel may differ without counting.
  std::int64_t max_pixels = 0;      ///< How many may count before the images are unequal.
  std::vector<PixelRect> ignore{};  ///< Regions whose pixels never count.

  // For sets of images.
  int threads = 1;  ///< 0 for one on each core.
  /// Told the share done, now and then, on the calling thread.
  std::function<void(double)> progress{};

  /// The share of the pixels, from 0 to 1, that may count, if that is more than `max_pixels`.
  double max_share = 0;
};

/// How two images differ.
struct ImageDiff {
  bool equal = true;  ///< No more pixels differ than the options allow, and the sizes are the same.
  std::int64_t differing_pixels = 0;  ///< Including those that only one image has.
  int max_difference = 0;  ///< In levels, of alpha or of a colour times it; 255 for unequal sizes.
  PixelSize size_a{};      ///< The size of the first image.
  PixelSize size_b{};      ///< The size of the second.
  /// Some dozens of boxes at most, which hold the pixels that count. Near ones share a box.
  std::vector<PixelRect> regions{};
};

/// @{
/// Compares what two images show, whatever their formats: alpha counts, and the colour under zero
/// alpha does not.
BATTEN_CXX_API ImageDiff compare_images(const Image& a, const Image& b,
                                        const ImageCompareOptions& options = {});
BATTEN_CXX_API ImageDiff compare_images(const ConstImageView& a, const ConstImageView& b,
                                        const ImageCompareOptions& options = {});
/// @}

/// @{
/// `b` faded, with ink that only `a` has in red and ink that only `b` has in blue. Ink is whatever
/// differs from the colour in the corners.
BATTEN_CXX_API Image draw_difference(const Image& a, const Image& b,
                                     const ImageCompareOptions& options = {});
BATTEN_CXX_API Image draw_difference(const ConstImageView& a, const ConstImageView& b,
                                     const ImageCompareOptions& options = {});
/// @}

/// What became of an image from one set to the next.
enum class ImageStatus {
  equal,    ///< Both sets have it, and the options allow any difference.
  changed,  ///< Both sets have it, and it differs.
  added,    ///< Only the second set has it.
  removed,  ///< Only the first set has it.
  error,    ///< It could not be compared.
};

/// One name in either of two sets of images.
struct ImageChange {
  std::string name{};                       ///< Such as its path within the folders.
  ImageStatus status = ImageStatus::equal;  ///< What became of it.
  ImageDiff diff{};                         ///< How it differs, if both sets have it.
  /// The first image as a PNG file, for reports. Empty if it is equal or absent.
  std::vector<std::uint8_t> before{};
  std::vector<std::uint8_t> after{};  ///< The second image, likewise.
  std::string error{};                ///< The file and the cause, if that is the status.
};

/// How two sets of images differ.
struct ImageSetDiff {
  std::vector<ImageChange> images{};  ///< Equal ones too.
  ImageCompareOptions options{};      ///< As they were applied.
  std::string note{};  ///< Anything that a reader should know about how they were compared.

  /// Whether every image is equal.
  [[nodiscard]] BATTEN_CXX_API bool equal() const;
};

/// Compares two PNG files, as a set of one. Throws `invalid_data` if they differ in animation.
BATTEN_CXX_API ImageSetDiff compare_png_files(const std::filesystem::path& a,
                                              const std::filesystem::path& b,
                                              const ImageCompareOptions& options = {});

/// Compares the PNG files in two folders and their subfolders, by their relative paths. A file
/// that cannot be compared is listed as an error, and the note names other files that differ.
BATTEN_CXX_API ImageSetDiff compare_folders(const std::filesystem::path& a,
                                            const std::filesystem::path& b,
                                            const ImageCompareOptions& options = {});

}  // namespace batten

#pragma once

#include <optional>

#include "batten/compare_images.hpp"

namespace batten::diff {

inline constexpr Color removed_ink{224, 32, 32};
inline constexpr Color added_ink{0, 96, 255};

/// The entry for two images, either of which may be absent.
ImageChange compare_named(std::string name, const std::optional<Image>& a,
                          const std::optional<Image>& b, const ImageCompareOptions& options);

/// The entry for a file that could not be compared.
inline ImageChange failed_comparison(std::string name, std::string error) {
  return {.name = std::move(name),
          .status = ImageStatus::error,
          .diff = {.equal = false},
          .error = std::move(error)};
}

/// A PNG file as it is compared.
struct ComparedPng {
  std::optional<Image> image{};
  std::string animation{};
};

ComparedPng read_for_comparison(const std::filesystem::path& file);

void check_compare_options(const ImageCompareOptions& options);

/// Without the callback, which must not outlive the call that it was given to.
inline ImageCompareOptions kept_copy(ImageCompareOptions options) {
  options.progress = {};
  return options;
}

}  // namespace batten::diff

// Golden images of a font, in a folder that suits version control. docs/regression.md has the
// format.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "batten/compare_images.hpp"
#include "batten/export.h"
#include "batten/text.hpp"

namespace batten {

/// What a snapshot shows, and how it is drawn.
struct SnapshotRecipe {
  /// The main font and then its fallbacks; none for the built-in font. No other font is used.
  std::vector<std::filesystem::path> fonts{};
  FontOptions font_options{};         ///< Of the main font.
  std::vector<double> sizes{16, 64};  ///< In pixels per em. Everything is drawn at each.

  /// Each gets an image. With neither these nor `lines`, every glyph gets one.
  std::string characters{};
  std::vector<std::string> lines{};  ///< Each is set as text, and gets an image.

  TextOptions text{};  ///< Its `size`, `fallback_fonts`, `system_fonts` and `spans` are not used.
  RenderOptions render{};  ///< Its `threads`, `rasterizer`, callbacks and image are not used.
  std::filesystem::path background_file{};  ///< A PNG or a JPEG, for `background_image`.
};

/// What may differ from one run over a snapshot to the next.
struct SnapshotOptions {
  /// Fonts to draw with in place of the recorded ones. `update_snapshot` records them.
  std::vector<std::filesystem::path> fonts{};
  std::optional<FontOptions> font_options{};  ///< For the main font, in place of the recorded ones.
  /// For `check_snapshot`. Its threads and progress serve all three functions.
  ImageCompareOptions compare{};
  /// A file whose lines are drawn in place of the recipe's. Recording or updating remembers it,
  /// unless it is a stream, and later runs read it again.
  std::filesystem::path text_file{};
  std::string text_encoding{};  ///< Of that file, as in `DecodeOptions`.
};

/// Draws a new snapshot, and returns its images, all as added. It makes the folder if need be, and
/// throws rather than overwrite any file.
BATTEN_CXX_API ImageSetDiff record_snapshot(const std::filesystem::path& folder,
                                            const SnapshotRecipe& recipe,
                                            const SnapshotOptions& options = {});

/// Draws the snapshot again and compares. If another revision of the rasteriser recorded it, two
/// levels of coverage are allowed, and the result's note says so.
BATTEN_CXX_API ImageSetDiff check_snapshot(const std::filesystem::path& folder,
                                           const SnapshotOptions& options = {});

/// Accepts the changes, and returns them. Only images whose pixels changed are written, and only
/// images that the manifest lists are deleted. An interrupted update leaves a whole snapshot.
BATTEN_CXX_API ImageSetDiff update_snapshot(const std::filesystem::path& folder,
                                            const SnapshotOptions& options = {});

}  // namespace batten

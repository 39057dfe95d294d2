#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "batten/canvas.hpp"
#include "batten/export.h"
#include "batten/font.hpp"

namespace batten {

/// What a document may use, beside the built-in font and what it holds itself.
struct SvgReadOptions {
  /// Found by their families' names, and tried for characters that those lack.
  std::vector<Font> fonts{};
  /// For text whose families are not found. By default, a serif one.
  std::optional<Font> default_font{};
  /// Then try the installed fonts, which makes the result depend on the machine.
  bool system_fonts = false;
  /// Images and fonts in other files are read from inside this folder, and from nowhere else.
  std::filesystem::path resources{};
  /// Where relative names are looked for first. By default, the folder of the document's file.
  std::filesystem::path folder{};
};

/// A static SVG document, read and ready to draw at any size. It never uses the
/// network. It does not change, and copies share it. docs/drawing.md lists what is supported.
class Svg {
 public:
  /// Reads a file. Throws `invalid_data` unless it is SVG.
  BATTEN_CXX_API explicit Svg(const std::filesystem::path& file);
  /// The same, with the fonts and the other files that it may use.
  BATTEN_CXX_API Svg(const std::filesystem::path& file, const SvgReadOptions& options);
  /// Reads a document from memory. `name` stands for it in messages.
  BATTEN_CXX_API static Svg from_text(std::string_view text, const std::string& name = "SVG");
  /// The same, with the fonts and the other files that it may use.
  BATTEN_CXX_API static Svg from_text(std::string_view text, const std::string& name,
                                      const SvgReadOptions& options);

  /// The document's own width, in pixels.
  [[nodiscard]] BATTEN_CXX_API double width() const;
  /// The document's own height, in pixels.
  [[nodiscard]] BATTEN_CXX_API double height() const;

  /// Names what is left out of the drawing or stood in for: unsupported features, images and fonts.
  [[nodiscard]] BATTEN_CXX_API const std::vector<std::string>& warnings() const;
  /// The other files that were read for it, with links followed.
  [[nodiscard]] BATTEN_CXX_API const std::vector<std::filesystem::path>& resource_files() const;

  /// Draws it at its own size from (0, 0), under the canvas's transform and clip.
  BATTEN_CXX_API void draw(Canvas& canvas) const;

 private:
  friend struct SvgPainter;
  struct Content;
  explicit Svg(std::shared_ptr<const Content> content);
  std::shared_ptr<const Content> content_;
};

/// How a document becomes an image.
struct SvgOptions {
  /// In pixels. This or `height` alone keeps the aspect ratio, and both stretch the drawing to fit.
  std::optional<int> width{};
  std::optional<int> height{};     ///< In pixels. With neither, the size is the document's own.
  double zoom = 1;                 ///< Multiplies the size, however that was set.
  Color background = transparent;  ///< The colour under the drawing.
  int threads = 1;                 ///< 0 for one on each core. It never changes a pixel.
  /// Scales the drawing to fill the whole pixels that its size is rounded up to. Otherwise it keeps
  /// its scale, and may cover only a part of the last row and column.
  bool stretch = false;
};

/// An RGBA image of the whole document.
BATTEN_CXX_API Image render_svg(const Svg& svg, const SvgOptions& options = {});

}  // namespace batten

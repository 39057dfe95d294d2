#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "reference/exact_coverage.hpp"

namespace reference {

/// Finds a font file by name among the bundled fonts, and then among those installed.
std::filesystem::path find_font(std::string_view file_name);

/// A font opened straight through FreeType.
class FontShapes {
 public:
  /// `coordinates` are design coordinates for the font's first axes.
  explicit FontShapes(const std::filesystem::path& file, int face_index = 0,
                      const std::vector<double>& coordinates = {});
  FontShapes(const FontShapes&) = delete;
  FontShapes& operator=(const FontShapes&) = delete;
  ~FontShapes();

  [[nodiscard]] FT_Face face() const { return face_; }

  /// The curves that FreeType's points describe, in font units with y up.
  [[nodiscard]] Shape glyph(unsigned id) const;

  /// The same in pixels with y down, for a pen at (x, y).
  [[nodiscard]] Shape glyph(unsigned id, double size, double x, double y) const;

 private:
  FT_Library library_ = nullptr;
  FT_Face face_ = nullptr;
};

/// The curves of an outline, in its own units.
Shape outline_shape(const FT_Outline& outline);

}  // namespace reference

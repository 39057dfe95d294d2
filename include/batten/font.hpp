#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "batten/export.h"
#include "batten/path.hpp"

namespace batten {

class FontFace;

/// A glyph's index in its font. Glyph 0 is .notdef, the sign for a missing character.
using GlyphId = std::uint32_t;

/// A position on one axis of a variable font, such as {"wght", 700}.
struct Variation {
  std::string tag{};  ///< Padded with spaces to four letters.
  double value = 0;   ///< Clamped to the axis's range.
};

/// Which face of a file to open, and at which variations.
struct FontOptions {
  int face_index = 0;                   ///< Which face of a collection.
  std::string instance{};               ///< A named instance of a variable font, in any case.
  std::vector<Variation> variations{};  ///< Applied on top of the instance.
};

/// Distances from the baseline in font units, with y up.
struct FontMetrics {
  double ascender = 0;   ///< How far a line reaches above the baseline.
  double descender = 0;  ///< Negative below the baseline.
  double line_gap = 0;   ///< Room between one line's descender and the next one's ascender.
  double underline_position = 0;   ///< Of the stroke's middle.
  double underline_thickness = 0;  ///< The height of that stroke.
  /// The height of capitals. If the font does not state it, that of its H, or else 0.
  double cap_height = 0;
  /// The height of small letters. If the font does not state it, that of its x, or else 0.
  double x_height = 0;
  double strikeout_position = 0;   ///< Of the stroke's middle.
  double strikeout_thickness = 0;  ///< The height of that stroke.
};

/// A direction in which a variable font varies.
struct Axis {
  std::string tag{};         ///< Four letters, such as "wght".
  std::string name{};        ///< For people to read, such as "Weight".
  double minimum = 0;        ///< The least value that it takes.
  double default_value = 0;  ///< Its value unless another is asked for.
  double maximum = 0;        ///< The greatest value that it takes.
};

/// A position on all axes to which the font gives a name, such as "Bold".
struct NamedInstance {
  std::string name{};                 ///< As `FontOptions::instance` takes it.
  std::vector<double> coordinates{};  ///< In the order of the axes.
};

/// A glyph as a shaper gives it, in font units with y up. Those are HarfBuzz's, until its font is
/// given a scale.
struct ShapedGlyph {
  GlyphId id = 0;             ///< The glyph's index in the font.
  std::uint32_t cluster = 0;  ///< The shaper's number for the characters that it shows.
  Point advance{};            ///< How far the pen moves after it.
  Point offset{};             ///< Where it is drawn from the pen, which this does not move.
};

/// One face of a font file at one set of variations. It never changes, copies are cheap and share
/// it, and any number of threads may use it at once.
class Font {
 public:
  /// Opens a file. The file may be replaced while in use, but not overwritten in place.
  BATTEN_CXX_API explicit Font(const std::filesystem::path& file, const FontOptions& options = {});

  /// The same from a copy in memory, so that the file may then be overwritten too.
  BATTEN_CXX_API static Font read_whole(const std::filesystem::path& file,
                                        const FontOptions& options = {});

  /// Opens a copy of a font file's bytes.
  BATTEN_CXX_API static Font from_memory(std::span<const std::uint8_t> bytes,
                                         const FontOptions& options = {});

  /// Opens the bytes where they are. They must not change or go until this font, its copies, and
  /// the fonts, layouts and atlases made from it have gone. `owner`, if given, is kept until then.
  BATTEN_CXX_API static Font from_borrowed(std::span<const std::uint8_t> bytes,
                                           const FontOptions& options = {},
                                           std::shared_ptr<const void> owner = {});

  /// DejaVu Sans, which is built into the library.
  BATTEN_CXX_API static Font built_in();

  /// Opens the same file again with other options, without reading it a second time.
  [[nodiscard]] BATTEN_CXX_API Font reopened(const FontOptions& options) const;
  /// The same, with these axes moved and the others as they are.
  [[nodiscard]] BATTEN_CXX_API Font varied(const std::vector<Variation>& variations) const;
  /// The same Type 1 font, with the kerning in these bytes of an AFM or PFM file. A font that is
  /// opened by its path finds that file beside it. Throws `invalid_font` if they do not suit it.
  [[nodiscard]] BATTEN_CXX_API Font with_metrics_file(std::span<const std::uint8_t> bytes) const;
  /// Options that open this very face at this very position.
  [[nodiscard]] BATTEN_CXX_API FontOptions options() const;

  /// The whole file that it was opened from. The bytes last as long as the font does.
  [[nodiscard]] BATTEN_CXX_API std::span<const std::uint8_t> bytes() const;
  /// Likewise a Type 1 font's AFM or PFM file; empty if it has none.
  [[nodiscard]] BATTEN_CXX_API std::span<const std::uint8_t> metrics_file() const;

  /// The path that the font was opened by, or else its family and style.
  [[nodiscard]] BATTEN_CXX_API const std::string& name() const;
  /// Such as "DejaVu Sans".
  [[nodiscard]] BATTEN_CXX_API std::string family() const;
  /// Such as "Bold".
  [[nodiscard]] BATTEN_CXX_API std::string style() const;
  /// Which face of the file it is.
  [[nodiscard]] BATTEN_CXX_API int face_index() const;
  /// The number of faces in the file, which is more than 1 for a collection.
  [[nodiscard]] BATTEN_CXX_API int face_count() const;
  /// The directions in which it varies; empty unless it is a variable font.
  [[nodiscard]] BATTEN_CXX_API std::vector<Axis> axes() const;
  /// The positions on those axes that it names; empty unless it is a variable font.
  [[nodiscard]] BATTEN_CXX_API std::vector<NamedInstance> instances() const;
  /// The font units in an em.
  [[nodiscard]] BATTEN_CXX_API int units_per_em() const;
  /// One more than the last glyph id.
  [[nodiscard]] BATTEN_CXX_API GlyphId glyph_count() const;
  /// Whether it has any colour glyphs.
  [[nodiscard]] BATTEN_CXX_API bool has_color() const;
  /// Whether the font means this glyph to be drawn in colour, or has it only as a bitmap.
  [[nodiscard]] BATTEN_CXX_API bool is_color_glyph(GlyphId glyph) const;
  /// The metrics for setting lines, at the font's variations.
  [[nodiscard]] BATTEN_CXX_API FontMetrics metrics() const;

  /// Every character that the font has a glyph for, in order.
  [[nodiscard]] BATTEN_CXX_API std::vector<char32_t> characters() const;
  /// The glyph that the font maps a character to, before any shaping.
  [[nodiscard]] BATTEN_CXX_API std::optional<GlyphId> glyph_for(char32_t character) const;
  /// The glyph that `glyph_name` gives this name.
  [[nodiscard]] BATTEN_CXX_API std::optional<GlyphId> glyph_named(std::string_view name) const;
  /// The font's name for a glyph, or "gid" and its number if it has none.
  [[nodiscard]] BATTEN_CXX_API std::string glyph_name(GlyphId glyph) const;

  /// A glyph's unhinted outline in font units, with y up.
  [[nodiscard]] BATTEN_CXX_API Path outline(GlyphId glyph) const;
  /// The tight bounds of that, with `top` as the least y; nothing if it is empty.
  [[nodiscard]] BATTEN_CXX_API std::optional<Rect> ink_bounds(GlyphId glyph) const;
  /// How far a glyph moves the pen along a line, in font units and before any shaping.
  [[nodiscard]] BATTEN_CXX_API double advance(GlyphId glyph) const;

 private:
  friend class FontFace;
  explicit Font(std::shared_ptr<const FontFace> face);
  std::shared_ptr<const FontFace> face_;
};

}  // namespace batten

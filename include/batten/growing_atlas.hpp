#pragma once

#include <memory>
#include <vector>

#include "batten/export.h"
#include "batten/glyph_image.hpp"

namespace batten {

/// What a growing atlas holds, and how large it may get.
struct GrowingAtlasOptions {
  GlyphImageOptions image{};        ///< For every glyph, unless `add` is given other glyph options.
  PixelSize page_size{1024, 1024};  ///< At most 32,768 pixels on a side.
  int padding = 1;                  ///< Blank pixels between glyphs, and around each page.
  int max_pages = 16;               ///< Together they may take at most 1 GiB.
};

/// Where a glyph is in a growing atlas. Lengths are in pixels, with y down.
struct AtlasEntry {
  int page = 0;            ///< For `GrowingAtlas::page`.
  PixelRect source{};      ///< In the page; empty for a glyph with no ink.
  PixelRect target{};      ///< As the `box` of its image.
  Point advance{};         ///< How far the glyph moves the pen.
  bool has_color = false;  ///< It has the font's colours, so it is not to be tinted.
};

/// A part of a page whose pixels changed.
struct AtlasChange {
  int page = 0;     ///< For `GrowingAtlas::page`.
  PixelRect box{};  ///< The pixels to upload again.
};

/// Pages that glyphs are added to as they are needed. A glyph never moves, and a page never changes
/// its size or its address. It serves one thread at a time.
class GrowingAtlas {
 public:
  /// Starts with no pages.
  BATTEN_CXX_API explicit GrowingAtlas(const GrowingAtlasOptions& options = {});
  /// @{
  /// It can be moved, but not copied.
  BATTEN_CXX_API GrowingAtlas(GrowingAtlas&& other) noexcept;
  BATTEN_CXX_API GrowingAtlas& operator=(GrowingAtlas&& other) noexcept;
  BATTEN_CXX_API ~GrowingAtlas();
  /// @}

  /// Finds the glyph, or else draws and places it. Throws `limit_exceeded`, and changes nothing, if
  /// it does not fit. A font that is opened again counts as another font.
  BATTEN_CXX_API AtlasEntry add(const Font& font, GlyphId glyph);
  /// The same at another size, position within a pixel or style, which makes another entry.
  BATTEN_CXX_API AtlasEntry add(const Font& font, GlyphId glyph, const GlyphOptions& options);

  /// How many pages it has so far. They are added as they are needed.
  [[nodiscard]] BATTEN_CXX_API int page_count() const;
  /// The pixels of a page. Throws `invalid_argument` unless `index` is from 0 to below the count.
  [[nodiscard]] BATTEN_CXX_API const Image& page(int index) const;

  /// What to upload since the last call: boxes that do not overlap, and a new page as a whole.
  BATTEN_CXX_API std::vector<AtlasChange> take_changes();
  /// The warnings of the glyphs drawn since the last call, once each.
  BATTEN_CXX_API std::vector<std::string> take_warnings();
  /// Forgets every glyph, and blanks the pages, which stay.
  BATTEN_CXX_API void clear();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace batten

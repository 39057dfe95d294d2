#pragma once

#include <map>
#include <span>

#include "system/fork.hpp"
#include "text/matching/font_catalog.hpp"

namespace batten::text {

/// How badly a face suits a style, by the order of preference in CSS. 0 if it has that style.
double style_distance(font::FontStyle face, font::FontStyle wanted);

/// Opens each font once, so that many texts share it and its prepared glyphs. What it gives never
/// depends on what it was asked before. Any number of threads may share it.
class FontLibrary {
 public:
  /// Nothing if it cannot be opened: nobody asked for this file by name.
  std::optional<Font> installed(const CatalogEntry& entry);

  /// The font with those of these axes moved that it has.
  Font varied(const Font& font, std::span<const Variation> variations);
  /// The font as near to a style as its axes go.
  Font styled(const Font& font, font::FontStyle style);

  /// The face of a family that is nearest to a style: of those given, unless an installed one is
  /// nearer.
  std::optional<Font> face_of(const std::string& family, font::FontStyle style,
                              std::span<const Font> given, bool system_fonts);

  /// The face that a name such as Inter Black means, which says more than its family.
  std::optional<Font> face_named(const std::string& name, std::span<const Font> given,
                                 bool system_fonts);

 private:
  template <typename Open>
  std::optional<Font> remembered(const std::string& key, const Open& open);

  system::RecursiveMutex mutex_;
  std::map<std::string, std::optional<Font>> fonts_;
};

}  // namespace batten::text

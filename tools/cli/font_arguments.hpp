#pragma once

#include <string>
#include <vector>

#include "batten/font.hpp"
#include "command_line.hpp"

namespace batten::cli {

/// Opens a file or, if there is none and the name does not look like one, an installed family.
Font open_font(const std::string& file_or_family, const FontOptions& options);

bool are_default(const FontOptions& options);

/// A glyph by its number or its name.
GlyphId find_glyph(const Font& font, std::string_view number_or_name);

/// The options that choose fonts and their size.
struct FontArguments {
  std::vector<std::string> names;
  FontOptions options;
  Fit fit = Fit::faithful;

  /// -f, --face-index, and what `declare_variations` declares.
  void declare(Arguments& arguments, bool with_fallbacks = false,
               const std::string& default_font = "DejaVu Sans, built in");
  /// --variations and --instance.
  void declare_variations(Arguments& arguments);
  /// --size, --dpi and --fit.
  void declare_size(Arguments& arguments, double default_size = 64);

  /// In pixels per em.
  [[nodiscard]] double size() const;
  [[nodiscard]] bool has_size() const { return has_size_; }

  /// The face options apply to this one alone.
  [[nodiscard]] Font main_font() const;
  [[nodiscard]] std::vector<Font> fallback_fonts() const;

 private:
  double size_ = 64;
  bool has_size_ = false;
  bool size_in_points_ = false;
  double dpi_ = 96;
};

}  // namespace batten::cli

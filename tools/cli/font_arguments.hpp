#pragma once

#include <string>
#include <vector>

#include "batten/font.hpp"
#include "command_line.hpp"
#include "terminal.hpp"

namespace batten::cli {

bool are_default(const FontOptions& options);

/// A glyph by its number or its name.
GlyphId find_glyph(const Font& font, std::string_view number_or_name);

/// The options that choose fonts and their size.
struct FontArguments {
  std::vector<std::string> names;
  FontOptions options;
  Fit fit = Fit::faithful;
  bool strict = false;
  /// Whether the command takes opsz=auto, and whether that was given.
  bool takes_auto_optical_size = false;
  bool auto_optical_size = false;
  mutable Warnings warnings;  // Of the whole command, which prints them when it is done.

  /// -f, --face-index, and what `declare_variations` declares.
  void declare(Arguments& arguments, bool with_fallbacks = false,
               const std::string& default_font = "DejaVu Sans, built in");
  /// --variations and --instance.
  void declare_variations(Arguments& arguments);
  /// --size, --dpi and --fit.
  void declare_size(Arguments& arguments, double default_size = 64);

  /// In pixels per em.
  [[nodiscard]] double size() const;
  [[nodiscard]] std::optional<double> given_dpi() const { return dpi_; }
  [[nodiscard]] double dpi() const { return dpi_.value_or(96); }
  [[nodiscard]] bool has_size() const { return has_size_; }

  void warn_later(const std::string& message) const { warnings.add(message, strict); }

  /// Opens a file or, if there is none and the name does not look like one, an installed family.
  [[nodiscard]] Font open(const std::string& file_or_family, const FontOptions& face) const;
  /// The face options apply to this one alone.
  [[nodiscard]] Font main_font() const;
  [[nodiscard]] std::vector<Font> fallback_fonts() const;

 private:
  double size_ = 64;
  bool has_size_ = false;
  bool size_in_points_ = false;
  std::optional<double> dpi_;
};

}  // namespace batten::cli

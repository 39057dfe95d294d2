#pragma once

#include <set>

#include "batten/text.hpp"
#include "font_arguments.hpp"

namespace batten::cli {

/// The options that say how text is set and painted.
class TextArguments {
 public:
  FontArguments fonts;
  std::string background_file;

  void declare(Arguments& arguments);

  /// Opens the fallback fonts.
  [[nodiscard]] TextOptions text_options() const;
  /// Reads the background image, the first time.
  [[nodiscard]] RenderOptions render_options() const;

 private:
  TextOptions text_;
  RenderOptions render_;
  bool no_system_fonts_ = false;
  std::set<std::string_view> given_;
  double rotation_ = 0;
  mutable std::shared_ptr<const Image> background_;
};

/// Reads a text file, or standard input for "-", as UTF-8.
std::string read_text(const std::string& file, const std::string& encoding);

/// The lines of a text file that are not blank, trimmed. Throws if there are none.
std::vector<std::string> read_lines(const std::string& file, const std::string& encoding);

/// Warns of each character that was drawn as .notdef.
void warn_of_missing(const std::vector<char32_t>& characters, const std::string& remedy);

}  // namespace batten::cli

// What `batten text` writes, for one text or for each line.
#pragma once

#include <set>

#include "batten/png.hpp"
#include "formats/json_writer.hpp"
#include "outputs.hpp"
#include "text_arguments.hpp"

namespace batten::cli {

struct TextOutput {
  OutputArguments files;
  std::string format;  // "png", "pbm" or "svg".
  PngOptions png;

  [[nodiscard]] std::vector<std::uint8_t> encode(const Image& image) const;
};

void write_layout_fields(const TextLayout& layout, const TextFrame& frame,
                         formats::JsonWriter& json);

/// Names each installed font that layouts use, once.
class InstalledFontNotes {
 public:
  InstalledFontNotes(const Font& main_font, const TextOptions& options);

  void report_new(const std::vector<Font>& fonts);

 private:
  std::set<std::string> known_;
  bool are_fallbacks_;
};

/// `--each-line`. Returns the exit status.
int draw_each_line(const TextArguments& style, const TextOutput& output, const std::string& file,
                   const std::string& encoding, const std::optional<std::string>& text);

}  // namespace batten::cli

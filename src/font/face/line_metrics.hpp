#pragma once

#include <map>
#include <string>

#include "batten/font.hpp"

namespace batten::font {

/// Each vertical metric that the font states, in font units, under a name such as "hhea.ascender".
/// Platforms differ in which of them they use.
std::map<std::string, double> stated_line_metrics(const Font& font);

struct FontStyle {
  double weight = 400;  // As in CSS.
  bool italic = false;
  double width = 100;  // In percent of the normal one.
};

/// At the font's variations.
FontStyle style_of(const Font& font);

/// Whether OS/2 asks for its typographic metrics to be used.
bool prefers_typographic_metrics(const Font& font);

/// Of a subscript or a superscript, in ems of the text around it.
struct ScriptMetrics {
  double scale = 1;
  double rise = 0;
};

ScriptMetrics script_metrics(const Font& font, bool is_superscript);

}  // namespace batten::font

#pragma once

#include <memory>

#include "batten/color.hpp"
#include "svg/css/css.hpp"

namespace batten::svg {

struct DocumentFonts;
struct Variables;

/// An SVG file with its style sheets.
class Document : public XmlDocument {
 public:
  using XmlDocument::XmlDocument;

  /// Until this is called no rule applies. Media queries ask about `viewport`.
  void read_style_sheets(Point viewport);
  [[nodiscard]] const StyleSheet& sheet() const { return sheet_; }
  /// From an element's rules and its style attribute, the weakest first.
  std::vector<const Declaration*> declarations_of(pugi::xml_node node);

  /// The fonts that its text has been matched to, and that its @font-face rules have loaded.
  std::shared_ptr<DocumentFonts> fonts;
  // In an SVG glyph, the root inherits the font's palette and the text's colour.
  std::shared_ptr<const Variables> outer_variables;
  Color outer_color = black;

 private:
  StyleSheet sheet_;
  std::unordered_map<std::string_view, std::vector<Declaration>> style_attributes_;
};

}  // namespace batten::svg

#pragma once

#include "svg/css/style.hpp"

namespace batten::svg {

/// A <text>, or an element within it, with what it takes from those around it.
struct TextElement {
  std::shared_ptr<const Style> style;
  std::optional<std::size_t> parent{};
  std::optional<std::size_t> path{};  // The <textPath> that it is, or is in.
  std::size_t begin = 0;              // Its characters.
  std::size_t end = 0;
};

struct TextCharacter {
  char32_t code = 0;
  std::size_t element = 0;
  bool is_control = false;  // Put there for bidi, and so not counted in lists of positions.
  std::optional<double> x{};
  std::optional<double> y{};
  Point shift{};
  double rotation = 0;
};

struct TextContent {
  std::vector<TextElement> elements;  // In the document's order.
  std::vector<TextCharacter> characters;
};

/// With white space collapsed, and the lists of positions shared out.
TextContent read_text_content(Document& document, const Style& text);

}  // namespace batten::svg

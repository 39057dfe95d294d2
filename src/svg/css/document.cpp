#include "svg/css/document.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "svg/css/css_syntax.hpp"

namespace batten::svg {

void Document::read_style_sheets(Point viewport) {
  for (const pugi::xml_node node : style_elements_) {
    const std::string type = ascii_lower(trimmed(node.attribute("type").value()));
    if (!type.empty() && !type.starts_with("text/css")) continue;
    std::string text;
    for (const pugi::xml_node part : node.children()) text += part.value();
    sheet_.add(text, node.attribute("media").value(), {viewport, unsupported_, work_});
    spend(0);
  }
}

std::vector<const Declaration*> Document::declarations_of(pugi::xml_node node) {
  std::vector<const Declaration*> declarations = sheet_.match(node, work_);
  if (const pugi::xml_attribute style = node.attribute("style")) {
    const auto [known, is_new] = style_attributes_.try_emplace(style.value());
    if (is_new) known->second = parse_declarations(without_comments(style.value()));
    for (const Declaration& declaration : known->second) declarations.push_back(&declaration);
  }
  std::stable_partition(declarations.begin(), declarations.end(),
                        [](const Declaration* d) { return !d->important; });
  constexpr std::size_t work_for_an_element = 128;
  spend(work_for_an_element);
  for (const Declaration* d : declarations) spend(d->name.size() + d->value.size());
  return declarations;
}

}  // namespace batten::svg

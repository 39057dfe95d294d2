#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "svg/css.hpp"
#include "svg/limits.hpp"

namespace batten::svg {

/// The XML, its ids and its style sheets. It also keeps what reading it has cost and has skipped.
class Document {
 public:
  Document(std::string_view bytes, std::string name);

  [[nodiscard]] pugi::xml_node root() const { return xml_.document_element(); }

  /// An SVG element's name; empty for text and for other vocabularies' elements.
  [[nodiscard]] std::string_view tag_of(pugi::xml_node node) const;

  /// The element that "#id" or "url(#id)" names, or none. Another file is noted and not opened.
  pugi::xml_node find(std::string_view reference);
  /// The same for an element's href.
  pugi::xml_node linked_from(pugi::xml_node node);

  /// An element's attributes, rules and style attribute, the weakest first.
  std::vector<std::pair<std::string_view, std::string_view>> properties_of(pugi::xml_node node);

  /// Counts towards the limit on what references and style sheets may expand to.
  void spend(std::size_t work);
  [[noreturn]] void exceed(const std::string& limit) const;

  void note_unsupported(std::string feature) { unsupported_.insert(std::move(feature)); }
  [[nodiscard]] const std::set<std::string>& unsupported() const { return unsupported_; }

 private:
  void index(pugi::xml_node node, int depth);

  std::string name_;
  std::string text_;
  pugi::xml_document xml_;
  std::string prefix_;
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  StyleSheet sheet_;
  std::unordered_map<const void*, std::vector<Declaration>> style_attributes_;
  std::set<std::string> unsupported_;
  std::size_t work_ = 0;
};

}  // namespace batten::svg

#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include <pugixml.hpp>

#include "svg/xml/limits.hpp"

namespace batten::svg {

/// An SVG file as a tree of XML, with its ids. It also keeps what reading it has cost and has
/// skipped.
class XmlDocument {
 public:
  XmlDocument(std::string_view bytes, std::string name);

  [[nodiscard]] pugi::xml_node root() const { return xml_.document_element(); }

  /// An SVG element's name; empty for text and for other vocabularies' elements.
  [[nodiscard]] std::string_view tag_of(pugi::xml_node node) const;

  /// The element that "#id" names, or none. Another file is noted and not opened.
  pugi::xml_node find(std::string_view reference);
  /// An element's href, or else XLink's.
  [[nodiscard]] std::string_view href_of(pugi::xml_node node) const;
  pugi::xml_node linked_from(pugi::xml_node node) { return find(href_of(node)); }

  /// A copy that lasts as long as the document.
  std::string_view keep(std::string text);

  /// Counts towards the limit on what references and style sheets may expand to.
  void spend(std::size_t work);
  [[noreturn]] void exceed(const std::string& limit) const;
  [[noreturn]] void refuse(const std::string& reason) const;

  void note_unsupported(std::string feature) {
    if (!is_unseen_) unsupported_.insert(std::move(feature));
  }
  /// Of anything else that is left out, such as a font.
  void warn(std::string warning) {
    if (!is_unseen_) warnings_.insert(std::move(warning));
  }
  /// While what is being read could not show anyway, nothing is noted. Returns the earlier state.
  bool set_unseen(bool is_unseen) { return std::exchange(is_unseen_, is_unseen); }
  [[nodiscard]] bool is_unseen() const { return is_unseen_; }
  /// Both kinds, as sentences.
  [[nodiscard]] std::vector<std::string> warnings() const;
  [[nodiscard]] std::size_t work() const { return work_; }
  /// For a document within another file, which has no allowance of its own.
  void start_from(std::size_t work) {
    work_ = work;
    allowance_ = 0;
  }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Forgets the work and what was noted, to read another part of it.
  void start_again();

 protected:
  std::vector<pugi::xml_node> style_elements_;
  std::set<std::string> unsupported_;
  std::size_t work_ = 0;

 private:
  class Namespaces;

  void index(pugi::xml_node node, Namespaces& namespaces, int depth);

  std::string name_;
  std::size_t allowance_;
  std::string text_;
  pugi::xml_document xml_;
  std::string_view root_namespace_;
  std::unordered_set<const void*> foreign_;
  std::unordered_map<const void*, std::string_view> links_;
  std::unordered_set<std::string> kept_;
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  std::set<std::string> warnings_;
  bool is_unseen_ = false;
};

/// An element's name without its prefix.
std::string_view local_name(pugi::xml_node node);

/// With each %XX as its byte.
std::string percent_decoded(std::string_view text);

/// Whether an element holds characters of its own, other than blanks.
bool has_text(pugi::xml_node node);
bool has_elements(pugi::xml_node node);

}  // namespace batten::svg

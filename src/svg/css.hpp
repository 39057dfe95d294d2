#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include <pugixml.hpp>

namespace batten::svg {

struct Declaration {
  std::string name;
  std::string value;
  bool important = false;
};

/// The inside of a style attribute or of a rule's braces.
std::vector<Declaration> parse_declarations(std::string_view text);

/// An element's name without its prefix.
std::string_view local_name(pugi::xml_node node);

/// Rules whose selectors are tags, classes, ids and *, alone or as descendants and children.
class StyleSheet {
 public:
  /// What it cannot use is named in `unsupported`.
  void add(std::string_view text, std::set<std::string>& unsupported);

  /// The declarations that apply to an element, the weakest first. Adds to `work` the number of
  /// tests that it made.
  std::vector<const Declaration*> match(pugi::xml_node node, std::size_t& work) const;

 private:
  struct Compound {
    std::string tag;
    std::string id;
    std::vector<std::string> classes;
    bool is_child = false;  // Of the compound before it, and not just a descendant.
  };

  struct Rule {
    std::vector<Compound> selector;
    std::size_t specificity = 0;
    std::size_t block = 0;
  };

  bool add_selector(std::string_view text);
  static bool matches(const Rule& rule, std::size_t count, pugi::xml_node node, std::size_t& work);

  std::vector<std::vector<Declaration>> blocks_;
  std::multimap<std::string, Rule, std::less<>> rules_;  // By "#id", ".class", the tag, or "".
};

}  // namespace batten::svg

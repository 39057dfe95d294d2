#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "batten/point.hpp"
#include "svg/css/selectors.hpp"

namespace batten::svg {

struct Declaration {
  std::string name;
  std::string value;  // In lower case, where case does not matter.
  bool important = false;
};

/// Those declarations of a style attribute, without comments, that can change a drawing.
std::vector<Declaration> parse_declarations(std::string_view text);

/// The descriptors of a @font-face rule, by name.
using FontFaceRule = std::map<std::string, std::string, std::less<>>;

/// The rules of a document's style elements. Both functions add what they cost to `work`.
class StyleSheet {
 public:
  struct Context {
    Point viewport;
    std::set<std::string>& unsupported;
    std::size_t& work;
  };

  /// Adds the rules if the `media` queries match.
  void add(std::string_view text, std::string_view media, const Context& context);

  /// The declarations that apply to an element, the weakest first.
  std::vector<const Declaration*> match(pugi::xml_node node, std::size_t& work) const;

  [[nodiscard]] bool has_keyframes(std::string_view name) const {
    return keyframes_.contains(name);
  }

  [[nodiscard]] const std::vector<FontFaceRule>& font_faces() const { return font_faces_; }

 private:
  struct Rule {
    Selector selector;
    std::size_t block = 0;
  };

  void add_rules(std::string_view text, const Context& context, int depth);
  void add_at_rule(std::string_view head, std::string_view body, const Context& context, int depth);
  void add_style_rule(std::string_view head, std::string_view body, const Context& context);

  std::vector<std::vector<Declaration>> blocks_;
  std::multimap<std::string, Rule, std::less<>> rules_;  // By "#id", ".class", the tag, or "".
  std::set<std::string, std::less<>> keyframes_;
  std::vector<FontFaceRule> font_faces_;
};

}  // namespace batten::svg

#pragma once

#include <string>
#include <vector>

#include "svg/xml/xml_document.hpp"

namespace batten::svg {

struct SimpleSelector;

struct CompoundSelector {
  char combinator = ' ';  // How it stands to the compound before it: one of " >+~".
  std::vector<SimpleSelector> tests;
};

struct Selector {
  std::vector<CompoundSelector> compounds;
  std::size_t specificity = 0;
};

/// One test of an element.
struct SimpleSelector {
  enum class Kind { tag, attribute, position, root, empty, link, never, any_of, none_of };

  Kind kind = Kind::never;
  std::string name{};
  // An attribute's `value` is compared by the sign before "=": one of "=~|^$*", or 0 for any.
  std::string value{};
  char comparison = 0;
  bool ignores_case = false;
  // A position among siblings, from 1, is `offset` plus any multiple of `step`.
  long long step = 0;
  long long offset = 1;
  bool from_end = false;
  bool same_tag = false;
  std::vector<Selector> choices{};
};

struct SelectorList {
  /// Empty if any is malformed, as CSS then drops the whole rule.
  std::vector<Selector> selectors{};
  std::vector<std::string_view> unsupported{};
};

/// Both of these add what they cost to `work`, and give up once it is past the limit.
SelectorList parse_selectors(std::string_view text, std::size_t& work);
bool matches(const Selector& selector, pugi::xml_node node, std::size_t& work);

}  // namespace batten::svg

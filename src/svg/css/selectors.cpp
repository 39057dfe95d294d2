#include "svg/css/selectors.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/xml/limits.hpp"

namespace batten::svg {
namespace {

using TestKind = SimpleSelector::Kind;

constexpr std::size_t max_selector_parts = 16;
constexpr int max_selector_depth = 8;
constexpr std::size_t class_specificity = 1 << 10;
constexpr std::size_t id_specificity = 1 << 20;

// Nobody points at a drawing, or has followed its links.
constexpr std::string_view states_never_met =
    "hover active focus focus-visible focus-within visited target checked disabled enabled host "
    "fullscreen before after first-line first-letter";

// "odd", "even" or "An+B".
bool read_position(std::string_view text, SimpleSelector& test) {
  std::string formula = join(split(ascii_lower(text), ascii_spaces), "");
  if (formula == "odd" || formula == "even") formula = formula == "odd" ? "2n+1" : "2n";
  if (formula.find('n') == std::string::npos) formula.insert(0, "0n");
  const std::string a = formula.substr(0, formula.find('n'));
  const std::string b = formula.substr(a.size() + 1);
  const auto step = parse_number<int>(a.empty() || a == "+" || a == "-" ? a + "1" : a);
  const auto offset = parse_number<int>(b.empty() ? "0" : b);
  test.step = step.value_or(0);
  test.offset = offset.value_or(0);
  return step && offset;
}

class SelectorReader {
 public:
  enum class Outcome { read, malformed, unsupported };

  SelectorReader(std::string_view text, int depth, std::size_t& work)
      : rest_(text), depth_(depth), work_(work) {}

  Outcome read(Selector& selector) {
    char combinator = ' ';
    while (read_compound(combinator), outcome_ == Outcome::read && !rest_.empty()) {
      rest_ = trimmed(rest_);
      combinator = rest_.find_first_of(">+~") == 0 ? rest_[0] : ' ';
      rest_ = trimmed(rest_.substr(combinator == ' ' ? 0 : 1));
      require(selector_.compounds.size() < max_selector_parts, Outcome::unsupported);
    }
    selector = std::move(selector_);
    return outcome_;
  }

 private:
  void require(bool condition, Outcome otherwise = Outcome::malformed) {
    if (!condition && outcome_ == Outcome::read) outcome_ = otherwise;
  }

  bool take(char c) {
    const bool found = rest_.starts_with(c);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  void add(SimpleSelector test, std::size_t specificity) {
    require((work_ += sizeof(test) / 2) <= max_svg_work);
    selector_.compounds.back().tests.push_back(std::move(test));
    selector_.specificity += specificity;
  }

  void read_compound(char combinator) {
    selector_.compounds.push_back({combinator, {}});
    if (rest_.starts_with("*|")) rest_.remove_prefix(2);
    const std::size_t size = rest_.size();
    if (std::string tag = take('*') ? "" : take_name(rest_); !tag.empty())
      add({.kind = TestKind::tag, .name = std::move(tag)}, 1);
    while (outcome_ == Outcome::read) {
      if (const bool is_id = take('#'); is_id || take('.')) {
        const std::string name = take_name(rest_);
        require(!name.empty());
        add({TestKind::attribute, is_id ? "id" : "class", name, is_id ? '=' : '~'},
            is_id ? id_specificity : class_specificity);
      } else if (take('[')) {
        read_attribute(trimmed(take_until(rest_, "]")));
      } else if (take(':')) {
        read_pseudo_class();
      } else {
        break;
      }
    }
    require(rest_.find_first_of("|&") != 0, Outcome::unsupported);
    require(rest_.size() < size);
  }

  void read_attribute(std::string_view text) {
    SimpleSelector test{.kind = TestKind::attribute, .name = take_name(text)};
    text = trimmed(text);
    if (!text.empty()) {
      const std::size_t equals = text.find('=');
      require(equals == 0 || (equals == 1 && text.find_first_of("~|^$*") == 0),
              text.find('|') < equals ? Outcome::unsupported : Outcome::malformed);
      const auto words = words_of(text.substr(std::min(equals, text.size() - 1) + 1));
      require(words.size() == 1 || (words.size() == 2 && is_one_of(words[1], "i I s S")));
      if (outcome_ != Outcome::read) return;
      std::string_view word = words[0];
      test.comparison = text[0];
      test.value = unquoted(words[0]).value_or(take_name(word));
      test.ignores_case = words.size() == 2 && is_one_of(words[1], "i I");
      if (test.ignores_case) test.value = ascii_lower(test.value);
    }
    require(!test.name.empty());
    add(std::move(test), class_specificity);
  }

  void read_pseudo_class() {
    const bool is_element = take(':');
    const std::string name = ascii_lower(take_name(rest_));
    const std::string_view arguments = take('(') ? take_until(rest_, ")") : "";
    if (is_element || is_one_of(name, states_never_met)) return add({}, class_specificity);
    if (is_one_of(name, "is where not")) return read_choices(name, arguments);
    if (const auto kind = keyword<TestKind>(name, {{"root", TestKind::root},
                                                   {"scope", TestKind::root},
                                                   {"empty", TestKind::empty},
                                                   {"link", TestKind::link},
                                                   {"any-link", TestKind::link}}))
      return add({.kind = *kind}, class_specificity);
    require(is_one_of(name,
                      "first-child last-child only-child nth-child nth-last-child first-of-type "
                      "last-of-type only-of-type nth-of-type nth-last-of-type"),
            Outcome::unsupported);
    SimpleSelector test{.kind = TestKind::position,
                        .from_end = name.find("last-") != std::string::npos,
                        .same_tag = name.ends_with("-of-type")};
    if (name.starts_with("nth-")) require(read_position(arguments, test), Outcome::unsupported);
    add(test, class_specificity);
    test.from_end = true;
    if (name.starts_with("only-")) add(test, 0);
  }

  void read_choices(const std::string& name, std::string_view arguments) {
    require(depth_ < max_selector_depth, Outcome::unsupported);
    SimpleSelector test{.kind = name == "not" ? TestKind::none_of : TestKind::any_of};
    std::size_t specificity = 0;
    for (const std::string_view item : items_of(arguments)) {
      if (outcome_ != Outcome::read) return;
      Selector choice;
      const Outcome outcome = SelectorReader(item, depth_ + 1, work_).read(choice);
      if (outcome == Outcome::malformed && name != "not") continue;
      require(outcome == Outcome::read, outcome);
      specificity = std::max(specificity, choice.specificity);
      test.choices.push_back(std::move(choice));
    }
    add(std::move(test), name == "where" ? 0 : specificity);
  }

  std::string_view rest_;
  int depth_;
  std::size_t& work_;
  Selector selector_;
  Outcome outcome_ = Outcome::read;
};

pugi::xml_node sibling_element(pugi::xml_node node, bool after, std::size_t& work) {
  do {
    node = after ? node.next_sibling() : node.previous_sibling();
    ++work;
  } while (!node.empty() && node.type() != pugi::node_element);
  return node;
}

bool has_attribute(const SimpleSelector& test, pugi::xml_node node, std::size_t& work) {
  const pugi::xml_attribute attribute = node.find_attribute([&](pugi::xml_attribute each) {
    ++work;
    return test.name == each.name();
  });
  if (attribute.empty() || test.comparison == 0) return !attribute.empty();
  const std::string value = test.ignores_case ? ascii_lower(attribute.value()) : attribute.value();
  work += value.size() / 4 * (test.comparison == '*' ? 1 + test.value.size() / 16 : 1);
  if (test.comparison == '=') return value == test.value;
  if (test.comparison == '|') return value == test.value || value.starts_with(test.value + "-");
  if (test.value.empty() || work > max_svg_work) return false;
  if (test.comparison == '^') return value.starts_with(test.value);
  if (test.comparison == '$') return value.ends_with(test.value);
  if (test.comparison == '*') return value.find(test.value) != std::string::npos;
  const auto words = split(value, ascii_spaces);
  return std::find(words.begin(), words.end(), test.value) != words.end();
}

bool has_position(const SimpleSelector& test, pugi::xml_node node, std::size_t& work) {
  long long position = 1;
  for (pugi::xml_node other = node;
       !(other = sibling_element(other, test.from_end, work)).empty();) {
    if (!test.same_tag || local_name(other) == local_name(node)) ++position;
    if (test.step <= 0 && position > test.offset) return false;
  }
  const long long past = position - test.offset;
  return test.step == 0 ? past == 0 : past % test.step == 0 && past / test.step >= 0;
}

bool passes(const SimpleSelector& test, pugi::xml_node node, std::size_t& work) {
  if (++work > max_svg_work || test.kind == TestKind::never) return false;
  if (test.kind == TestKind::tag) return test.name == local_name(node);
  if (test.kind == TestKind::attribute) return has_attribute(test, node, work);
  if (test.kind == TestKind::position) return has_position(test, node, work);
  if (test.kind == TestKind::root) return node.parent().type() == pugi::node_document;
  if (test.kind == TestKind::empty) return !has_elements(node) && !has_text(node);
  if (test.kind == TestKind::link)
    return local_name(node) == "a" && (node.attribute("href") || node.attribute("xlink:href"));
  return std::any_of(test.choices.begin(), test.choices.end(), [&](const Selector& choice) {
           return matches(choice, node, work);
         }) == (test.kind == TestKind::any_of);
}

// Whether the first `count` compounds match, the last of them at this element.
bool matches_up_to(const Selector& selector, std::size_t count, pugi::xml_node node,
                   std::size_t& work) {
  const CompoundSelector& compound = selector.compounds[count - 1];
  if (++work > max_svg_work || node.type() != pugi::node_element ||
      !std::all_of(compound.tests.begin(), compound.tests.end(),
                   [&](const SimpleSelector& test) { return passes(test, node, work); })) {
    return false;
  }
  const bool goes_up = compound.combinator == ' ' || compound.combinator == '>';
  while (count > 1 && work <= max_svg_work &&
         !(node = goes_up ? node.parent() : sibling_element(node, false, work)).empty()) {
    if (matches_up_to(selector, count - 1, node, work)) return true;
    if (compound.combinator == '>' || compound.combinator == '+') break;
  }
  return count == 1;
}

}  // namespace

SelectorList parse_selectors(std::string_view text, std::size_t& work) {
  SelectorList list;
  for (const std::string_view item : items_of(text)) {
    Selector selector;
    const SelectorReader::Outcome outcome = SelectorReader(item, 0, work).read(selector);
    if (outcome == SelectorReader::Outcome::malformed || (work += 64) > max_svg_work) return {};
    if (outcome == SelectorReader::Outcome::read) {
      list.selectors.push_back(std::move(selector));
    } else {
      list.unsupported.push_back(item);
    }
  }
  return list;
}

bool matches(const Selector& selector, pugi::xml_node node, std::size_t& work) {
  return matches_up_to(selector, selector.compounds.size(), node, work);
}

}  // namespace batten::svg

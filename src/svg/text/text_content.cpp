#include "svg/text/text_content.hpp"

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/scanner.hpp"
#include "svg/text/letter_case.hpp"
#include "svg/tree/omissions.hpp"
#include "svg/tree/tree_builder.hpp"

namespace batten::svg {
namespace {

// A character takes this much more memory, on its way to a glyph, than its bytes.
constexpr std::size_t work_for_a_character = 64;

// The controls that CSS's values stand for, before and after an element's text.
std::pair<std::u32string, std::u32string> bidi_controls(const Style& style) {
  const bool leftwards = style.text.is_right_to_left;
  const char32_t isolate = leftwards ? 0x2067 : 0x2066;
  const char32_t force = leftwards ? 0x202E : 0x202D;
  constexpr char32_t pop = 0x202C;
  constexpr char32_t pop_isolate = 0x2069;
  switch (style.unicode_bidi) {
    case UnicodeBidi::embed:
      return {{leftwards ? U'\u202B' : U'\u202A'}, {pop}};
    case UnicodeBidi::bidi_override:
      return {{force}, {pop}};
    case UnicodeBidi::isolate:
      return {{isolate}, {pop_isolate}};
    case UnicodeBidi::isolate_override:
      return {{isolate, force}, {pop, pop_isolate}};
    case UnicodeBidi::plaintext:
      return {{0x2068}, {pop_isolate}};
    case UnicodeBidi::normal:
      break;
  }
  return {};
}

// Numbers may also follow each other with only a sign between.
std::vector<double> lengths_in(const Style& style, const char* name, Side side) {
  std::vector<double> lengths;
  for (const std::string_view item : items_of(style.attribute(name))) {
    for (const std::string_view word : words_of(item)) {
      const std::optional<double> length = style.units.length(word, side);
      if (!length) return parse_numbers(style.attribute(name));
      lengths.push_back(*length);
    }
  }
  return lengths;
}

class ContentReader {
 public:
  explicit ContentReader(Document& document) : document_(document) {}

  TextContent read(const Style& text) {
    add_element({std::make_shared<const Style>(text)});
    if (last_space_)
      content_.characters[*last_space_] = {0x200B, content_.characters[*last_space_].element, true};
    change_case(document_, content_);
    for (const TextElement& element : content_.elements) share_out_positions(element);
    return std::move(content_);
  }

 private:
  void add_element(TextElement element) {
    const std::size_t index = content_.elements.size();
    const Style& style = *element.style;
    element.begin = content_.characters.size();
    content_.elements.push_back(element);
    const auto [opening, closing] = bidi_controls(style);
    for (const char32_t control : opening) content_.characters.push_back({control, index, true});
    if (local_name(style.node) == "tref") add_referenced(document_.linked_from(style.node), index);
    for (const pugi::xml_node child : style.node.children()) {
      document_.spend(4);
      const std::string_view tag = document_.tag_of(child);
      if (child.type() != pugi::node_element) add_characters(child.value(), index);
      const bool is_path = tag == "textPath" && !element.path;
      if ((!is_path && !is_one_of(tag, "tspan a tref altGlyph")) || !meets_conditions(child))
        continue;
      document_.spend(sizeof(Style));
      const auto own = std::make_shared<const Style>(compute_style(document_, child, style));
      if (own->display == Display::none) continue;
      note_style_omissions(document_, *own);
      if (own->clip_path != "none" || own->mask != "none" || own->filter != "none")
        document_.note_unsupported("a clip, a mask or a filter on part of a text");
      add_element({own, index, is_path ? content_.elements.size() : element.path});
    }
    for (const char32_t control : closing) content_.characters.push_back({control, index, true});
    content_.elements[index].end = content_.characters.size();
  }

  void add_referenced(pugi::xml_node node, std::size_t element) {
    for (const pugi::xml_node child : node.children()) {
      document_.spend(4);
      child.type() == pugi::node_element ? add_referenced(child, element)
                                         : add_characters(child.value(), element);
    }
  }

  void add_characters(std::string_view text, std::size_t element) {
    const TextStyle& style = content_.elements[element].style->text;
    document_.spend(text.size());
    for (std::size_t offset = 0; offset < text.size();) {
      char32_t code = next_utf8(text, offset).value_or(replacement_character);
      if ((code >= '\t' && code <= '\r') || code == 0x85 || code == 0x2028 || code == 0x2029)
        code = ' ';
      const bool collapses = code == ' ' && !style.keeps_spaces;
      if (collapses && follows_space_) continue;
      follows_space_ = code == ' ';
      last_space_ = collapses ? std::optional(content_.characters.size()) : std::nullopt;
      document_.spend(work_for_a_character);
      content_.characters.push_back({code, element});
    }
  }

  // Inner elements come later, and so win. The last rotation goes on to the element's end.
  void share_out_positions(const TextElement& element) {
    const Style& style = *element.style;
    if (local_name(style.node) == "textPath") return;
    const std::vector<double> x = lengths_in(style, "x", Side::width);
    const std::vector<double> y = lengths_in(style, "y", Side::height);
    const std::vector<double> dx = lengths_in(style, "dx", Side::width);
    const std::vector<double> dy = lengths_in(style, "dy", Side::height);
    const std::vector<double> turns = parse_numbers(style.attribute("rotate"));
    const std::size_t count = turns.empty() ? std::max({x.size(), y.size(), dx.size(), dy.size()})
                                            : element.end - element.begin;
    document_.spend(count);
    for (std::size_t at = element.begin, i = 0; at < element.end && i < count; ++at) {
      TextCharacter& character = content_.characters[at];
      if (character.is_control) continue;
      if (i < x.size()) character.x = x[i];
      if (i < y.size()) character.y = y[i];
      if (i < dx.size()) character.shift.x = dx[i];
      if (i < dy.size()) character.shift.y = dy[i];
      if (!turns.empty()) character.rotation = turns[std::min(i, turns.size() - 1)];
      ++i;
    }
  }

  Document& document_;
  TextContent content_;
  bool follows_space_ = true;
  std::optional<std::size_t> last_space_;  // If the text so far ends with one that collapses.
};

}  // namespace

TextContent read_text_content(Document& document, const Style& text) {
  return ContentReader(document).read(text);
}

}  // namespace batten::svg

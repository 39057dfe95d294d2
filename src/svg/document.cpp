#include "svg/document.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "formats/decoding.hpp"

namespace batten::svg {
namespace {

// The text between the next pair of quotes, which is consumed.
std::string_view take_quoted(std::string_view& text) {
  const std::size_t open = text.find_first_of("\"'");
  const std::size_t close = open == std::string_view::npos ? open : text.find(text[open], open + 1);
  const std::string_view quoted =
      close == std::string_view::npos ? "" : text.substr(open + 1, close - open - 1);
  text = close == std::string_view::npos ? "" : text.substr(close + 1);
  return quoted;
}

// A declaration that can be read as ASCII is not in UTF-16, whatever it says.
std::string declared_encoding(std::string_view bytes) {
  std::string_view declaration =
      bytes.starts_with("<?xml") ? bytes.substr(0, bytes.find("?>")) : "";
  declaration.remove_prefix(std::min(declaration.find("encoding"), declaration.size()));
  const std::string encoding = ascii_lower(take_quoted(declaration));
  return encoding.starts_with("utf") ? "" : encoding;
}

// pugixml leaves a document's own entities alone, and Illustrator's files use them. Those that
// name another file are never read.
class EntityExpander {
 public:
  explicit EntityExpander(const Document& document) : document_(document) {}

  std::string expand_all(std::string_view text) {
    for (std::size_t at = 0;
         (at = text.substr(0, text.find("]>")).find("<!ENTITY")) != std::string_view::npos;) {
      text = trimmed(text.substr(at + 8));
      const std::string_view name = text.substr(0, text.find_first_of(ascii_spaces));
      const bool is_internal = trimmed(text.substr(name.size())).find_first_of("\"'") == 0;
      const std::string value = expand(take_quoted(text));
      if (is_internal) values_.emplace(name, value);
      if (values_.size() > 4096) document_.exceed("4096 entities");
    }
    const std::size_t end = text.find("]>");
    return expand(end == std::string_view::npos ? text : text.substr(end + 2));
  }

 private:
  std::string expand(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; (at = text.find('&')) != std::string_view::npos;) {
      const std::string_view name = text.substr(at + 1, text.substr(at + 1, 100).find(';'));
      const auto entity = values_.find(name);
      result.append(text.substr(0, at)).append(entity != values_.end() ? entity->second : "&");
      if (entity != values_.end() && (expanded_ += entity->second.size()) > limits::svg_bytes)
        document_.exceed("64 MiB of expanded entities");
      text.remove_prefix(
          std::min(at + 1 + (entity != values_.end() ? name.size() + 1 : 0), text.size()));
    }
    return result.append(text);
  }

  const Document& document_;
  std::map<std::string, std::string, std::less<>> values_;
  std::size_t expanded_ = 0;
};

}  // namespace

Document::Document(std::string_view bytes, std::string name) : name_(std::move(name)) {
  if (bytes.size() > limits::svg_bytes) exceed("64 MiB");
  if (bytes.starts_with("\x1F\x8B"))
    throw Error(ErrorCode::invalid_data, name_, "it is compressed; unpack it with gunzip first");
  text_ = decode_with_remedy(bytes, {declared_encoding(bytes), name_},
                             "declare its encoding, or save it as UTF-8");
  if (text_.find("<!ENTITY") < text_.find("]>") && text_.find("]>") != std::string::npos)
    text_ = EntityExpander(*this).expand_all(text_);

  const pugi::xml_parse_result result =
      xml_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    const auto line =
        1 +
        std::count(text_.begin(), text_.begin() + std::min(result.offset, std::ssize(text_)), '\n');
    throw Error(ErrorCode::invalid_data, name_,
                "it is not SVG: line " + std::to_string(line) + ": " + result.description());
  }
  if (local_name(root()) != "svg")
    throw Error(ErrorCode::invalid_data, name_,
                "it is not SVG: its root element is <" + std::string(root().name()) + ">");
  prefix_ = root().name();
  prefix_.resize(prefix_.size() - 3);
  index(root(), 0);
}

void Document::index(pugi::xml_node node, int depth) {
  if (depth > max_svg_depth) exceed(std::to_string(max_svg_depth) + " levels of nesting");
  if (const pugi::xml_attribute id = node.attribute("id")) ids_.emplace(id.value(), node);
  const std::string_view tag = tag_of(node);
  if (tag.starts_with("animate") || tag == "set")
    note_unsupported("animation (<" + std::string(tag) + ">)");
  if (tag == "script") note_unsupported("<script>");
  if (tag == "style" &&
      std::string_view(node.attribute("type").as_string("text/css")).starts_with("text/css")) {
    std::string text;
    for (const pugi::xml_node part : node.children()) text += part.value();
    sheet_.add(text, unsupported_);
  }
  for (const pugi::xml_node child : node.children()) index(child, depth + 1);
}

std::string_view Document::tag_of(pugi::xml_node node) const {
  const std::string_view name = node.name();
  const std::string_view local = local_name(node);
  const std::string_view prefix = name.substr(0, name.size() - local.size());
  return prefix.empty() || prefix == prefix_ || prefix == "svg:" ? local : "";
}

pugi::xml_node Document::find(std::string_view reference) {
  if (reference.starts_with("url(")) reference = reference.substr(4, reference.find(')') - 4);
  reference = trimmed(reference);
  if (reference.starts_with('"') || reference.starts_with('\'')) reference = take_quoted(reference);
  if (reference.empty()) return {};
  if (!reference.starts_with('#')) {
    note_unsupported("a reference to another file");
    return {};
  }
  const auto found = ids_.find(reference.substr(1));
  return found != ids_.end() ? found->second : pugi::xml_node();
}

pugi::xml_node Document::linked_from(pugi::xml_node node) {
  if (const pugi::xml_attribute href = node.attribute("href")) return find(href.value());
  return find(node.find_attribute([](pugi::xml_attribute a) {
                    return std::string_view(a.name()).ends_with(":href");
                  })
                  .value());
}

std::vector<std::pair<std::string_view, std::string_view>> Document::properties_of(
    pugi::xml_node node) {
  std::vector<std::pair<std::string_view, std::string_view>> properties;
  for (const pugi::xml_attribute attribute : node.attributes())
    properties.emplace_back(attribute.name(), trimmed(attribute.value()));
  std::vector<const Declaration*> declarations = sheet_.match(node, work_);
  if (const pugi::xml_attribute style = node.attribute("style")) {
    const auto [known, is_new] = style_attributes_.try_emplace(node.internal_object());
    if (is_new) known->second = parse_declarations(style.value());
    for (const Declaration& declaration : known->second) declarations.push_back(&declaration);
  }
  std::stable_partition(declarations.begin(), declarations.end(),
                        [](const Declaration* d) { return !d->important; });
  for (const Declaration* declaration : declarations)
    properties.emplace_back(declaration->name, declaration->value);

  constexpr std::size_t work_for_an_element = 128;
  spend(work_for_an_element);
  for (const auto& [name, value] : properties) spend(name.size() + value.size());
  return properties;
}

void Document::spend(std::size_t work) {
  if ((work_ += work) > max_svg_work)
    exceed("128 MiB once its references and style rules are expanded");
}

void Document::exceed(const std::string& limit) const {
  throw Error(ErrorCode::limit_exceeded, name_, "it is over the limit of " + limit);
}

}  // namespace batten::svg

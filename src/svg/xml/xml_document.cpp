#include "svg/xml/xml_document.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "formats/decoding.hpp"
#include "formats/gzip.hpp"
#include "svg/xml/entities.hpp"

namespace batten::svg {
namespace {

// A declaration that can be read as ASCII is not in UTF-16, whatever it says.
std::string declared_encoding(std::string_view bytes) {
  std::string_view declaration =
      bytes.starts_with("<?xml") ? bytes.substr(0, bytes.find("?>")) : "";
  declaration.remove_prefix(std::min(declaration.find("encoding"), declaration.size()));
  const auto parts = split(declaration, "\"'");
  const std::string encoding = parts.size() > 1 ? ascii_lower(parts[1]) : "";
  return encoding.starts_with("utf") ? "" : encoding;
}

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";
constexpr std::string_view xlink_namespace = "http://www.w3.org/1999/xlink";
constexpr std::string_view html_namespace = "http://www.w3.org/1999/xhtml";

}  // namespace

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = text[i] == '%' && i + 2 < text.size()
                          ? parse_number<std::uint8_t>(text.substr(i + 1, 2), 16)
                          : std::nullopt;
    plain += byte ? static_cast<char>(*byte) : text[i];
    if (byte) i += 2;
  }
  return plain;
}

std::string_view local_name(pugi::xml_node node) {
  const std::string_view name = node.name();
  return name.substr(name.find(':') + 1);
}

bool has_elements(pugi::xml_node node) {
  return !node.find_child([](pugi::xml_node child) { return child.type() == pugi::node_element; })
              .empty();
}

bool has_text(pugi::xml_node node) {
  return !node.find_child([](pugi::xml_node child) { return !trimmed(child.value()).empty(); })
              .empty();
}

// The namespaces that the elements around one declare.
class XmlDocument::Namespaces {
 public:
  void enter(pugi::xml_node node) {
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (const auto prefix = declared_by(attribute)) scopes_[*prefix].push_back(attribute.value());
    }
  }

  void leave(pugi::xml_node node) {
    for (const pugi::xml_attribute attribute : node.attributes()) {
      if (const auto prefix = declared_by(attribute)) scopes_[*prefix].pop_back();
    }
  }

  // Files written by hand, or cut out of HTML, leave the usual prefixes undeclared.
  [[nodiscard]] std::string_view of(std::string_view name) const {
    const std::size_t colon = name.find(':');
    const std::string_view prefix = name.substr(0, colon == std::string_view::npos ? 0 : colon);
    const auto found = scopes_.find(prefix);
    if (found != scopes_.end() && !found->second.empty()) return found->second.back();
    if (prefix.empty() || prefix == "svg") return prefix.empty() ? "" : svg_namespace;
    return prefix == "xlink" ? xlink_namespace : prefix;
  }

 private:
  static std::optional<std::string_view> declared_by(pugi::xml_attribute attribute) {
    const std::string_view name = attribute.name();
    if (name == "xmlns") return "";
    return name.starts_with("xmlns:") ? std::optional(name.substr(6)) : std::nullopt;
  }

  std::map<std::string_view, std::vector<const char*>> scopes_;
};

XmlDocument::XmlDocument(std::string_view bytes, std::string name)
    : name_(std::move(name)),
      allowance_(std::min(allowance_for_a_byte * bytes.size(), max_svg_allowance)) {
  if (bytes.size() > limits::svg_bytes) exceed("64 MiB");
  std::optional<std::string> unpacked;
  if (formats::is_gzip(bytes)) {
    unpacked = formats::gunzip(bytes, limits::svg_bytes, name_);
    if (!unpacked) exceed("64 MiB once it is unpacked");
    bytes = *unpacked;
  }
  text_ = expand_entities(formats::decode_with_remedy(bytes, {declared_encoding(bytes), name_},
                                                      "declare its encoding, or save it as UTF-8"),
                          *this);

  const pugi::xml_parse_result result = xml_.load_buffer(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_ws_pcdata, pugi::encoding_utf8);
  if (!result) {
    const auto line =
        1 +
        std::count(text_.begin(), text_.begin() + std::min(result.offset, std::ssize(text_)), '\n');
    refuse("line " + std::to_string(line) + ": " + result.description());
  }
  if (local_name(root()) != "svg")
    refuse("its root element is <" + std::string(root().name()) + ">");
  Namespaces namespaces;
  index(root(), namespaces, 0);
}

void XmlDocument::index(pugi::xml_node node, Namespaces& namespaces, int depth) {
  if (depth > max_svg_depth) exceed(std::to_string(max_svg_depth) + " levels of nesting");
  if (node.type() != pugi::node_element) return;
  namespaces.enter(node);
  const std::string_view space = namespaces.of(node.name());
  if (depth == 0) {
    root_namespace_ = space;
    if (!space.empty() && space != svg_namespace)
      note_unsupported("the namespace '" + std::string(space.substr(0, 60)) + "', read as SVG's");
  }
  if (space != svg_namespace && space != root_namespace_) foreign_.insert(node.internal_object());
  for (const pugi::xml_attribute attribute : node.attributes()) {
    const std::string_view name = attribute.name();
    if (name == "id") ids_.emplace(attribute.value(), node);
    if (name.ends_with(":href") && namespaces.of(name) == xlink_namespace)
      links_.emplace(node.internal_object(), attribute.value());
    if (name == "onload" && !trimmed(attribute.value()).empty()) note_unsupported("<script>");
  }
  const std::string_view tag = space == html_namespace ? local_name(node) : tag_of(node);
  if (tag.starts_with("animate") || tag == "set")
    note_unsupported("animation (<" + std::string(tag) + ">)");
  if (tag == "script" && (has_text(node) || !href_of(node).empty() || node.attribute("src")))
    note_unsupported("<script>");
  if (tag == "link" && ascii_lower(node.attribute("rel").value()) == "stylesheet")
    note_unsupported("a reference to another file");
  if (tag == "style") style_elements_.push_back(node);
  for (const pugi::xml_node child : node.children()) index(child, namespaces, depth + 1);
  namespaces.leave(node);
}

std::string_view XmlDocument::tag_of(pugi::xml_node node) const {
  return foreign_.contains(node.internal_object()) ? "" : local_name(node);
}

pugi::xml_node XmlDocument::find(std::string_view reference) {
  reference = trimmed(reference);
  if (reference.empty()) return {};
  spend(reference.size());
  if (!reference.starts_with('#')) {
    note_unsupported("a reference to another file");
    return {};
  }
  auto found = ids_.find(reference.substr(1));
  if (found == ids_.end()) found = ids_.find(percent_decoded(reference.substr(1)));
  return found != ids_.end() ? found->second : pugi::xml_node();
}

std::string_view XmlDocument::href_of(pugi::xml_node node) const {
  if (const pugi::xml_attribute href = node.attribute("href")) return href.value();
  const auto found = links_.find(node.internal_object());
  return found != links_.end() ? found->second : "";
}

std::string_view XmlDocument::keep(std::string text) {
  spend(text.size());
  return *kept_.insert(std::move(text)).first;
}

std::vector<std::string> XmlDocument::warnings() const {
  std::vector<std::string> all;
  all.reserve(unsupported_.size() + warnings_.size());
  for (const std::string& feature : unsupported_) all.push_back("not supported: " + feature);
  all.insert(all.end(), warnings_.begin(), warnings_.end());
  return all;
}

void XmlDocument::start_again() {
  start_from(0);
  is_unseen_ = false;
  unsupported_.clear();
  warnings_.clear();
  kept_.clear();
}

void XmlDocument::refuse(const std::string& reason) const {
  throw Error(ErrorCode::invalid_data, name_, "it is not SVG: " + reason);
}

void XmlDocument::spend(std::size_t work) {
  if ((work_ += work) > max_svg_work)
    exceed("128 MiB once its references, style rules and text are expanded");
  const std::size_t paid = std::min(work_, allowance_);
  work_ -= paid;
  allowance_ -= paid;
}

void XmlDocument::exceed(const std::string& limit) const {
  throw Error(ErrorCode::limit_exceeded, name_, "it is over the limit of " + limit);
}

}  // namespace batten::svg

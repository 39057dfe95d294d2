// An entity's text is read again where it is used: as markup between tags, and as plain characters
// in an attribute. Comments, CDATA and processing instructions hold no references.

#include "svg/xml/entities.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/limits.hpp"
#include "svg/xml/html_entities.hpp"

namespace batten::svg {
namespace {

constexpr std::size_t max_entities = 4096;

std::string_view take_bytes(std::string_view& text, std::size_t count) {
  const std::string_view taken = text.substr(0, count);
  text.remove_prefix(taken.size());
  return taken;
}

// Up to and including `end`, which is looked for from `from` on.
std::string_view take_through(std::string_view& text, std::string_view end, std::size_t from) {
  return take_bytes(text, std::min(text.find(end, from), text.size()) + end.size());
}

bool is_literal(std::string_view token) {
  return token.size() >= 2 && (token[0] == '"' || token[0] == '\'') && token.back() == token[0];
}

std::string_view inside_literal(std::string_view token) {
  return token.substr(1, token.size() - 2);
}

// Within a declaration: a quoted literal, a group in parentheses, a name, or one of "[]>".
std::string_view take_token(std::string_view& text) {
  take_bytes(text, text.find_first_not_of(ascii_spaces));
  if (text.starts_with('"') || text.starts_with('\''))
    return take_through(text, text.substr(0, 1), 1);
  if (text.starts_with('(')) return take_through(text, ")", 1);
  return take_bytes(text, std::max<std::size_t>(text.find_first_of(" \t\r\n\"'([]>"), 1));
}

// The name in the "&name;" or "%name;" that the text starts with; empty if there is none.
std::string_view reference_name(std::string_view text) {
  const std::size_t end = text.find_first_of(";&%<>\"' \t\n", 1);
  return end != std::string_view::npos && text[end] == ';' ? text.substr(1, end - 1) : "";
}

// Character references are replaced when an entity is declared, so they can make markup.
std::string with_characters(std::string_view text) {
  std::string result;
  while (result += take_bytes(text, text.find("&#")), !text.empty()) {
    const std::string_view name = reference_name(text);
    const std::uint32_t code = name.empty() ? 0
                               : name.starts_with("#x")
                                   ? parse_number<std::uint32_t>(name.substr(2), 16).value_or(0)
                                   : parse_number<std::uint32_t>(name.substr(1)).value_or(0);
    if (code == 0 || code > last_character || is_surrogate(code)) {
      result += take_bytes(text, 1);
    } else {
      append_utf8(result, code);
      take_bytes(text, name.size() + 2);
    }
  }
  return result;
}

class EntityExpander {
 public:
  explicit EntityExpander(XmlDocument& document) : document_(document) {}

  std::string expand(std::string_view text) {
    out_.reserve(text.size());
    add_markup(text, 0);
    return std::move(out_);
  }

 private:
  // Nothing stands for an entity in another file.
  using Entities = std::map<std::string, std::optional<std::string>, std::less<>>;

  void spend(std::size_t size) {
    if ((expanded_ += size + 8) > limits::svg_bytes)
      document_.exceed("64 MiB of expanded entities");
  }

  void enter(std::string_view text, int depth) {
    if (depth >= max_syntax_depth)
      document_.exceed(std::to_string(max_syntax_depth) + " entities within each other");
    spend(text.size());
  }

  void add_markup(std::string_view text, int depth) {
    while (out_ += take_bytes(text, text.find_first_of("<&")), !text.empty()) {
      if (text.starts_with('&')) {
        add_markup_of(take_entity(text, false), depth);
      } else if (text.starts_with("<!--")) {
        out_ += take_through(text, "-->", 4);
      } else if (text.starts_with("<![CDATA[")) {
        out_ += take_through(text, "]]>", 9);
      } else if (text.starts_with("<?")) {
        const std::string_view instruction = take_through(text, "?>", 2);
        if (instruction.starts_with("<?xml-stylesheet"))
          document_.note_unsupported("a style sheet named by <?xml-stylesheet?>");
        out_ += instruction;
      } else if (text.starts_with("<!DOCTYPE") && depth == 0) {
        read_doctype(text);
      } else {
        const std::string_view tag = text.substr(1, text.find_first_of(" \t\r\n<>/", 2) - 1);
        add_tag(text, depth);
        if (tag == "text" || tag == "/text" || tag.ends_with(":text"))
          is_in_text_ = !tag.starts_with('/') && !text.starts_with('/');
      }
    }
  }

  void add_markup_of(std::string_view entity, int depth) {
    if (entity.empty()) return;
    enter(entity, depth);
    add_markup(entity, depth + 1);
  }

  // Consumes the reference at the start of `text`, and gives what it stands for. XML's own are
  // left to pugixml, and HTML's are known because files that are cut out of a page use them.
  std::string_view take_entity(std::string_view& text, bool in_attribute) {
    const std::string_view name = reference_name(text);
    const bool is_standard = name.empty() || name[0] == '#' || name == "amp" || name == "lt" ||
                             name == "gt" || name == "quot" || name == "apos";
    const auto found = is_standard ? general_.end() : general_.find(name);
    if (found == general_.end()) {
      if (const std::optional<char32_t> code = is_standard ? std::nullopt : html_character(name)) {
        append_utf8(out_, *code);
        take_bytes(text, name.size() + 2);
        return {};
      }
      if (!is_standard) report_undeclared(name, in_attribute);
      out_ += take_bytes(text, 1);
      return {};
    }
    take_bytes(text, name.size() + 2);
    if (const std::optional<std::string>& value = found->second) return *value;
    document_.note_unsupported("a reference to another file");
    return {};
  }

  // In a title or a style sheet it does no harm, but a <text> would show its name.
  void report_undeclared(std::string_view name, bool in_attribute) {
    if (in_attribute) {
      document_.note_unsupported("an entity that the file does not declare");
    } else if (is_in_text_) {
      document_.refuse("it does not declare the entity &" + std::string(name.substr(0, 60)) + ";");
    }
  }

  // `is_literal` is false for an entity's text, whose quotes do not end the attribute.
  void add_value(std::string_view text, bool is_literal, int depth) {
    const std::string_view stops = is_literal ? "&" : "&\"'";
    while (out_ += take_bytes(text, text.find_first_of(stops)), !text.empty()) {
      if (!text.starts_with('&')) {
        const std::string_view escape = take_bytes(text, 1) == "'" ? "&apos;" : "&quot;";
        spend(0);
        out_ += escape;
      } else if (const std::string_view entity = take_entity(text, true); !entity.empty()) {
        enter(entity, depth);
        add_value(entity, false, depth + 1);
      }
    }
  }

  void add_tag(std::string_view& text, int depth) {
    const std::string_view start = take_bytes(text, text.find_first_of(" \t\n/>", 1));
    out_ += start;
    const auto defaults = defaults_.find(start.substr(1));
    std::set<std::string_view> given;
    for (;;) {
      const std::string_view before = take_bytes(text, text.find_first_of("\"'/>"));
      out_ += before;
      if (!text.starts_with('"') && !text.starts_with('\'')) break;
      if (defaults != defaults_.end()) given.insert(trimmed(before.substr(0, before.find('='))));
      add_value(take_through(text, text.substr(0, 1), 1), true, depth);
    }
    if (defaults == defaults_.end()) return;
    for (const auto& [name, literal] : defaults->second) {
      spend(name.size() + literal.size());
      if (given.contains(name)) continue;
      out_.append(" ").append(name).append("=");
      add_value(literal, true, depth);
    }
  }

  void read_doctype(std::string_view& text) {
    const std::string_view whole = text;
    for (std::string_view token; (token = take_token(text)) != ">";) {
      if (token.empty()) document_.refuse("its DOCTYPE does not end");
      if (token == "[") read_declarations(text, 0);
    }
    // Errors further on keep their line numbers.
    const std::string_view read = whole.substr(0, whole.size() - text.size());
    out_.append(static_cast<std::size_t>(std::count(read.begin(), read.end(), '\n')), '\n');
  }

  void read_declarations(std::string_view& text, int depth) {
    while (take_bytes(text, text.find_first_of("<%]")), !text.empty() && !text.starts_with(']')) {
      if (text.starts_with('%')) {
        const auto found = parameters_.find(reference_name(text));
        take_bytes(text, 1);
        if (found == parameters_.end()) continue;
        const std::string value = found->second.value_or("");
        std::string_view rest = value;
        enter(rest, depth);
        read_declarations(rest, depth + 1);
      } else if (text.starts_with("<!--") || text.starts_with("<?")) {
        take_through(text, text[1] == '!' ? "-->" : "?>", text[1] == '!' ? 4 : 2);
      } else {
        std::vector<std::string_view> tokens;
        for (std::string_view token; token = take_token(text), !token.empty() && token != ">";) {
          spend(8);
          tokens.push_back(token);
        }
        if (tokens.size() >= 3 && tokens[0] == "<!ENTITY") declare_entity(tokens);
        if (tokens.size() >= 2 && tokens[0] == "<!ATTLIST") declare_defaults(tokens);
      }
    }
  }

  // The first declaration of a name is the one that counts.
  void declare_entity(const std::vector<std::string_view>& tokens) {
    const bool is_parameter = tokens[1] == "%" && tokens.size() > 3;
    const std::string_view value = tokens[is_parameter ? 3 : 2];
    (is_parameter ? parameters_ : general_)
        .emplace(tokens[is_parameter ? 2 : 1],
                 is_literal(value) ? std::optional(with_characters(inside_literal(value)))
                                   : std::nullopt);
    if (general_.size() + parameters_.size() > max_entities)
      document_.exceed(std::to_string(max_entities) + " entities");
  }

  // Each attribute has a name, a type, and then #REQUIRED, #IMPLIED or a value.
  void declare_defaults(const std::vector<std::string_view>& tokens) {
    for (std::size_t name = 2, i = 3; i < tokens.size(); ++i) {
      if (is_literal(tokens[i])) {
        spend(tokens[1].size() + 64);
        defaults_[std::string(tokens[1])].emplace(tokens[name], tokens[i]);
      }
      if (is_literal(tokens[i]) || tokens[i] == "#REQUIRED" || tokens[i] == "#IMPLIED")
        name = i + 1;
    }
  }

  XmlDocument& document_;
  Entities general_;
  Entities parameters_;
  std::map<std::string, std::map<std::string, std::string>, std::less<>> defaults_;
  std::string out_;
  std::size_t expanded_ = 0;
  bool is_in_text_ = false;
};

}  // namespace

std::string expand_entities(std::string text, XmlDocument& document) {
  const auto has = [&](std::string_view part) { return text.find(part) != std::string::npos; };
  if (!has("&") && !has("<!ATTLIST") && !has("<!ENTITY") && !has("<?xml-stylesheet")) return text;
  return EntityExpander(document).expand(text);
}

}  // namespace batten::svg

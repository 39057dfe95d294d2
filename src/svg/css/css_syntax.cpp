#include "svg/css/css_syntax.hpp"

#include <algorithm>
#include <cstdint>

#include "base/ascii.hpp"
#include "base/utf8.hpp"

namespace batten::svg {
namespace {

// No property has a use for more, and a dash array this long is past the limit on dashes.
constexpr std::size_t max_value_parts = std::size_t{1} << 21;

bool is_name_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-' ||
         c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

// The size of the string, escape or unquoted url() that the text starts with, within which nothing
// is syntax; 0 if there is none. A string that is not closed ends with its line.
std::size_t opaque_size(std::string_view text) {
  if (text[0] == '\\') return std::min<std::size_t>(2, text.size());
  char end = text[0];
  std::size_t i = 1;
  if ((end == 'u' || end == 'U') && ascii_lower(text.substr(0, 4)) == "url(") {
    i = std::min(text.find_first_not_of(ascii_spaces, 4), text.size());
    if (i == text.size() || text[i] == '"' || text[i] == '\'') return 0;
    end = ')';
  } else if (end != '"' && end != '\'') {
    return 0;
  }
  while (i < text.size() && text[i] != end && (text[i] != '\n' || end == ')'))
    i += text[i] == '\\' ? 2U : 1U;
  return std::min(i + 1, text.size());
}

// Consumes the escape that the text starts with.
void append_escaped(std::string& out, std::string_view& text) {
  text.remove_prefix(1);
  const std::string_view six = text.substr(0, 6);
  const std::string_view digits = six.substr(0, six.find_first_not_of("0123456789abcdefABCDEF"));
  if (digits.empty()) {
    if (!text.starts_with('\n')) out += text.substr(0, 1);
    return text.remove_prefix(std::min<std::size_t>(1, text.size()));
  }
  const char32_t code = parse_number<std::uint32_t>(digits, 16).value_or(0);
  append_utf8(
      out, code == 0 || code > last_character || is_surrogate(code) ? replacement_character : code);
  text.remove_prefix(digits.size());
  if (!text.empty() && ascii_spaces.find(text[0]) != std::string_view::npos) text.remove_prefix(1);
}

std::string unescaped(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find('\\')) != std::string_view::npos;) {
    plain += text.substr(0, at);
    text.remove_prefix(at);
    append_escaped(plain, text);
  }
  return plain.append(text);
}

}  // namespace

std::string without_comments(std::string_view text) {
  if (text.find("/*") == std::string_view::npos) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    if (text.starts_with("/*")) {
      text.remove_prefix(std::min(text.find("*/", 2), text.size() - 2) + 2);
      // A comment keeps two words apart.
      if (!plain.empty() && !text.empty() && is_name_character(plain.back()) &&
          is_name_character(text[0]))
        plain += ' ';
    } else {
      const std::size_t size = std::max<std::size_t>(opaque_size(text), 1);
      plain += text.substr(0, size);
      text.remove_prefix(size);
    }
  }
  return plain;
}

std::size_t find_outside(std::string_view text, std::string_view stops) {
  int depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (const std::size_t size = opaque_size(text.substr(i)); size > 0) {
      i += size - 1;
    } else if (depth == 0 && stops.find(c) != std::string_view::npos) {
      return i;
    } else if (c == '(' || c == '{' || c == '[') {
      ++depth;
    } else if (depth > 0 && (c == ')' || c == '}' || c == ']')) {
      --depth;
    }
  }
  return text.size();
}

std::string_view take_until(std::string_view& text, std::string_view stops) {
  const std::string_view taken = text.substr(0, find_outside(text, stops));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (text = trimmed(text); !text.empty() && words.size() < max_value_parts;) {
    std::size_t size = opaque_size(text);
    if (size == 0) size = find_outside(text, " \t\r\n\f/(");
    if (size < text.size() && text[size] == '(')
      size += 2 + find_outside(text.substr(size + 1), ")");
    words.push_back(text.substr(0, std::max<std::size_t>(size, 1)));
    text = trimmed(text.substr(words.back().size()));
  }
  return words;
}

std::vector<std::string_view> items_of(std::string_view text) {
  std::vector<std::string_view> items;
  for (bool more = true; more && items.size() < max_value_parts;) {
    const std::size_t size = text.size();
    const std::string_view item = take_until(text, ",");
    items.push_back(trimmed(item));
    more = item.size() < size;
  }
  return items;
}

std::string take_name(std::string_view& text) {
  std::string name;
  while (!text.empty() && (is_name_character(text[0]) || text[0] == '\\')) {
    if (text[0] == '\\') {
      append_escaped(name, text);
    } else {
      name += text[0];
      text.remove_prefix(1);
    }
  }
  return name;
}

std::optional<std::string> unquoted(std::string_view text) {
  if (text.size() < 2 || (text[0] != '"' && text[0] != '\'') || text.back() != text[0])
    return std::nullopt;
  return unescaped(text.substr(1, text.size() - 2));
}

std::string folded_value(std::string_view text) {
  std::string folded;
  while (!text.empty()) {
    const std::size_t opaque = text[0] == '\\' ? 0 : opaque_size(text);
    if (opaque == 0 && (is_name_character(text[0]) || text[0] == '\\')) {
      const std::string name = take_name(text);
      folded += name.starts_with("--") ? name : ascii_lower(name);
      continue;
    }
    const std::string_view part = text.substr(0, std::max<std::size_t>(opaque, 1));
    const std::size_t prefix = is_name_character(part[0]) ? 3 : 0;  // The "url" itself.
    folded.append(ascii_lower(part.substr(0, prefix))).append(part.substr(prefix));
    text.remove_prefix(part.size());
  }
  return folded;
}

std::optional<Function> function_of(std::string_view text) {
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos) return std::nullopt;
  // The end of a value closes what is still open.
  std::string_view rest = text.substr(open + 1);
  const std::string_view arguments = take_until(rest, ")");
  if (!rest.empty()) return std::nullopt;
  return Function{text.substr(0, open), trimmed(arguments)};
}

std::optional<std::string> url_of(std::string_view text) {
  if (!text.starts_with("url(")) return std::nullopt;
  const std::optional<Function> function = function_of(text);
  if (!function) return std::nullopt;
  return unquoted(function->arguments).value_or(unescaped(function->arguments));
}

bool is_one_of(std::string_view word, std::string_view list) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(' '), list.size());
    if (list.substr(0, end) == word) return true;
    list.remove_prefix(std::min(end + 1, list.size()));
  }
  return false;
}

}  // namespace batten::svg

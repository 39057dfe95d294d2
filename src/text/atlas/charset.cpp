#include "text/atlas/charset.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/atlas.hpp"
#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "system/files.hpp"

namespace batten::text {
namespace {

constexpr std::size_t max_charset_files = 64;

struct Charset {
  std::vector<std::pair<char32_t, char32_t>> ranges;
  std::vector<std::filesystem::path> files;
};

class CharsetParser {
 public:
  CharsetParser(std::string_view text, const std::filesystem::path& file, Charset& charset)
      : text_(text), file_(file), charset_(charset) {}

  void parse() {
    while (skip(",;"), at_ < text_.size()) {
      if (take("#") || take("//")) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (take("@include")) {
        include();
      } else if (take("\"")) {
        for (const char32_t character : quoted('"'))
          charset_.ranges.emplace_back(character, character);
      } else if (take("[")) {
        range();
      } else {
        const char32_t one = character();
        charset_.ranges.emplace_back(one, one);
      }
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    const auto line = 1 + std::count(text_.begin(), text_.begin() + at_, '\n');
    throw Error(ErrorCode::invalid_data, file_.string(),
                "line " + std::to_string(line) + ": " + cause);
  }

  void skip(std::string_view separators) {
    while (at_ < text_.size() && (ascii_spaces.find(text_[at_]) != std::string_view::npos ||
                                  separators.find(text_[at_]) != std::string_view::npos))
      ++at_;
  }

  bool take(std::string_view word) {
    const bool found = text_.substr(at_).starts_with(word);
    if (found) at_ += word.size();
    return found;
  }

  std::u32string quoted(char quote) {
    std::u32string characters;
    while (!take({&quote, 1})) {
      const bool escaped = take("\\");
      if (at_ == text_.size()) fail("a quotation is not closed");
      const char32_t c = next_utf8(text_, at_).value_or(replacement_character);
      const std::size_t escape =
          escaped ? std::u32string_view(U"0nrst").find(c) : std::u32string_view::npos;
      characters += escape != std::u32string_view::npos ? U"\0\n\r \t"[escape] : c;
    }
    return characters;
  }

  char32_t character() {
    if (take("'")) {
      const std::u32string one = quoted('\'');
      if (one.size() != 1) fail("single quotes hold one character; use double quotes for more");
      return one[0];
    }
    const std::string_view word = text_.substr(at_, text_.find_first_of(" \t\n,;]", at_) - at_);
    const std::string prefix = ascii_lower(word.substr(0, 2));
    const auto code = prefix == "0x" || prefix == "u+"
                          ? parse_number<std::uint32_t>(word.substr(2), 16)
                          : parse_number<std::uint32_t>(word);
    if (!code || *code > last_character)
      fail("'" + std::string(word.substr(0, 40)) +
           "' is not a character such as 'A', 65 or 0x41; put text in double quotes");
    at_ += word.size();
    return *code;
  }

  void range() {
    skip("");
    const char32_t first = character();
    skip(",;");
    const char32_t last = character();
    skip("");
    if (!take("]")) fail("a range is two characters in brackets, such as ['A', 'Z']");
    if (last < first) fail("the range runs backwards");
    charset_.ranges.emplace_back(first, last);
  }

  void include() {
    skip("");
    if (!take("\"")) fail("@include takes a file name in double quotes");
    std::string name;
    for (const char32_t c : quoted('"')) append_utf8(name, c);
    const std::filesystem::path file =
        (file_.parent_path() / system::utf8_path(name)).lexically_normal();
    if (std::find(charset_.files.begin(), charset_.files.end(), file) != charset_.files.end())
      return;
    if (charset_.files.size() == max_charset_files)
      fail("it includes more than " + std::to_string(max_charset_files) + " files");
    charset_.files.push_back(file);
  }

  std::string_view text_;
  std::size_t at_ = 0;
  const std::filesystem::path& file_;
  Charset& charset_;
};

}  // namespace

std::vector<char32_t> parse_charset_with(std::string_view bytes, const DecodeOptions& options,
                                         const CharsetReader& read) {
  system::check_input_size(options.name, bytes.size(), limits::charset_bytes);
  Charset charset{{}, {system::utf8_path(options.name)}};
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
  for (std::size_t i = 0; i < charset.files.size(); ++i) {
    const std::filesystem::path next = charset.files[i];
    const std::string text =
        decode_text(i == 0 ? std::string(bytes) : read(next), {options.encoding, next.string()});
    CharsetParser(text, next, charset).parse();
  }
  std::sort(charset.ranges.begin(), charset.ranges.end());
  std::vector<char32_t> characters;
  char32_t next = 0;
  for (const auto& [first, last] : charset.ranges) {
    for (next = std::max(next, first); next <= last; ++next) {
      if (!is_surrogate(next)) characters.push_back(next);
    }
  }
  if (characters.empty())
    throw Error(ErrorCode::invalid_data, options.name, "it lists no characters");
  return characters;
}

}  // namespace batten::text

namespace batten {

using namespace text;

std::vector<char32_t> parse_charset(std::string_view bytes, const DecodeOptions& options) {
  return parse_charset_with(bytes, options, [](const std::filesystem::path& path) {
    return std::string(system::read_file(path, limits::charset_bytes).text());
  });
}

std::vector<char32_t> read_charset(const std::filesystem::path& file) {
  return parse_charset(system::read_file(file, limits::charset_bytes).text(),
                       {.name = file.string()});
}

}  // namespace batten

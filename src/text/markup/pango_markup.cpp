// The syntax of Pango's markup, which is a part of XML's.

#include <algorithm>

#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "text/markup/pango_attributes.hpp"

namespace batten {

using namespace text;

namespace {

constexpr std::size_t most_elements = 1 << 18;
constexpr std::size_t most_attributes = 32;

class MarkupParser {
 public:
  MarkupParser(std::string_view markup, double dpi) : markup_(markup), dpi_(dpi) {}

  StyledText parse() {
    if (const auto offset = find_invalid_utf8(markup_)) fail(*offset, "it is not valid UTF-8");
    while (at_ < markup_.size()) {
      read_text("<", result_.text);
      const std::size_t start = at_;
      if (take("<!--")) {
        read_up_to("-->", start);
      } else if (take("<![CDATA[")) {
        result_.text += read_up_to("]]>", start);
      } else if (take("</")) {
        close(read_name(), start);
        expect(">");
      } else if (take("<")) {
        open(start);
      }
    }
    if (!open_.empty())
      fail(open_.back().start, "<" + std::string(open_.back().name) + "> is never closed");
    return std::move(result_);
  }

 private:
  struct Element {
    std::string_view name;
    std::size_t start = 0;
    std::size_t span = 0;
    MarkupContext context;
  };

  [[noreturn]] void fail(std::size_t offset, const std::string& cause,
                         ErrorCode code = ErrorCode::invalid_text) const {
    const std::string_view before = markup_.substr(0, offset);
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
    throw Error(code, "markup",
                "line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
                    std::to_string(std::ranges::count_if(line, starts_character) + 1) + ": " +
                    cause);
  }

  bool take(std::string_view word) {
    const bool is_there = markup_.substr(at_).starts_with(word);
    if (is_there) at_ += word.size();
    return is_there;
  }

  void skip_spaces() {
    at_ = std::min(markup_.find_first_not_of(ascii_spaces, at_), markup_.size());
  }

  void expect(std::string_view word) {
    skip_spaces();
    if (!take(word)) fail(at_, "'" + std::string(word) + "' should come here");
  }

  std::string_view read_up_to(std::string_view end, std::size_t start) {
    const std::size_t found = markup_.find(end, at_);
    if (found == std::string_view::npos) fail(start, "no '" + std::string(end) + "' ends this");
    const std::string_view text = markup_.substr(at_, found - at_);
    at_ = found + end.size();
    return text;
  }

  std::string_view read_name() {
    const std::size_t start = at_;
    const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
    while (at_ < markup_.size() &&
           (is_letter(markup_[at_]) ||
            (at_ > start &&
             std::string_view("0123456789-_").find(markup_[at_]) != std::string_view::npos)))
      ++at_;
    return markup_.substr(start, at_ - start);
  }

  void read_text(const std::string& stop, std::string& text) {
    const std::string stops = stop + "&";
    for (;;) {
      const std::size_t end = std::min(markup_.find_first_of(stops, at_), markup_.size());
      text += markup_.substr(at_, end - at_);
      at_ = end;
      if (!take("&")) return;
      append_utf8(text, read_entity());
    }
  }

  char32_t read_entity() {
    const std::size_t start = at_ - 1;
    for (const auto& [name, character] : {std::pair{"amp;", U'&'},
                                          {"lt;", U'<'},
                                          {"gt;", U'>'},
                                          {"quot;", U'"'},
                                          {"apos;", U'\''}}) {
      if (take(name)) return character;
    }
    if (!take("#"))
      fail(start, "'&' starts no entity that is known; write &amp; for the sign itself");
    const int base = take("x") || take("X") ? 16 : 10;
    const std::uint32_t code =
        parse_number<std::uint32_t>(read_up_to(";", start), base).value_or(0);
    if (code == 0 || code > last_character || is_surrogate(code))
      fail(start, "this is the number of no character");
    return code;
  }

  MarkupAttributes read_attributes() {
    MarkupAttributes attributes;
    for (skip_spaces(); at_ < markup_.size() && markup_[at_] != '>' && markup_[at_] != '/';
         skip_spaces()) {
      const std::size_t start = at_;
      const std::string_view name = read_name();
      if (name.empty()) fail(start, "an attribute or '>' should come here");
      const auto is_same = [&](const auto& other) { return other.first == name; };
      if (std::ranges::any_of(attributes, is_same)) fail(start, "this attribute is given twice");
      if (attributes.size() == most_attributes) fail(start, "the tag has too many attributes");
      expect("=");
      skip_spaces();
      const std::string quote(markup_.substr(at_, 1));
      if (!take("\"") && !take("'")) fail(at_, "an attribute's value needs quotes");
      read_text(quote, attributes.emplace_back(name, "").second);
      if (!take(quote)) fail(start, "no quote ends this attribute's value");
    }
    return attributes;
  }

  void open(std::size_t start) {
    const std::string_view name = read_name();
    if (name.empty()) fail(start, "'<' starts no tag; write &lt; for the sign itself");
    const MarkupAttributes attributes = read_attributes();
    const bool is_empty = take("/");
    expect(">");
    if (open_.size() == limits::span_depth)
      fail(start, "tags nest deeper than the limit of " + std::to_string(limits::span_depth),
           ErrorCode::limit_exceeded);
    if (result_.spans.size() == most_elements)
      fail(start, "there are more tags than the limit of " + std::to_string(most_elements),
           ErrorCode::limit_exceeded);
    open_.push_back({name, start, result_.spans.size(),
                     open_.empty() ? MarkupContext{dpi_} : open_.back().context});
    try {
      result_.spans.push_back(span_of_element(ascii_lower(name), attributes, open_.back().context));
    } catch (const MarkupFault& fault) {
      fail(start, fault.what());
    }
    result_.spans.back().begin = result_.text.size();
    if (is_empty) close(name, start);
  }

  void close(std::string_view name, std::size_t start) {
    if (open_.empty() || ascii_lower(open_.back().name) != ascii_lower(name))
      fail(start,
           "</" + std::string(name.substr(0, 60)) + "> " +
               (open_.empty() ? "closes no tag"
                              : "comes while <" + std::string(open_.back().name) + "> is open"));
    result_.spans[open_.back().span].end = result_.text.size();
    open_.pop_back();
  }

  std::string_view markup_;
  double dpi_;
  std::size_t at_ = 0;
  std::vector<Element> open_;
  StyledText result_;
};

}  // namespace

StyledText parse_markup(std::string_view markup, double dpi) {
  require_in_range("dpi", dpi, limits::dpi);
  return MarkupParser(markup, dpi).parse();
}

}  // namespace batten

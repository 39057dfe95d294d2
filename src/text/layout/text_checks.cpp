#include "text/layout/text_checks.hpp"

#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "text/options/option_table.hpp"

namespace batten::text {
namespace {

constexpr double max_length = 1e9;

void check_tag(const char* subject, const std::string& tag, std::size_t longest,
               const char* example) {
  if (tag.empty() || (is_language_tag(tag) && tag.size() <= longest)) return;
  throw Error(ErrorCode::invalid_argument, subject,
              "'" + tag + "' is not a tag such as " + example);
}

}  // namespace

void check_text_options(const TextOptions& options) {
  check_ranges(options);
  const double least = options.min_size.value_or(limits::font_size.low);
  require_in_range("max size", options.max_size.value_or(least), least, limits::font_size.high);
  check_tag("script", options.script, 4, "Latn or Arab");
  check_tag("language", options.language, 64, "en or zh-Hant");
}

void check_text(std::string_view text) {
  if (text.size() > limits::text_bytes) {
    throw Error(ErrorCode::limit_exceeded, "text",
                "it is longer than the limit of 16 MiB; set it in parts");
  }
  if (const auto offset = find_invalid_utf8(text)) {
    throw Error(ErrorCode::invalid_text, "text",
                "it is not valid UTF-8 at byte offset " + std::to_string(*offset));
  }
}

void check_spans(std::span<const TextSpan> spans, std::string_view text) {
  for (const TextSpan& span : spans) {
    require_in_range("a span's end", static_cast<double>(span.end), 0,
                     static_cast<double>(text.size()));
    require_in_range("a span's start", static_cast<double>(span.begin), 0,
                     static_cast<double>(span.end));
    require_in_range("a span's size", span.size.value_or(1), limits::font_size);
    require_in_range("a span's scale", span.scale, 1e-6, 1e6);
    require_in_range("a span's weight", span.weight.value_or(1), 1, 1000);
    require_in_range("a span's stretch", span.stretch.value_or(1), 1, 1000);
    require_in_range("a span's line height", span.line_height.value_or(0), 0, 1e6);
    require_in_range("a span's absolute line height", span.absolute_line_height.value_or(0), 0,
                     max_length);
    require_in_range("a span's rise", span.rise, -max_length, max_length);
    require_in_range("a span's letter spacing", span.letter_spacing.value_or(0), -max_length,
                     max_length);
    for (const Variation& variation : span.variations)
      require_in_range("a span's variation", variation.value, -max_length, max_length);
    check_tag("a span's language", span.language, 64, "en or zh-Hant");
    constexpr std::size_t longest_list = 1024;
    if (std::max(span.family.size(), span.features.size()) > longest_list)
      throw Error(ErrorCode::limit_exceeded, "spans",
                  "a list of families or features is over 1,024 bytes");
  }
}

}  // namespace batten::text

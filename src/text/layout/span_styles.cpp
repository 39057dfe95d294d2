#include "text/layout/span_styles.hpp"

#include <algorithm>

#include "batten/error.hpp"
#include "batten/limits.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::text {
namespace {

constexpr std::size_t most_features_at_once = 64;

void check_overlap(std::size_t count, std::size_t most, const char* what) {
  if (count <= most) return;
  throw Error(ErrorCode::limit_exceeded, "spans",
              "more than " + std::to_string(most) + " " + what + " apply to one character");
}

template <typename Value, typename Target>
void take_if_set(const std::optional<Value>& value, Target& target) {
  // NOLINTNEXTLINE(bugprone-optional-value-conversion): few of the targets are optional.
  if (value) target = *value;
}

void apply_to_request(const TextSpan& span, SpanFonts& fonts, FontRequest& request) {
  if (span.font) {
    request.font = &*span.font;
    request.matching = {};
  } else if (const FoundFace* found =
                 span.family.empty() ? nullptr : fonts.find_family(span.family, span.stretch)) {
    request.font = &found->font;
    request.matching = {found->named};
  }
  take_if_set(span.weight, request.weight);
  take_if_set(span.italic, request.italic);
  take_if_set(span.stretch, request.width);
  request.variations.insert(request.variations.end(), span.variations.begin(),
                            span.variations.end());
  check_overlap(request.variations.size(), most_features_at_once, "variations");
  if (!span.language.empty()) request.language = span.language;
}

void apply_to_style(const TextSpan& span, const Font& font, SpanStyle& style) {
  take_if_set(span.size, style.size);
  style.size *= span.scale;
  style.rise += span.rise;
  if (span.position != ScriptPosition::normal) {
    const font::ScriptMetrics script =
        font::script_metrics(font, span.position == ScriptPosition::superscript);
    style.rise += script.rise * style.size;
    style.size *= script.scale;
  }
  style.size = std::clamp(style.size, limits::font_size.low, limits::font_size.high);
  for (const hb_feature_t& feature : parse_features(span.features))
    style.features.push_back(feature);
  check_overlap(style.features.size(), most_features_at_once, "features");
  take_if_set(span.letter_spacing, style.letter_spacing);
  take_if_set(span.foreground, style.foreground);
  take_if_set(span.background, style.background);
  take_if_set(span.underline, style.underline);
  take_if_set(span.underline_color, style.underline_color);
  take_if_set(span.strikethrough, style.strikethrough);
  take_if_set(span.strikethrough_color, style.strikethrough_color);
  take_if_set(span.line_height, style.line_height);
  take_if_set(span.absolute_line_height, style.absolute_line_height);
}

}  // namespace

std::vector<SpanStyle> resolve_styles(std::span<const TextSpan> spans, const TextOptions& options,
                                      double size, SpanFonts& fonts,
                                      std::span<const SpanMatching> matching) {
  // Each span is switched on at one offset and off at another.
  std::vector<std::pair<std::size_t, const TextSpan*>> switches;
  for (const TextSpan& span : spans) {
    if (span.begin < span.end)
      switches.insert(switches.end(), {{span.begin, &span}, {span.end, &span}});
  }
  std::sort(switches.begin(), switches.end());

  std::vector<SpanStyle> styles;
  std::set<const TextSpan*> active;
  auto next = switches.begin();
  for (std::size_t offset = 0;; offset = next->first) {
    for (; next != switches.end() && next->first == offset; ++next) {
      if (active.erase(next->second) == 0) active.insert(next->second);
    }
    check_overlap(active.size(), limits::span_depth, "of them");
    SpanStyle& style = styles.emplace_back(
        SpanStyle{.begin = offset,
                  .size = size,
                  .letter_spacing = options.letter_spacing,
                  .underline = options.underline ? Underline::single : Underline::none,
                  .strikethrough = options.strikethrough});
    FontRequest request{.language = options.language};
    for (const TextSpan* span : active) {
      apply_to_request(*span, fonts, request);
      if (!matching.empty())
        request.matching = matching[static_cast<std::size_t>(span - spans.data())];
      apply_to_style(*span, request.font != nullptr ? *request.font : fonts.fonts()[0], style);
    }
    const std::string_view language = request.language;
    style.font_request = fonts.add_request(std::move(request), style.size);
    style.font = fonts.first_choice(style.font_request).font;
    if (language != options.language)
      style.language = hb_language_from_string(language.data(), static_cast<int>(language.size()));
    if (next == switches.end()) return styles;
  }
}

GlyphStyle glyph_style_of(const SpanStyle& style, FontChoice choice, const TextOptions& options) {
  constexpr double fake_bold_ems = 0.03;
  constexpr double fake_italic_degrees = 12;
  return {style.size,
          choice.fakes_bold ? std::min(options.embolden + fake_bold_ems, limits::embolden.high)
                            : options.embolden,
          choice.fakes_italic ? std::max(options.slant, fake_italic_degrees) : options.slant,
          style.foreground};
}

}  // namespace batten::text

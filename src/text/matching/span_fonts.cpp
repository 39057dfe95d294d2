// A cluster first gets a font by what it needs, from a chain that starts with its span's. That font
// is then brought to the span's weight and slant, so a fallback is bold in bold text too.

#include "text/matching/span_fonts.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "text/markup/width_names.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::text {
namespace {

constexpr std::size_t most_font_requests = 1024;
constexpr std::size_t most_families = 256;

void check_count(std::size_t count, std::size_t most, const char* what) {
  if (count <= most) return;
  throw Error(ErrorCode::limit_exceeded, "spans",
              "they ask for more than " + std::to_string(most) + " different " + what);
}

Variation optical_size(double size, const TextOptions& options) {
  return {"opsz", size * 96 / options.dpi};
}

std::vector<Font> given_fonts(const Font& main, const TextOptions& options) {
  std::vector<Font> fonts{main};
  fonts.insert(fonts.end(), options.fallback_fonts.begin(), options.fallback_fonts.end());
  return fonts;
}

bool has_axis(const Font& font, std::string_view tag) {
  const std::vector<Axis> axes = font.axes();
  return std::any_of(axes.begin(), axes.end(),
                     [&](const Axis& axis) { return axis.tag == trimmed(tag); });
}

}  // namespace

SpanFonts::SpanFonts(const Font& font, const TextOptions& options, double size,
                     FontLibrary& library)
    : options_(options),
      library_(library),
      matcher_(pango_rules, given_fonts(font, options), options.system_fonts, library) {
  for (const Font& given : matcher_.given()) {
    fonts_.push_back(options.auto_optical_size
                         ? library.varied(given, std::array{optical_size(size, options)})
                         : given);
    indices_.emplace(FontFace::of(fonts_.back()).id(), fonts_.size() - 1);
  }
  if (options.auto_optical_size && !has_axis(font, "opsz"))
    warn(font.name() + ": it has no axis 'opsz', so it looks the same at every size");
}

void SpanFonts::warn(const std::string& warning) {
  if (options_.strict) throw Error(ErrorCode::not_found, "text", warning);
  warnings_.insert(warning);
}

std::uint32_t SpanFonts::index_of(const Font& font) {
  const auto [known, is_new] = indices_.try_emplace(FontFace::of(font).id(), fonts_.size());
  if (is_new) fonts_.push_back(font);
  return known->second;
}

// A description cannot tell a style from the end of a name, as in Roboto Condensed or Serif Roman.
std::optional<FoundFace> SpanFonts::find_one_family(const std::string& name, double width) {
  const font::FontStyle style = font::style_of(matcher_.given()[0]);
  std::optional<FoundFace> face;
  for (const auto& [word, percent] : width_names) {
    if (percent == width) face = matcher_.find(name + " " + std::string(word), style);
  }
  if (!face) face = matcher_.find(name, style);
  if (!face && ascii_lower(name).ends_with(" roman"))
    face = matcher_.find(name.substr(0, name.rfind(' ')), style);
  return face;
}

const FoundFace* SpanFonts::find_family(const std::string& families, std::optional<double> width) {
  const auto [known, is_new] = families_.try_emplace({families, width.value_or(100)});
  std::optional<FoundFace>& font = known->second;
  if (is_new) {
    const std::vector<std::string_view> names = split(families, ",");
    check_count(families_.size() + names.size(), most_families, "families");
    for (std::size_t i = 0; i < names.size() && !font; ++i)
      font = find_one_family(std::string(names[i]), width.value_or(100));
    if (!font)
      warn("the family '" + families.substr(0, 200) + "' is not among the fonts that are given" +
           (options_.system_fonts ? " or installed" : ""));
  }
  return font ? &*font : nullptr;
}

std::uint32_t SpanFonts::add_request(FontRequest request, double size) {
  const Font& first = request.font != nullptr ? *request.font : matcher_.given()[0];
  const std::size_t own_variations = request.variations.size();
  if (options_.auto_optical_size)
    request.variations.insert(request.variations.begin(), optical_size(size, options_));
  std::string key = std::to_string(FontFace::of(first).id()) + " " +
                    format_number(request.weight.value_or(0)) +
                    (!request.italic   ? " "
                     : *request.italic ? " italic "
                                       : " upright ");
  key += request.language;
  if (request.width) key += " width " + format_number(*request.width);
  if (const font::FontStyle named = request.matching.named;
      named.weight != 400 || named.italic || named.width != 100)
    key += " named";
  if (!request.matching.may_fake.bold) key += " true bold";
  if (!request.matching.may_fake.italic) key += " true italic";
  for (const auto& [tag, value] : request.variations) key += " " + tag + "=" + format_number(value);
  const auto [known, is_new] = request_numbers_.try_emplace(key, requests_.size());
  if (!is_new) return known->second;

  check_count(request_numbers_.size(), most_font_requests, "fonts");
  for (const Variation& variation : std::span(request.variations).last(own_variations)) {
    if (!has_axis(first, variation.tag))
      warn(first.name() + ": it has no axis '" + variation.tag + "' for a span to move");
  }
  std::vector<Font> fonts = matcher_.given();
  if (request.font != nullptr) fonts.insert(fonts.begin(), first);
  FontChain& chain =
      chains_
          .try_emplace({FontFace::of(first).id(), request.language}, std::move(fonts),
                       std::string(request.language), options_, library_)
          .first->second;
  requests_.push_back({std::move(request), &chain});
  return known->second;
}

FontChoice SpanFonts::resolve(Request& request, std::uint32_t in_chain, bool keeps_face) {
  if (request.known.size() <= in_chain) request.known.resize(in_chain + 1);
  std::optional<FontChoice>& known = request.known[in_chain][keeps_face ? 1 : 0];
  if (known) return *known;
  const FontRequest& wish = request.wish;
  Font font = request.chain->fonts()[in_chain];
  FontChoice choice;
  if (wish.has_style() && !font.has_color()) {
    const font::FontStyle own = font::style_of(font);
    font::FontStyle wanted{wish.weight.value_or(own.weight), wish.italic.value_or(own.italic),
                           wish.width.value_or(own.width)};
    if (in_chain == 0) wanted = with_named_style(wanted, wish.matching.named);
    font = keeps_face ? library_.styled(font, wanted) : matcher_.restyle(font, wanted);
    const Synthesis lacking = synthesis_for(font::style_of(font), wanted);
    choice.fakes_bold = lacking.bold && wish.matching.may_fake.bold;
    choice.fakes_italic = lacking.italic && wish.matching.may_fake.italic;
  }
  choice.font = index_of(library_.varied(font, wish.variations));
  return known.emplace(choice);
}

FontChoice SpanFonts::first_choice(std::uint32_t request) {
  return resolve(requests_[request], 0, false);
}

void SpanFonts::choose(std::uint32_t number, std::span<const char32_t> text,
                       std::span<FontChoice> choices) {
  Request& request = requests_[number];
  const std::vector<std::uint32_t> in_chain = request.chain->choose(text);
  const bool may_change_face = request.wish.has_style();
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    // A letter stays with its marks, and is not parted from its neighbours for a joiner.
    const auto goes_on = [&] {
      return !may_change_face || is_mark(text[end]) || is_invisible(text[end]);
    };
    for (++end; end < text.size() && in_chain[end] == in_chain[begin] && goes_on();) ++end;
    FontChoice choice = resolve(request, in_chain[begin], false);
    // An italic often has fewer scripts than its roman.
    constexpr std::size_t longest_cluster = 32;
    const std::u32string_view cluster(&text[begin], std::min(end - begin, longest_cluster));
    if (may_change_face && !covers(fonts_[choice.font], cluster))
      choice = resolve(request, in_chain[begin], true);
    std::ranges::fill(choices.subspan(begin, end - begin), choice);
  }
}

}  // namespace batten::text

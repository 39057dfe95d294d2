#include "text/matching/font_chain.hpp"

#include <algorithm>

#include "font/face/strikes.hpp"
#include "text/shaping/shaper.hpp"

namespace batten::text {
namespace {

// HarfBuzz makes other spaces from the plain one, and a non-breaking hyphen from a hyphen.
bool can_show(const ShapingFont& font, char32_t character) {
  return font.has(character) || is_invisible(character) || (is_space(character) && font.has(' ')) ||
         (character == 0x2011 && font.has(0x2010));
}

bool can_show_all(const ShapingFont& font, std::span<const char32_t> text) {
  return std::all_of(text.begin(), text.end(), [&](char32_t c) { return can_show(font, c); });
}

// A sequence's first character need not be in colour by itself.
bool suits(const Font& font, std::u32string_view cluster, ColorWish wish) {
  if (wish == ColorWish::any) return true;
  const std::optional<GlyphId> glyph = font.has_color() ? font.glyph_for(cluster[0]) : std::nullopt;
  const bool in_color =
      font.has_color() && ((wish == ColorWish::only_color && cluster.size() > 1) ||
                           (glyph && font::is_picture(FontFace::of(font), *glyph)));
  return in_color == (wish == ColorWish::only_color);
}

bool may_depend_on_font_choice(char32_t character) {
  constexpr char32_t text_selector = 0xFE0E;
  return character >= zero_width_joiner &&
         (character == zero_width_joiner || character == text_selector ||
          is_form_selector(character) || asks_for_emoji(character));
}

// What shapes the letter after it goes with that letter's font, unless it belongs to one before.
void attach_to_following(std::span<const char32_t> text, const std::vector<Font>& fonts,
                         std::vector<std::uint32_t>& choices) {
  for (std::size_t i = text.size(); i-- > 1;) {
    const char32_t before = text[i - 1];
    if (choices[i - 1] == choices[i] || !ShapingFont::of(fonts[choices[i]]).has(before)) continue;
    const bool begins_suffix = before == narrow_no_break_space && is_of_vertical_script(text[i]);
    const bool leads = (before == zero_width_joiner || is_of_vertical_script(text[i])) &&
                       is_invisible(before) && (i == 1 || is_space(text[i - 2]));
    if (begins_suffix || leads) choices[i - 1] = choices[i];
  }
}

}  // namespace

// HarfBuzz also composes and decomposes accented letters to suit the font.
bool covers(const Font& font, std::u32string_view cluster) {
  const ShapingFont& shaping = ShapingFont::of(font);
  return can_show_all(shaping, cluster) || can_show_all(shaping, composed(cluster)) ||
         can_show_all(shaping, decomposed(cluster));
}

FontChain::FontChain(std::vector<Font> fonts, std::string language, const TextOptions& options,
                     FontLibrary& library)
    : fonts_(std::move(fonts)),
      library_(library),
      system_fonts_(options.system_fonts),
      color_emoji_(options.color_emoji),
      language_(std::move(language)),
      given_count_(fonts_.size()) {}

std::vector<std::uint32_t> FontChain::choose(std::span<const char32_t> text) {
  std::vector<std::uint32_t> choices(text.size());
  if (fonts_.size() == 1 && !system_fonts_) return choices;
  if (can_show_all(ShapingFont::of(fonts_[0]), text) &&
      std::none_of(text.begin(), text.end(), may_depend_on_font_choice))
    return choices;

  const std::vector<bool> boundaries = graphemes_.boundaries(text);
  for (std::size_t begin = 0, end = 1; end <= text.size(); ++end) {
    if (!boundaries[end]) continue;
    // No real cluster is longer, and normalising one takes quadratic time.
    constexpr std::size_t longest = 32;
    const std::u32string cluster(&text[begin], std::min(end - begin, longest));
    const auto [known, is_new] = chosen_.try_emplace(cluster);
    if (is_new) known->second = choose_for_cluster(cluster);
    // What draws nothing stays with the text before it, so as not to cut a run in two.
    const bool follows = begin > 0 && std::all_of(cluster.begin(), cluster.end(), is_invisible);
    std::fill(&choices[begin], &choices[end - 1] + 1, follows ? choices[begin - 1] : known->second);
    begin = end;
  }
  attach_to_following(text, fonts_, choices);
  return choices;
}

// The form that a cluster asks for, in colour, plain or a variant, counts for more than the order
// of the fonts.
std::uint32_t FontChain::choose_for_cluster(const std::u32string& cluster) {
  for (std::uint32_t i = 0; i < given_count_ && cluster.size() > 1 && is_form_selector(cluster[1]);
       ++i) {
    if (ShapingFont::of(fonts_[i]).has_variant(cluster[0], cluster[1]) &&
        covers(fonts_[i], cluster))
      return i;
  }
  Choice choice;
  if (const Presentation asked = presentation_of(cluster); asked != Presentation::unstated) {
    const ColorWish wish = asked == Presentation::emoji && color_emoji_ ? ColorWish::only_color
                                                                        : ColorWish::only_plain;
    choice = first_given(cluster, wish);
    if (!choice) choice = add_installed(cluster, wish);
  }
  for (const std::u32string& part : {cluster, cluster.substr(0, 1)}) {
    if (!choice) choice = first_given(part, ColorWish::any);
    if (!choice) choice = add_installed(part, ColorWish::only_plain);
    if (!choice) choice = add_installed(part, ColorWish::any);
  }
  return choice.value_or(0);
}

FontChain::Choice FontChain::first_given(std::u32string_view characters, ColorWish wish) const {
  for (std::uint32_t i = 0; i < given_count_; ++i) {
    if (covers(fonts_[i], characters) && suits(fonts_[i], characters, wish)) return i;
  }
  return std::nullopt;
}

FontChain::Choice FontChain::add_installed(std::u32string_view characters, ColorWish wish) {
  if (!system_fonts_) return std::nullopt;
  std::u32string visible = composed(characters);
  std::erase_if(visible, is_invisible);
  for (const CatalogEntry& entry :
       installed_fonts_covering(visible, {font::style_of(fonts_[0]), language_, wish})) {
    const auto [known, is_new] = installed_.try_emplace(entry);
    if (const std::optional<Font> font = is_new ? library_.installed(entry) : std::nullopt) {
      known->second = static_cast<std::uint32_t>(fonts_.size());
      fonts_.push_back(*font);
    }
    if (known->second) return known->second;
  }
  return std::nullopt;
}

}  // namespace batten::text

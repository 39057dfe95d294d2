#include "fallback/font_chain.hpp"

#include <algorithm>

#include "batten/error.hpp"
#include "batten/installed_fonts.hpp"
#include "shaping/shaper.hpp"

namespace batten {
namespace {

// HarfBuzz makes other spaces from the plain one, and a non-breaking hyphen from a hyphen.
bool can_show(const ShapingFont& font, char32_t character) {
  return font.has(character) || is_invisible(character) || (is_space(character) && font.has(' ')) ||
         (character == 0x2011 && font.has(0x2010));
}

bool can_show_all(const ShapingFont& font, std::span<const char32_t> text) {
  return std::all_of(text.begin(), text.end(), [&](char32_t c) { return can_show(font, c); });
}

// HarfBuzz also composes and decomposes accented letters to suit the font.
bool covers(const Font& font, std::u32string_view cluster) {
  const ShapingFont& shaping = ShapingFont::of(font);
  return can_show_all(shaping, cluster) || can_show_all(shaping, composed(cluster)) ||
         can_show_all(shaping, decomposed(cluster));
}

}  // namespace

Font open_installed(const CatalogEntry& entry, FontOptions options) {
  options.face_index = entry.face_index;
  if (entry.instance > 0 && options.instance.empty()) {
    const auto instances = Font(entry.file, {.face_index = entry.face_index}).instances();
    const auto index = static_cast<std::size_t>(entry.instance - 1);
    if (index < instances.size()) options.instance = instances[index].name;
  }
  return Font(entry.file, options);
}

Font find_installed_font(std::string_view pattern, const FontOptions& options) {
  const std::string name(pattern);
  if (const auto entry = match_installed_family(name)) return open_installed(*entry, options);
  throw Error(ErrorCode::not_found, name.empty() ? "''" : name,
              "no installed font family has this name; 'fc-list : family' lists them");
}

FontChain::FontChain(const Font& main_font, const TextOptions& options)
    : fonts_{main_font},
      system_fonts_(options.system_fonts),
      language_(options.language),
      given_count_(1 + options.fallback_fonts.size()) {
  fonts_.insert(fonts_.end(), options.fallback_fonts.begin(), options.fallback_fonts.end());
}

std::vector<std::uint32_t> FontChain::choose(std::span<const char32_t> text) {
  std::vector<std::uint32_t> choices(text.size());
  if (fonts_.size() == 1 && !system_fonts_) return choices;
  if (can_show_all(ShapingFont::of(fonts_[0]), text) &&
      std::none_of(text.begin(), text.end(), asks_for_emoji))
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
  return choices;
}

// An emoji goes to a colour font of the chain even if an earlier font has a plain glyph for it. An
// installed one is sought too for a sequence, which a plain font would take apart.
std::uint32_t FontChain::choose_for_cluster(const std::u32string& cluster) {
  constexpr char32_t text_selector = 0xFE0E;
  const bool emoji = std::any_of(cluster.begin(), cluster.end(), asks_for_emoji) &&
                     cluster.find(text_selector) == std::u32string::npos;
  Choice choice = emoji ? first_given(cluster, true) : std::nullopt;
  if (!choice && emoji && cluster.size() > 1) choice = add_installed(cluster, true);
  for (const std::u32string& part : {cluster, cluster.substr(0, 1)}) {
    if (!choice) choice = first_given(part, false);
    if (!choice) choice = add_installed(part, emoji);
  }
  return choice.value_or(0);
}

FontChain::Choice FontChain::first_given(std::u32string_view characters, bool in_color) const {
  for (std::uint32_t i = 0; i < given_count_; ++i) {
    if ((!in_color || FontFace::of(fonts_[i]).has_color()) && covers(fonts_[i], characters))
      return i;
  }
  return std::nullopt;
}

FontChain::Choice FontChain::add_installed(std::u32string_view characters, bool in_color) {
  if (!system_fonts_) return std::nullopt;
  std::u32string visible = composed(characters);
  std::erase_if(visible, is_invisible);
  for (const CatalogEntry& entry :
       installed_fonts_covering(visible, {fonts_[0].style(), language_, in_color})) {
    const auto [known, is_new] = installed_.try_emplace(entry);
    if (is_new) {
      try {
        fonts_.push_back(open_installed(entry, {}));
        known->second = static_cast<std::uint32_t>(fonts_.size() - 1);
      } catch (const Error&) {
        // Nobody asked for this font by name, so one that is unusable is just passed over.
      }
    }
    if (known->second) return known->second;
  }
  return std::nullopt;
}

}  // namespace batten

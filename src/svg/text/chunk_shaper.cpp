#include "svg/text/chunk_shaper.hpp"

#include <unicode/uchar.h>

#include "base/ascii.hpp"
#include "base/utf8.hpp"
#include "batten/limits.hpp"
#include "svg/css/font_variants.hpp"
#include "svg/text/letter_case.hpp"
#include "system/fork.hpp"
#include "text/layout/block_builder.hpp"
#include "text/layout/typesetter.hpp"

namespace batten::svg {
namespace {

// User units can be of any size, so the largest text of a chunk is set at this one, and scaled.
constexpr double setting_size = 1024;

bool has_feature(const Font& font, const char* tag) {
  const TableReader gsub = FontFace::of(font).table("GSUB");
  const TableReader features = gsub.from(gsub.u16(6));
  for (unsigned i = 0; i < features.u16(0) && i < 4096; ++i) {
    if (features.u32(2 + 6 * i) == table_tag(tag)) return true;
  }
  return false;
}

// Small capitals stand in for petite ones.
Caps caps_in(const Font& font, Caps wanted) {
  if ((wanted != Caps::petite && wanted != Caps::all_petite) || has_feature(font, "pcap"))
    return wanted;
  return wanted == Caps::petite ? Caps::small : Caps::all_small;
}

std::string features_of(const TextStyle& style, const Font& font) {
  // In the order of Caps.
  constexpr std::array for_caps{"", "smcp,", "smcp,c2sc,", "pcap,", "pcap,c2pc,", "unic,", "titl,"};
  std::string features = for_caps.at(static_cast<std::size_t>(caps_in(font, style.caps)));
  features += variant_features(style);
  if (!style.kerns) features += "-kern,";
  if (style.features) {
    for (const auto& [tag, value] : *style.features)
      features += tag + "=" + std::to_string(std::max(floor_to_int(value), 0)) + ",";
  }
  return features;
}

bool is_for(const MatchedFont& match, char32_t character) {
  const auto holds = [&](const auto& range) {
    return character >= range.first && character <= range.second;
  };
  return (match.ranges.empty() || std::ranges::any_of(match.ranges, holds)) &&
         text::covers(match.font, {&character, 1});
}

TextSpan span_for(const Style& style, const MatchedFont& match, double scale) {
  const TextStyle& text = style.text;
  TextSpan span{.font = match.font,
                .weight = text.weight,
                .italic = text.slant > 0,
                .size = std::max(style.units.font_size * scale, limits::font_size.low),
                .features = features_of(text, match.font),
                .language = std::string(text.language),
                .letter_spacing = std::clamp(text.letter_spacing * scale, -1e9, 1e9)};
  if (text.position != ScriptPosition::normal && text.may_fake_position &&
      !has_feature(match.font, text.position == ScriptPosition::superscript ? "sups" : "subs"))
    span.position = text.position;
  // A face that a rule declares is taken at its word.
  if (match.declared) {
    const text::Synthesis lacking = text::synthesis_for(*match.declared, font_style_of(text));
    if (!lacking.bold) span.weight.reset();
    if (!lacking.italic) span.italic.reset();
  }
  if (const std::optional<Axis>& axis = match.optical_sizes; axis && text.has_optical_sizing) {
    // Each value opens the font again, so sizes that no eye could tell apart share one.
    const double size = std::floor(style.units.font_size * 10 + 0.5) / 10;
    span.variations.push_back({axis->tag, std::min(std::max(size, axis->minimum), axis->maximum)});
  }
  if (!text.variations) return span;
  const std::vector<Axis> axes = match.font.axes();
  for (const auto& [tag, value] : *text.variations) {
    if (std::ranges::count(axes, tag, &Axis::tag) > 0) span.variations.push_back({tag, value});
  }
  return span;
}

// As in browsers, capitals of this size stand in for the small ones that a font lacks.
constexpr double small_capital_size = 0.7;

bool needs_small_capital(const TextStyle& style, const Font& font, char32_t character) {
  const Caps caps = caps_in(font, style.caps);
  if (!style.may_fake_caps || (caps != Caps::small && caps != Caps::all_small)) return false;
  const auto code = static_cast<UChar32>(character);
  return (u_isULowercase(code) != 0 || (caps == Caps::all_small && u_isUUppercase(code) != 0)) &&
         !has_feature(font, "smcp");
}

// The variation selector that font-variant-emoji puts after a character, or 0. One that is there
// already wins, and a sequence is left whole.
char32_t emoji_selector_for(EmojiForm form, std::span<const TextCharacter> characters,
                            std::size_t index) {
  const auto has = [&](std::size_t i, UProperty property) {
    const system::DeferForks deferred;  // ICU loads the emoji properties under a lock.
    return i < characters.size() &&
           u_hasBinaryProperty(static_cast<UChar32>(characters[i].code), property) != 0;
  };
  if (form == EmojiForm::normal || !has(index, UCHAR_EXTENDED_PICTOGRAPHIC) ||
      has(index + 1, UCHAR_VARIATION_SELECTOR) || has(index + 1, UCHAR_EMOJI_MODIFIER) ||
      has(index + 1, UCHAR_JOIN_CONTROL) || (index > 0 && has(index - 1, UCHAR_JOIN_CONTROL)))
    return 0;
  const bool in_color = form == EmojiForm::emoji ||
                        (form == EmojiForm::unicode && has(index, UCHAR_EMOJI_PRESENTATION));
  return in_color ? 0xFE0F : 0xFE0E;
}

// CSS spaces no letters of a script that joins, even where two do not.
bool is_cursive(char32_t character) {
  const int type = u_getIntPropertyValue(static_cast<UChar32>(character), UCHAR_JOINING_TYPE);
  return type == U_JT_DUAL_JOINING || type == U_JT_RIGHT_JOINING || type == U_JT_LEFT_JOINING;
}

// For colour glyphs. The alpha of a gradient's fallback must not fade them.
Color foreground_of(const Style& style) {
  Color color = style.fill.color ? style.resolve(*style.fill.color) : black;
  if (!style.fill.reference.empty()) color.alpha = 255;
  return color;
}

class ChunkShaper {
 public:
  ChunkShaper(const TextContent& content, std::size_t begin, std::size_t end, Document& document,
              TextFonts& fonts)
      : content_(content),
        begin_(begin),
        characters_(std::span(content.characters).subspan(begin, end - begin)),
        document_(document),
        fonts_(fonts) {}

  std::vector<Cluster> shape(const Surroundings& surroundings) {
    double largest = 0;
    for (const TextCharacter& character : characters_)
      largest = std::max(largest, style_of(character).units.font_size);
    if (!(largest > 1e-30)) return {};
    scale_ = setting_size / largest;
    const TextStyle& whole = content_.elements[0].style->text;
    TextOptions options{.size = setting_size, .system_fonts = fonts_.uses_system_fonts()};
    is_upright_ = whole.is_vertical && whole.orientation != TextOrientation::sideways;
    options.direction = is_upright_              ? Direction::top_to_bottom
                        : whole.is_right_to_left ? Direction::right_to_left
                                                 : Direction::left_to_right;
    options.orientation =
        whole.orientation == TextOrientation::upright ? Orientation::upright : Orientation::mixed;
    const auto is_placed = [](const TextCharacter& c) {
      return c.shift != Point{} || c.rotation != 0;
    };
    if (std::ranges::any_of(characters_.subspan(1), is_placed)) options.features = "-liga,-clig";
    add_spans(surroundings, options);
    const Font& first =
        fonts_.match(document_, style_of(characters_[0]).text, surroundings)[0].font;
    constexpr std::size_t work_for_a_chunk = 512;
    document_.spend(work_for_a_chunk + 64 * options.fallback_fonts.size());
    const TextLayout layout =
        text::Typesetter(first, text_, options, fonts_.library, matching_).set().layout;
    for (const char32_t missing : layout.missing_characters)
      document_.warn("no font has a glyph for " + describe_character(missing));
    return clusters_of(layout);
  }

 private:
  [[nodiscard]] const Style& style_of(const TextCharacter& character) const {
    return *content_.elements[character.element].style;
  }

  // Each character goes to the first of its element's families that has it.
  void add_spans(const Surroundings& surroundings, TextOptions& options) {
    const std::vector<MatchedFont>* matches = nullptr;
    std::tuple<const MatchedFont*, bool, bool> chosen{};
    for (std::size_t i = 0; i < characters_.size(); ++i) {
      const TextCharacter& character = characters_[i];
      const bool starts_element = i == 0 || character.element != characters_[i - 1].element;
      const auto has_it = [&](const MatchedFont& one) { return is_for(one, character.code); };
      const TextStyle& style = style_of(character).text;
      if (starts_element) matches = &fonts_.match(document_, style, surroundings);
      if (std::ranges::none_of(*matches, has_it))
        matches = &fonts_.match(document_, style, surroundings, true);
      auto match = std::ranges::find_if(*matches, has_it);
      const char32_t selector = emoji_selector_for(style.emoji, characters_, i);
      if (match == matches->end() || selector != 0 || text::asks_for_emoji(character.code)) {
        if (options.fallback_fonts.empty()) options.fallback_fonts = fonts_.fallbacks();
        if (match == matches->end()) match = matches->begin();
      }
      const bool is_small = needs_small_capital(style, match->font, character.code);
      const bool is_unspaced = style.letter_spacing != 0 && is_cursive(character.code);
      const std::tuple kind{&*match, is_small, is_unspaced};
      if (starts_element || (kind != chosen && !text::is_mark(character.code) &&
                             !text::is_invisible(character.code))) {
        chosen = kind;
        TextSpan& span = options.spans.emplace_back(span_for(style_of(character), *match, scale_));
        matching_.push_back({match->named, {style.may_fake_bold, style.may_fake_italic}});
        span.begin = text_.size();
        if (is_small) span.size = std::max(*span.size * small_capital_size, limits::font_size.low);
        if (is_unspaced) span.letter_spacing = 0;
      }
      offsets_.push_back(text_.size());
      for (const char32_t code : is_small ? capitals_of(character.code, style.language)
                                          : std::u32string(1, character.code))
        append_utf8(text_, code);
      if (selector != 0) append_utf8(text_, selector);
      options.spans.back().end = text_.size();
    }
  }

  // A conjunct moves as one, unless a part of it has a place or a style of its own.
  [[nodiscard]] bool stays_with_previous(std::size_t index) const {
    const TextCharacter& character = characters_[index];
    if (index == 0 || character.shift != Point{} ||
        character.rotation != characters_[index - 1].rotation ||
        character.element != characters_[index - 1].element)
      return false;
    std::array<char32_t, 4> last{};
    const std::size_t count = std::min(index + 1, last.size());
    std::ranges::transform(characters_.subspan(index + 1 - count, count), last.begin(),
                           &TextCharacter::code);
    return text::continues_conjunct(last, count - 1);
  }

  // A column is a line that has been turned clockwise, so its upright glyphs are turned back.
  std::vector<Cluster> clusters_of(const TextLayout& layout) {
    const Transform to_line = Transform::rotate(is_upright_ ? -90 : 0);
    std::vector<Cluster> clusters;
    double pen = 0;
    double cluster_start = 0;
    std::size_t last_index = 0;
    for (const PlacedGlyph& glyph : layout.glyphs) {
      const auto index = static_cast<std::size_t>(
          std::ranges::upper_bound(offsets_, glyph.cluster) - offsets_.begin() - 1);
      const Style& style = style_of(characters_[index]);
      const bool is_new = clusters.empty() || index != last_index;
      last_index = index;
      if (is_new && (clusters.empty() || !stays_with_previous(index))) {
        const bool is_space = characters_[index].code == ' ' || characters_[index].code == 0xA0;
        clusters.push_back({begin_ + index, is_space ? style.text.word_spacing : 0});
        cluster_start = pen;
      }
      pen += glyph.advance;
      if (style.units.font_size == 0) continue;
      clusters.back().advance += glyph.advance / scale_;
      const GlyphStyle form =
          glyph.style > 0 ? layout.styles[glyph.style - 1] : GlyphStyle{setting_size};
      const Point place =
          (to_line(glyph.origin - layout.lines[0].origin) - Point{cluster_start, 0}) * (1 / scale_);
      const Color color = foreground_of(style);
      clusters.back().glyphs.push_back(
          {&fonts_.form_of(layout.fonts[glyph.font], glyph.id, form.embolden, color, document_),
           Transform::translate(place.x, place.y) * (glyph.sideways ? Transform{} : to_line) *
               Transform{.c = -text::shear_of(form.slant)} *
               Transform::scale(form.size / scale_, form.size / scale_)});
    }
    return clusters;
  }

  const TextContent& content_;
  std::size_t begin_;
  std::span<const TextCharacter> characters_;
  Document& document_;
  TextFonts& fonts_;
  double scale_ = 1;
  bool is_upright_ = false;
  std::string text_;
  std::vector<std::size_t> offsets_;
  std::vector<text::SpanMatching> matching_;  // For each span.
};

}  // namespace

std::vector<Cluster> shape_chunk(const TextContent& content, std::size_t begin, std::size_t end,
                                 Document& document, const Surroundings& surroundings,
                                 TextFonts& fonts) {
  return ChunkShaper(content, begin, end, document, fonts).shape(surroundings);
}

}  // namespace batten::svg

#include "svg/css/font_variants.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace batten::svg {
namespace {

// A keyword of one of the longhands that take several.
struct VariantWord {
  std::string_view word;
  VariantWords TextStyle::*longhand;
  int group;  // Its words exclude each other.
  std::string_view features;
};

constexpr auto of_ligatures = &TextStyle::ligatures;
constexpr auto of_numerals = &TextStyle::numerals;
constexpr auto of_east_asian = &TextStyle::east_asian;

// Features that are on anyway are not named, so that letter spacing still turns them off.
constexpr auto variant_words = std::to_array<VariantWord>({
    {"none", of_ligatures, 0, "-liga,-clig,-dlig,-hlig,-calt,"},
    {"common-ligatures", of_ligatures, 1, ""},
    {"no-common-ligatures", of_ligatures, 1, "-liga,-clig,"},
    {"discretionary-ligatures", of_ligatures, 2, "dlig,"},
    {"no-discretionary-ligatures", of_ligatures, 2, "-dlig,"},
    {"historical-ligatures", of_ligatures, 3, "hlig,"},
    {"no-historical-ligatures", of_ligatures, 3, "-hlig,"},
    {"contextual", of_ligatures, 4, ""},
    {"no-contextual", of_ligatures, 4, "-calt,"},
    {"lining-nums", of_numerals, 5, "lnum,"},
    {"oldstyle-nums", of_numerals, 5, "onum,"},
    {"proportional-nums", of_numerals, 6, "pnum,"},
    {"tabular-nums", of_numerals, 6, "tnum,"},
    {"diagonal-fractions", of_numerals, 7, "frac,"},
    {"stacked-fractions", of_numerals, 7, "afrc,"},
    {"ordinal", of_numerals, 8, "ordn,"},
    {"slashed-zero", of_numerals, 9, "zero,"},
    {"jis78", of_east_asian, 10, "jp78,"},
    {"jis83", of_east_asian, 10, "jp83,"},
    {"jis90", of_east_asian, 10, "jp90,"},
    {"jis04", of_east_asian, 10, "jp04,"},
    {"simplified", of_east_asian, 10, "smpl,"},
    {"traditional", of_east_asian, 10, "trad,"},
    {"full-width", of_east_asian, 11, "fwid,"},
    {"proportional-width", of_east_asian, 11, "pwid,"},
    {"ruby", of_east_asian, 12, "ruby,"},
    {"historical-forms", &TextStyle::alternates, 13, "hist,"},
});
static_assert(variant_words.size() <= 8 * sizeof(VariantWords));

// Reads a value into the variants of an initial style.
class VariantReader {
 public:
  bool read(std::string_view text) {
    if (text == "normal") return true;
    const std::vector<std::string_view> words = words_of(text);
    return std::ranges::all_of(words, [&](std::string_view word) {
      return (word != "none" || words.size() == 1) && read_word(word);
    });
  }

  TextStyle variants;
  bool names_alternates = false;  // By a function, which needs a @font-feature-values rule.

 private:
  // Fails if the longhand has been set already.
  template <typename Value>
  static bool set_once(Value& target, std::optional<Value> value) {
    return value && std::exchange(target, *value) == Value::normal;
  }

  bool read_word(std::string_view word) {
    for (std::size_t i = 0; i < variant_words.size(); ++i) {
      const VariantWord& known = variant_words[i];
      if (known.word != word) continue;
      variants.*known.longhand |= VariantWords{1} << i;
      const unsigned group = 1U << known.group;
      return (std::exchange(groups_, groups_ | group) & group) == 0;
    }
    if (const std::optional<Function> function = function_of(word)) {
      return names_alternates = is_one_of(
                 function->name, "stylistic styleset character-variant swash ornaments annotation");
    }
    return set_once(variants.caps, keyword<Caps>(word, {{"small-caps", Caps::small},
                                                        {"all-small-caps", Caps::all_small},
                                                        {"petite-caps", Caps::petite},
                                                        {"all-petite-caps", Caps::all_petite},
                                                        {"unicase", Caps::unicase},
                                                        {"titling-caps", Caps::titling}})) ||
           set_once(variants.position,
                    keyword<ScriptPosition>(word, {{"sub", ScriptPosition::subscript},
                                                   {"super", ScriptPosition::superscript}})) ||
           set_once(variants.emoji, keyword<EmojiForm>(word, {{"text", EmojiForm::text},
                                                              {"emoji", EmojiForm::emoji},
                                                              {"unicode", EmojiForm::unicode}}));
  }

  unsigned groups_ = 0;
};

bool has_variants(const TextStyle& style) {
  return (style.ligatures | style.numerals | style.east_asian | style.alternates) != 0 ||
         style.caps != Caps::normal || style.position != ScriptPosition::normal ||
         style.emoji != EmojiForm::normal;
}

// A longhand, and the part of the shorthand that sets it.
template <auto Member>
void define_variant(PropertyTable& t, std::string_view longhand) {
  const auto parser = [longhand](bool is_alone) {
    return [longhand, is_alone](std::string_view text, Style& style) {
      VariantReader reader;
      bool is_valid = reader.read(text);
      const auto value = std::exchange(reader.variants.*Member, {});
      const bool takes_functions = longhand == "font-variant-alternates";
      if (is_alone)
        is_valid = is_valid && !has_variants(reader.variants) &&
                   (takes_functions || !reader.names_alternates);
      if (is_valid && takes_functions && reader.names_alternates)
        style.unmet.push_back({"named alternates in font-variant-alternates"});
      return is_valid ? std::optional(value) : std::nullopt;
    };
  };
  define<&Style::text, Member>(t, longhand, Property::css | Property::inherited, parser(true));
  define<&Style::text, Member>(t, "font-variant", inherited_presentation, parser(false), longhand);
}

// The same for font-synthesis, whose words are the ends of its longhands' names.
template <auto Member>
void define_synthesis(PropertyTable& t, std::string_view longhand) {
  constexpr unsigned traits = Property::css | Property::inherited;
  const std::string_view own = longhand.substr(std::string_view("font-synthesis-").size());
  define<&Style::text, Member>(t, longhand, traits, [own](std::string_view text, Style& style) {
    if (own == "style" && text == "oblique-only")
      style.unmet.push_back({"font-synthesis-style: oblique-only"});
    return keyword<bool>(text, {{"auto", true}, {"none", false}});
  });
  define<&Style::text, Member>(
      t, "font-synthesis", traits,
      [own](std::string_view text, const Style&) -> std::optional<bool> {
        const std::vector<std::string_view> words = words_of(text);
        const auto is_known = [](std::string_view word) {
          return is_one_of(word, "weight style small-caps position");
        };
        if (text != "none" && !std::ranges::all_of(words, is_known)) return std::nullopt;
        return std::ranges::count(words, own) > 0;
      },
      longhand);
}

}  // namespace

void define_font_variants(PropertyTable& table) {
  define_variant<&TextStyle::caps>(table, "font-variant-caps");
  define_variant<&TextStyle::ligatures>(table, "font-variant-ligatures");
  define_variant<&TextStyle::numerals>(table, "font-variant-numeric");
  define_variant<&TextStyle::east_asian>(table, "font-variant-east-asian");
  define_variant<&TextStyle::alternates>(table, "font-variant-alternates");
  define_variant<&TextStyle::position>(table, "font-variant-position");
  define_variant<&TextStyle::emoji>(table, "font-variant-emoji");
  define_synthesis<&TextStyle::may_fake_bold>(table, "font-synthesis-weight");
  define_synthesis<&TextStyle::may_fake_italic>(table, "font-synthesis-style");
  define_synthesis<&TextStyle::may_fake_caps>(table, "font-synthesis-small-caps");
  define_synthesis<&TextStyle::may_fake_position>(table, "font-synthesis-position");
}

std::string variant_features(const TextStyle& style) {
  std::string features;
  const VariantWords words = style.ligatures | style.numerals | style.east_asian | style.alternates;
  for (std::size_t i = 0; words >> i != 0; ++i) {
    if ((words >> i & 1) != 0) features += variant_words.at(i).features;
  }
  if (style.ligatures != 0 && style.letter_spacing != 0) features += "-dlig,-hlig,";
  if (style.position != ScriptPosition::normal)
    features += style.position == ScriptPosition::superscript ? "sups," : "subs,";
  return features;
}

}  // namespace batten::svg

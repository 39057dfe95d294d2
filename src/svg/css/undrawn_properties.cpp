#include "svg/css/undrawn_properties.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "base/ascii.hpp"
#include "svg/css/scanner.hpp"
#include "svg/css/standard_properties.hpp"

namespace batten::svg {
namespace {

// In these lists a name may end in "*", which stands for any ending.
constexpr std::string_view harmless_names =
    // For input, for animation, or mere hints.
    "buffered-rendering color-profile color-rendering cursor pointer-events text-rendering "
    "z-index color-adjust dynamic-range-limit forced-color-adjust print-color-adjust "
    "scroll-behavior "
    // For the text of a page alone.
    "text-decoration-skip-box -webkit-text-fill-color -webkit-text-stroke* "
    // Only in drafts. No browser draws them, and Inkscape and Sketch write some in ordinary files.
    "fill-break fill-color fill-image fill-origin fill-position fill-repeat fill-size solid-* "
    "stroke-align* stroke-break stroke-color stroke-dash-* stroke-dashadjust stroke-dashcorner "
    "stroke-image stroke-origin stroke-position stroke-repeat stroke-size text-decoration-fill "
    "text-decoration-stroke "
    // For lines that wrap. A text that asks to wrap has its own warning.
    "hanging-punctuation hyphen* initial-letter* inline-sizing line-* overflow-wrap "
    "shape-image-threshold shape-margin shape-padding shape-subtract tab-size text-align* "
    "text-box* text-indent text-justify text-overflow text-wrap* word-break word-wrap "
    "baseline-source shape-outside text-group-align wrap-* "
    // They only adjust something else that has a warning.
    "background-blend-mode enable-background lighting-color mask-border-mode "
    "mask-border-outset mask-border-repeat mask-border-slice mask-border-width offset-anchor "
    "offset-distance offset-position offset-rotate perspective-origin text-emphasis-color "
    "text-emphasis-position text-emphasis-skip transform-style";

// What a property needs to show. The first rule that names it applies, with or without "-webkit-".
struct UndrawnRule {
  std::string_view names = "*";
  ShowsOn shows_on = ShowsOn::anything;
  // The words of a value that ask for something. "<amount>" is any number, length or angle but 0,
  // "<factor>" any but 1, "<zoom>" any but 0 and 1, "<place>" any but 50%, "<number>" any at all,
  // and "<function>" any function or string. Without a list, every word does but none, auto, normal
  // and 0.
  std::string_view requests{};
};

constexpr std::string_view line_styles = "solid dotted dashed double groove ridge inset outset";

constexpr auto undrawn_rules = std::to_array<UndrawnRule>({
    {"background-image border-image*", ShowsOn::root, "<function>"},
    {"border-radius border-top-left-* border-top-right-* border-bottom-left-* "
     "border-bottom-right-* border-start-* border-end-* padding*",
     ShowsOn::root, "<amount>"},
    {"border*", ShowsOn::root, line_styles},
    {"box-shadow", ShowsOn::root, "inset"},
    {"box-reflect", ShowsOn::root, "above below left right"},
    {"outline*", ShowsOn::anything, line_styles},
    {"backdrop-filter mask-border* mask-box-image*", ShowsOn::anything, "<function>"},
    {"offset*", ShowsOn::anything,
     "<function> content-box padding-box border-box fill-box stroke-box view-box"},
    {"content-visibility", ShowsOn::anything, "hidden"},
    {"opacity", ShowsOn::anything, "<factor>"},
    {"zoom", ShowsOn::anything, "<zoom>"},
    {"backface-visibility", ShowsOn::turned_over, "hidden"},
    {"perspective", ShowsOn::over_depth, "<amount>"},
    {"clip", ShowsOn::viewport, "<function>"},
    {"overflow-clip-margin", ShowsOn::viewport, "<amount>"},
    {"overflow-*", ShowsOn::viewport, "visible"},
    {"image-orientation", ShowsOn::image, "none flip <amount>"},
    {"object-fit", ShowsOn::image, "contain cover none scale-down"},
    {"object-position", ShowsOn::image, "left right top bottom <place>"},
    {"object-view-box", ShowsOn::image, "<function>"},
    // They do nothing to a lone <mask>, and any other mask has a warning. @supports knows them.
    {"mask-clip mask-composite mask-origin mask-position mask-repeat mask-size", ShowsOn::anything,
     "<nothing>"},
    {"inline-size", ShowsOn::unbroken_text, "<amount>"},
    {"shape-inside", ShowsOn::unbroken_text, "<function>"},
    {"vertical-align", ShowsOn::part_of_text,
     "sub super top text-top middle bottom text-bottom center central ideographic "
     "mathematical alphabetic hanging <amount>"},
    {"text-decoration-inset", ShowsOn::decorated_text, "<amount>"},
    {"text-underline-offset", ShowsOn::decorated_text, "<number>"},
    {"text-underline-position", ShowsOn::decorated_text, "under left right"},
    {"text-decoration-skip-self", ShowsOn::decorated_text,
     "skip-all skip-underline skip-overline skip-line-through"},
    {"text-decoration-skip-spaces", ShowsOn::decorated_text, "all"},
    {"text-decoration-*", ShowsOn::decorated_text},
    {"font-size-adjust", ShowsOn::text, "from-font <number>"},
    {"glyph-orientation-horizontal kerning text-shadow", ShowsOn::text, "<amount>"},
    {"font-language-override", ShowsOn::text, "<function>"},
    {"text-combine-upright", ShowsOn::text, "all digits"},
    {"text-orientation", ShowsOn::text, "upright sideways sideways-right"},
    {"text-autospace", ShowsOn::text, "normal ideograph-alpha ideograph-numeric punctuation"},
    {"writing-mode", ShowsOn::text, "vertical-rl vertical-lr"},
    {"font-* text-* white-space-* word-space-transform", ShowsOn::text},
    {},
});

// Of the undrawn properties, those that may be attributes too.
constexpr std::string_view undrawn_attributes =
    "clip font-size-adjust glyph-orientation-horizontal kerning";

// Keywords that CSS allows in properties that are drawn. One that the property reads never gets
// here.
constexpr auto unread_keywords = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"alignment-baseline dominant-baseline", "no-change"},
    {"baseline-shift", "top center bottom"},
    {"fill stroke", "child"},
    {"font", "caption icon message-box small-caption status-bar"},
    {"font-size", "math"},
    {"font-stretch", "wider narrower"},
    {"font-style", "left right"},
    {"glyph-orientation-vertical", "180 180deg 270 270deg -90 -90deg"},
    {"image-rendering", "-webkit-optimize-contrast"},
    {"mask-mode", "alpha luminance"},
    {"mix-blend-mode", "plus-darker"},
    {"overflow*", "overlay"},
    {"stroke-linejoin", "miter-clip arcs"},
    {"text-decoration*", "spelling-error grammar-error"},
    {"text-orientation", "sideways-right"},
    {"text-transform", "full-width full-size-kana math-auto"},
    {"vector-effect", "non-scaling-size non-rotation fixed-position viewport screen"},
    {"white-space*",
     "collapse discard discard-before discard-after discard-inner preserve preserve-breaks "
     "preserve-spaces break-spaces wrap"},
});

bool is_named_in(std::string_view name, std::string_view list) {
  while (!list.empty()) {
    const std::string_view entry = list.substr(0, list.find(' '));
    if (entry.ends_with('*') ? name.starts_with(entry.substr(0, entry.size() - 1)) : name == entry)
      return true;
    list.remove_prefix(std::min(entry.size() + 1, list.size()));
  }
  return false;
}

// The number in a word, whatever its unit. One that is calculated counts as some amount.
std::optional<double> amount_in(std::string_view word) {
  if (const std::optional<Function> function = function_of(word))
    return is_one_of(function->name, "calc min max clamp") ? std::optional(2.0) : std::nullopt;
  const std::optional<double> number = Scanner(word).number();
  return number && word.ends_with('%') ? *number / 100 : number;
}

bool asks_for_something(const UndrawnRule& rule, std::string_view text) {
  constexpr std::size_t longest = 256;
  std::vector<std::string_view> words;
  for (const std::string_view item : items_of(text.substr(0, longest)))
    std::ranges::copy(words_of(item), std::back_inserter(words));
  const auto is_nothing = [](std::string_view word) {
    return word == "transparent" || amount_in(word) == 0;
  };
  if (rule.requests == line_styles && std::ranges::any_of(words, is_nothing)) return false;
  return std::ranges::any_of(words, [&rule](std::string_view word) {
    const std::optional<double> amount = amount_in(word);
    if (rule.requests.empty()) return !is_one_of(word, "none auto normal") && amount != 0;
    if (amount) {
      const auto takes = [&rule](std::string_view kind) { return is_one_of(kind, rule.requests); };
      return takes("<number>") || (takes("<amount>") && *amount != 0) ||
             (takes("<factor>") && *amount != 1) ||
             (takes("<zoom>") && *amount > 0 && *amount != 1) ||
             (takes("<place>") && word != "50%");
    }
    const bool is_function = word.find_first_of("(\"'") != std::string_view::npos;
    return is_one_of(is_function ? "<function>" : word, rule.requests);
  });
}

void define_undrawn(PropertyTable& table, std::string_view name) {
  const std::string_view plain = name.starts_with("-webkit-") ? name.substr(8) : name;
  const UndrawnRule* rule = &*std::ranges::find_if(
      undrawn_rules, [plain](const UndrawnRule& each) { return is_named_in(plain, each.names); });
  const auto own = std::make_shared<const UndrawnProperty>(UndrawnProperty{name, rule->shows_on});
  const auto set = [own](bool is_asked, Style& style) {
    std::erase(style.undrawn, own.get());
    if (is_asked) style.undrawn.push_back(own.get());
  };
  unsigned traits = is_one_of(name, undrawn_attributes) ? presentation : unsigned{Property::css};
  if (own->is_inherited()) traits |= Property::inherited;
  if (own->shows_on == ShowsOn::root) traits |= Property::root_only;
  table.push_back({name, name, traits,
                   [rule, set](std::string_view text, Style& style) {
                     set(asks_for_something(*rule, text), style);
                     return true;
                   },
                   [own, set](const Style& from, Style& to) {
                     set(std::ranges::count(from.undrawn, own.get()) > 0, to);
                   }});
}

// Functions, units and colours that any property may take.
bool has_unread_part(std::string_view text) {
  constexpr std::string_view functions =
      "abs sign round mod rem sin cos tan asin acos atan atan2 pow sqrt hypot log exp env attr if "
      "progress sibling-index sibling-count color-mix contrast-color device-cmyk matrix3d rotate3d "
      "rotatex rotatey translatez translate3d perspective shape icc-color alpha color-layers "
      "calc-size calc-mix random random-item first-valid toggle inherit src image image-set "
      "cross-fade element paint child";
  constexpr std::string_view words =
      "revert-layer from infinity -infinity nan lh rlh cap rcap cqw cqh cqi cqb cqmin cqmax "
      "accentcolor "
      "accentcolortext activetext buttonborder buttonface buttontext field fieldtext graytext "
      "highlight highlighttext linktext mark marktext selecteditem selecteditemtext visitedtext "
      "activeborder activecaption appworkspace background buttonhighlight buttonshadow captiontext "
      "inactiveborder inactivecaption inactivecaptiontext infobackground infotext menu menutext "
      "scrollbar threeddarkshadow threedface threedhighlight threedlightshadow threedshadow window "
      "windowframe windowtext display-p3-linear rec2100-pq rec2100-hlg rec2100-linear";
  for (text = text.substr(0, 1024); !text.empty();) {
    text.remove_prefix(std::min(text.find_first_not_of("0123456789."), text.size()));
    const std::string name = take_name(text);
    if (!name.empty() && is_one_of(name, text.starts_with('(') ? functions : words)) return true;
    if (name == "color" && text.starts_with('(') && trimmed(text.substr(1)).starts_with("--"))
      return true;
    if (name.empty() && !text.empty()) text.remove_prefix(1);
  }
  return false;
}

}  // namespace

void define_undrawn_properties(PropertyTable& table) {
  std::set<std::string_view> drawn;
  for (const Property& property : table) drawn.insert(property.name);
  for (const std::string_view name : standard_properties()) {
    if (!drawn.contains(name) && !is_harmless(name)) define_undrawn(table, name);
  }
}

bool is_harmless(std::string_view property) {
  return is_named_in(property, harmless_names);
}

bool is_beyond_batten(std::string_view property, std::string_view text) {
  for (const auto& [names, keywords] : unread_keywords) {
    if (!is_named_in(property, names)) continue;
    for (const std::string_view word : split(text.substr(0, 256), ", \t\r\n")) {
      if (is_one_of(word, keywords)) return true;
    }
  }
  return has_unread_part(text);
}

}  // namespace batten::svg

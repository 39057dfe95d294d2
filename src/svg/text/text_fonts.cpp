#include "svg/text/text_fonts.hpp"

#include <bit>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "font/face/glyph_outline.hpp"
#include "font/face/glyph_scale.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/text_properties.hpp"
#include "svg/tree/resources.hpp"
#include "text/drawing/layout_outlines.hpp"

namespace batten::svg {
namespace {

// Looking for an installed family takes as long as reading this many bytes.
constexpr std::size_t work_for_a_family = 50'000;

std::string_view descriptor(const FontFaceRule& rule, std::string_view name) {
  const auto found = rule.find(name);
  return found != rule.end() ? std::string_view(found->second) : "";
}

std::optional<Axis> axis_tagged(const Font& font, std::string_view tag) {
  for (Axis& axis : font.axes()) {
    if (axis.tag == tag) return std::move(axis);
  }
  return std::nullopt;
}

// As near to the wanted style as the rule's ranges go. One that it leaves out counts as normal
// while rules are chosen, and then is as wide as the axis of the rule's `font`.
font::FontStyle declared_style(const FontFaceRule& rule, font::FontStyle wanted,
                               const Font* font = nullptr) {
  const auto is_open = [&](const char* name) {
    return trimmed(descriptor(rule, name)).empty() || descriptor(rule, name) == "auto";
  };
  const auto axis_of = [&](const char* tag) {
    return font != nullptr ? axis_tagged(*font, tag) : std::nullopt;
  };
  const auto nearest = [&](const char* name, const char* tag, double value, double usual,
                           const auto& parse) {
    if (is_open(name)) {
      const std::optional<Axis> axis = axis_of(tag);
      return axis ? std::min(std::max(value, axis->minimum), axis->maximum) : usual;
    }
    const std::vector<std::string_view> ends = words_of(descriptor(rule, name));
    const auto [low, high] =
        std::minmax({parse(ends.front()).value_or(usual), parse(ends.back()).value_or(usual)});
    return std::clamp(value, low, high);
  };
  // A range of angles that reaches 0 holds the upright style too.
  const std::vector<std::string_view> slant = words_of(descriptor(rule, "font-style"));
  const auto angle = [&](std::size_t index) {
    return parse_slant(slant[index]).value_or(usual_slant);
  };
  const bool is_range = slant.size() == 3;
  const bool has_both = is_open("font-style") ? axis_of("ital") || axis_of("slnt")
                                              : is_range && angle(1) * angle(2) <= 0;
  const bool is_slanted =
      is_range || parse_font_style(descriptor(rule, "font-style")).value_or(0) != 0;
  return {nearest("font-weight", "wght", wanted.weight, 400,
                  [](std::string_view text) { return parse_font_weight(text, 400); }),
          has_both ? wanted.italic : is_slanted,
          nearest("font-stretch", "wdth", wanted.width, 100, parse_font_stretch)};
}

std::vector<std::pair<char32_t, char32_t>> unicode_ranges(const FontFaceRule& rule) {
  std::vector<std::pair<char32_t, char32_t>> ranges;
  for (const std::string_view item : items_of(descriptor(rule, "unicode-range"))) {
    const std::vector<std::string_view> ends =
        split(item.substr(std::min<std::size_t>(item.size(), 2)), "-");
    const auto end = [](std::string_view text, char wildcard) {
      std::string digits(text);
      std::replace(digits.begin(), digits.end(), '?', wildcard);
      return static_cast<char32_t>(parse_number<std::uint32_t>(digits, 16).value_or(0));
    };
    constexpr std::size_t most_ranges = 1024;
    if (!ends.empty() && ranges.size() < most_ranges)
      ranges.emplace_back(end(ends.front(), '0'), end(ends.back(), 'f'));
  }
  return ranges;
}

}  // namespace

struct DocumentFonts {
  std::map<std::tuple<std::string_view, double, bool, double, bool>, std::vector<MatchedFont>>
      matches;
  std::map<const FontFaceRule*, std::optional<Font>> declared;
};

std::optional<Font> TextFonts::load_source(std::string_view sources, font::FontStyle style,
                                           Document& document, const Surroundings& surroundings) {
  std::string failure;
  for (const std::string_view source : items_of(sources)) {
    const std::vector<std::string_view> words = words_of(source);
    const std::optional<Function> function = words.empty() ? std::nullopt : function_of(words[0]);
    if (!function) continue;
    document.spend(work_for_a_family);
    if (function->name == "local") {
      if (auto face = matcher_.find(
              unquoted(function->arguments).value_or(std::string(function->arguments)), style))
        return std::move(face->font);
      continue;
    }
    try {
      if (const auto bytes = read_resource(url_of(words[0]).value_or(""), surroundings, failure)) {
        document.spend(bytes->size() / 4);
        return Font::from_memory(system::bytes_of(*bytes));
      }
    } catch (const Error& error) {
      if (error.code() == ErrorCode::limit_exceeded) throw;
      failure = error.what();
    }
  }
  if (!failure.empty()) document.warn("a @font-face is left out: " + failure);
  return std::nullopt;
}

// Rules of one style may share out the characters, and the last comes first.
void TextFonts::add_declared(const std::string& family, font::FontStyle style, Document& document,
                             const Surroundings& surroundings, DocumentFonts& own,
                             std::vector<MatchedFont>& found) {
  std::multimap<double, const FontFaceRule*> rules;
  for (const FontFaceRule& rule : document.sheet().font_faces()) {
    document.spend(64 + descriptor(rule, "font-family").size());
    const std::vector<std::string> names = family_names(descriptor(rule, "font-family"));
    if (names.size() == 1 && ascii_lower(names[0]) == ascii_lower(family))
      rules.emplace(text::style_distance(declared_style(rule, style), style), &rule);
  }
  const auto first = std::ssize(found);
  for (const auto& [distance, rule] : rules) {
    if (distance > rules.begin()->first) break;
    const auto [known, is_new] = own.declared.try_emplace(rule);
    if (is_new)
      known->second = load_source(descriptor(*rule, "src"), style, document, surroundings);
    if (!descriptor(*rule, "size-adjust").empty())
      document.note_unsupported("size-adjust in @font-face");
    if (const std::optional<Font>& font = known->second) {
      const font::FontStyle declared = declared_style(*rule, style, &*font);
      found.insert(found.begin() + first,
                   {library.styled(*font, declared), declared, unicode_ranges(*rule)});
    }
  }
}

const std::vector<MatchedFont>& TextFonts::match(Document& document, const TextStyle& text,
                                                 const Surroundings& surroundings,
                                                 bool with_others) {
  if (!document.fonts) document.fonts = std::make_shared<DocumentFonts>();
  DocumentFonts& own = *document.fonts;
  document.spend(text.family.size());
  const auto [known, is_new] =
      own.matches.try_emplace({text.family, text.weight, text.slant > 0, text.width, with_others});
  std::vector<MatchedFont>& found = known->second;
  if (!is_new) return found;
  const bool was_unseen = document.set_unseen(false);
  const font::FontStyle style = font_style_of(text);
  const std::vector<std::string> families = family_names(text.family);
  const std::size_t enough = with_others ? 8 : 1;
  for (std::size_t i = 0, count = 0; i < families.size() && count < enough; ++i) {
    document.spend(work_for_a_family);
    const std::size_t before = found.size();
    add_declared(families[i], style, document, surroundings, own, found);
    if (std::optional<text::FoundFace> face =
            found.size() == before ? matcher_.find(families[i], style) : std::nullopt)
      found.push_back({.font = std::move(face->font), .named = face->named});
    count += found.size() > before ? 1 : 0;
  }
  if (found.empty()) {
    found.push_back(
        {options_.default_font
             ? *options_.default_font
             : matcher_.find("serif", style).value_or(text::FoundFace{fallbacks().back()}).font});
    if (!families.empty())
      document.warn("the font family '" + join(families, ", ").substr(0, 200) +
                    "' is missing, so " + found[0].font.family() + " stands in");
  }
  for (MatchedFont& one : found) one.optical_sizes = axis_tagged(one.font, "opsz");
  document.set_unseen(was_unseen);
  return found;
}

const GlyphForm& TextFonts::form_of(const Font& font, GlyphId glyph, double embolden, Color color,
                                    Document& document) {
  const FontFace& face = FontFace::of(font);
  const std::tuple key{face.id(), glyph, embolden,
                       face.has_pictures() ? std::bit_cast<std::uint32_t>(color) : 0};
  if (const auto known = forms_.find(key); known != forms_.end()) return known->second;
  constexpr double largest_strike = 1000;
  std::set<std::string> warnings;
  const Transform to_ems = font::font_to_pixels(1, face.units_per_em());
  GlyphForm form{
      std::make_shared<const canvas::GlyphOutline>(text::wound_positively(
          font::load_outline(face, glyph, {static_cast<float>(embolden)}).transformed(to_ems))),
      font::load_color_glyph(face, glyph, {largest_strike, 0, color, true}, warnings)};
  if (form.color) form.color->picture.transform(to_ems), document.spend(work_for_a_family);
  for (const std::string& warning : warnings) document.warn(warning);
  return forms_[key] = std::move(form);
}

}  // namespace batten::svg

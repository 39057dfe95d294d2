#include "text/matching/font_library.hpp"

#include <algorithm>
#include <cmath>

#include "base/ascii.hpp"
#include "batten/error.hpp"
#include "font/face/face.hpp"
#include "font/opentype/names.hpp"
#include "text/matching/installed_fonts.hpp"

namespace batten::text {
namespace {

// Older programs know a face such as Noto Sans Light as a family of its own.
bool is_of_family(const Font& font, const std::string& folded) {
  constexpr unsigned legacy_family = 1;
  const std::string own = folded_name(font.family());
  if (own == folded || !folded.starts_with(own.substr(0, 3))) return own == folded;
  return std::ranges::any_of(font::names_with_id(FontFace::of(font).table("name"), legacy_family),
                             [&](const std::string& name) { return folded_name(name) == folded; });
}

// By its family and style, its full name or its PostScript name.
bool has_face_name(const Font& font, const std::string& folded) {
  const auto is_it = [&](const std::string& name) { return folded_name(name) == folded; };
  const TableReader names = FontFace::of(font).table("name");
  constexpr unsigned full_name = 4;
  constexpr unsigned postscript_name = 6;
  return is_it(font.family() + font.style()) ||
         std::ranges::any_of(font::names_with_id(names, full_name), is_it) ||
         std::ranges::any_of(font::names_with_id(names, postscript_name), is_it);
}

// Where a variable font's named instance lies; empty if it has none of that name.
std::vector<Variation> instance_named(const Font& font, const std::string& folded) {
  const std::vector<Axis> axes = font.axes();
  std::vector<Variation> position;
  for (const NamedInstance& instance : font.instances()) {
    if (!position.empty() || folded_name(font.family() + instance.name) != folded) continue;
    for (std::size_t i = 0; i < axes.size(); ++i)
      position.push_back({axes[i].tag, instance.coordinates[i]});
  }
  return position;
}

}  // namespace

// Width counts for most, and then slant. From 400 to 500, heavier faces up to 500 come first.
// Otherwise a light style prefers lighter ones, and a heavy style heavier ones.
double style_distance(font::FontStyle face, font::FontStyle wanted) {
  const double gap = face.weight - wanted.weight;
  const bool is_middling = wanted.weight >= 400 && wanted.weight <= 500;
  const int rank = is_middling ? (gap < 0             ? 1
                                  : face.weight > 500 ? 2
                                                      : 0)
                               : (gap != 0 && (gap > 0) != (wanted.weight > 500) ? 1 : 0);
  const double widening = face.width - wanted.width;
  const double for_width =
      std::abs(widening) + (widening != 0 && (widening > 0) != (wanted.width > 100) ? 1000 : 0);
  return 1e6 * for_width + (face.italic != wanted.italic ? 10'000 : 0) + 1000 * rank +
         std::abs(gap);
}

template <typename Open>
std::optional<Font> FontLibrary::remembered(const std::string& key, const Open& open) {
  constexpr std::size_t most_kept = 2048;
  decltype(fonts_) dropped;  // After the lock, as closing a font can run its owner's callback.
  const std::scoped_lock lock(mutex_);
  if (const auto known = fonts_.find(key); known != fonts_.end()) return known->second;
  if (fonts_.size() >= most_kept) dropped.swap(fonts_);
  std::optional<Font> font = open();
  fonts_.emplace(key, font);
  return font;
}

std::optional<Font> FontLibrary::installed(const CatalogEntry& entry) {
  const std::string key = "file " + std::to_string(entry.face_index) + " " +
                          std::to_string(entry.instance) + " " + entry.file;
  return remembered(key, [&]() -> std::optional<Font> {
    try {
      return open_installed(entry, {});
    } catch (const Error&) {
      return std::nullopt;
    }
  });
}

Font FontLibrary::varied(const Font& font, std::span<const Variation> variations) {
  if (variations.empty()) return font;
  std::string key = "axes " + std::to_string(FontFace::of(font).id());
  for (const auto& [tag, value] : variations) key += " " + tag + "=" + format_number(value);
  const auto open = [&]() -> std::optional<Font> {
    const std::vector<Axis> axes = font.axes();
    const std::vector<double>& now = FontFace::of(font).coordinates();
    std::vector<Variation> moves;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      const double from = now.empty() ? axes[i].default_value : now[i];
      double to = from;
      for (const auto& [tag, value] : variations) to = trimmed(tag) == axes[i].tag ? value : to;
      if (std::min(std::max(to, axes[i].minimum), axes[i].maximum) != from)
        moves.push_back({axes[i].tag, to});
    }
    return moves.empty() ? font : font.varied(moves);
  };
  return remembered(key, open).value_or(font);
}

Font FontLibrary::styled(const Font& font, font::FontStyle style) {
  constexpr double oblique_degrees = -14;  // As in CSS.
  std::vector<Variation> variations{{"wght", style.weight}, {"wdth", style.width}};
  if (style.italic != font::style_of(font).italic) {
    variations.push_back({"ital", style.italic ? 1.0 : 0.0});
    variations.push_back({"slnt", style.italic ? oblique_degrees : 0});
  }
  return varied(font, variations);
}

std::optional<Font> FontLibrary::face_of(const std::string& family, font::FontStyle style,
                                         std::span<const Font> given, bool system_fonts) {
  std::optional<Font> best;
  double least = HUGE_VAL;
  const auto offer = [&](const Font& font) {
    Font near = styled(font, style);
    const double distance = style_distance(font::style_of(near), style);
    if (distance < least) best = std::move(near), least = distance;
  };
  const std::string name = folded_name(family);
  for (const Font& font : given) {
    if (least > 0 && is_of_family(font, name)) offer(font);
  }
  if (least == 0 || !system_fonts) return best;
  const std::string key = "family " + format_number(style.weight) +
                          (style.italic ? " italic " : " upright ") + format_number(style.width) +
                          " " + name;
  const std::optional<Font> found = remembered(key, [&] {
    const std::optional<CatalogEntry> entry = installed_face_of(family, style);
    return entry ? installed(*entry) : std::nullopt;
  });
  // Another family does not stand in for one that was given.
  if (found && (!best || folded_name(found->family()) == name)) offer(*found);
  return best;
}

std::optional<Font> FontLibrary::face_named(const std::string& name, std::span<const Font> given,
                                            bool system_fonts) {
  const std::string folded = folded_name(name);
  // This rules out another family that stands in, and spares reading most fonts' names.
  const auto may_be_meant = [&](const Font& font) {
    const std::string family = folded_name(font.family());
    return family != folded && folded.starts_with(family.substr(0, 3));
  };
  std::optional<Font> best;
  for (const Font& font : given) {
    if (!may_be_meant(font)) continue;
    if (const std::vector<Variation> position = instance_named(font, folded); !position.empty())
      return varied(font, position);
    if ((is_of_family(font, folded) || has_face_name(font, folded)) &&
        (!best ||
         style_distance(font::style_of(font), {}) < style_distance(font::style_of(*best), {})))
      best = font;
  }
  if (best || !system_fonts) return best;
  return remembered("face " + folded, [&] {
    const std::optional<CatalogEntry> entry = installed_face_of(name, {});
    const std::optional<Font> font = entry ? installed(*entry) : std::nullopt;
    return font && may_be_meant(*font) ? font : std::nullopt;
  });
}

}  // namespace batten::text

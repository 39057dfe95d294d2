#include "diff/fonts/font_locations.hpp"

#include <algorithm>
#include <cmath>

#include "base/ascii.hpp"
#include "font/face/face.hpp"
#include "font/face/line_metrics.hpp"

namespace batten::diff {
namespace {

using Metrics = std::map<std::string, double>;

std::vector<Variation> variations_at(const Font& font, const std::vector<double>& coordinates) {
  std::vector<Variation> variations;
  for (const Axis& axis : font.axes()) {
    variations.push_back(
        {axis.tag, coordinates.empty() ? axis.default_value : coordinates[variations.size()]});
  }
  return variations;
}

std::optional<std::vector<Variation>> instance_named(const Font& font, const std::string& name) {
  if (name.empty()) return std::nullopt;
  for (const NamedInstance& instance : font.instances()) {
    if (folded_name(instance.name) == folded_name(name))
      return variations_at(font, instance.coordinates);
  }
  return std::nullopt;
}

}  // namespace

// The font at its own instance of that name, or else at as many of the variations as it has.
Font font_at(const Font& font, const std::string& instance, std::vector<Variation> variations) {
  const std::vector<Axis> axes = font.axes();
  if (axes.empty()) return font;
  std::erase_if(variations, [&](const Variation& v) {
    return std::none_of(axes.begin(), axes.end(),
                        [&](const Axis& axis) { return axis.tag == v.tag; });
  });
  return font.reopened({.face_index = font.face_index(),
                        .variations = instance_named(font, instance).value_or(variations)});
}

// A static font may keep part of its style in its family's name, as in "Inter Light" "Italic".
std::optional<NamedInstance> instance_like(const Font& variable, const Font& fixed) {
  const std::string full_name =
      folded_name(fixed.family() + (fixed.style() == "Regular" ? "" : fixed.style()));
  std::optional<NamedInstance> best;
  for (const NamedInstance& instance : variable.instances()) {
    const std::string name = folded_name(instance.name);
    const bool fits = full_name.ends_with(name) || name == folded_name(fixed.style());
    if (fits && (!best || best->name == "Regular" ||
                 (name.size() > best->name.size() && name != "regular")))
      best = instance;
  }
  return best;
}

namespace {

void add_changes(const Metrics& a, const Metrics& b, std::size_t location, double tolerance,
                 bool absence_counts, FontDiff& diff) {
  Metrics all = a;
  all.insert(b.begin(), b.end());
  for (const auto& [name, either] : all) {
    const auto in = [&wanted = name](const Metrics& metrics) {
      return metrics.contains(wanted) ? std::optional(metrics.at(wanted)) : std::nullopt;
    };
    const MetricChange change{name, location, in(a), in(b)};
    if (change.a && change.b ? std::abs(*change.a - *change.b) > tolerance : absence_counts)
      diff.metrics.push_back(change);
  }
}

Metrics design_space_of(const Font& font) {
  Metrics values;
  const std::vector<Axis> axes = font.axes();
  for (const Axis& axis : axes) {
    values.insert({{axis.tag + ".minimum", axis.minimum},
                   {axis.tag + ".default", axis.default_value},
                   {axis.tag + ".maximum", axis.maximum}});
  }
  for (const NamedInstance& instance : font.instances()) {
    for (std::size_t i = 0; i < axes.size(); ++i)
      values[instance.name + "." + axes[i].tag] = instance.coordinates[i];
  }
  return values;
}

}  // namespace

std::vector<FontLocation> locations_to_compare(const Font& a, const Font& b, bool every_instance) {
  const Font& variable = b.axes().empty() ? a : b;
  const FontLocation as_opened{a, b, "",
                               variations_at(variable, FontFace::of(variable).coordinates())};
  if (!every_instance || variable.axes().empty()) return {as_opened};

  std::vector<FontLocation> locations;
  const auto add = [&](const Font& owner, const NamedInstance& instance) {
    const std::vector<Variation> variations = variations_at(owner, instance.coordinates);
    locations.push_back({font_at(a, instance.name, variations),
                         font_at(b, instance.name, variations), instance.name, variations});
  };
  if (a.axes().empty() || b.axes().empty()) {
    const auto instance = instance_like(variable, b.axes().empty() ? b : a);
    if (!instance) return {as_opened};
    add(variable, *instance);
    return locations;
  }
  for (const NamedInstance& instance : b.instances()) add(b, instance);
  for (const NamedInstance& instance : a.instances()) {
    if (!instance_named(b, instance.name)) add(a, instance);
  }
  const auto is_as_opened = [&](const FontLocation& location) {
    return std::equal(location.variations.begin(), location.variations.end(),
                      as_opened.variations.begin(), as_opened.variations.end(),
                      [](const Variation& p, const Variation& q) { return p.value == q.value; });
  };
  const auto own = std::find_if(locations.begin(), locations.end(), is_as_opened);
  if (own == locations.end())
    locations.insert(locations.begin(), as_opened);
  else
    std::rotate(locations.begin(), own, own + 1);
  return locations;
}

void compare_metrics(double tolerance, std::size_t instances, FontDiff& diff) {
  for (std::size_t i = 0; i < diff.locations.size(); ++i) {
    const FontLocation& location = diff.locations[i];
    Metrics of_a = font::stated_line_metrics(location.a);
    for (auto& [name, value] : of_a)
      value = value * location.b.units_per_em() / location.a.units_per_em();
    for (std::size_t k = 0; i >= instances && k < diff.metrics.size(); ++k)
      of_a.erase(diff.metrics[k].name);
    add_changes(of_a, font::stated_line_metrics(location.b), i, tolerance, false, diff);
  }
  const Font& a = diff.locations[0].a;
  const Font& b = diff.locations[0].b;
  const auto flags = [](const Font& font) {
    return Metrics{{"use_typo_metrics", font::prefers_typographic_metrics(font) ? 1 : 0}};
  };
  add_changes(flags(a), flags(b), 0, 0, false, diff);
  if (!a.axes().empty() && !b.axes().empty())
    add_changes(design_space_of(a), design_space_of(b), 0, 0, true, diff);
}

}  // namespace batten::diff

#include "diff/fonts/wording.hpp"

#include <algorithm>
#include <array>

#include <unicode/uchar.h>
#include <unicode/uscript.h>

#include "base/ascii.hpp"
#include "base/table_reader.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "formats/markup.hpp"

namespace batten::diff {

// Of many axes, only those that are off their defaults.
std::string place_of(const FontLocation& location) {
  if (!location.instance.empty()) return location.instance;
  const std::vector<Axis> axes =
      location.variations.size() > 2 ? location.b.axes() : std::vector<Axis>{};
  std::vector<std::string> values;
  for (std::size_t i = 0; i < location.variations.size(); ++i) {
    const Variation& variation = location.variations[i];
    if (i >= axes.size() || axes[i].default_value != variation.value)
      values.push_back(variation.tag + "=" + formats::decimal(variation.value, 3));
  }
  return values.empty() && !axes.empty() ? "the default" : join(values, ",");
}

std::string name_of_script(std::uint32_t iso_15924_tag) {
  const char* name = uscript_getName(static_cast<UScriptCode>(
      u_getPropertyValueEnum(UCHAR_SCRIPT, tag_text(iso_15924_tag).c_str())));
  return name != nullptr ? join(split(name, "_"), " ") : tag_text(iso_15924_tag);
}

const FontLocation& location_in(const FontDiff& diff, std::size_t index) {
  if (index < diff.locations.size()) return diff.locations[index];
  throw Error(ErrorCode::invalid_argument, "diff",
              "a change is at location " + std::to_string(index) + ", and it has " +
                  counted(diff.locations.size(), "location"));
}

std::vector<std::string> names_of(const std::vector<ChangeKind>& kinds) {
  constexpr std::array names{"added", "removed", "moved", "shape", "topology", "advance", "color"};
  std::vector<std::string> words;
  for (const ChangeKind kind : kinds) {
    if (static_cast<std::size_t>(kind) >= names.size())
      throw Error(ErrorCode::invalid_argument, "diff", "a change is of an unknown kind");
    words.emplace_back(names[static_cast<std::size_t>(kind)]);
  }
  return words;
}

std::string from_to(std::optional<double> a, std::optional<double> b) {
  return (a ? formats::decimal(*a, 1) : "none") + " → " + (b ? formats::decimal(*b, 1) : "none");
}

std::string describe(const ShapeChange& change) {
  const ChangeKind first = change.kinds.empty() ? ChangeKind::shape : change.kinds[0];
  if (first == ChangeKind::added || first == ChangeKind::removed)
    return "area " + formats::decimal(change.changed_area, 0);
  std::vector<std::string> parts;
  if (first != ChangeKind::advance && first != ChangeKind::color)
    parts.push_back("by " + formats::decimal(change.max_deviation, 1) + " units, area " +
                    formats::decimal(change.changed_area, 0));
  if (std::count(change.kinds.begin(), change.kinds.end(), ChangeKind::advance) > 0)
    parts.push_back("advance " + from_to(change.advance_a, change.advance_b));
  return parts.empty() ? "area " + formats::decimal(change.changed_area, 0) : join(parts, ", ");
}

std::string describe(const TableChange& change) {
  const auto shown = [](const std::optional<std::string>& value) {
    return !value ? "none" : value->empty() ? "empty" : *value;
  };
  return shown(change.a) + " → " + shown(change.b);
}

std::string describe_sizes(const std::vector<int>& sizes) {
  std::vector<std::string> runs;
  for (std::size_t first = 0, last = 0; first < sizes.size(); first = ++last) {
    while (last + 1 < sizes.size() && sizes[last + 1] - 1LL == sizes[last]) ++last;
    runs.push_back(std::to_string(sizes[first]) +
                   (last > first ? " to " + std::to_string(sizes[last]) : ""));
  }
  return join(runs, ", ") + " px";
}

std::string describe_specimen(const LayoutChange& change) {
  std::vector<std::string> words;
  for (std::size_t offset = 0; offset < change.text.size();)
    words.push_back(
        code_point_label(next_utf8(change.text, offset).value_or(replacement_character)));
  for (const auto& [option, value] : {std::pair{"--features=", &change.features},
                                      {"--script=", &change.script},
                                      {"--language=", &change.language},
                                      {"--direction=", &change.direction}}) {
    if (!value->empty()) words.push_back(option + *value);
  }
  return join(words, " ");
}

}  // namespace batten::diff

#include "font/variations.hpp"

#include <algorithm>
#include <cmath>

#include "base/ascii.hpp"
#include "base/messages.hpp"
#include "base/utf8.hpp"
#include "batten/error.hpp"
#include "font/freetype.hpp"

#include FT_MULTIPLE_MASTERS_H
#include FT_SFNT_NAMES_H
#include FT_TRUETYPE_IDS_H

namespace batten {
namespace {

constexpr double fixed_one = 65536;

double from_fixed(FT_Fixed value) {
  return static_cast<double>(value) / fixed_one;
}

std::string tag_text(FT_ULong tag) {
  std::string text;
  for (int shift = 24; shift >= 0; shift -= 8) text += static_cast<char>(tag >> shift);
  return std::string(trimmed(text));
}

// Mac names are bytes, read here as far as they are ASCII; all others are UTF-16.
std::string decode_name(const FT_SfntName& name) {
  std::string text;
  const FT_UInt width = name.platform_id == TT_PLATFORM_MACINTOSH ? 1 : 2;
  for (FT_UInt i = 0; i + width <= name.string_len; i += width) {
    const char32_t unit = width == 1 ? name.string[i] : name.string[i] << 8 | name.string[i + 1];
    const bool readable = width == 1 ? unit < 0x80 : !is_surrogate(unit);
    append_utf8(text, readable ? unit : replacement_character);
  }
  return text;
}

// Prefers the American English name, which nearly every font has.
std::string name_by_id(FT_Face face, FT_UInt id) {
  std::string found;
  for (FT_UInt i = 0; i < FT_Get_Sfnt_Name_Count(face); ++i) {
    FT_SfntName name{};
    if (FT_Get_Sfnt_Name(face, i, &name) != 0 || name.name_id != id) continue;
    if (name.language_id == TT_MS_LANGID_ENGLISH_UNITED_STATES) return decode_name(name);
    if (found.empty()) found = decode_name(name);
  }
  return found;
}

std::vector<double> coordinates_of(const DesignSpace& space, const std::string& instance,
                                   const std::string& font_name) {
  std::vector<std::string> names;
  for (const NamedInstance& candidate : space.instances) {
    if (folded_name(candidate.name) == folded_name(instance)) return candidate.coordinates;
    names.push_back(candidate.name);
  }
  throw Error(ErrorCode::not_found, font_name,
              "there is no instance '" + instance + "'; " +
                  (names.empty() ? "the font has no named instances"
                                 : "the instances are " + join(names, ", ")));
}

std::size_t index_of_axis(const DesignSpace& space, const std::string& tag,
                          const std::string& font_name) {
  std::vector<std::string> axes;
  for (const Axis& axis : space.axes) {
    if (axis.tag == trimmed(tag)) return axes.size();
    axes.push_back(axis.tag + " (" + format_number(axis.minimum) + " to " +
                   format_number(axis.maximum) + ")");
  }
  throw Error(ErrorCode::not_found, font_name,
              "there is no axis '" + tag + "'; " +
                  (axes.empty() ? "the font is not variable" : "the axes are " + join(axes, ", ")));
}

}  // namespace

DesignSpace read_design_space(const FreeTypeFace& face) {
  const auto lock = face.lock();
  FT_Face ft = face.get();
  FT_MM_Var* raw = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(ft) || FT_Get_MM_Var(ft, &raw) != 0) return {};
  const auto release = [ft](FT_MM_Var* data) { FT_Done_MM_Var(ft->glyph->library, data); };
  const std::unique_ptr<FT_MM_Var, decltype(release)> data(raw, release);

  DesignSpace space;
  for (const FT_Var_Axis& axis : std::span(data->axis, data->num_axis)) {
    space.axes.push_back({tag_text(axis.tag), name_by_id(ft, axis.strid), from_fixed(axis.minimum),
                          from_fixed(axis.def), from_fixed(axis.maximum)});
  }
  // Type 1 multiple masters have no named instances, and leave the count unset.
  const FT_UInt instance_count = FT_IS_SFNT(ft) ? data->num_namedstyles : 0;
  for (const FT_Var_Named_Style& style : std::span(data->namedstyle, instance_count)) {
    NamedInstance& instance = space.instances.emplace_back();
    instance.name = name_by_id(ft, style.strid);
    for (const FT_Fixed value : std::span(style.coords, data->num_axis)) {
      instance.coordinates.push_back(from_fixed(value));
    }
  }
  return space;
}

std::vector<double> apply_variations(const FreeTypeFace& face, const FontOptions& options,
                                     const std::string& font_name) {
  if (options.instance.empty() && options.variations.empty()) return {};
  const DesignSpace space = read_design_space(face);
  std::vector<double> coordinates;
  for (const Axis& axis : space.axes) coordinates.push_back(axis.default_value);
  if (!options.instance.empty()) coordinates = coordinates_of(space, options.instance, font_name);
  for (const Variation& variation : options.variations) {
    if (!std::isfinite(variation.value)) {
      throw Error(ErrorCode::invalid_argument, "axis " + variation.tag, "its value is not finite");
    }
    const std::size_t index = index_of_axis(space, variation.tag, font_name);
    const Axis& axis = space.axes[index];
    coordinates[index] = std::min(std::max(variation.value, axis.minimum), axis.maximum);
  }

  std::vector<FT_Fixed> fixed;
  fixed.reserve(coordinates.size());
  for (const double value : coordinates) fixed.push_back(std::lround(value * fixed_one));
  const FT_Error error =
      FT_Set_Var_Design_Coordinates(face.get(), static_cast<FT_UInt>(fixed.size()), fixed.data());
  if (error != 0) {
    throw Error(ErrorCode::invalid_font, font_name,
                "its variation data is damaged: " + describe_freetype_error(error));
  }
  return coordinates;
}

}  // namespace batten

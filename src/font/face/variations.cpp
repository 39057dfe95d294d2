#include "font/face/variations.hpp"

#include <algorithm>
#include <cmath>

#include "base/ascii.hpp"
#include "base/messages.hpp"
#include "batten/error.hpp"
#include "font/face/freetype.hpp"
#include "font/opentype/names.hpp"
#include "font/opentype/variation_store.hpp"

#include FT_MULTIPLE_MASTERS_H

namespace batten::font {
namespace {

constexpr double fixed_one = 65536;

// The table's numbers have 32 bits, and FreeType 2.12 reads some of them without their sign.
double from_fixed(FT_Fixed value) {
  return static_cast<std::int32_t>(value) / fixed_one;
}

std::string first_name(const TableReader& table, unsigned id) {
  const std::vector<std::string> names = names_with_id(table, id);
  return names.empty() ? "" : names.front();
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

int normalized(const Axis& axis, double value) {
  const double reach =
      (value < axis.default_value ? axis.minimum : axis.maximum) - axis.default_value;
  const double share = reach == 0 ? 0 : (value - axis.default_value) / std::abs(reach);
  return static_cast<int>(std::floor(std::clamp(share, -1.0, 1.0) * axis_end + 0.5));
}

}  // namespace

DesignSpace read_design_space(const FreeTypeFace& face) {
  const TableReader names = face.table(table_tag("name"));
  const auto lock = face.lock();
  FT_Face ft = face.get();
  FT_MM_Var* raw = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(ft) || FT_Get_MM_Var(ft, &raw) != 0) return {};
  const auto release = [ft](FT_MM_Var* data) { FT_Done_MM_Var(ft->glyph->library, data); };
  const std::unique_ptr<FT_MM_Var, decltype(release)> data(raw, release);

  DesignSpace space;
  for (const FT_Var_Axis& axis : std::span(data->axis, data->num_axis)) {
    space.axes.push_back({tag_text(static_cast<std::uint32_t>(axis.tag)),
                          first_name(names, axis.strid), from_fixed(axis.minimum),
                          from_fixed(axis.def), from_fixed(axis.maximum)});
  }
  // Type 1 multiple masters have no named instances, and leave the count unset.
  const FT_UInt instance_count = FT_IS_SFNT(ft) ? data->num_namedstyles : 0;
  for (const FT_Var_Named_Style& style : std::span(data->namedstyle, instance_count)) {
    NamedInstance& instance = space.instances.emplace_back();
    instance.name = first_name(names, style.strid);
    for (const FT_Fixed value : std::span(style.coords, data->num_axis)) {
      instance.coordinates.push_back(from_fixed(value));
    }
  }
  return space;
}

// FreeType 2.12 ignores an avar table of version 2, and every version takes a finished position.
void move_to_position(const FreeTypeFace& face, const DesignPosition& position) {
  const bool is_warped = position.is_warped_across_axes;
  std::vector<FT_Fixed> fixed;
  fixed.reserve(position.normalized.size());
  for (std::size_t i = 0; i < position.normalized.size(); ++i)
    fixed.push_back(is_warped ? 4L * position.normalized[i]
                              : std::lround(position.coordinates[i] * fixed_one));
  if (fixed.empty()) return;
  const auto set = is_warped ? FT_Set_Var_Blend_Coordinates : FT_Set_Var_Design_Coordinates;
  const FT_Error error = set(face.get(), static_cast<FT_UInt>(fixed.size()), fixed.data());
  if (error != 0) {
    throw Error(ErrorCode::invalid_font, face.name(),
                "its variation data is damaged: " + describe_freetype_error(error));
  }
}

DesignPosition apply_variations(const FreeTypeFace& face, const FontOptions& options,
                                const std::string& font_name) {
  const TableReader avar = face.table(table_tag("avar"));
  const bool asked = !options.instance.empty() || !options.variations.empty();
  if (!asked && !is_avar_version_2(avar)) return {};
  const DesignSpace space = read_design_space(face);
  DesignPosition position{.is_warped_across_axes = is_avar_version_2(avar)};
  std::vector<double>& coordinates = position.coordinates;
  for (const Axis& axis : space.axes) coordinates.push_back(axis.default_value);
  if (!options.instance.empty()) coordinates = coordinates_of(space, options.instance, font_name);
  for (const Variation& variation : options.variations) {
    if (!std::isfinite(variation.value)) {
      throw Error(ErrorCode::invalid_argument, "axis " + variation.tag, "its value is not finite");
    }
    coordinates[index_of_axis(space, variation.tag, font_name)] = variation.value;
  }
  if (coordinates.empty()) return {};
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const Axis& axis = space.axes[i];
    coordinates[i] = std::min(std::max(coordinates[i], axis.minimum), axis.maximum);
    position.normalized.push_back(normalized(axis, coordinates[i]));
  }
  position.normalized = warp_position(avar, std::move(position.normalized));

  move_to_position(face, position);
  if (!asked) coordinates.clear();
  return position;
}

}  // namespace batten::font

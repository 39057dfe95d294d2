#include "svg/css/properties.hpp"

#include <algorithm>

#include "base/made_once.hpp"
#include "svg/css/css_shapes.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/filter_functions.hpp"
#include "svg/css/property_table.hpp"
#include "svg/css/property_values.hpp"
#include "svg/css/transforms.hpp"
#include "svg/css/undrawn_properties.hpp"

namespace batten::svg {
namespace {

std::optional<double> parse_opacity(std::string_view text, const Style& /*style*/) {
  return parse_fraction(text);
}

void define_paints(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  define<&Style::color>(t, "color", traits, [](std::string_view text, const Style& style) {
    const std::optional<ColorSource> color = parse_color_source(text, style);
    return color ? std::optional(color->value) : std::nullopt;
  });
  define<&Style::is_dark>(t, "color-scheme", Property::css | Property::inherited | Property::early,
                          parse_color_scheme);
  define<&Style::fill>(t, "fill", traits, parse_paint);
  define<&Style::stroke>(t, "stroke", traits, parse_paint);
  define<&Style::fill_opacity>(t, "fill-opacity", traits, parse_opacity);
  define<&Style::stroke_opacity>(t, "stroke-opacity", traits, parse_opacity);
  const auto rule =
      one_of<FillRule>({{"nonzero", FillRule::non_zero}, {"evenodd", FillRule::even_odd}});
  define<&Style::fill_rule>(t, "fill-rule", traits, rule);
  define<&Style::clip_rule>(t, "clip-rule", traits, rule);
  define<&Style::paint_order>(t, "paint-order", traits, parse_paint_order);
  define<&Style::antialiased>(t, "shape-rendering", traits,
                              yes_or_no("auto geometricprecision", "crispedges optimizespeed"));
  define<&Style::mixes_in_linear_light>(t, "color-interpolation", traits,
                                        yes_or_no("linearrgb", "auto srgb"));
  define<&Style::filters_in_linear_light>(t, "color-interpolation-filters", traits,
                                          yes_or_no("linearrgb", "auto srgb"));
  define<&Style::has_crisp_images>(
      t, "image-rendering", traits,
      yes_or_no("pixelated crisp-edges optimizespeed", "auto smooth high-quality optimizequality"));
  define<&Style::flood_color>(t, "flood-color", presentation, parse_color_source);
  define<&Style::flood_opacity>(t, "flood-opacity", presentation, parse_opacity);
  define<&Style::stop_color>(t, "stop-color", presentation, parse_color_source);
  define<&Style::stop_opacity>(t, "stop-opacity", presentation, parse_opacity);
  constexpr unsigned of_root = Property::css | Property::root_only;
  define<&Style::background>(t, "background-color", of_root, parse_color_source);
  define<&Style::background>(t, "background", of_root, parse_background, "background-color");
  t.push_back({"background", "background-image", of_root,
               [](std::string_view text, Style& style) {
                 if (has_image(text)) style.unmet.push_back({"the CSS property background"});
                 return true;
               },
               [](const Style&, Style&) {}});
}

void define_strokes(PropertyTable& t) {
  constexpr unsigned traits = inherited_presentation;
  define<&Style::line, &StrokeStyle::width>(t, "stroke-width", traits, parse_extent);
  define<&Style::line, &StrokeStyle::miter_limit>(t, "stroke-miterlimit", traits,
                                                  parse_miter_limit);
  define<&Style::line, &StrokeStyle::dashes>(t, "stroke-dasharray", traits, parse_dashes);
  define<&Style::line, &StrokeStyle::dash_offset>(t, "stroke-dashoffset", traits,
                                                  [](std::string_view text, const Style& style) {
                                                    return style.units.length(text, Side::diagonal);
                                                  });
  define<&Style::line, &StrokeStyle::cap>(
      t, "stroke-linecap", traits,
      one_of<LineCap>(
          {{"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}}));
  define<&Style::line, &StrokeStyle::join>(
      t, "stroke-linejoin", traits,
      one_of<LineJoin>(
          {{"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}}));
  define<&Style::has_vector_effect>(t, "vector-effect", presentation,
                                    yes_or_no("non-scaling-stroke", "none"));
  const auto marker =
      text_if([](std::string_view text, const Style&) { return text == "none" || url_of(text); });
  define<&Style::marker_start>(t, "marker-start", traits, marker);
  define<&Style::marker_mid>(t, "marker-mid", traits, marker);
  define<&Style::marker_end>(t, "marker-end", traits, marker);
  constexpr unsigned shorthand = Property::css | Property::inherited;
  define<&Style::marker_start>(t, "marker", shorthand, marker, "marker-start");
  define<&Style::marker_mid>(t, "marker", shorthand, marker, "marker-mid");
  define<&Style::marker_end>(t, "marker", shorthand, marker, "marker-end");
}

void define_geometry(PropertyTable& t) {
  constexpr unsigned font = Property::css | Property::inherited | Property::early;
  define<&Style::units, &Units::font_size>(t, "font-size", font | Property::attribute,
                                           parse_font_size);
  define<&Style::units, &Units::font_size>(t, "font", font, parse_font, "font-size");
  const auto place = text_if([](std::string_view text, const Style& style) {
    return style.units.length(text, Side::width).has_value();
  });
  const auto size = text_if([](std::string_view text, const Style& style) {
    return parse_extent(text, style) || is_one_of(text, "auto min-content max-content fit-content");
  });
  define<&Style::x>(t, "x", presentation, place);
  define<&Style::y>(t, "y", presentation, place);
  define<&Style::cx>(t, "cx", presentation, place);
  define<&Style::cy>(t, "cy", presentation, place);
  define<&Style::r>(t, "r", presentation, text_if([](std::string_view text, const Style& style) {
                      return parse_extent(text, style).has_value();
                    }));
  define<&Style::rx>(t, "rx", presentation, size);
  define<&Style::ry>(t, "ry", presentation, size);
  define<&Style::width>(t, "width", presentation, size);
  define<&Style::height>(t, "height", presentation, size);
  define<&Style::d>(t, "d", Property::attribute,
                    two_way_if(false, [](std::string_view, const Style&) { return true; }));
  define<&Style::d>(t, "d", Property::css,
                    two_way_if(true, [](std::string_view text, const Style&) {
                      return text == "none" || css_path_data(text);
                    }));
  const auto path_length = [](std::string_view text, const Style& style) {
    return text == "none" ? 0 : parse_extent(text, style);
  };
  define<&Style::path_length>(t, "path-length", Property::css, path_length);
  define<&Style::path_length>(t, "pathLength", Property::attribute, path_length, "path-length");
}

void define_transforms(PropertyTable& t) {
  define<&Style::transform>(t, "transform", Property::attribute,
                            two_way_if(false, [](std::string_view text, const Style&) {
                              return parse_transform(text).has_value();
                            }));
  const auto list = two_way_if(true, [](std::string_view text, const Style& style) {
    return parse_css_transform(text, style.units).has_value();
  });
  define<&Style::transform>(t, "transform", Property::css, list);
  define<&Style::transform>(t, "-webkit-transform", Property::css, list, "transform");
  const auto single = [](std::string_view name) {
    return text_if([name](std::string_view text, const Style& style) {
      return parse_single_transform(name, text, style.units).has_value();
    });
  };
  define<&Style::translate>(t, "translate", Property::css, single("translate"));
  define<&Style::rotate>(t, "rotate", Property::css, single("rotate"));
  define<&Style::scale>(t, "scale", Property::css, single("scale"));
  const auto origin = text_if([](std::string_view text, const Style& style) {
    return parse_origin(text, style.units).has_value();
  });
  define<&Style::transform_origin>(t, "transform-origin", presentation, origin);
  define<&Style::transform_origin>(t, "-webkit-transform-origin", Property::css, origin,
                                   "transform-origin");
  define<&Style::transform_box>(
      t, "transform-box", Property::css,
      one_of<ReferenceBox>({{"view-box", ReferenceBox::view},
                            {"fill-box content-box", ReferenceBox::fill},
                            {"stroke-box border-box", ReferenceBox::stroke}}));
}

void define_effects(PropertyTable& t) {
  define<&Style::display>(t, "display", presentation, parse_display);
  define<&Style::visible>(t, "visibility", inherited_presentation,
                          yes_or_no("visible", "hidden collapse"));
  define<&Style::shows_overflow>(t, "overflow", presentation, parse_overflow);
  for (const char* name : {"overflow-x", "overflow-inline"})
    define<&Style::shows_overflow>(t, name, Property::css,
                                   yes_or_no("visible auto", "hidden scroll clip"), "overflow");
  define<&Style::opacity>(t, "opacity", presentation, parse_opacity);
  define<&Style::blend_mode>(t, "mix-blend-mode", Property::css, parse_blend_mode);
  define<&Style::is_isolated>(t, "isolation", Property::css, yes_or_no("isolate", "auto"));
  const auto clip = text_if([](std::string_view text, const Style& style) {
    return text == "none" || url_of(text) || css_clip(text, {0, 0, 1, 1}, style);
  });
  define<&Style::clip_path>(t, "clip-path", presentation, clip);
  define<&Style::clip_path>(t, "-webkit-clip-path", Property::css, clip, "clip-path");
  define<&Style::filter>(t, "filter", presentation, text_if(is_filter_list));
  define<&Style::filter>(t, "-webkit-filter", Property::css, text_if(is_filter_list), "filter");
  define<&Style::masks_by_alpha>(t, "mask-type", presentation, yes_or_no("alpha", "luminance"));
  define<&Style::mask_mode>(t, "mask-mode", Property::css,
                            one_of<MaskMode>({{"match-source", MaskMode::match_source},
                                              {"alpha", MaskMode::alpha},
                                              {"luminance", MaskMode::luminance}}));
  const auto mask = text_if(
      [](std::string_view text, const Style&) { return text == "none" || has_image(text); });
  define<&Style::mask>(t, "mask", presentation, mask);
  for (const char* name : {"mask-image", "-webkit-mask", "-webkit-mask-image"})
    define<&Style::mask>(t, name, Property::css, mask, "mask");
  for (const char* name :
       {"animation", "animation-name", "-webkit-animation", "-webkit-animation-name"}) {
    define<&Style::animation>(t, name, Property::css,
                              text_if([](std::string_view, const Style&) { return true; }),
                              "animation");
  }
}

PropertyTable make_property_table() {
  PropertyTable table;
  define_paints(table);
  define_strokes(table);
  define_geometry(table);
  define_transforms(table);
  define_effects(table);
  define_text_properties(table);
  define_undrawn_properties(table);
  // `all` takes only the keywords that every property takes, and leaves the direction of text
  // alone.
  for (std::size_t i = 0, count = table.size(); i < count; ++i) {
    Property part = table[i];
    if (part.name != part.longhand || !part.has(Property::css) ||
        is_one_of(part.name, "direction unicode-bidi"))
      continue;
    part.name = "all";
    part.traits &= ~unsigned{Property::attribute};
    part.read = [](std::string_view, Style&) { return false; };
    table.push_back(std::move(part));
  }
  std::stable_sort(table.begin(), table.end(),
                   [](const Property& a, const Property& b) { return a.name < b.name; });
  return table;
}

}  // namespace

std::span<const Property> properties_named(std::string_view name) {
  const PropertyTable& table = made_once([] { return make_property_table(); });
  const auto first = std::partition_point(table.begin(), table.end(),
                                          [name](const Property& p) { return p.name < name; });
  return {first,
          std::find_if(first, table.end(), [name](const Property& p) { return p.name != name; })};
}

}  // namespace batten::svg

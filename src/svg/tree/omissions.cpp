#include "svg/tree/omissions.hpp"

#include <algorithm>

#include "base/ascii.hpp"
#include "svg/css/css_syntax.hpp"
#include "svg/css/transforms.hpp"
#include "svg/css/undrawn_properties.hpp"

namespace batten::svg {
namespace {

bool shows_text(Document& document, const Style& style) {
  if (style.display == Display::none) return false;
  const bool is_painted = (!style.fill.is_none() && style.fill_opacity > 0) ||
                          (!style.stroke.is_none() && style.stroke_opacity > 0);
  if (style.visible && is_painted && (has_text(style.node) || local_name(style.node) == "tref"))
    return true;
  return std::any_of(style.node.begin(), style.node.end(), [&](pugi::xml_node child) {
    document.spend(4);
    return is_one_of(document.tag_of(child),
                     "tspan textPath a tref altGlyph flowPara flowSpan flowDiv") &&
           shows_text(document, compute_style(document, child, style));
  });
}

bool turns_out_of_plane(const Style& style) {
  const auto has = [&](std::string_view part) {
    return style.transform.text.find(part) != std::string_view::npos;
  };
  return ((has("rotatex") || has("rotatey") || has("rotate3d")) &&
          has_depth("transform", style.transform.text, style.units)) ||
         has_depth("rotate", style.rotate, style.units);
}

bool has_deep_child(Document& document, const Style& parent) {
  const auto is_deep = [&](pugi::xml_node child) {
    document.spend(4);
    if (document.tag_of(child).empty()) return false;
    const Style style = compute_style(document, child, parent);
    return has_depth("transform", style.transform.text, style.units) ||
           has_depth("rotate", style.rotate, style.units) ||
           has_depth("translate", style.translate, style.units);
  };
  return document.tag_of(parent.node) == "use"
             ? is_deep(document.linked_from(parent.node))
             : std::any_of(parent.node.begin(), parent.node.end(), is_deep);
}

// Inkscape saves a text that wraps with each line in its place, for browsers, which do not wrap.
bool has_placed_lines(Document& document, pugi::xml_node text) {
  return std::any_of(text.begin(), text.end(), [&](pugi::xml_node child) {
    document.spend(4);
    return !child.attribute("x").empty() || !child.attribute("y").empty();
  });
}

// What is only referred to has no box of its own.
bool is_resource(std::string_view tag) {
  return tag.starts_with("fe") ||
         is_one_of(tag, "clipPath mask pattern marker filter linearGradient radialGradient stop");
}

// Whether an element uses a property that it inherits, and does not just pass it on.
bool uses_inherited(std::string_view tag, const Style& style, std::string_view longhand) {
  if (tag == "stop" || tag.starts_with("fe")) {
    const ColorSource& color = tag == "stop" ? style.stop_color : style.flood_color;
    return longhand == "color" && !color.text.empty();
  }
  return !is_resource(tag) && !is_one_of(tag, "g a svg symbol use switch");
}

bool could_show(Document& document, const Style& style, ShowsOn where) {
  const std::string_view tag = document.tag_of(style.node);
  const bool is_root = style.node == document.root();
  const auto is_text = [&] {
    return is_one_of(tag, "text tspan textPath a tref altGlyph") && shows_text(document, style);
  };
  const auto has_characters = [&] { return (tag == "tref" || has_text(style.node)) && is_text(); };
  switch (where) {
    case ShowsOn::anything:
      return !is_resource(tag);
    case ShowsOn::root:
      return is_root;
    case ShowsOn::viewport:
      return !is_root && !style.shows_overflow;
    case ShowsOn::image:
      return tag == "image";
    case ShowsOn::turned_over:
      return turns_out_of_plane(style);
    case ShowsOn::over_depth:
      return has_deep_child(document, style);
    case ShowsOn::text:
      return has_characters();
    case ShowsOn::decorated_text:
      return (style.decorations | style.outer_decorations) != 0 && has_characters();
    case ShowsOn::part_of_text:
      return tag != "text" && is_text();
    case ShowsOn::unbroken_text:
      return tag == "text" && !has_placed_lines(document, style.node) && is_text();
  }
  return true;
}

}  // namespace

pugi::xml_node find_url(Document& document, std::string_view text) {
  const std::optional<std::string> url = url_of(text);
  return url ? document.find(*url) : pugi::xml_node();
}

void note_style_omissions(Document& document, const Style& style) {
  for (const Unmet& unmet : style.unmet) {
    if (!unmet.is_from_parent || !unmet.is_inherited ||
        uses_inherited(document.tag_of(style.node), style, unmet.longhand))
      document.note_unsupported(unmet.what);
  }
  for (const UndrawnProperty* property : style.undrawn) {
    document.spend(16);
    if (could_show(document, style, property->shows_on))
      document.note_unsupported("the CSS property " + std::string(property->name));
  }
  if (const double slant = style.text.slant;
      slant != 0 && slant != usual_slant && could_show(document, style, ShowsOn::text))
    document.note_unsupported("an angle other than 14deg in font-style: oblique");
  if (has_depth("rotate", style.rotate, style.units) &&
      has_depth("transform", style.transform.text, style.units))
    document.note_unsupported("rotate and transform that both leave the plane");
  if (style.animation == "none") return;
  for (const std::string_view name : split(style.animation, ", \t\r\n\"'")) {
    if (document.sheet().has_keyframes(ascii_lower(name)))
      document.note_unsupported("animation (@keyframes)");
  }
}

Style as_bare_shape(Style style) {
  std::erase_if(style.unmet, [](const Unmet& unmet) {
    return unmet.longhand.starts_with("fill") || unmet.longhand.starts_with("stroke") ||
           unmet.longhand == "color";
  });
  return style;
}

bool shows_foreign_content(const Style& style) {
  const auto is_zero = [&](std::string_view side) {
    return style.units.length(side, Side::width) == 0;
  };
  const bool has_room = style.shows_overflow || (!is_zero(style.width) && !is_zero(style.height));
  return style.display == Display::shown && style.visible && has_room &&
         (has_elements(style.node) || has_text(style.node));
}

void note_content_omission(Document& document, const Style& style) {
  const std::string_view tag = document.tag_of(style.node);
  const bool shows = tag == "foreignObject"
                         ? shows_foreign_content(style)
                         : (tag == "text" || tag == "flowRoot") && shows_text(document, style);
  if (shows) document.note_unsupported("<" + std::string(tag) + ">");
}

}  // namespace batten::svg
